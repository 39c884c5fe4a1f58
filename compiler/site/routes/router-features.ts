// Finds the router's constants in `runtime/shared/site-features.ts`.
import type { Project } from "../../analyze/project.ts";
import type { ShellPart, Site } from "../project/site.ts";
import type { RouteAssets } from "./outputs.ts";

type RouterFeatures = Record<"stylesheetsDiffer" | "hasSeveralScripts" | "islandsNeedOwners", boolean>;

/** `stylesheets` has the URLs for each route, if they are known. */
export function routerFeatures(
  { config, shell }: Site,
  project: Project,
  routes: readonly RouteAssets[],
  stylesheets: ReadonlyMap<RouteAssets, readonly string[]> | undefined,
): RouterFeatures {
  const components = [...project.components.values()];
  const differIn = (valueOf: (route: RouteAssets) => unknown): boolean => new Set(routes.map(valueOf)).size > 1;
  // A plugin may add code and tags that the analysis has not seen.
  const hasPlugins = config.plugins.length > 0;
  return {
    stylesheetsDiffer:
      hasPlugins ||
      !stylesheets ||
      differIn((route) => stylesheets.get(route)?.join()) ||
      components.some(({ mayLinkStylesheet }) => mayLinkStylesheet) ||
      shell.parts.some(mentionsStylesheet),
    hasSeveralScripts: differIn(({ script }) => script),
    islandsNeedOwners: hasPlugins || components.some(({ needsOwner }) => needsOwner),
  };
}

/** A script may change the shell's own link, as to switch themes, and the next page then brings it anew. */
function mentionsStylesheet(part: ShellPart): boolean {
  return /stylesheet/i.test(typeof part === "string" ? part : "html" in part ? part.html : "");
}
