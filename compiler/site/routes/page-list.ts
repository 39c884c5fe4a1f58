import type { Params } from "../../../runtime/router/match.ts";
import type { Project } from "../../analyze/project.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceLocation } from "../project/config/config.ts";
import { pathProblem } from "../project/page-path.ts";
import type { Site } from "../project/site.ts";
import type { CodeRunner } from "./code-runner.ts";
import { fitsVariant } from "./optional-params.ts";
import { fillPattern, isFixed, isRest, paramsOf } from "./pattern.ts";
import { routeLocation, findText } from "./locations.ts";
import type { Props, SiteRoute } from "./route.ts";

/** The most pages of one route. At this number, their names alone take some hundred megabytes. */
const MAX_PAGES = 1_000_000;

/** What it takes to run a route's code. */
export interface RouteContext {
  readonly site: Site;
  readonly project: Project;
  readonly runner: CodeRunner;
  report(diagnostic: Diagnostic): void;
}

export interface RoutePage {
  readonly route: SiteRoute;
  /** Decoded, without the base or a final slash. */
  readonly path: string;
  readonly params: Params;
  /** From `paths()`. */
  readonly props?: Props | undefined;
}

/**
 * The pages that a route has without any link to them: its only one, or those that its `paths` name. They are made
 * anew in each iteration, so that a build keeps no more of them than the entries that it was given.
 * Given `wanted`, it passes over the exported entries that plainly lead to another path, faulty or not.
 */
export async function listPages(
  route: SiteRoute,
  context: RouteContext,
  wanted?: string,
): Promise<Iterable<RoutePage>> {
  const isFixedRoute = isFixed(route.pattern);
  const { optional } = route;
  // Each Markdown file is such a route, so there may be very many.
  const sole = isFixedRoute && !optional && { route, path: fillPattern(route.pattern, {}), params: {} };
  if (sole && !pathProblem(sole.path)) return [sole];

  const [firstParam = ""] = paramsOf(route.pattern);
  const inConfig = (isFixedRoute ? [{}] : (route.paths ?? [])).map((params) => ({ params }));
  const exported = isFixedRoute && !optional ? [] : await callPaths(route, context);

  const validEntries = (
    entries: readonly unknown[],
    place: () => SourceLocation,
    only?: string,
  ): unknown[] | undefined => {
    const valid: unknown[] = [];
    for (const [index, entry] of entries.entries()) {
      if (optional && !fitsVariant(entry, optional)) continue;
      if (only !== undefined && leadsElsewhere(entry, firstParam, only)) continue;
      const problem = problemWithEntry(route, entry, index, place);
      if (problem) {
        context.report(problem);
        return undefined;
      }
      valid.push(entry);
    }
    return valid;
  };
  const first = validEntries(inConfig, () => routeLocation(context.site, route));
  const second = first && validEntries(exported, () => pathsLocation(route, context), wanted);
  if (!second) return [];

  // The config and `paths()` may list the same page. The entry of `paths()` wins, since it has the props.
  const pathOf = (entry: unknown): string => pageOf(route, entry).path;
  const taken = new Set(first.length > 0 ? second.map(pathOf) : []);
  return lazyPages(route, first.filter((entry) => !taken.has(pathOf(entry))).concat(second));
}

function lazyPages(route: SiteRoute, entries: readonly unknown[]): Iterable<RoutePage> {
  return {
    *[Symbol.iterator]() {
      for (const entry of entries) yield pageOf(route, entry);
    },
  };
}

/** The page of an entry that `problemWithEntry` has accepted. */
function pageOf(route: SiteRoute, entry: unknown): RoutePage {
  const params = readParams(route, entry) as Params;
  return { route, path: fillPattern(route.pattern, params), params, props: (entry as Partial<RoutePage>).props };
}

function problemWithEntry(
  route: SiteRoute,
  entry: unknown,
  index: number,
  place: () => SourceLocation,
): Diagnostic | undefined {
  const params = readParams(route, entry);
  if (typeof params === "string") {
    const { file, span } = place();
    return diagnose(file, span, "paths_invalid", route.name, `entry ${index + 1} ${params}`);
  }
  const path = fillPattern(route.pattern, params);
  const problem = pathProblem(path);
  if (!problem) return undefined;
  const { file, span } = place();
  return diagnose(file, span, "route_value_invalid", route.name, path, problem);
}

function leadsElsewhere(entry: unknown, param: string, path: string): boolean {
  const value = (entry as Partial<RoutePage> | null | undefined)?.params?.[param];
  return typeof value !== "object" && value !== undefined && !path.includes(`${value}`) && /^[\w-]+$/.test(`${value}`);
}

export function notFoundPage(route: SiteRoute): RoutePage {
  return { route, path: "/404", params: Object.fromEntries(paramsOf(route.pattern).map((name) => [name, ""])) };
}

/** The modules whose `paths()` may list a route's pages: its own, else the innermost layout that knows all its params. */
export function pathsCandidates(route: SiteRoute): string[] {
  const count = paramsOf(route.pattern).length;
  const knowing = route.levels.filter(({ params }) => params.length === count);
  return knowing.map(({ component }) => component).reverse();
}

export function pathsLocation(route: SiteRoute, { site }: Pick<RouteContext, "site">): SourceLocation {
  const modules = isFixed(route.pattern) || route.paths ? [] : [route.module, ...pathsCandidates(route)];
  return findText(site, modules, "function paths") ?? routeLocation(site, route);
}

async function callPaths(route: SiteRoute, context: RouteContext): Promise<readonly unknown[]> {
  const { project, runner, report } = context;
  const module =
    route.kind === "endpoint"
      ? route.module
      : pathsCandidates(route).find((path) => project.components.get(path)?.exportsPaths);
  if (module === undefined) return [];

  const task = { route: route.name, fallback: module };
  let problem = "it must export a function `paths`, since it has params";
  try {
    const { paths } = await runner.limit(runner.import(module));
    if (paths === undefined && isFixed(route.pattern)) return [];
    if (typeof paths === "function") {
      const entries = await runner.limit(Promise.resolve((paths as () => unknown)()));
      if (Array.isArray(entries) && entries.length <= MAX_PAGES) return entries as unknown[];
      problem = Array.isArray(entries)
        ? `\`paths()\` lists ${entries.length} pages, and the limit is ${MAX_PAGES}`
        : "`paths()` must return a list";
    }
    const { file, span } = pathsLocation(route, context);
    report(diagnose(file, span, "paths_invalid", route.name, problem));
  } catch (error) {
    report(runner.describe(error, task));
  }
  return [];
}

/** An entry's params as strings, or else what is wrong with it. */
function readParams({ pattern }: SiteRoute, entry: unknown): Params | string {
  const written = (entry as { params?: Record<string, unknown> } | null | undefined)?.params;
  if (typeof written !== "object" || written === null) return "has no `params`";
  const params: Params = {};
  const names = paramsOf(pattern);
  for (const name of names) {
    let value = written[name];
    if (name === names.at(-1) && isRest(pattern.at(-1))) {
      value = Array.isArray(value) ? value.join("/") : value;
      if (typeof value === "string") value = value.replace(/^\/|\/$/g, "");
    } else if (value === "") return `has an empty \`${name}\``;
    if (typeof value !== "string" && !Number.isFinite(value)) return `has no string or number for \`${name}\``;
    params[name] = String(value);
  }
  return params;
}
