// `pages/_error.lspa`, which shows every failure but a 404 that has a page of its own.
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { pageIndexOf } from "../content/page-index.ts";
import type { Site } from "../project/site.ts";
import { fileLocation } from "./locations.ts";
import type { SiteRoute } from "./route.ts";

/** The error page's route, inside the root layout. It has the props of a 404, which the server replaces. */
export function errorRoute(site: Site, diagnostics: Diagnostic[]): SiteRoute | undefined {
  const components = pageIndexOf(site).files.filter(({ extension }) => extension === ".lspa");
  const inRoot = (name: string): string | undefined =>
    components.find(({ stem, folders }) => stem === name && folders.length === 0)?.path;
  for (const { path } of components.filter(({ stem, folders }) => stem === "_error" && folders.length > 0)) {
    const { file, span } = fileLocation(site, path);
    diagnostics.push(diagnose(file, span, "error_page_nested"));
  }
  const module = inRoot("_error");
  const layout = inRoot("_layout");
  if (module === undefined) return undefined;
  const levels = [
    ...(layout === undefined ? [] : [{ component: layout, props: {}, params: [] }]),
    { component: module, props: { status: 404, message: "Not found" }, params: [] },
  ];
  const place = fileLocation(site, module);
  return { kind: "component", name: "/_error", pattern: ["_error"], levels, module, meta: {}, guards: [], place };
}

export function asNotFound(errorPage: SiteRoute): SiteRoute {
  return { ...errorPage, name: "/404", pattern: ["404"] };
}
