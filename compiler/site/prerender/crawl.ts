import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { Place } from "../project/config/config.ts";
import { HASHED_FOLDER } from "../project/assets.ts";
import { type Link, LinkScanner } from "./links.ts";
import type { Page, RouteContext } from "../routes/page-list.ts";
import { pageUrl, pathFault } from "../project/page-path.ts";
import { placeOf, placeOfText } from "../routes/places.ts";
import type { Route } from "../routes/route.ts";
import type { SitePages } from "./site-pages.ts";
import { componentsOf } from "../routes/table.ts";

/** How many pages links may add to one route, and how many links in a row it may take to reach a page. */
const crawlLimits = { pages: 50_000, depth: 5_000 };
const reportedLinks = 50;

/** Follows the links of rendered pages: to new pages of open routes, or to nothing, which is a warning. */
export class Crawl {
  readonly #pages: SitePages;
  readonly #context: RouteContext;
  readonly #scanner: LinkScanner;
  readonly #depths = new Map<Page, number>();
  readonly #counts = new Map<Route, number>();
  readonly #broken = new Map<string, { link: Link; page: Page }>();

  constructor(pages: SitePages, context: RouteContext) {
    this.#pages = pages;
    this.#context = context;
    this.#scanner = new LinkScanner(context.site.config.base, context.site.config.site);
  }

  /** The pages that only this page's links have made known. */
  follow(page: Page, html: string): Page[] {
    const found: Page[] = [];
    const depth = 1 + (this.#depths.get(page) ?? 0);
    this.#depths.delete(page);
    for (const link of this.#scanner.newLinks(html, () => pageUrl(page.path, this.#context.site.config.base))) {
      const { href, path } = link;
      if (path !== undefined && (this.#pages.answers(path) || isAlwaysThere(path))) continue;
      const linked = path === undefined ? undefined : this.#pages.openPageAt(path);
      if (!linked) {
        if (!this.#broken.has(path ?? href)) this.#broken.set(path ?? href, { link, page });
      } else if (this.#isWithinLimits(linked, depth) && this.#pages.add(linked)) {
        this.#depths.set(linked, depth);
        found.push(linked);
      }
    }
    return found;
  }

  reportBrokenLinks(): void {
    const { site, report } = this.#context;
    if (this.#broken.size === 0) return;
    const known = this.#pages.paths().map((path) => site.config.base + path.slice(1));
    for (const [index, { link, page }] of [...this.#broken.values()].entries()) {
      const { file, span } = this.#placeOfLink(link, page);
      if (index === reportedLinks) return report(diagnose(file, span, "links_broken", this.#broken.size - index));
      report(diagnose(file, span, "link_broken", link.href, page.path, known, link.path === undefined));
    }
  }

  #isWithinLimits({ route, path }: Page, depth: number): boolean {
    const { site, report } = this.#context;
    const count = this.#counts.get(route) ?? 0;
    if (count === Infinity) return false;
    const fault = pathFault(path);
    // A path that grows with every link gets too long before it meets a limit.
    const endless = count >= crawlLimits.pages || depth > crawlLimits.depth || (fault !== undefined && depth > 20);
    this.#counts.set(route, endless || fault ? Infinity : count + 1);
    if (!endless && !fault) return true;

    const { file, span } = placeOf(site, route);
    if (endless) report(diagnose(file, span, "route_crawl_endless", route.name, count, path.slice(0, 100)));
    else report(diagnose(file, span, "route_value_invalid", route.name, path, fault!));
    return false;
  }

  /** Rendered HTML has no source map, so this looks for the link's text, or for the longest start of it. */
  #placeOfLink({ href }: Link, { route }: Page): Place {
    const { site, project } = this.#context;
    const written = href.startsWith(site.config.base) ? href.slice(site.config.base.length - 1) : href;
    const files = [route.module, ...componentsOf(route).reverse(), ...project.components.keys()];
    const folder = written.slice(0, written.replace(/\/$/, "").lastIndexOf("/") + 1);
    const name = written.slice(folder.length).replace(/\/$/, "");
    return (
      placeOfText(site, files, `"${written}"`) ??
      placeOfText(site, [route.module], written) ??
      (route.kind === "markdown" ? placeOfText(site, [route.module], name) : undefined) ??
      placeOfText(site, files, `"${folder}{{`) ??
      placeOf(site, route)
    );
  }
}

/** What the build writes without a route. */
function isAlwaysThere(path: string): boolean {
  return path.startsWith(`/${HASHED_FOLDER}/`);
}
