// Runs rolldown, and puts its errors in the author's terms.
import { stripVTControlCharacters } from "node:util";
import {
  type BundleError,
  type InputOptions,
  type OutputOptions,
  type Plugin,
  rolldown,
  type RolldownError,
  type RolldownOutput,
} from "rolldown";
import { type Diagnostic, diagnose, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import { LineIndex, type SourceFile, type Span } from "../../diagnostics/source.ts";
import { Fault, mentionOf, TOP, unread } from "../project/fault.ts";
import { fileOfModule } from "../modules/server-module-id.ts";
import type { SourceFolder } from "../project/folder.ts";
import { extensionOf } from "../project/paths.ts";
import { JAVASCRIPT_EXTENSIONS } from "../project/resolver.ts";
import { isMadeUp, pathOf } from "../project/module-ids.ts";

export type BundleOutput = RolldownOutput["output"];

export interface BundleJob extends InputOptions {
  /** What an error of the bundler's own is reported as. */
  readonly failure: "bundle_failed" | "server_bundle_failed";
  readonly plugins: Plugin[];
  readonly output: OutputOptions;
}

export const MINIFY: OutputOptions["minify"] = { compress: { target: "es2022" }, mangle: true, codegen: true };

/** Hooks are called in no fixed order, and may throw a `Fault`. So does this, with all that they found. */
export async function runRolldown(
  source: SourceFolder,
  { failure, plugins, output, ...input }: BundleJob,
): Promise<BundleOutput> {
  const found: Diagnostic[] = [];
  const bundle = await rolldown({
    cwd: source.root,
    platform: "neutral",
    tsconfig: false,
    logLevel: "silent",
    checks: { bundlerTimings: false },
    makeAbsoluteExternalsRelative: false,
    experimental: { attachDebugInfo: "none" },
    plugins: plugins.map((plugin) => pastFailedImports(plugin, found)),
    ...input,
  });
  try {
    const generated = await bundle.generate({
      format: "es",
      minify: false,
      comments: { jsdoc: false, annotation: false },
      // Names that differ only in case would collide on some disks.
      hashCharacters: "base36",
      generatedCode: { symbols: false },
      ...output,
    });
    return generated.output;
  } catch (error) {
    for (const cause of (error as BundleError).errors ?? [error]) {
      if (cause instanceof Fault) found.push(...cause.diagnostics);
      else if (isOfBundler(cause)) found.push(describe(cause, failure, source));
      else throw cause;
    }
    throw new Fault(...inReadingOrder(found));
  } finally {
    await bundle.close();
  }
}

/** Of a module's failed imports, rolldown would report only the one that happens to come back first. */
function pastFailedImports(plugin: Plugin, found: Diagnostic[]): Plugin {
  const { resolveId } = plugin;
  if (typeof resolveId !== "function") return plugin;
  return {
    ...plugin,
    resolveId(specifier, importer, options) {
      try {
        return resolveId.call(this, specifier, importer, options);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        found.push(...error.diagnostics);
        return { id: `\0failed:${specifier}`, external: true };
      }
    },
    buildEnd() {
      if (found.length > 0) throw new Fault();
    },
  };
}

function isOfBundler(error: unknown): error is RolldownError {
  return error instanceof Error && ("kind" in error || error.name === "SyntaxError");
}

function describe(error: RolldownError, failure: BundleJob["failure"], source: SourceFolder): Diagnostic {
  const { id, code, exporter } = error;
  const fileOf = (module: string): string => fileOfModule(pathOf(module));
  const file = (id && !isMadeUp(id) && source.read(fileOf(id))) || unread(source.root);
  // The message is "[CODE] Problem", and then a code frame.
  const problem = /^(?:\[[A-Z_]+\] )?(.*)/.exec(stripVTControlCharacters(error.message))![1]!;
  const name = code === "MISSING_EXPORT" ? /^"(.*)" is not exported/.exec(problem)?.[1] : undefined;
  if (name === undefined || !exporter) return diagnose(file, placeOf(error, file), failure, problem);
  const missing = `\`${name}\` is not exported by ${source.displayPath(fileOf(exporter))}.`;
  return diagnose(file, placeOf(error, file, name), failure, missing);
}

/** Only JavaScript reaches the bundler with its lines where the author put them. */
function placeOf({ loc }: RolldownError, file: SourceFile, name?: string): Span {
  if (!loc || !JAVASCRIPT_EXTENSIONS.includes(extensionOf(file.path))) return name ? mentionOf(file, name) : TOP;
  const offset = new LineIndex(file.text).offsetAt({ line: loc.line, column: loc.column + 1 });
  const start = Math.min(offset, file.text.length);
  return { start, end: start + (name && file.text.startsWith(name, start) ? name.length : 1) };
}
