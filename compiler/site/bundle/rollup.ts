// Runs rollup, and puts its errors in the author's terms.
import type { InputOptions, OutputOptions, Plugin, rollup as Rollup, RollupError, RollupOutput } from "rollup";
import { type Diagnostic, diagnose, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import { LineIndex, type SourceFile, type Span } from "../../diagnostics/source.ts";
import { requireCached } from "../project/code-cache.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { mentionOf, FILE_START, fileAt } from "../project/locations.ts";
import type { SourceFolder } from "../project/folder.ts";
import { isVirtual } from "../project/module-ids.ts";
import { extensionOf } from "../project/paths.ts";
import { JAVASCRIPT_EXTENSIONS } from "../project/resolver.ts";

export type BundleOutput = RollupOutput["output"];

export interface BundleJob extends InputOptions {
  /** The diagnostic code for rollup's own errors. */
  readonly failure: "bundle_failed" | "server_bundle_failed";
  readonly plugins: Plugin[];
  readonly output: OutputOptions;
}

/** Runs rollup. Throws one `DiagnosticError` with every diagnostic that the hooks threw. */
export async function runRollup(
  source: SourceFolder,
  { failure, plugins, output, ...input }: BundleJob,
): Promise<BundleOutput> {
  const { rollup } = requireCached("rollup") as { rollup: typeof Rollup };
  const found: Diagnostic[] = [];
  try {
    const bundle = await rollup({
      cache: false,
      logLevel: "silent",
      makeAbsoluteExternalsRelative: false,
      plugins: plugins.map((plugin) => collectingFailedImports(plugin, found)),
      ...input,
    });
    try {
      const generated = await bundle.generate({
        format: "es",
        // Names that differ only in case would collide on some disks.
        hashCharacters: "base36",
        generatedCode: { preset: "es2015", symbols: false },
        hoistTransitiveImports: false,
        externalImportAttributes: false,
        ...output,
      });
      if (found.length === 0) return generated.output;
    } finally {
      await bundle.close();
    }
  } catch (error) {
    if (error instanceof DiagnosticError) found.push(...error.diagnostics);
    else if (isBundlerError(error)) found.push(describe(error, failure, source));
    else throw error;
  }
  throw new DiagnosticError(...inReadingOrder(found));
}

/** Wraps a plugin so that all its failed imports are collected. Rollup would stop at the first. */
function collectingFailedImports(plugin: Plugin, found: Diagnostic[]): Plugin {
  const { resolveId } = plugin;
  if (typeof resolveId !== "function") return plugin;
  return {
    ...plugin,
    async resolveId(specifier, importer, options) {
      try {
        return await resolveId.call(this, specifier, importer, options);
      } catch (error) {
        if (!(error instanceof DiagnosticError)) throw error;
        found.push(...error.diagnostics);
        return { id: `\0failed:${specifier}`, external: true };
      }
    },
  };
}

/** An error that one of our own hooks has thrown is a crash, unless it is a minifier's about syntax. */
function isBundlerError(error: unknown): error is RollupError {
  if (!(error instanceof Error)) return false;
  const { plugin } = error as RollupError;
  return (
    error.name === "SyntaxError" || (plugin === undefined ? error.name === "RollupError" : !plugin.startsWith("lspa:"))
  );
}

function describe(error: RollupError, failure: BundleJob["failure"], source: SourceFolder): Diagnostic {
  const { id, code, exporter, binding, cause, plugin } = error;
  const file = id === undefined || isVirtual(id) ? fileAt(source.root) : source.fileOf(id);
  const problem = (cause instanceof Error ? cause : error).message.split("\n")[0]!;
  if (plugin !== undefined && !plugin.startsWith("lspa:"))
    return diagnose(file, FILE_START, "plugin_threw", plugin, problem, "the bundle");
  if (code !== "MISSING_EXPORT" || !binding || !exporter) return diagnose(file, spanOf(error, file), failure, problem);
  const missing = `\`${binding}\` is not exported by ${source.displayPath(exporter)}.`;
  return diagnose(file, spanOf(error, file, binding), failure, missing);
}

/** Where an error is in the author's file. Rollup's positions hold only for files that are plain JavaScript. */
function spanOf({ loc }: RollupError, file: SourceFile, name?: string): Span {
  if (!loc || !JAVASCRIPT_EXTENSIONS.includes(extensionOf(file.path))) return name ? mentionOf(file, name) : FILE_START;
  const offset = new LineIndex(file.text).offsetAt({ line: loc.line, column: loc.column + 1 });
  const start = Math.min(offset, file.text.length);
  return { start, end: start + (name && file.text.startsWith(name, start) ? name.length : 1) };
}
