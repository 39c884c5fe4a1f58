import { dirname, extname } from "node:path";
import type { Project } from "../../analyze/project.ts";
import { ModuleChain } from "../modules/chain.ts";
import type { CompiledModule, ImportRequest, Resolved } from "../modules/plugin.ts";
import { contentHash } from "../project/bytes.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { isRuntime } from "../project/library.ts";
import type { Site } from "../project/site.ts";
import type { Outlines } from "./outlines/outlines.ts";

/** A module's id, or an import. */
type Question = string | ImportRequest;

/** Each question with a digest of its answer. An importer comes before what it imports. */
export type RecordedInputs = readonly (readonly [Question, digest: string])[];

/**
 * Records every import that the bundler resolves and every module that it loads. If a later build gets the same
 * answers, the bundle is the same. The answers are computed afresh, so what a plugin or an environment variable puts
 * into a module counts.
 */
export class BundleInputs {
  readonly answers: [Question, string][] = [];
  /** If there are any, the bundler gets these in place of the components. */
  readonly outlines: Outlines | undefined;
  readonly #chain: ModuleChain;
  /** What `matches` has loaded, until the bundler takes it. */
  readonly #loaded = new Map<string, CompiledModule>();
  readonly #resolved = new Map<string, Promise<Resolved>>();

  constructor(site: Site, project: Project, outlines?: Outlines) {
    this.outlines = outlines;
    this.#chain = new ModuleChain(site, project, "browser");
  }

  async module(id: string): Promise<CompiledModule> {
    const module = this.#loaded.get(id) ?? (await this.#load(id));
    this.#loaded.delete(id);
    this.answers.push([id, digestOf(module)]);
    return module;
  }

  resolve(request: ImportRequest): Promise<Resolved> {
    const { specifier, importer, isRequired } = request;
    if (isRuntime(importer)) return this.#chain.resolve(request);
    // A package's name resolves alike for all files of one folder and extension. A relative path may not, since the
    // importer can be a link.
    const isShared = !specifier.startsWith(".") && this.#chain.site.config.plugins.length === 0;
    const key = [isRequired, specifier, isShared ? dirname(importer) + extname(importer) : importer].join("\0");
    if (!this.#resolved.has(key)) this.#resolved.set(key, this.#lookUp(request));
    return this.#resolved.get(key)!;
  }

  /**
   * Whether all answers are as before. It stops at the first difference, so that it reads and copies nothing that the
   * site no longer uses.
   */
  async matches(earlier: RecordedInputs): Promise<boolean> {
    try {
      for (const [question, digest] of earlier) if ((await this.#askAgain(question)) !== digest) return false;
      return true;
    } catch (error) {
      if (error instanceof DiagnosticError) return false;
      throw error;
    }
  }

  async #load(id: string): Promise<CompiledModule> {
    const module = await this.#chain.load(id);
    return this.outlines?.reduce(id, module) ?? module;
  }

  async #lookUp(request: ImportRequest): Promise<Resolved> {
    const resolved = await this.#chain.resolve(request);
    this.answers.push([request, JSON.stringify(resolved)]);
    return resolved;
  }

  async #askAgain(question: Question): Promise<string> {
    if (typeof question !== "string") return JSON.stringify(await this.#chain.resolve(question));
    const module = await this.#load(question);
    this.#loaded.set(question, module);
    return digestOf(module);
  }
}

function digestOf({ code }: CompiledModule): string {
  return contentHash(code).slice(0, 24);
}
