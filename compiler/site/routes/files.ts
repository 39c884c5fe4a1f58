import { lookup as mimeTypeOf } from "mrmime";
import type { Pattern } from "../../../runtime/router/match.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { Site } from "../project/site.ts";
import { isHidden, segmentsOfFile } from "../content/page-files.ts";
import type { PageIndex } from "../content/page-index.ts";
import { withOptionalParams } from "./optional-params.ts";
import { bySpecificity, paramsOf, parseFileSegment, patternProblem, printPattern, segmentsOf } from "./pattern.ts";
import { fileLocation } from "./locations.ts";
import type { SiteRoute, RouteLevel } from "./route.ts";

const scriptExtensions = new Set([".ts", ".mts", ".js", ".mjs"]);
const none = Object.freeze({});
const noGuards: readonly string[] = [];

/** The routes that `pages/` describes, the most specific first. */
export function fileRoutes(site: Site, { files, markdown }: PageIndex, diagnostics: Diagnostic[]): SiteRoute[] {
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

  const routes: SiteRoute[] = [];
  for (const file of files) {
    const { path, folders, stem, extension } = file;
    const page = markdown.get(path);
    const kind = page ? "markdown" : kindOf(stem, extension);
    if (!kind || isHidden(file)) continue;

    const segments = segmentsOfFile(file);
    const isMoved = page !== undefined && page.address.path !== `/${segments.join("/")}`;
    const pattern = isMoved ? segmentsOf(page.address.path) : segments.map(parseFileSegment);
    const name = printPattern(pattern);
    const problem = isMoved ? undefined : (patternProblem(pattern) ?? bracketProblem(pattern, kind));
    if (problem) {
      const { file, span } = fileLocation(site, path);
      diagnostics.push(diagnose(file, span, "route_path_invalid", name, problem));
      continue;
    }
    const around = kind === "endpoint" ? [] : levelsOf(folders);
    const component = kind === "component" ? path : page?.component;
    const levels = component === undefined ? around : [...around, levelOf(component, pattern)];
    const route = { kind, name, pattern, levels, module: path, meta: none, guards: noGuards } as const;
    if (!page || !(isMoved || page.component)) routes.push(...withOptionalParams(route, segments));
    else {
      const frontMatterKey = isMoved ? "permalink" : undefined;
      routes.push({ ...route, isFile: page.address.isFile, usesComponents: component !== undefined, frontMatterKey });
    }
  }
  return routes.sort((a, b) => bySpecificity(a.pattern, b.pattern));
}

function kindOf(stem: string, extension: string): SiteRoute["kind"] | undefined {
  if (extension === ".lspa") return "component";
  // `feed.xml.ts` names a file; `posts.server.ts` and `dates.ts` are ordinary modules.
  const namesFile =
    scriptExtensions.has(extension) && stem.includes(".") && (mimeTypeOf(stem) || stem.endsWith(".rss"));
  return namesFile ? "endpoint" : undefined;
}

function levelOf(component: string, pattern: Pattern): RouteLevel {
  return { component, props: none, params: paramsOf(pattern) };
}

function bracketProblem(pattern: Pattern, kind: SiteRoute["kind"]): string | undefined {
  if (kind === "markdown" && paramsOf(pattern).length > 0) return "a Markdown page cannot have params";
  const misread = pattern.find((part) => typeof part === "string" && /\[.*\]/.test(part));
  return typeof misread === "string" ? `\`${misread}\` must hold one \`[param]\`, or be one \`[...rest]\`` : undefined;
}
