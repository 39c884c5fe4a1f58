import type { Project } from "../../analyze/project.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { Assets } from "../project/assets.ts";
import type { Site } from "../project/site.ts";
import { type CssContext, joinCss, linkCss, type LinkedCss, linkStylesheet } from "./stylesheet.ts";

/** Below this size, a request costs more than sending the shared rules again with each route's own. */
const MIN_SHARED_BYTES = 2000;

/** Links each block of CSS once, however many routes use it. Use it inside `Derivations.settle`. */
export class StyleLinker {
  /** The finished CSS of the stylesheets that the analysis has not seen in their final form. */
  readonly unseen: SourceFile[] = [];
  readonly #context: CssContext;
  readonly #project: Project;
  readonly #linked = new Map<string, LinkedCss>();

  constructor(site: Site, project: Project, diagnostics: Diagnostic[]) {
    this.#context = { source: site.source, base: site.config.base, diagnostics };
    this.#project = project;
  }

  /** In cascade order: what scripts import comes before the components' own blocks. */
  blocksOf(components: readonly string[], imported: readonly SourceFile[]): LinkedCss[] {
    const context = this.#context;
    const global = imported.map((file) => this.#once(file.path, file.path, () => linkStylesheet(file, context)));
    const own = this.#project.stylesOf(components).map(({ path, css }) => {
      // For a block with an `@import`, the analysis already assumes that any rule may apply.
      const isSeen = !css.includes("@apply") || css.includes("@import");
      return this.#once(`${path}\0${css}`, isSeen ? undefined : path, () => linkCss(css, path, context, true));
    });
    return [...global, ...own];
  }

  #once(key: string, unseenPath: string | undefined, link: () => LinkedCss): LinkedCss {
    let linked = this.#linked.get(key);
    if (!linked) {
      linked = link();
      this.#linked.set(key, linked);
      if (unseenPath !== undefined) this.unseen.push({ path: unseenPath, text: linked.rules });
    }
    return linked;
  }
}

/**
 * Adds the routes' stylesheets to the assets, and gives their URLs. A route has at most two: the blocks that it
 * starts with in common with other routes, which are usually a layout's, and then its own.
 */
export function emitStylesheets<SiteRoute extends { readonly name: string }>(
  blocks: ReadonlyMap<SiteRoute, readonly LinkedCss[]>,
  assets: Assets,
): Map<SiteRoute, string[]> {
  const commonStarts = new Map<LinkedCss | undefined, readonly LinkedCss[]>();
  for (const list of blocks.values()) {
    const common = commonStarts.get(list[0]) ?? list;
    const differs = common.findIndex((block, index) => block !== list[index]);
    commonStarts.set(list[0], differs < 0 ? common : common.slice(0, differs));
  }

  const urls = new Map<string, string>();
  const emit = (name: string, css: string): string[] => {
    if (css === "") return [];
    // Not every host names a charset, so CSS that is not ASCII starts with a byte order mark.
    if (!urls.has(css)) urls.set(css, assets.add(name, ".css", /[^\0-\x7f]/.test(css) ? `\ufeff${css}` : css));
    return [urls.get(css)!];
  };
  return new Map(
    [...blocks].map(([route, list]) => {
      const common = commonStarts.get(list[0])!;
      const shared = joinCss(common);
      const own = list.slice(common.length);
      const splits = shared.length >= MIN_SHARED_BYTES && own.every(({ imports }) => imports.length === 0);
      return [
        route,
        splits ? [...emit("styles", shared), ...emit(route.name, joinCss(own))] : emit(route.name, joinCss(list)),
      ];
    }),
  );
}
