// Leads from the browser's view of a module back to the author's file.
import { DEVELOPMENT_FOLDER, type ToServer } from "../../../runtime/hot/protocol.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceLocation } from "../project/config/config.ts";
import { callersOf, placeAt, traceBack } from "../project/trace.ts";
import type { SourceFolder } from "../project/folder.ts";
import type { BrowserModules } from "./browser-modules.ts";

/** Browsers agree on no more of a stack trace than `URL:line:column`. */
const FRAME = new RegExp(`(/${DEVELOPMENT_FOLDER}[\\w./-]+)(?:\\?[\\w.-]*)?:(\\d+):(\\d+)`, "g");

/** `undefined` if none of the site's modules had a part in it. */
export function diagnoseBrowserError(
  message: Exclude<ToServer, { kind: "showing" }>,
  modules: BrowserModules,
  source: SourceFolder,
): Diagnostic | undefined {
  const places = [...message.stack.matchAll(FRAME)].flatMap(([, url, line, column]): SourceLocation[] => {
    const origin = modules.find(url!)?.origin;
    const inCode = { line: Number(line), column: Number(column) };
    const file = origin?.publicFile();
    const position = origin?.compiled.map ? traceBack(inCode, origin.compiled.map().mappings) : inCode;
    return file && position ? [placeAt(file, position)] : [];
  });
  if (!places[0]) return undefined;
  const { file, span } = places[0];
  if (message.kind === "changed") return diagnose(file, span, "fixed_value_changed", message.name);
  if (message.kind === "mismatch") return diagnose(file, span, "hydration_mismatch", message.built, message.computed);
  return diagnose(file, span, "browser_threw", message.summary, callersOf(places, source));
}

/** For the browser's debugger. */
export function sourceMapOf(url: string, modules: BrowserModules, source: SourceFolder): string | undefined {
  const origin = modules.find(url)?.origin;
  if (!origin?.compiled.map) return undefined;
  const { mappings, names = [] } = origin.compiled.map();
  const sources = [`source:///${source.displayPath(origin.path)}`];
  return JSON.stringify({ version: 3, sources, sourcesContent: [origin.publicFile()?.text], names, mappings });
}
