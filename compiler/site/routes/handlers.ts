// The scripts in `pages/` that answer requests on the server, by exporting `GET`, `POST` and so on.
import { HANDLER_METHODS, type HandlerRoute } from "../../../runtime/host/handler-routes.ts";
import { matchPattern, type Pattern } from "../../../runtime/router/match.ts";
import { readModule } from "../../analyze/script/module.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { pageIndexOf } from "../content/page-index.ts";
import type { Site } from "../project/site.ts";
import { variantsOf } from "./optional-params.ts";
import { bySpecificity, isFixed, parseFileSegment, patternProblem, printPattern } from "./pattern.ts";
import { fileLocation } from "./locations.ts";
import type { SiteRoute } from "./route.ts";

export interface HandlerScript extends Pick<HandlerRoute, "name" | "pattern" | "methods"> {
  readonly path: string;
  /** It may then also be an endpoint, which writes a file. */
  readonly hasDefaultExport: boolean;
}

export type RoutedHandler = HandlerRoute & Pick<HandlerScript, "path">;

/** Finds the handlers in `pages/`, the most specific first. */
export function handlerScripts(site: Site, diagnostics: Diagnostic[]): HandlerScript[] {
  const files = pageIndexOf(site).files.filter(({ extension }) => /^\.m?[jt]s$/.test(extension));
  const scripts = files.flatMap(({ path, folders, stem }) => {
    const parts = stem === "index" ? folders : [...folders, stem];
    if (parts.some((part) => part.startsWith("_")) || /\.(?:server|d|test|spec)$/.test(stem)) return [];
    const names = exportsOf(site, path, new Set());
    const methods = HANDLER_METHODS.filter((method) => names.includes(method));
    if (methods.length === 0) return [];

    const patterns = variantsOf(parts, parts.map(parseFileSegment)).map(({ pattern }) => pattern);
    const problem = patternProblem(patterns[0]!);
    const hasDefaultExport = names.includes("default");
    if (!problem)
      return patterns.map((pattern) => ({ name: printPattern(pattern), pattern, methods, path, hasDefaultExport }));
    const { file, span } = fileLocation(site, path);
    diagnostics.push(diagnose(file, span, "route_path_invalid", printPattern(patterns[0]!), problem));
    return [];
  });
  return scripts.sort((a, b) => bySpecificity(a.pattern, b.pattern));
}

/** Settles which requests go to each script, and which to the pages whose paths it could match too. */
export function placeHandlers(
  site: Site,
  scripts: readonly HandlerScript[],
  routes: readonly SiteRoute[],
  diagnostics: Diagnostic[],
): RoutedHandler[] {
  return scripts.map(({ name, pattern, methods, path }, index) => {
    const page = routes.find((route) => isSamePath(route.pattern, pattern));
    const twin = scripts.slice(0, index).find((other) => other.path !== path && isSamePath(other.pattern, pattern));
    const rival = twin?.path ?? (methods.includes("GET") ? page?.module : undefined);
    if (rival !== undefined) {
      const { file, span } = fileLocation(site, path);
      diagnostics.push(diagnose(file, span, "handler_collision", name, site.source.displayPath(rival)));
    }
    const yieldsTo = routes
      .map((route) => route.pattern)
      .filter(
        (other) => bySpecificity(other, pattern) < 0 && (!isFixed(other) || matchPattern(pattern, other as string[])),
      );
    return { name, pattern, methods, path, yieldsTo, sharesPath: page !== undefined };
  });
}

/** Whether two patterns are equal, apart from the names of their params. */
function isSamePath(a: Pattern, b: Pattern): boolean {
  const spell = (part: Pattern[number]): string => {
    if (typeof part === "string") return part;
    return "rest" in part ? "/*" : `${part.prefix ?? ""}/${part.suffix ?? ""}`;
  };
  return a.length === b.length && a.every((part, index) => spell(part) === spell(b[index]!));
}

function exportsOf(site: Site, path: string, seen: Set<string>): string[] {
  const file = seen.has(path) ? undefined : site.source.read(path);
  if (!file) return [];
  seen.add(path);
  const { exports, reexported } = readModule(file);
  const passedOn = reexported.flatMap((specifier) => {
    const resolved = site.source.resolve(specifier, path);
    return resolved.kind === "file" ? exportsOf(site, resolved.path, seen) : [];
  });
  return [...exports.keys(), ...passedOn.filter((name) => name !== "default")];
}
