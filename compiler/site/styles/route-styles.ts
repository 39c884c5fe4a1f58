import type { Project } from "../../analyze/project.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { RouteAssets } from "../prerender/prerender.ts";
import type { Site } from "../project/site.ts";
import { type CssContext, joinCss, linkCss, type LinkedCss } from "./stylesheet.ts";

/** In bytes. Below this, a request costs more than sending the shared rules again with each route's own. */
const WORTH_SHARING = 2000;

/** Links each block of CSS once, however many routes use it. */
class StyleLinker {
  readonly #context: CssContext;
  readonly #project: Project;
  readonly #linked = new Map<string, LinkedCss>();

  constructor(site: Site, project: Project, diagnostics: Diagnostic[]) {
    this.#context = { source: site.source, base: site.config.base, diagnostics };
    this.#project = project;
  }

  /** In cascade order. */
  blocksOf(components: readonly string[]): LinkedCss[] {
    return this.#project.stylesOf(components).map((block) => {
      const key = `${block.path}\0${block.css}`;
      const linked = this.#linked.get(key) ?? linkCss(block.css, block.path, this.#context);
      this.#linked.set(key, linked);
      return linked;
    });
  }
}

/** All of one route's CSS, as a build orders it. */
export function routeCss(
  site: Site,
  project: Project,
  components: readonly string[],
  diagnostics: Diagnostic[],
): string {
  return joinCss(new StyleLinker(site, project, diagnostics).blocksOf(components));
}

/**
 * Adds the routes' stylesheets to the assets, and gives their URLs. A route has at most two: the blocks that it
 * starts with in common with other routes, which are usually a layout's, and then its own.
 */
export function emitStylesheets(
  site: Site,
  project: Project,
  routes: readonly RouteAssets[],
  diagnostics: Diagnostic[],
): Map<RouteAssets, string[]> {
  const linker = new StyleLinker(site, project, diagnostics);
  const blocks = new Map(routes.map((route) => [route, linker.blocksOf(route.components)]));
  const commonStarts = new Map<LinkedCss | undefined, LinkedCss[]>();
  for (const list of blocks.values()) {
    const common = commonStarts.get(list[0]) ?? list;
    const differs = common.findIndex((block, index) => block !== list[index]);
    commonStarts.set(list[0], differs < 0 ? common : common.slice(0, differs));
  }

  const urls = new Map<string, string>();
  const emit = (name: string, css: string): string[] => {
    if (css === "") return [];
    // Not every host names a charset, and then a stylesheet's own mark counts.
    if (!urls.has(css))
      urls.set(css, site.source.assets.add(name, ".css", /[^\0-\x7f]/.test(css) ? `\ufeff${css}` : css));
    return [urls.get(css)!];
  };
  return new Map(
    [...blocks].map(([route, list]) => {
      const common = commonStarts.get(list[0])!;
      const shared = joinCss(common);
      const own = list.slice(common.length);
      const splits = shared.length >= WORTH_SHARING && own.every(({ imports }) => imports.length === 0);
      return [
        route,
        splits ? [...emit("styles", shared), ...emit(route.name, joinCss(own))] : emit(route.name, joinCss(list)),
      ];
    }),
  );
}
