// Checks a site's types in TypeScript's native compiler, which runs beside this process.
import { NativeCompiler } from "./native/compiler.ts";
import { NativeFailure } from "../project/native-connection.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import type { Site } from "../project/site.ts";
import type { CheckMemory } from "./memory.ts";
import type { EarlyCheck, UnplannedSite } from "./question.ts";
import type { ServerTypes } from "./server-types.ts";

/**
 * One native process, started on first use. Keep the object to check again after changes: it finds them itself, and
 * looks only at the files that they can affect.
 */
export class TypeChecker {
  /** What the last check found to be clean. Set it to go on from an earlier run. */
  memory: CheckMemory | undefined;
  readonly #root: string;
  readonly #executable: string | undefined;
  #native: Promise<NativeCompiler> | undefined;
  #early: EarlyCheck | undefined;
  #latest: Promise<unknown> = Promise.resolve();

  /** `root`: the source folder. `executable` takes the place of the installed compiler. */
  constructor(root: string, executable?: string) {
    this.#root = root;
    this.#executable = executable;
  }

  /** Lets the compiler read its libraries while the caller does other work. */
  async warmUp(): Promise<void> {
    await this.#compiler().catch(() => {});
  }

  /** Lets the compiler work on the next `check` while the caller plans the site. That `check` reports any failure. */
  async startEarly(site: Site, unplanned: UnplannedSite): Promise<void> {
    this.#early = await this.#enqueue(async () => {
      const { askEarly } = await import("./question.ts");
      return askEarly(() => this.#compiler(), site, unplanned);
    }).catch((error: unknown) => {
      if (error instanceof DiagnosticError) return undefined;
      throw error;
    });
  }

  /**
   * The type errors and the warnings, but for those that repeat one of `compiled.diagnostics`. Once `onSyntaxRead` is
   * called, syntax trees are needed only to explain an error.
   */
  async check(site: Site, compiled: CompiledSite, onSyntaxRead?: () => void): Promise<Diagnostic[]> {
    try {
      return await this.#enqueue(async () => {
        const { checkProgram } = await import("./program.ts");
        const options = { before: this.memory, early: this.#early, onSyntaxRead };
        this.#early = undefined;
        const { diagnostics, memory } = await checkProgram(() => this.#compiler(), site, compiled, options);
        this.memory = memory;
        return diagnostics;
      });
    } catch (error) {
      if (error instanceof DiagnosticError) return [...error.diagnostics];
      throw error;
    }
  }

  /** The types of what the calls to each component's server functions carry. Throws a `DiagnosticError`. */
  serverTypes(site: Site, compiled: CompiledSite): Promise<ServerTypes> {
    return this.#enqueue(async () => {
      const { serverTypesOf } = await import("./server-types.ts");
      return serverTypesOf(await this.#compiler(), site, compiled);
    });
  }

  close(): void {
    this.#native?.then(
      (native) => native.close(),
      () => {},
    );
    this.#native = undefined;
  }

  #compiler(): Promise<NativeCompiler> {
    this.#native ??= NativeCompiler.start(this.#root, this.#executable);
    return this.#native;
  }

  #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#latest.then(work).catch((error: unknown) => {
      if (!(error instanceof NativeFailure)) throw error;
      // The next use starts a new process.
      this.close();
      throw new DiagnosticError(diagnose(fileAt(this.#root), FILE_START, "checker_failed", error.message));
    });
    this.#latest = result.catch(() => {});
    return result;
  }
}
