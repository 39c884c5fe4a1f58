import { pageForRequest } from "../../../runtime/host/request-page.ts";
import type { Page as RenderScope, RenderComponent } from "../../../runtime/render/index.ts";
import type { PageData } from "../../../runtime/router/page-data.ts";
import { pageDataTag, renderPage, type RouteSettings } from "../../../runtime/render/route-page.ts";
import { shortHash } from "../../../runtime/render/short-hash.ts";
import { Redirect } from "../../../runtime/server/redirect.ts";
import { escape } from "../../../runtime/shared/escape.ts";
import { FRAME_END, ISLAND_START, markerHtml } from "../../../runtime/shared/markers.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { IMAGE_MARK, imageProcessor } from "../content/images/processor.ts";
import { contentStyles } from "../content/styles.ts";
import type { SourceLocation } from "../project/config/config.ts";
import { usesImageComponent } from "../routes/live-images.ts";
import { routeLocation, findText } from "../routes/locations.ts";
import { type PageMarkdown, markdownContent } from "./markdown-content.ts";
import type { HeadTag, PageContent } from "../../../runtime/render/assemble.ts";
import type { UnbuiltPage } from "../routes/outputs.ts";
import type { RoutePage, RouteContext } from "../routes/page-list.ts";
import type { PageRole, RoutePlan } from "../routes/plan.ts";
import type { SiteRoute } from "../routes/route.ts";
import { allRoutes, componentsOf } from "../routes/table.ts";

export interface RenderedPage extends PageContent, Partial<Pick<PageMarkdown, "frontMatter" | "links">> {}

interface PreparedRoute {
  readonly route: SiteRoute;
  readonly role: PageRole;
  readonly settings: RouteSettings;
  readonly components: readonly RenderComponent[];
  /** What stands inside the components, unless it is Markdown. */
  readonly html: string | undefined;
  readonly alwaysScripted: boolean;
}

const plainNotFound = "<h1>Page not found</h1>";

/** Renders the content of pages, which the shell is then put around. */
export class PageRenderer {
  readonly #plan: RoutePlan;
  readonly #context: RouteContext;
  readonly #version: string;
  readonly #hasMarkdown: boolean;
  readonly #hasImages: boolean;
  /** The route of the last page, which is mostly that of the next too. */
  #last: PreparedRoute | undefined;

  /** `version` changes whenever the site's scripts, styles or shell do. */
  constructor(plan: RoutePlan, context: RouteContext, version: string) {
    this.#plan = plan;
    this.#context = context;
    this.#version = version;
    this.#hasImages = usesImageComponent(context.project);
    // In development the table may hold only the routes that have been asked for.
    this.#hasMarkdown =
      context.site.options.development || allRoutes(plan.table).some(({ kind }) => kind === "markdown");
  }

