// Leads from the browser's view of a module back to the author's file.
import { DEVELOPMENT_FOLDER, type ToServer } from "../../../runtime/hot/protocol.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { LineIndex } from "../../diagnostics/source.ts";
import type { Place } from "../config/config.ts";
import { traceBack } from "../modules/trace.ts";
import type { SourceFolder } from "../source/folder.ts";
import type { BrowserModules } from "./browser-modules.ts";

const MAX_CALLERS = 4;
/** Browsers agree on no more of a stack trace than `URL:line:column`. */
const FRAME = new RegExp(`(/${DEVELOPMENT_FOLDER}[\\w./-]+)(?:\\?[\\w.-]*)?:(\\d+):(\\d+)`, "g");

/** `undefined` if none of the site's modules had a part in it. */
export function browserFault(
  message: Exclude<ToServer, { kind: "showing" }>,
  modules: BrowserModules,
  source: SourceFolder,
): Diagnostic | undefined {
  const places = [...message.stack.matchAll(FRAME)].flatMap(([, url, line, column]): Place[] => {
    const origin = modules.find(url!)?.origin;
    const inCode = { line: Number(line), column: Number(column) };
    const file = origin?.publicFile();
    const position = origin?.compiled.map ? traceBack(inCode, origin.compiled.map().mappings) : inCode;
    if (!file || !position) return [];
    const start = Math.min(new LineIndex(file.text).offsetAt(position), file.text.length);
    const word = /^[\w$]+/.exec(file.text.slice(start, start + 80))?.[0];
    return [{ file, span: { start, end: start + (word?.length ?? 1) } }];
  });
  if (!places[0]) return undefined;
  const { file, span } = places[0];
  if (message.kind === "mismatch") return diagnose(file, span, "hydration_mismatch", message.built, message.computed);
  const shown = places.map((place) => {
    const { line, column } = new LineIndex(place.file.text).positionAt(place.span.start);
    return `${source.displayPath(place.file.path)}:${line}:${column}`;
  });
  return diagnose(file, span, "browser_threw", message.summary, [...new Set(shown)].slice(1, 1 + MAX_CALLERS));
}

/** For the browser's debugger. */
export function sourceMapOf(url: string, modules: BrowserModules, source: SourceFolder): string | undefined {
  const origin = modules.find(url)?.origin;
  if (!origin?.compiled.map) return undefined;
  const { mappings, names = [] } = origin.compiled.map();
  const sources = [`source:///${source.displayPath(origin.path)}`];
  return JSON.stringify({ version: 3, sources, sourcesContent: [origin.publicFile()?.text], names, mappings });
}
