// Lists, renders and writes every page. This is the entry to the stage.
import { shortHash } from "../../../runtime/render/short-hash.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { reportingMissingFolders } from "./missing-folders.ts";
import { pageIndexOf } from "../content/page-index.ts";
import { readMarkdown } from "../content/render.ts";
import { assemblePage, type PageTemplate } from "../../../runtime/render/assemble.ts";
import type { UnbuiltRoute } from "../routes/outputs.ts";
import type { Prerender } from "./prerender.ts";
import { Crawl } from "./crawl.ts";
import { renderEndpoint } from "./endpoint.ts";
import { listPages, notFoundPage, type RoutePage, type RouteContext } from "../routes/page-list.ts";
import { resizesImages } from "../routes/live-images.ts";
import { redirectPage } from "../routes/redirects.ts";
import { addressUrl } from "../project/page-path.ts";
import { segmentsOf } from "../routes/pattern.ts";
import { routeLocation } from "../routes/locations.ts";
import type { PageRole, RoutePlan, RouteView } from "../routes/plan.ts";
import { PageRenderer } from "./renderer.ts";
import type { SiteRoute } from "../routes/route.ts";
import { componentsOf } from "../routes/table.ts";
import { ownsFile } from "./shard.ts";
import { fileOf, SitePages } from "./site-pages.ts";
import { sitemapFiles } from "./sitemap.ts";

/** Makes every page and endpoint of the site, writing each at once, and gives the number of pages. */
export function writePages(plan: RoutePlan, prerender: Prerender): Promise<number> {
  return reportingMissingFolders(prerender, () => new PageWriter(plan, prerender).writeAll());
}

/** Changes with the shell and with any script or stylesheet, so that an open tab notices a new deployment. */
export function siteVersion(plan: RoutePlan, prerender: Pick<Prerender, "templateOf">): string {
  return shortHash(JSON.stringify(plan.assets.map((view) => prerender.templateOf(view))));
}

class PageWriter {
  readonly #plan: RoutePlan;
  readonly #prerender: Prerender;
  readonly #context: RouteContext;
  readonly #pages: SitePages;
  readonly #crawl: Crawl;
  readonly #renderer: PageRenderer;
  /** The pages that only links have made known. It grows while it is worked through. */
  readonly #linked: RoutePage[] = [];
  readonly #sitemap: string[] = [];
  /** One problem in a route is enough: its other pages would mostly repeat it. */
  readonly #failed = new Set<SiteRoute>();
  readonly #resizesImages: boolean;
  #hasErrors = false;
  #written = 0;
  readonly #templates = new Map<RouteView, PageTemplate>();
  #lastTemplate: { route: SiteRoute; role: PageRole; template: PageTemplate } | undefined;

  constructor(plan: RoutePlan, prerender: Prerender) {
    const { site, project, runner } = prerender;
    const report = (diagnostic: Diagnostic): void => {
      this.#hasErrors ||= diagnostic.severity === "error";
      prerender.report(diagnostic);
    };
    this.#plan = plan;
    this.#prerender = prerender;
    this.#context = { site, project, runner, report };
    this.#resizesImages = resizesImages(site, project);
    this.#pages = new SitePages(plan, this.#context);
    this.#crawl = new Crawl(this.#pages, this.#context);
    this.#renderer = new PageRenderer(plan, this.#context, siteVersion(plan, prerender));
  }

