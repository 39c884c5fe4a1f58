// TypeScript's own compiler, for decorators, `accessor` and `using`. oxc leaves standard decorators as they are.
import type { ModuleKind, RawCompilerOptions, ScriptTarget } from "typescript/proto";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import type { SourceFolder } from "../project/folder.ts";
import { findExecutable, NativeConnection, NativeFailure } from "../project/native-connection.ts";
import { toPosix } from "../project/paths.ts";
import type { CompiledModule, ModuleMap } from "./plugin.ts";

interface Transpiler {
  readonly connection: NativeConnection;
  readonly options: RawCompilerOptions;
}

const OWNER = "\0transpiler";
const IDLE_MS = 5000;
const idleTimers = new WeakMap<Transpiler, NodeJS.Timeout>();

/**
 * Compiles a module with the native compiler. If `isStripped`, the code has no types, so every import is kept. Throws a
 * `DiagnosticError`.
 */
export async function transpileNatively(
  code: string,
  source: SourceFolder,
  isStripped: boolean,
): Promise<CompiledModule> {
  try {
    const transpiler = await source.derivations.remember(OWNER, "process", () => start(source));
    const compilerOptions = { ...transpiler.options, verbatimModuleSyntax: isStripped };
    const request = { input: code, options: { fileName: "module.ts", compilerOptions } };
    const { outputText, sourceMapText } = await transpiler.connection.request("transpileModule", request);
    clearTimeout(idleTimers.get(transpiler));
    const end = (): void => {
      if (transpiler.connection.isBusy) return;
      source.derivations.forget(OWNER);
      transpiler.connection.close();
    };
    idleTimers.set(transpiler, setTimeout(end, IDLE_MS).unref());
    const map = (): ModuleMap => JSON.parse(sourceMapText!) as ModuleMap;
    return { code: outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ""), map };
  } catch (error) {
    if (!(error instanceof NativeFailure)) throw error;
    source.derivations.forget(OWNER);
    throw new DiagnosticError(diagnose(fileAt(source.root), FILE_START, "checker_failed", error.message));
  }
}

async function start({ root, tsconfig }: SourceFolder): Promise<Transpiler> {
  const connection = new NativeConnection(await findExecutable(), root);
  const own =
    tsconfig === undefined ? undefined : await connection.request("parseConfigFile", { file: toPosix(tsconfig) });
  const { experimentalDecorators, emitDecoratorMetadata, useDefineForClassFields } = own?.options ?? {};
  const options = {
    experimentalDecorators,
    emitDecoratorMetadata,
    useDefineForClassFields,
    target: 9 satisfies ScriptTarget.ES2022,
    module: 99 satisfies ModuleKind.ESNext,
    sourceMap: true,
  };
  return { connection, options };
}