  /** Renders a page; `undefined` after a problem, which it reports. Errors that `isRethrown` accepts are thrown. */
  async render(
    page: RoutePage,
    role: PageRole = "page",
    isRethrown?: (error: unknown) => boolean,
  ): Promise<RenderedPage | undefined> {
    const { runner, report } = this.#context;
    if (page.route.kind === "redirect") return this.#redirect(page.route);
    const scope = pageForRequest();
    scope.onCaught = (error) =>
      report(runner.describe(error, { route: page.path, fallback: page.route.module, caught: true }));
    scope.onSurprise = (kind, [file, start, end]) => this.#context.site.corrections.add({ kind, file, start, end });
    try {
      return await runner.limit(this.#render(page, role, scope));
    } catch (error) {
      if (isRethrown?.(error)) throw error;
      if (error instanceof Redirect) return forwardingPage(error.location(this.#context.site.config.base));
      report(
        runner.describe(error, { route: page.path, fallback: page.route.module, pendingLoads: scope.pendingLoads }),
      );
      return undefined;
    }
  }

  /** What a server needs to render a route's pages or, given `page`, that one alone. */
  async unbuilt(route: SiteRoute, role: PageRole, page?: RoutePage): Promise<Omit<UnbuiltPage, "template">> {
    const { alwaysScripted } = this.#plan.viewOf(route, role);
    const markdown = route.kind === "markdown" ? await markdownContent(route, this.#context) : undefined;
    const values = { ...(page && { params: page.params, props: page.props }), ...markdown?.values };
    const head = [...(markdown?.head ?? []), ...contentStyles(values.html ?? values.parts?.join("") ?? "")];
    return { components: componentsOf(route), settings: this.settingsOf(route, role), alwaysScripted, values, head };
  }

  /** The output file of the page in which the browser renders this open route. */
  frameFile(route: SiteRoute): string {
    return `route-frames/${shortHash(route.name)}.html`;
  }

  settingsOf(route: SiteRoute, role: PageRole = "page"): RouteSettings {
    const { config, source } = this.#context.site;
    const { needs, script, libraryUse } = this.#plan.viewOf(route, role);
    const swapsOutlet = needs.opensRoutes || role === "frame";
    const uses = (name: string): boolean => script !== undefined && (libraryUse.has(name) || libraryUse.has("*"));
    const sharesRoute = needs.guarded || role === "frame" || uses("route");
    const needsBase = needs.followsHash || uses("navigate");
    const { guardFallback, initialPath } = config.router;
    const data: PageData = {
      base: config.base,
      version: needs.outlet || needs.refreshes ? this.#version : undefined,
      ...(needs.guarded && { guards: route.guards, guardFallback, initialPath }),
      open: needs.opensRoutes ? this.#openPatterns() : undefined,
    };
    const needsData = data.version || swapsOutlet || sharesRoute || (needsBase && config.base !== "/");
    return {
      base: config.base,
      origin: config.site,
      levels: route.levels.map(({ component, ...level }) => ({ name: source.displayPath(component), ...level })),
      meta: route.meta,
      data: needsData ? data : undefined,
      sharesRoute,
      marksOutlet: swapsOutlet,
    };
  }

  async #render(page: RoutePage, role: PageRole, scope: RenderScope): Promise<RenderedPage | undefined> {
    const { route } = page;
    const last = this.#last;
    const prepared = last?.role === role && isAlike(last.route, route) ? last : await this.#prepare(route, role);
    const { settings, components, alwaysScripted } = (this.#last = prepared);

    const markdown = route.kind === "markdown" ? await markdownContent(route, this.#context) : undefined;
    if (route.kind === "markdown" && !markdown) return undefined;
    const values = {
      path: page.path,
      params: page.params,
      props: page.props,
      ...(markdown?.values ?? { html: prepared.html }),
    };
    const rendered = await renderPage(settings, components, values, scope);
    const hasImages = this.#hasImages && rendered.body.includes(IMAGE_MARK);
    const body = hasImages ? await this.#completeImages(rendered.body, route) : rendered.body;
    // Any page may show a Markdown page's content, through `lspa/pages`.
    const styles = this.#hasMarkdown || hasImages ? contentStyles(body) : [];
    return {
      body,
      head: [...(markdown?.head ?? []), ...styles, ...rendered.head],
      scripted: rendered.hasIslands || alwaysScripted,
      frontMatter: markdown?.frontMatter,
      links: markdown?.links,
    };
  }

  async #completeImages(html: string, route: SiteRoute): Promise<string> {
    const { site, project, report } = this.#context;
    // Rendered HTML has no source map, so an image is found by its name, or else by the tag.
    const locate = (name: string): SourceLocation => {
      const files = [route.module, ...project.below(componentsOf(route)).map(({ path }) => path)];
      return findText(site, files, name) ?? findText(site, files, "<Image") ?? routeLocation(site, route);
    };
    const diagnostics: Diagnostic[] = [];
    const complete = await imageProcessor(site).process(html, locate, diagnostics);
    for (const diagnostic of diagnostics) report(diagnostic);
    return complete;
  }

  async #prepare(route: SiteRoute, role: PageRole): Promise<PreparedRoute> {
    const { needs, alwaysScripted } = this.#plan.viewOf(route, role);
    const { created } = needs;
    const components: RenderComponent[] = [];
    for (const path of componentsOf(route).slice(0, route.levels.length - (created?.levels.length ?? 0))) {
      components.push((await this.#context.runner.import(path)).default as RenderComponent);
    }
    const emptyIsland = created && markerHtml(ISLAND_START + created.key) + markerHtml(FRAME_END);
    const html = emptyIsland ?? (components.length === 0 ? plainNotFound : undefined);
    return { route, role, settings: this.settingsOf(route, role), components, html, alwaysScripted };
  }

  #openPatterns(): PageData["open"] {
    const { base } = this.#context.site.config;
    return [...this.#plan.open.keys()].flatMap((route) => {
      const { created } = this.#plan.viewOf(route, "frame").needs;
      return created ? [[route.pattern, base + this.frameFile(route), created.key] as const] : [];
    });
  }

  #redirect(route: SiteRoute): RenderedPage {
    const { base } = this.#context.site.config;
    const scripted = this.#plan.viewOf(route).script !== undefined;
    const url = escape(base + route.target!.slice(1));
    const head = [refreshTag(url)];
    if (scripted) {
      head.push({ html: pageDataTag({ base, version: this.#version, redirect: route.target }) });
    }
    return { body: `<a href="${url}">${escape(route.target!)}</a>`, head, scripted };
  }
}

function refreshTag(escapedUrl: string): HeadTag {
  return { html: `<meta http-equiv="refresh" content="0;url=${escapedUrl}">` };
}

/** Stands for a prerendered page whose `load` redirects. */
function forwardingPage(location: string): RenderedPage {
  const url = escape(location);
  const head = [refreshTag(url)];
  return { body: `<a href="${url}">${url}</a>`, head, scripted: false, frontMatter: { sitemap: false } };
}

/** Markdown pages with the same layouts differ only in their content, but for `/`, which may have a script more. */
function isAlike(a: SiteRoute, b: SiteRoute): boolean {
  if (a.kind !== "markdown" || b.kind !== "markdown") return a === b;
  return a.levels === b.levels && a.name !== "/" && b.name !== "/";
}
