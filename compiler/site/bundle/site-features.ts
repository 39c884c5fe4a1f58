// Joins what the components and routes need of the runtime into the constants of `runtime/shared/site-features.ts`.
import { join } from "node:path";
import type * as constants from "../../../runtime/shared/site-features.ts";
import { ANY } from "../../analyze/effects/heap.ts";
import type { Project } from "../../analyze/project.ts";
import { NEEDS_ALL, NEEDS_NOTHING, type SharedNeeds } from "../../analyze/ship/shared-state.ts";
import type { ComponentSummary } from "../../analyze/summary.ts";
import { words } from "../../parse/words.ts";
import { compiledRuntime } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import type { RouteAssets } from "../routes/outputs.ts";
import { routerFeatures } from "../routes/router-features.ts";

export type SiteFeatures = Record<keyof typeof constants, boolean>;

export const SITE_FEATURES = join(compiledRuntime, "shared", "site-features.js");

/** The exports of `lspa` that put nothing of their own into state, and work on it only through the author's code. */
const PASSIVE_EXPORTS = words(
  "store signal derived reactive untrack createContext provide inject route navigate uniqueId",
);

/** The props of a page or an island come from code that does not ship, and may hold any data. */
const NEEDS_OF_SENT_PROPS: SharedNeeds = { ...NEEDS_NOTHING, features: ["collections"], listKeys: [ANY] };

export function siteFeaturesOf(
  site: Site,
  project: Project,
  routes: readonly RouteAssets[],
  stylesheets: ReadonlyMap<RouteAssets, readonly string[]> | undefined,
): SiteFeatures {
  const needs = allNeeds(site, project, routes);
  const features = new Set(needs.flatMap((one) => one.features));
  const listKeys = new Set(needs.flatMap((one) => one.listKeys));
  const checkboxKeys = needs.flatMap((one) => one.checkboxKeys);
  return {
    needsCollections: features.has("collections"),
    needsReflection: features.has("reflection"),
    needsListMethods: features.has("list methods"),
    needsCheckboxLists: checkboxKeys.some((key) => key === ANY || listKeys.has(ANY) || listKeys.has(key)),
    ...routerFeatures(site, project, routes, stylesheets),
  };
}

export function siteFeaturesModule(features: SiteFeatures): string {
  return Object.entries(features)
    .map(([name, isNeeded]) => `export const ${name} = ${isNeeded};`)
    .join("\n");
}

function allNeeds(site: Site, project: Project, routes: readonly RouteAssets[]): SharedNeeds[] {
  const shipping = [...project.components.values()].filter(({ ships }) => ships);
  // A plugin may add code that the analysis has not seen.
  if (site.config.plugins.length > 0 || shipping.some(letsRuntimeChangeState)) return [NEEDS_ALL];

  const sendsProps = ({ components }: RouteAssets): boolean =>
    components.some((path) => project.components.get(path)?.readsProps) ||
    project.islandsOf(components).some(({ component }) => component.readsProps);
  return [
    ...shipping.map(({ sharedNeeds }) => sharedNeeds),
    routes.some(sendsProps) ? NEEDS_OF_SENT_PROPS : NEEDS_NOTHING,
  ];
}

function letsRuntimeChangeState({ libraryUse, hasServerFunctions, hasServerForms }: ComponentSummary): boolean {
  return hasServerFunctions || hasServerForms || libraryUse.some((name) => !PASSIVE_EXPORTS.has(name));
}
