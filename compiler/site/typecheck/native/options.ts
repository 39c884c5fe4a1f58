// The compiler options of a check. The API takes them parsed: numbers for choices, and file names for libs.
import type {
  ModuleDetectionKind,
  ModuleKind,
  ModuleResolutionKind,
  RawCompilerOptions,
  ScriptTarget,
} from "typescript/proto";
import { words } from "../../../parse/words.ts";

export type CompilerOptions = RawCompilerOptions;

const DOM = "lib.dom.d.ts";

const DEFAULTS: CompilerOptions = {
  strict: true,
  target: 99 satisfies ScriptTarget.ESNext,
  lib: ["lib.esnext.d.ts", DOM],
  skipLibCheck: true,
  allowJs: true,
};

/** These describe how moonc compiles and bundles, which no tsconfig.json changes. */
const FIXED: CompilerOptions = {
  module: 200 satisfies ModuleKind.Preserve,
  moduleResolution: 100 satisfies ModuleResolutionKind.Bundler,
  moduleDetection: 3 satisfies ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  isolatedModules: true,
  noEmit: true,
};

const ABOUT_OUTPUT =
  words(`composite declaration declarationDir declarationMap emitDeclarationOnly incremental isolatedDeclarations noCheck
   noResolve outDir outFile rewriteRelativeImportExtensions rootDir tsBuildInfoFile`);

/** The options for a check, given those of the project's tsconfig.json. */
export function checkOptions(own: CompilerOptions = {}): CompilerOptions {
  const kept = Object.fromEntries(Object.entries(own).filter(([name]) => !ABOUT_OUTPUT.has(name)));
  const options = { ...DEFAULTS, ...kept, ...FIXED };
  return { ...options, lib: [...new Set([...options.lib!, DOM])] };
}
