// On a large site the bundler gets only the components' outlines, and its chunks are completed here. That spares it most
// of the syntax, and an edit that changes no outline does not need it at all.
import type { Project } from "../../../analyze/project.ts";
import type { CompiledModule } from "../../modules/plugin.ts";
import { HASH_LENGTH } from "../../project/assets.ts";
import { contentHash } from "../../project/bytes.ts";
import type { BundleFile } from "../bundle.ts";
import type { Memo } from "../memo.ts";
import { shrinkOnLargeSite } from "../shrink.ts";
import { fillStubs, type Outline, outlineOf } from "./outline.ts";

const HASH_IN_NAME = new RegExp(`(?<=-)[\\da-z]{${HASH_LENGTH}}(?=\\.js\\b)`, "g");

export class Outlines {
  /** The key of each component that may be outlined, by its path. */
  readonly #keys: ReadonlyMap<string, string>;
  readonly #memo: Memo;
  readonly #byKey = new Map<string, Outline>();

  constructor(project: Project, memo: Memo) {
    // Two versions of one package share their keys. The last one is outlined.
    const shipping = [...project.components.values()].filter(({ ships }) => ships);
    const paths = new Map(shipping.map(({ key, path }) => [key, path]));
    this.#keys = new Map([...paths].map(([key, path]) => [path, key]));
    this.#memo = memo;
  }

  /** What the bundler gets of a module. */
  reduce(id: string, module: CompiledModule): CompiledModule {
    const key = this.#keys.get(id);
    if (key === undefined) return module;
    const outline = this.#memo.run(`outline ${key}`, module.code, (code) => outlineOf(code, key));
    this.#byKey.set(key, outline);
    return { code: outline.code };
  }

  /** Fills in, minifies and renames the chunks that the bundler has made of the outlines. */
  complete(chunks: readonly BundleFile[]): BundleFile[] {
    const filled = chunks.map((chunk) => {
      const code = fillStubs(chunk.content as string, this.#byKey);
      return { ...chunk, content: shrinkOnLargeSite(code, chunk.holdsRuntime, this.#memo).trimEnd() };
    });
    const hashes = finalHashes(filled);
    const renamed = (text: string): string => text.replace(HASH_IN_NAME, (hash) => hashes.get(hash) ?? hash);
    return filled.map(({ name, content, imports, ...chunk }) => ({
      ...chunk,
      name: renamed(name),
      content: renamed(content),
      imports: imports.map(renamed),
    }));
  }
}

/** For each hash of the bundler's, one that covers the finished chunk and all that it names, directly or not. */
function finalHashes(chunks: readonly { name: string; content: string }[]): Map<string, string> {
  const known = new Map<string, { digest: string; named: readonly string[] }>();
  for (const { name, content } of chunks) {
    const hash = name.match(HASH_IN_NAME)!.at(-1)!;
    known.set(hash, { digest: contentHash(hash + content), named: content.match(HASH_IN_NAME) ?? [] });
  }
  const finalHash = (hash: string): string => {
    const reached = new Set([hash]);
    for (const one of reached) for (const named of known.get(one)!.named) if (known.has(named)) reached.add(named);
    const digest = contentHash([...reached].map((one) => known.get(one)!.digest).join());
    return BigInt(`0x${digest}`).toString(36).slice(-HASH_LENGTH);
  };
  return new Map([...known.keys()].map((hash) => [hash, finalHash(hash)]));
}