  async writeAll(): Promise<number> {
    const { notFound, open, table, withForms } = this.#plan;
    const listed = await this.#listAll();
    const page404 = notFound && notFoundPage(notFound);
    if (page404) this.#pages.add(page404, "404.html");
    for (const route of table.redirects) this.#pages.add({ route, path: route.name, params: {} });
    const makesSitemap = this.#context.site.config.site !== undefined && !this.#pages.hasFile("sitemap.xml");
    if (makesSitemap) this.#pages.addGenerated("sitemap.xml");
    if (this.#hasErrors) return 0;

    if (page404) await this.#write(page404, "404.html", "not-found");
    for (const [route, { renderer }] of open) {
      if (renderer !== "browser") continue;
      await this.#write({ route, path: route.name, params: {} }, this.#renderer.frameFile(route), "frame");
    }
    await this.#writeRedirects();
    for (const pages of [...listed, this.#linked])
      for (const page of pages) await this.#write(page, fileOf(page), "page");
    if (this.#hasErrors) return this.#written;

    for (const [route, { renderer }] of open) {
      if (renderer === "server") await this.#leaveToServer({ pattern: route.pattern }, route, "page");
      else this.#prerender.deferRoute({ pattern: route.pattern });
      if (renderer !== "server" && withForms.has(route))
        await this.#leaveToServer({ pattern: route.pattern, onlyFor: "posts" }, route, "page");
    }
    if (table.errorPage) await this.#leaveToServer({ pattern: undefined, onlyFor: "errors" }, table.errorPage, "page");
    if (makesSitemap) await this.#writeSitemap();
    this.#crawl.reportBrokenLinks();
    return this.#written;
  }

  async #listAll(): Promise<Iterable<RoutePage>[]> {
    const { site, report } = this.#context;
    const listed: Iterable<RoutePage>[] = [];
    let count = 0;
    for (const route of this.#plan.table.routes) {
      if (this.#prerender.shard && this.#plan.open.has(route) && !this.#plan.personal.has(route)) {
        const { file, span } = routeLocation(site, route);
        report(diagnose(file, span, "route_open_sharded", route.name));
      }
      const pages = await listPages(route, this.#context);
      for (const page of pages) {
        if (!this.#pages.isShadowed(page)) this.#pages.add(page);
        this.#prerender.output.expect(++count);
      }
      listed.push(pages);
    }
    return listed;
  }

  async #write(page: RoutePage, file: string, role: PageRole): Promise<void> {
    const { output, shard } = this.#prerender;
    const { route } = page;
    if (this.#failed.has(route)) return;
    const { personal, withForms, open, project } = this.#plan;
    const needsServer = personal.has(route) || withForms.has(route);
    // An open route is left to the server as a whole, once all its pages are written.
    if (needsServer && (role === "not-found" || !open.has(route))) {
      const pattern = role === "not-found" ? undefined : segmentsOf(page.path);
      await this.#leaveToServer({ pattern, onlyFor: personal.has(route) ? undefined : "posts" }, route, role, page);
    }
    if (personal.has(route)) {
      // A page that asks who the visitor is may not be meant for search engines.
      const isPublic = !project.below(componentsOf(route)).some(({ hasPersonalLoad }) => hasPersonalLoad);
      if (isPublic && role === "page") this.#addToSitemap(page, this.#frontMatterOf(route));
      return;
    }
    const isOwnFile = ownsFile(shard, file);
    // Every shard must know every image, for the manifest, and only rendering tells which are made.
    if (!isOwnFile && !this.#resizesImages) return this.#leaveToOtherShard(page, file, role);
    const write = (content: string | Uint8Array): Promise<void> | void =>
      isOwnFile ? output.write(file, content) : output.reserve(file, content);

    if (route.kind === "endpoint") {
      const content = await renderEndpoint(page, this.#context);
      if (content === undefined) this.#failed.add(route);
      else await write(content);
      return;
    }
    const content = await this.#renderer.render(page, role);
    if (!content) return void this.#failed.add(route);
    const html = assemblePage(this.#templateOf(route, role), content);
    // A frame's layouts have no params yet, so their links may be incomplete.
    if (role !== "frame" && isOwnFile) {
      this.#written++;
      for (const linked of this.#crawl.follow(page, html, content.links)) this.#linked.push(linked);
    }
    if (role === "page") this.#addToSitemap(page, content.frontMatter);
    await write(html);
  }

  async #writeRedirects(): Promise<void> {
    const { site, output, shard } = this.#prerender;
    for (const route of this.#plan.table.redirects) {
      const page = { route, path: route.name, params: {} };
      const html = redirectPage(route, site.config);
      for (const linked of this.#crawl.follow(page, html)) this.#linked.push(linked);
      if (ownsFile(shard, fileOf(page))) await output.write(fileOf(page), html);
      else output.reserve(fileOf(page));
    }
  }

  async #leaveToServer(
    where: Omit<UnbuiltRoute, "page">,
    route: SiteRoute,
    role: PageRole,
    page?: RoutePage,
  ): Promise<void> {
    const template = this.#templateOf(route, role);
    this.#prerender.deferRoute({ ...where, page: { ...(await this.#renderer.unbuilt(route, role, page)), template } });
  }

  /** Every shard must still know the page's files, for the manifest, and whether it is in the sitemap. */
  #leaveToOtherShard(page: RoutePage, file: string, role: PageRole): void {
    this.#prerender.output.reserve(file);
    // The shard that renders it reports its problems.
    if (page.route.kind === "markdown") readMarkdown(this.#context.site, page.route.module, []);
    if (role === "page") this.#addToSitemap(page, this.#frontMatterOf(page.route));
  }

  #frontMatterOf({ module }: SiteRoute): Readonly<Record<string, unknown>> | undefined {
    return pageIndexOf(this.#context.site).markdown.get(module)?.summary.values;
  }

  #addToSitemap({ route, path }: RoutePage, frontMatter: Readonly<Record<string, unknown>> | undefined): void {
    const { site: origin, base } = this.#context.site.config;
    if (origin === undefined || route.kind === "endpoint" || route.kind === "redirect") return;
    const isListed = route.guards.length === 0 && route.meta.sitemap !== false && frontMatter?.sitemap !== false;
    if (isListed) this.#sitemap.push(origin + addressUrl({ path, isFile: route.isFile }, base));
  }

  async #writeSitemap(): Promise<void> {
    const { site, output, shard } = this.#prerender;
    for (const [file, xml] of sitemapFiles(this.#sitemap, site.config.site! + site.config.base)) {
      if (ownsFile(shard, file)) await output.write(file, xml);
      else output.reserve(file);
    }
  }

  #templateOf(route: SiteRoute, role: PageRole): PageTemplate {
    if (this.#lastTemplate?.route !== route || this.#lastTemplate.role !== role) {
      const view = this.#plan.viewOf(route, role);
      if (!this.#templates.has(view)) this.#templates.set(view, this.#prerender.templateOf(view));
      this.#lastTemplate = { route, role, template: this.#templates.get(view)! };
    }
    return this.#lastTemplate.template;
  }
}
