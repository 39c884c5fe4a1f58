import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceLocation } from "../project/config/config.ts";
import { HASHED_FOLDER } from "../project/assets.ts";
import { fragmentOf } from "../content/fragments.ts";
import { findSpan } from "../content/markdown/positions.ts";
import type { WrittenLink } from "../content/urls.ts";
import { PageIds } from "./fragments.ts";
import { type InternalLink, LinkScanner, linksWithinPage } from "./links.ts";
import type { RoutePage, RouteContext } from "../routes/page-list.ts";
import { addressUrl, pathProblem } from "../project/page-path.ts";
import { routeLocation, findText } from "../routes/locations.ts";
import type { SiteRoute } from "../routes/route.ts";
import type { SitePages } from "./site-pages.ts";
import { componentsOf } from "../routes/table.ts";

/** How many pages links may add to one route, and how many links in a row it may take to reach a page. */
const crawlLimits = { pages: 50_000, depth: 5_000 };
/** Past this depth, a path that is too long is taken to grow without end. */
const SUSPICIOUS_DEPTH = 20;
const REPORTED_LINKS = 10_000;
const REMEMBERED_PATHS = 5_000;
/** Looking for a similar path takes as long as the site is large. */
const LINKS_WITH_SUGGESTION = 50;

interface FoundLink extends InternalLink {
  readonly page: RoutePage;
  /** Where the page's own Markdown has it. */
  readonly written: WrittenLink | undefined;
}

/** Follows the links of rendered pages: to new pages of open routes, or to nothing, which is a warning. */
export class Crawl {
  readonly #pages: SitePages;
  readonly #context: RouteContext;
  readonly #scanner: LinkScanner;
  /** For a page that only links have made known: how many links in a row lead to it. */
  readonly #depths = new Map<RoutePage, number>();
  /** The pages that links have added to each route; `Infinity` once the route has been given up. */
  readonly #counts = new Map<SiteRoute, number>();
  readonly #broken = new Map<string, FoundLink>();
  /** The paths that links have been found to lead to. Most are linked to from many pages. */
  readonly #answered = new Set<string>();
  readonly #ids = new PageIds();
  /** The links to a place on another page, which may not have been rendered yet. */
  readonly #toFragments = new Map<string, FoundLink>();
  /** The links within a page that have been reported. */
  readonly #reported = new Set<string>();

  constructor(pages: SitePages, context: RouteContext) {
    this.#pages = pages;
    this.#context = context;
    this.#scanner = new LinkScanner(context.site.config.base, context.site.config.site);
  }

