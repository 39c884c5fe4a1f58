import { join, relative } from "node:path";
import { lookup as mimeTypeOf } from "mrmime";
import type { Pattern } from "../../../runtime/router/match.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { Site } from "../project/site.ts";
import { extensionOf, toPosix } from "../project/paths.ts";
import { bySpecificity, paramsOf, parseFileSegment, patternFault, printPattern } from "./pattern.ts";
import { topOf } from "./places.ts";
import type { Route, RouteLevel } from "./route.ts";

const scriptExtensions = new Set([".ts", ".mts", ".js", ".mjs"]);
const none = Object.freeze({});
const noGuards: readonly string[] = [];

/** The routes that `pages/` describes, the most specific first. */
export function fileRoutes(site: Site, diagnostics: Diagnostic[]): Route[] {
  const pagesFolder = join(site.source.root, "pages");
  const files = site.source.files("pages").map((path) => {
    // macOS may hand out decomposed names, while links are typed composed.
    const folders = toPosix(relative(pagesFolder, path)).normalize().split("/");
    const extension = extensionOf(path);
    const name = folders.pop()!;
    return { path, folders, extension, stem: name.slice(0, name.length - extension.length) };
  });
  const layouts = new Map(
    files
      .filter(({ stem, extension }) => stem === "_layout" && extension === ".lspa")
      .map(({ folders, path }) => [folders.join("/"), path]),
  );

  const levelsByFolder = new Map<string, readonly RouteLevel[]>();
  function levelsOf(folders: readonly string[]): readonly RouteLevel[] {
    const folder = folders.join("/");
    let levels = levelsByFolder.get(folder);
    if (!levels) {
      const outer = folders.length > 0 ? levelsOf(folders.slice(0, -1)) : [];
      const layout = layouts.get(folder);
      levels = layout ? [...outer, levelOf(layout, folders.map(parseFileSegment))] : outer;
      levelsByFolder.set(folder, levels);
    }
    return levels;
  }

  const routes: Route[] = [];
  for (const { path, folders, stem, extension } of files) {
    const kind = kindOf(stem, extension);
    const parts = stem === "index" ? folders : [...folders, stem];
    if (!kind || parts.some((part) => part.startsWith("_"))) continue;

    const pattern = parts.map(parseFileSegment);
    const name = printPattern(pattern);
    const fault = patternFault(pattern) ?? bracketFault(pattern, kind);
    if (fault) {
      const { file, span } = topOf(site, path);
      diagnostics.push(diagnose(file, span, "route_path_invalid", name, fault));
      continue;
    }
    const around = kind === "endpoint" ? [] : levelsOf(folders);
    const levels = kind === "component" ? [...around, levelOf(path, pattern)] : around;
    routes.push({ kind, name, pattern, levels, module: path, meta: none, guards: noGuards });
  }
  return routes.sort((a, b) => bySpecificity(a.pattern, b.pattern));
}

function kindOf(stem: string, extension: string): Route["kind"] | undefined {
  if (extension === ".lspa") return "component";
  if (extension === ".md") return "markdown";
  // `feed.xml.ts` names a file; `posts.server.ts` and `dates.ts` are ordinary modules.
  const namesFile =
    scriptExtensions.has(extension) && stem.includes(".") && (mimeTypeOf(stem) || stem.endsWith(".rss"));
  return namesFile ? "endpoint" : undefined;
}

function levelOf(component: string, pattern: Pattern): RouteLevel {
  return { component, props: none, params: paramsOf(pattern) };
}

function bracketFault(pattern: Pattern, kind: Route["kind"]): string | undefined {
  if (kind === "markdown" && paramsOf(pattern).length > 0) return "a Markdown page cannot have params";
  const misread = pattern.find((part) => typeof part === "string" && /\[.*\]/.test(part));
  return typeof misread === "string" ? `\`${misread}\` must hold one \`[param]\`, or be one \`[...rest]\`` : undefined;
}
