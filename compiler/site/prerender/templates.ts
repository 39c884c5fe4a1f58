import type { PageTemplate } from "../../../runtime/render/assemble.ts";
import type { RouteScript } from "../bundle/bundle.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import type { DiskCache } from "../project/disk-cache.ts";
import type { Site } from "../project/site.ts";
import type { RouteAssets } from "../routes/outputs.ts";
import { pageTemplate } from "./fill-shell.ts";
import { themeScript } from "../bundle/theme-script.ts";

export type TemplateOf = (assets: RouteAssets) => PageTemplate;

export interface PageTemplates {
  readonly scripts: ReadonlyMap<RouteAssets, RouteScript>;
  readonly templateOf: TemplateOf;
}

interface BundlingOptions {
  readonly sourcemap?: boolean | undefined;
  readonly cache?: DiskCache | undefined;
  readonly onProgress?: ((activity: string) => void) | undefined;
}

/** Bundles the scripts, if there are any, and puts each route's into the shell. Throws a `DiagnosticError`. */
export async function pageTemplates(
  site: Site,
  { plan, project, stylesheets }: CompiledSite,
  { sourcemap = false, cache, onProgress }: BundlingOptions = {},
): Promise<PageTemplates> {
  let scripts: PageTemplates["scripts"] = new Map();
  if (plan.assets.some(({ script }) => script !== undefined)) {
    onProgress?.("Bundling");
    const { bundleScripts } = await import("../bundle/bundle.ts");
    scripts = await bundleScripts(site, project, plan.assets, { sourcemap, cache, stylesheets });
  }
  const earlyScript = await themeScript(site, project, plan.assets);
  const templateOf: TemplateOf = (assets) =>
    pageTemplate(site.shell, { stylesheets: stylesheets.get(assets), earlyScript, ...scripts.get(assets) });
  return { scripts, templateOf };
}