  /** Gives the pages that only this page's links have made known. `written`: the links of its Markdown. */
  follow(page: RoutePage, html: string, written: readonly WrittenLink[] = []): RoutePage[] {
    const found: RoutePage[] = [];
    const depth = 1 + (this.#depths.get(page) ?? 0);
    this.#depths.delete(page);
    if (page.route.kind !== "redirect") this.#checkWithinPage(page, html, written);
    for (const link of this.#linksOf(page, html, written)) {
      const { href, path } = link;
      if (fragmentOf(href) !== undefined) remember(this.#toFragments, link, href);
      if (path !== undefined && this.#isAnswered(path)) continue;
      const linked = path === undefined ? undefined : this.#pages.openPageAt(path);
      if (!linked) remember(this.#broken, link, path ?? href);
      else if (this.#isWithinLimits(linked, depth) && this.#pages.add(linked)) {
        this.#depths.set(linked, depth);
        found.push(linked);
      }
    }
    return found;
  }

  reportBrokenLinks(): void {
    const { site, report } = this.#context;
    for (const link of this.#toFragments.values()) {
      if (link.path !== undefined && this.#ids.lacks(link.path, fragmentOf(link.href)!)) this.#reportFragment(link, []);
    }
    if (this.#broken.size === 0) return;
    const paths = this.#pages.paths().map((path) => site.config.base + path.slice(1));
    for (const [index, link] of [...this.#broken.values()].entries()) {
      const { file, span } = this.#locationOf(link);
      if (index === REPORTED_LINKS) return report(diagnose(file, span, "links_broken", this.#broken.size - index));
      const known = index < LINKS_WITH_SUGGESTION ? paths : [];
      report(diagnose(file, span, "link_broken", link.href, link.page.path, known, link.path === undefined));
    }
  }

  #isAnswered(path: string): boolean {
    if (this.#answered.has(path)) return true;
    const isAnswered = this.#pages.answers(path) || isHashedAsset(path);
    if (this.#answered.size >= REMEMBERED_PATHS) this.#answered.clear();
    // A slice would keep the whole page in memory.
    if (isAnswered) this.#answered.add(Buffer.from(path).toString());
    return isAnswered;
  }

  #linksOf(page: RoutePage, html: string, written: readonly WrittenLink[]): FoundLink[] {
    const url = addressUrl({ path: page.path, isFile: page.route.isFile }, this.#context.site.config.base);
    const others = this.#scanner.newLinks(html, () => url, new Set(written.map(({ href }) => href)));
    const links: FoundLink[] = [];
    for (const one of written) {
      const link = this.#scanner.resolve(one.href, url);
      if (link) links.push({ href: link.href, path: link.path, page, written: one });
    }
    for (const { href, path } of others) links.push({ href, path, page, written: undefined });
    return links;
  }

  #checkWithinPage(page: RoutePage, html: string, written: readonly WrittenLink[]): void {
    const ids = this.#ids.add(page.path, html);
    for (const href of new Set(linksWithinPage(html))) {
      const fragment = fragmentOf(href);
      if (fragment === undefined || ids.has(fragment) || ids.has(href.slice(1))) continue;
      const link = { href, path: page.path, page, written: written.find((one) => one.href === href) };
      const key = keyOf(link, href);
      if (!this.#reported.has(key)) this.#reportFragment(link, [...ids]);
      this.#reported.add(key);
    }
  }

  #reportFragment(link: FoundLink, known: readonly string[]): void {
    const { file, span } = this.#locationOf(link);
    this.#context.report(
      diagnose(file, span, "link_fragment_missing", link.href, link.path!, fragmentOf(link.href)!, known),
    );
  }

  #isWithinLimits({ route, path }: RoutePage, depth: number): boolean {
    const { site, report } = this.#context;
    const count = this.#counts.get(route) ?? 0;
    if (count === Infinity) return false;
    const problem = pathProblem(path);
    // A path that grows with every link gets too long before it meets a limit.
    const endless =
      count >= crawlLimits.pages || depth > crawlLimits.depth || (problem !== undefined && depth > SUSPICIOUS_DEPTH);
    this.#counts.set(route, endless || problem ? Infinity : count + 1);
    if (!endless && !problem) return true;

    const { file, span } = routeLocation(site, route);
    if (endless) report(diagnose(file, span, "route_crawl_endless", route.name, count, path.slice(0, 100)));
    else report(diagnose(file, span, "route_value_invalid", route.name, path, problem!));
    return false;
  }

  /** Rendered HTML has no source map, so this looks for the link's text, or for the longest start of it. */
  #locationOf({ href, page: { route }, written: inMarkdown }: FoundLink): SourceLocation {
    const { site, project } = this.#context;
    const markdown = inMarkdown && site.source.read(route.module);
    if (markdown) return { file: markdown, span: findSpan(markdown, inMarkdown.line, inMarkdown.written) };
    const written = href.startsWith(site.config.base) ? href.slice(site.config.base.length - 1) : href;
    const files = [route.module, ...componentsOf(route).reverse(), ...project.components.keys()];
    const folder = written.slice(0, written.replace(/\/$/, "").lastIndexOf("/") + 1);
    return (
      findText(site, files, `"${written}"`) ??
      findText(site, [route.module], written) ??
      findText(site, files, `"${folder}{{`) ??
      routeLocation(site, route)
    );
  }
}

/** A link of a layout is on many pages, and is kept once. One in Markdown is kept for each line that has it. */
function keyOf({ page, written }: FoundLink, target: string): string {
  return written ? `${page.route.module}\0${written.line}\0${target}` : target;
}

function remember(links: Map<string, FoundLink>, link: FoundLink, target: string): void {
  const key = keyOf(link, target);
  if (!links.has(key)) links.set(key, link);
}

/** Whether a path is that of an asset, which the build writes without a route. */
function isHashedAsset(path: string): boolean {
  return path.startsWith(`/${HASHED_FOLDER}/`);
}
