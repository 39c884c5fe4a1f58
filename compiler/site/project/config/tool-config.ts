// Runs a config file that is code. Node could neither compile its TypeScript nor run it again after an edit.
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { asBundlersSeeIt } from "../../../../runtime/host/interop.ts";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { CodeError, type Emitted, stripTypes } from "../../../emit/strip-types.ts";
import {
  evaluateCommonJs,
  evaluateModule,
  type Exports,
  functionBodyMappings,
  ModuleSyntaxError,
  toFunctionBody,
  withNamedExports,
} from "../evaluate.ts";
import { DiagnosticError } from "../diagnostic-error.ts";
import { mentionOf, FILE_START } from "../locations.ts";
import type { SourceFolder } from "../folder.ts";
import { parseJson } from "../json.ts";
import { isCommonJs } from "../module-format.ts";
import { extensionOf } from "../paths.ts";
import { framesOf, locationAt, originalPosition } from "../trace.ts";

interface ConfigModule {
  readonly code: string;
  readonly map?: Emitted["map"];
  exports: Exports;
  isCommonJs?: boolean;
}

/** The default export of the file at `path`. `onRead` is told of it and of the project's files that it imports. Throws a `DiagnosticError`. */
export async function runConfigFile(
  source: SourceFolder,
  path: string,
  onRead: (path: string) => void,
): Promise<unknown> {
  const loader = new ConfigLoader(source, onRead);
  try {
    const { default: exported } = await loader.import(path);
    return await (typeof exported === "function" ? exported({}) : exported);
  } catch (error) {
    throw error instanceof DiagnosticError ? error : new DiagnosticError(loader.describe(error, path));
  }
}

class ConfigLoader {
  readonly #source: SourceFolder;
  readonly #onRead: (path: string) => void;
  readonly #modules = new Map<string, ConfigModule>();

  constructor(source: SourceFolder, onRead: (path: string) => void) {
    this.#source = source;
    this.#onRead = onRead;
  }

  async import(path: string): Promise<Exports> {
    const known = this.#modules.get(path);
    if (known) return known.exports;
    this.#onRead(path);
    const file = this.#source.mustRead(path);
    if (extensionOf(path) === ".json") return withNamedExports(parseJson(file));
    try {
      const compiled = /\.[cm]?ts$/i.test(path) ? stripTypes(file) : { code: file.text };
      const module: ConfigModule = { ...compiled, exports: {}, isCommonJs: isCommonJs(path, compiled.code) };
      this.#modules.set(path, module);
      if (module.isCommonJs) return (module.exports = withNamedExports(evaluateCommonJs(path, module.code)));
      const link = (specifier: string): Promise<Exports> => this.#link(specifier, path);
      await evaluateModule(path, toFunctionBody(module.code), module.exports, {
        file: path,
        import: link,
        importLater: link,
        resolve: (specifier) => this.#source.resolver.urlOf(specifier, path),
      });
      return module.exports;
    } catch (error) {
      if (!(error instanceof CodeError || error instanceof ModuleSyntaxError)) throw error;
      throw new DiagnosticError(
        diagnose(file, { start: error.offset, end: error.offset + 1 }, "module_syntax", error.message),
      );
    }
  }

  describe(error: unknown, fallback: string): Diagnostic {
    const thrown = error instanceof Error ? error.message : inspect(error);
    const [frame] = framesOf((error instanceof Error && error.stack) || "", (path) => this.#modules.has(path));
    const file = this.#source.mustRead(frame?.path ?? fallback);
    if (!frame) return diagnose(file, FILE_START, "config_threw", thrown);
    const { code, map, isCommonJs: ranAsWritten } = this.#modules.get(frame.path)!;
    const inCode = ranAsWritten ? frame : originalPosition(frame, functionBodyMappings(code));
    const position = inCode && map ? originalPosition(inCode, map().mappings) : inCode;
    return diagnose(file, position ? locationAt(file, position).span : FILE_START, "config_threw", thrown);
  }

  async #link(specifier: string, importer: string): Promise<Exports> {
    if (URL.canParse(specifier)) return import(specifier) as Promise<Exports>;
    const resolved = this.#source.resolveModule(specifier, importer);
    if (resolved.kind === "file") return this.import(resolved.path);
    if (resolved.kind === "missing") {
      const file = this.#source.mustRead(importer);
      throw new DiagnosticError(
        diagnose(file, mentionOf(file, specifier), "import_missing", specifier, resolved.similar),
      );
    }
    const url = "path" in resolved ? pathToFileURL(resolved.path).href : specifier;
    return asBundlersSeeIt((await import(url)) as Exports);
  }
}
