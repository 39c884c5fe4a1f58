import { dirname, extname } from "node:path";
import type { Project } from "../../analyze/project.ts";
import { contentHash } from "../project/bytes.ts";
import { Fault } from "../project/fault.ts";
import { compileModule, type CompiledModule, resolveImport } from "../modules/compile.ts";
import type { Site } from "../project/site.ts";

export type Resolved = ReturnType<typeof resolveImport>;

type Question =
  | readonly [kind: "module", path: string]
  | readonly [kind: "import" | "require" | "asset", specifier: string, importer: string];

/** Each question with a digest of its answer. An importer comes before what it imports. */
export type Answers = readonly (readonly [Question, digest: string])[];

const FAILED = "failed";

/** All that the bundler asks about the project. Where the answers are the same as last time, so is the bundle. */
export class BundleInputs {
  readonly answers: [Question, string][] = [];
  readonly #site: Site;
  readonly #project: Project;
  /** What `matches` has compiled, until the bundler takes it. */
  readonly #compiled = new Map<string, { readonly module: CompiledModule; readonly digest: string }>();
  readonly #resolved = new Map<string, Resolved>();

  constructor(site: Site, project: Project) {
    this.#site = site;
    this.#project = project;
  }

  module(path: string): CompiledModule {
    const { module, digest } = this.#compile(path);
    this.#compiled.delete(path);
    this.answers.push([["module", path], digest]);
    return module;
  }

  /** Throws a `Fault`, which is an answer too: an optional package may be installed later. */
  resolve(kind: "import" | "require", specifier: string, importer: string): Resolved {
    // A package's name means the same to all like files of a folder. A path may not: the importer can be a link.
    const place = specifier.startsWith(".") ? importer : `${dirname(importer)}\0${extname(importer)}`;
    const key = `${kind}\0${specifier}\0${place}`;
    let resolved = this.#resolved.get(key);
    if (resolved) return resolved;
    try {
      this.#resolved.set(key, (resolved = this.#lookUp(kind, specifier, importer)));
      return resolved;
    } finally {
      this.answers.push([[kind, specifier, importer], resolved ? JSON.stringify(resolved) : FAILED]);
    }
  }

  assetUrl(specifier: string, importer: string): string | undefined {
    const url = this.#site.source.assetUrl(specifier, importer);
    this.answers.push([["asset", specifier, importer], url ?? FAILED]);
    return url;
  }

  /** It stops at the first difference, and so reads and copies nothing that the site no longer uses. */
  matches(earlier: Answers): boolean {
    return earlier.every(([question, digest]) => this.#digestOf(question) === digest);
  }

  #digestOf(question: Question): string {
    try {
      if (question[0] === "module") return this.#compile(question[1]).digest;
      const [kind, specifier, importer] = question;
      if (kind === "asset") return this.#site.source.assetUrl(specifier, importer) ?? FAILED;
      return JSON.stringify(this.#lookUp(kind, specifier, importer));
    } catch (error) {
      if (error instanceof Fault) return FAILED;
      throw error;
    }
  }

  #compile(path: string): { readonly module: CompiledModule; readonly digest: string } {
    let compiled = this.#compiled.get(path);
    if (!compiled) {
      const module = compileModule(path, "browser", this.#site, this.#project);
      this.#compiled.set(path, (compiled = { module, digest: contentHash(module.code).slice(0, 24) }));
    }
    return compiled;
  }

  #lookUp(kind: "import" | "require", specifier: string, importer: string): Resolved {
    return resolveImport(this.#site.source, specifier, importer, "browser", kind === "require");
  }
}
