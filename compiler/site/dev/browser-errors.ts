// Maps errors in the browser back to the author's files.
import { DEVELOPMENT_FOLDER, type ToServer } from "../../../runtime/hot/protocol.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceLocation } from "../project/config/config.ts";
import { callersOf, locationAt, originalPosition } from "../project/trace.ts";
import type { SourceFolder } from "../project/folder.ts";
import type { BrowserModules } from "./browser-modules.ts";

/** Browsers agree on no more of a stack trace than `URL:line:column`. */
const FRAME = new RegExp(`(/${DEVELOPMENT_FOLDER}[\\w./-]+)(?:\\?[\\w.-]*)?:(\\d+):(\\d+)`, "g");

/** The diagnostic for an error that a tab reported; `undefined` if its stack has none of the site's modules. */
export function diagnoseBrowserError(
  message: Exclude<ToServer, { kind: "showing" }>,
  modules: BrowserModules,
  source: SourceFolder,
): Diagnostic | undefined {
  const locations = [...message.stack.matchAll(FRAME)].flatMap(([, url, line, column]): SourceLocation[] => {
    const origin = modules.find(url!)?.origin;
    const inCode = { line: Number(line), column: Number(column) };
    const file = origin?.publicFile();
    const position = origin?.compiled.map ? originalPosition(inCode, origin.compiled.map().mappings) : inCode;
    return file && position ? [locationAt(file, position)] : [];
  });
  if (!locations[0]) return undefined;
  const { file, span } = locations[0];
  if (message.kind === "changed") return diagnose(file, span, "fixed_value_changed", message.name);
  if (message.kind === "mismatch") return diagnose(file, span, "hydration_mismatch", message.built, message.computed);
  return diagnose(file, span, "browser_threw", message.summary, callersOf(locations, source));
}

/** The source map of a served module, for the browser's debugger. */
export function sourceMapOf(url: string, modules: BrowserModules, source: SourceFolder): string | undefined {
  const origin = modules.find(url)?.origin;
  if (!origin?.compiled.map) return undefined;
  const { mappings, names = [] } = origin.compiled.map();
  const sources = [`source:///${source.displayPath(origin.path)}`];
  return JSON.stringify({ version: 3, sources, sourcesContent: [origin.publicFile()?.text], names, mappings });
}
