// Keeps V8's bytecode of moonc and its packages from one run to the next, which is a quarter of a small build. Node's
// own compile cache needs Node 22, and leaves out every function that is compiled only when first called.
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { cachedDataVersionTag, deserialize, serialize } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { packageRoot, requireLazily } from "./installation.ts";

const VERSION = 1;
const CHECKSUM_BYTES = 4;

/** V8 checks only that the source is as long as it was, so the stamp has to tell whether it is the same. */
type Entries = Map<string, { readonly stamp: string; readonly bytecode: Uint8Array }>;

/** The file is a CRC-32 and then the entries, by the path of their source. V8 would crash on damaged bytecode. */
export class CodeCache {
  readonly #path: string;
  readonly #earlier: Entries;
  readonly #scripts = new Map<string, { readonly stamp: string; readonly script: Script }>();
  #hasMissed = false;

  constructor(path: string) {
    this.#path = path;
    this.#earlier = readEntries(path);
  }

  /** Runs a file, or what `wrap` makes of its text, and gives its value. */
  run(path: string, wrap = (code: string): string => code): unknown {
    const { size, mtimeMs, ctimeMs } = statSync(path);
    const stamp = `${size} ${mtimeMs} ${ctimeMs}`;
    const entry = this.#earlier.get(path);
    const cachedData = entry?.stamp === stamp ? entry.bytecode : undefined;
    const script = new Script(wrap(readFileSync(path, "utf8")), { filename: path, cachedData });
    this.#hasMissed ||= script.cachedDataRejected !== false;
    this.#scripts.set(path, { stamp, script });
    return script.runInThisContext();
  }

  /** Writes the file if a script was not in it. A failed write is ignored: the installation may be read-only. */
  save(): void {
    if (!this.#hasMissed) return;
    this.#hasMissed = false;
    const draft = `${this.#path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
    try {
      mkdirSync(dirname(draft), { recursive: true });
      writeFileSync(draft, "");
    } catch {
      return;
    }
    try {
      writeFileSync(draft, this.#serialize());
      renameSync(draft, this.#path);
    } catch {
      rmSync(draft, { force: true });
    }
  }

  #serialize(): Buffer {
    const entries = new Map([...this.#earlier].filter(([path]) => statSync(path, { throwIfNoEntry: false })));
    for (const [path, { stamp, script }] of this.#scripts) {
      entries.set(path, { stamp, bytecode: script.createCachedData() });
    }
    const bytes = serialize(entries);
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(bytes));
    return Buffer.concat([checksum, bytes]);
  }
}

function readEntries(path: string): Entries {
  try {
    const file = readFileSync(path);
    const bytes = file.subarray(CHECKSUM_BYTES);
    return file.readUInt32LE() === crc32(bytes) ? (deserialize(bytes) as Entries) : new Map();
  } catch {
    return new Map();
  }
}

let current: CodeCache | undefined;

/**
 * Opens this thread's cache. V8's flags must be final, since it refuses bytecode that was made under others. The file
 * lies in the installation, so that only who can change the code can change its bytecode.
 */
export function openCodeCache(name: string): CodeCache | undefined {
  if (process.versions.bun !== undefined || process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const file = `${name}-${VERSION}-${cachedDataVersionTag().toString(36)}`;
  return (current = new CodeCache(join(packageRoot, "node_modules", ".cache", "moonc-code", file)));
}

interface CommonJsModule {
  exports: unknown;
}

const modules = new Map<string, CommonJsModule>();

/** Like `requireLazily`, through the code cache if one is open. For a CommonJS package that never calls `import()`. */
export function requireCached(specifier: string): unknown {
  return current ? load(current, requireLazily.resolve(specifier)) : requireLazily(specifier);
}

function load(cache: CodeCache, path: string): unknown {
  const known = modules.get(path);
  if (known) return known.exports;
  const module = { exports: {} };
  const native = createRequire(path);
  const require = (specifier: string): unknown => {
    const own = specifier.startsWith(".") ? native.resolve(specifier) : "";
    return [".js", ".cjs"].includes(extname(own)) ? load(cache, own) : native(specifier);
  };
  const wrap = (code: string): string => `(function (exports, require, module, __filename, __dirname) {${code}\n})`;
  const run = cache.run(path, wrap) as (...values: unknown[]) => void;
  modules.set(path, module);
  try {
    run.call(module.exports, module.exports, Object.assign(require, native), module, path, dirname(path));
  } catch (error) {
    modules.delete(path);
    throw error;
  }
  return module.exports;
}
