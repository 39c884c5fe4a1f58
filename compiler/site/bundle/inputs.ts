import type { Project } from "../../analyze/project.ts";
import { contentHash } from "../bytes.ts";
import { Fault } from "../fault.ts";
import { compileModule, type CompiledModule, resolveImport } from "../modules/compile.ts";
import type { Site } from "../site.ts";

type Question =
  | readonly [kind: "module", path: string]
  | readonly [kind: "import", specifier: string, importer: string, required: boolean]
  | readonly [kind: "asset", specifier: string, importer: string];

/** Each question, as JSON, with the hash of its answer. */
export type Answers = Readonly<Record<string, string>>;

/** All that the bundler asks about the project. Where the answers are the same as last time, so is the bundle. */
export class BundleInputs {
  readonly #site: Site;
  readonly #project: Project;
  readonly #known = new Map<string, unknown>();
  readonly #asked = new Set<string>();

  constructor(site: Site, project: Project) {
    this.#site = site;
    this.#project = project;
  }

  module(path: string): CompiledModule {
    return this.#ask(["module", path]) as CompiledModule;
  }

  resolve(specifier: string, importer: string, required: boolean): ReturnType<typeof resolveImport> {
    return this.#ask(["import", specifier, importer, required]) as ReturnType<typeof resolveImport>;
  }

  assetUrl(specifier: string, importer: string): string | undefined {
    return this.#ask(["asset", specifier, importer]) as string | undefined;
  }

  /** In the order in which they were asked, so that an importer comes before what it imports. */
  answers(): Answers {
    return Object.fromEntries([...this.#asked].map((question) => [question, this.#hashOf(question)]));
  }

  /** It stops at the first difference, and so reads and copies nothing that the site no longer uses. */
  matches(earlier: Answers): boolean {
    try {
      return Object.entries(earlier).every(([question, hash]) => this.#hashOf(question) === hash);
    } catch (error) {
      if (error instanceof Fault) return false;
      throw error;
    }
  }

  #ask(question: Question): unknown {
    const key = JSON.stringify(question);
    this.#asked.add(key);
    return this.#answer(key);
  }

  #hashOf(key: string): string {
    return contentHash(JSON.stringify(this.#answer(key) ?? null)).slice(0, 24);
  }

  #answer(key: string): unknown {
    if (!this.#known.has(key)) this.#known.set(key, this.#lookUp(JSON.parse(key) as Question));
    return this.#known.get(key);
  }

  #lookUp(question: Question): unknown {
    const { source } = this.#site;
    switch (question[0]) {
      case "module":
        return compileModule(question[1], "browser", this.#site, this.#project);
      case "import":
        return resolveImport(source, question[1], question[2], "browser", question[3]);
      case "asset":
        return source.assetUrl(question[1], question[2]);
    }
  }
}
