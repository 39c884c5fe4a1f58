import { inspect } from "node:util";
import { isFieldError } from "../../../../runtime/listing/errors.ts";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { LineIndex, type Position } from "../../../diagnostics/source.ts";
import { diagnoseFieldError } from "../../content/field-error.ts";
import type { SourceLocation } from "../../project/config/config.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { mentionOf, FILE_START } from "../../project/locations.ts";
import type { SourceFolder } from "../../project/folder.ts";
import type { CompiledModule } from "../../modules/plugin.ts";
import { functionBodyMappings, type ModuleSyntaxError } from "../../project/evaluate.ts";
import { callersOf, framesOf, locationAt, type StackFrame, originalPosition } from "../../project/trace.ts";
import type { FailureContext } from "../../routes/code-runner.ts";
import { Stalled } from "./watchdog.ts";

/** What leads from a position in a running module back to its file. */
export interface TracedModule {
  compiled?: CompiledModule;
  /** Whether it ran as written, with no transform. */
  verbatim?: boolean;
}

/** Turns what goes wrong in running modules into diagnostics at the author's lines. */
export class Failures {
  readonly #source: SourceFolder;
  readonly #modules: ReadonlyMap<string, TracedModule>;

  constructor(source: SourceFolder, modules: ReadonlyMap<string, TracedModule>) {
    this.#source = source;
    this.#modules = modules;
  }

  describe(error: unknown, context: FailureContext): Diagnostic {
    const { route, fallback } = context;
    if (error instanceof DiagnosticError) return error.diagnostics[0]!;
    const stack = error instanceof Error ? (error.stack ?? "") : "";
    const frames = framesOf(stack, (path) => this.#modules.has(path));
    const locations = frames.flatMap((frame) => this.#locationOf(frame) ?? []);
    if (error instanceof Stalled) return this.#describeStall(error, context, locations[0]);

    const { file, span } = locations[0] ?? this.#startOf(frames[0]?.path ?? fallback);
    if (isFieldError(error)) return diagnoseFieldError(error, { file, span }, this.#source);
    const notes = callersOf(locations, this.#source).map((caller) => `from ${caller}`);
    if (error instanceof Error && error.cause !== undefined) notes.unshift(`caused by ${messageOf(error.cause)}`);
    if (context.caught) return diagnose(file, span, "boundary_caught", messageOf(error), route, notes);
    return diagnose(file, span, "build_threw", messageOf(error), route, notes, hintFor(error));
  }

  ofSyntax({ message, offset }: ModuleSyntaxError, path: string): Diagnostic {
    const compiled = this.#modules.get(path)?.compiled;
    const location =
      compiled && this.#locationInSource(path, new LineIndex(compiled.code).positionAt(offset), compiled);
    const { file, span } = location ?? this.#startOf(path);
    return diagnose(file, span, "module_syntax", message);
  }

  ofPackage(error: unknown, specifier: string, importer: string): Diagnostic {
    const { file } = this.#startOf(importer);
    return diagnose(file, mentionOf(file, specifier), "package_threw", specifier, messageOf(error));
  }

  #locationOf({ path, ...position }: StackFrame): SourceLocation | undefined {
    const { compiled, verbatim } = this.#modules.get(path)!;
    const inCode = compiled && (verbatim ? position : originalPosition(position, functionBodyMappings(compiled.code)));
    return inCode && this.#locationInSource(path, inCode, compiled);
  }

  #locationInSource(path: string, inCode: Position, compiled: CompiledModule | undefined): SourceLocation | undefined {
    if (compiled?.isGenerated) return undefined;
    const position = compiled?.map ? originalPosition(inCode, compiled.map().mappings) : inCode;
    const file = position && this.#source.fileOf(path);
    return position && file && locationAt(file, position);
  }

  #describeStall(
    { seconds }: Stalled,
    { route, fallback, pendingLoads = [] }: FailureContext,
    running?: SourceLocation,
  ): Diagnostic {
    for (const pending of pendingLoads) {
      const [, shown, line, column] = /^(.*):(\d+):(\d+)$/s.exec(pending) ?? [];
      const path = [...this.#modules.keys()].find((known) => this.#source.displayPath(known) === shown);
      const location = path && this.#locationInSource(path, { line: Number(line), column: Number(column) }, undefined);
      if (location) return diagnose(location.file, location.span, "build_stalled", "This `load`", route, seconds);
    }
    const { file, span } = running ?? this.#startOf(fallback);
    return diagnose(file, span, "build_stalled", running ? "This code" : "The code", route, seconds);
  }

  #startOf(path: string): SourceLocation {
    return { file: this.#source.fileOf(path), span: FILE_START };
  }
}

export function messageOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return typeof thrown === "string" ? thrown : inspect(thrown);
  // The loader's names for imports mean nothing to the author.
  const message = thrown.message.replace(/\(0 ?, __vite_ssr_import_\d+__\.([\w$]+)\)|__vite_ssr_import_\d+__\./g, "$1");
  return thrown.name === "Error" ? message : `${thrown.name}: ${message}`;
}

function hintFor(error: unknown): string {
  const missing = error instanceof ReferenceError ? /^(\w+) is not defined/.exec(error.message)?.[1] : undefined;
  if (missing && /^(?:window|document|navigator|location|history|\w+Storage|matchMedia|\w+Observer)$/.test(missing)) {
    return `Setup runs at build time too, where there is no \`${missing}\`. Use it in \`mounted\` or an action, or mark the component \`l-client\`.`;
  }
  return "This code runs while the site is built. Mend it, or catch the error.";
}
