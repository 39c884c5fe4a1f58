import type { Params, Pattern } from "../../../runtime/router/match.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { ConfigPath, RouteConfig } from "../project/config/config.ts";
import type { Site } from "../project/site.ts";
import type { ComponentFinder } from "./component-finder.ts";
import { paramsOf, parseRoutePath, patternProblem, printPattern } from "./pattern.ts";
import type { SiteRoute } from "./route.ts";

type Inherited = Pick<SiteRoute, "pattern" | "levels" | "meta" | "guards">;

/** The config's tree of routes as a list, each parent after its children. */
export function configuredRoutes(site: Site, finder: ComponentFinder, diagnostics: Diagnostic[]): SiteRoute[] {
  const { config } = site;

  function flatten(written: RouteConfig, at: ConfigPath, parent: Inherited): SiteRoute[] {
    const place = config.locate(written.path === undefined ? at : [...at, "path"]);
    const pattern = joinPatterns(parent.pattern, written.index ? "" : (written.path ?? ""));
    const name = printPattern(pattern);
    const problem = patternProblem(pattern);
    if (problem) {
      diagnostics.push(diagnose(place.file, place.span, "route_path_invalid", name, problem));
      return [];
    }

    let { levels } = parent;
    if (written.component !== undefined) {
      const component = finder.find(written.component, config.locate([...at, "component"]));
      if (!component) return [];
      const initialProps = written.component === config.entryComponent && config.initialProps;
      levels = [...levels, { component, props: { ...initialProps, ...written.props }, params: paramsOf(pattern) }];
    }
    const own: Inherited = {
      pattern,
      levels,
      meta: { ...parent.meta, ...written.meta },
      guards: written.guard ? [...parent.guards, written.guard] : parent.guards,
    };

    const children = written.children ?? [];
    const routes = children.flatMap((child, index) => flatten(child, [...at, "children", index], own));
    // A parent's `paths` serve each child that adds no param of its own.
    const paths = written.paths?.map(asParams);
    const inheriting = routes.map((route) =>
      paths && !route.paths && paramsOf(route.pattern).length === paramsOf(pattern).length
        ? { ...route, paths }
        : route,
    );
    const onlyGroups = children.length > 0 && (written.component === undefined || written.path === undefined);
    if (onlyGroups || routes.some((route) => route.name === name)) return inheriting;

    const page = levels.at(-1);
    if (page) return [...inheriting, { ...own, kind: "component", name, module: page.component, paths, place }];
    diagnostics.push(diagnose(place.file, place.span, "route_without_component", name));
    return inheriting;
  }

  const root: Inherited = { pattern: [], levels: [], meta: {}, guards: [] };
  return config.router.routes.flatMap((route, index) => flatten(route, ["router", "routes", index], root));
}

/** A child's path follows its parent's, unless it starts with `/` and repeats it. */
function joinPatterns(parent: Pattern, path: string): Pattern {
  const own = parseRoutePath(path);
  const repeatsParent = path.startsWith("/") && printPattern(own.slice(0, parent.length)) === printPattern(parent);
  return repeatsParent ? own : [...parent, ...own];
}

function asParams(written: Readonly<Record<string, string | number>>): Params {
  return Object.fromEntries(Object.entries(written).map(([name, value]) => [name, String(value)]));
}
