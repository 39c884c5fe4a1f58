import { pageForRequest } from "../../../runtime/host/request-page.ts";
import type { Page as RenderScope, RenderComponent } from "../../../runtime/render/index.ts";
import type { PageData } from "../../../runtime/router/page-data.ts";
import { pageDataTag, renderPage, type RouteSettings } from "../../../runtime/render/route-page.ts";
import { shortHash } from "../../../runtime/render/short-hash.ts";
import { Redirect } from "../../../runtime/server/redirect.ts";
import { escape } from "../../../runtime/shared/escape.ts";
import { FRAME_END, ISLAND_START, markerHtml } from "../../../runtime/shared/markers.ts";
import { codeBlockStart, codeStyles } from "../content/code-styles.ts";
import { renderMarkdown } from "../content/render.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { HeadTag, PageContent } from "../../../runtime/render/assemble.ts";
import type { UnbuiltPage } from "./prerender.ts";
import type { Page, RouteContext } from "../routes/page-list.ts";
import type { PageRole, RoutePlan } from "../routes/plan.ts";
import type { Route } from "../routes/route.ts";
import { allRoutes, componentsOf } from "../routes/table.ts";

export interface RenderedPage extends PageContent {
  readonly frontMatter?: Readonly<Record<string, unknown>> | undefined;
}

/** What stands inside a page's components. */
interface Content {
  readonly html?: string | undefined;
  readonly frontMatter?: Record<string, unknown>;
  readonly sharedProps?: Record<string, unknown>;
}

interface PreparedRoute {
  readonly route: Route;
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
  /** Pages mostly come route by route. */
  #last: PreparedRoute | undefined;

  /** `version` changes whenever the site's scripts, styles or shell do. */
  constructor(plan: RoutePlan, context: RouteContext, version: string) {
    this.#plan = plan;
    this.#context = context;
    this.#version = version;
    // In development the table may hold only the routes that have been asked for.
    this.#hasMarkdown =
      context.site.options.development || allRoutes(plan.table).some(({ kind }) => kind === "markdown");
  }

  /** Gives `undefined` after a fault, which it reports. An error that `passes` is thrown instead. */
  async render(
    page: Page,
    role: PageRole = "page",
    passes?: (error: unknown) => boolean,
  ): Promise<RenderedPage | undefined> {
    const { runner, report } = this.#context;
    if (page.route.kind === "redirect") return this.#redirect(page.route);
    const scope = pageForRequest();
    scope.onCaught = (error) =>
      report(runner.describe(error, { route: page.path, fallback: page.route.module, caught: true }));
    try {
      return await runner.limit(this.#render(page, role, scope));
    } catch (error) {
      if (passes?.(error)) throw error;
      if (error instanceof Redirect) return forwardingPage(error.location(this.#context.site.config.base));
      report(
        runner.describe(error, { route: page.path, fallback: page.route.module, pendingLoads: scope.pendingLoads }),
      );
      return undefined;
    }
  }

  /** What a server needs to render a route's pages or, given `page`, that one alone. */
  unbuilt(route: Route, role: PageRole, page?: Page): Omit<UnbuiltPage, "template"> {
    const { alwaysScripted } = this.#plan.viewOf(route, role);
    const { frontMatter, ...markdown } = (route.kind === "markdown" && this.#markdownOf(route)) || {};
    const values = { ...(page && { params: page.params, props: page.props }), ...markdown };
    const head = [...headOfFrontMatter(frontMatter), ...(values.html?.includes(codeBlockStart) ? [codeStyles] : [])];
    return { components: componentsOf(route), settings: this.settingsOf(route, role), alwaysScripted, values, head };
  }

  /** The output file of the page in which the browser renders this open route. */
  frameFile(route: Route): string {
    return `route-frames/${shortHash(route.name)}.html`;
  }

  settingsOf(route: Route, role: PageRole = "page"): RouteSettings {
    const { config, source } = this.#context.site;
    const { needs, script, libraryUse } = this.#plan.viewOf(route, role);
    const swaps = needs.opensRoutes || role === "frame";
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
    return {
      base: config.base,
      origin: config.site,
      levels: route.levels.map(({ component, ...level }) => ({ name: source.displayPath(component), ...level })),
      meta: route.meta,
      data: data.version || swaps || sharesRoute || (needsBase && config.base !== "/") ? data : undefined,
      sharesRoute,
      marksOutlet: swaps,
    };
  }

  async #render(page: Page, role: PageRole, scope: RenderScope): Promise<RenderedPage | undefined> {
    const { route } = page;
    const last = this.#last;
    const prepared = last?.role === role && isAlike(last.route, route) ? last : await this.#prepare(route, role);
    const { settings, components, alwaysScripted } = (this.#last = prepared);

    const content: Content | undefined = route.kind === "markdown" ? this.#markdownOf(route) : prepared;
    if (!content) return undefined;
    const { html, frontMatter, sharedProps } = content;
    const values = { path: page.path, params: page.params, props: page.props, html, sharedProps };
    const { body, head, hasIslands } = await renderPage(settings, components, values, scope);
    // Any page may show a Markdown page's content, through `lspa/pages`.
    const showsCode = this.#hasMarkdown && body.includes(codeBlockStart);
    return {
      body,
      head: [...headOfFrontMatter(frontMatter), ...(showsCode ? [codeStyles] : []), ...head],
      scripted: hasIslands || alwaysScripted,
      frontMatter,
    };
  }

  #markdownOf(route: Route): Content | undefined {
    const { site, report } = this.#context;
    const file = site.source.readOnce(route.module);
    if (!file) return undefined;
    const { html, frontMatter, headings } = renderMarkdown(site, file, (span, code, ...details) =>
      report(diagnose(file, span, code, ...details)),
    );
    return { html, frontMatter, sharedProps: { headings, ...frontMatter } };
  }

  async #prepare(route: Route, role: PageRole): Promise<PreparedRoute> {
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

  #redirect(route: Route): RenderedPage {
    const { base } = this.#context.site.config;
    const scripted = this.#plan.viewOf(route).script !== undefined;
    const url = escape(base + route.target!.slice(1));
    const head: HeadTag[] = [{ html: `<meta http-equiv="refresh" content="0;url=${url}">` }];
    if (scripted) {
      head.push({ html: pageDataTag({ base, version: this.#version, redirect: route.target }) });
    }
    return { body: `<a href="${url}">${escape(route.target!)}</a>`, head, scripted };
  }
}

/** Stands for a prerendered page whose `load` redirects. */
function forwardingPage(location: string): RenderedPage {
  const url = escape(location);
  const head = [{ html: `<meta http-equiv="refresh" content="0;url=${url}">` }];
  return { body: `<a href="${url}">${url}</a>`, head, scripted: false, frontMatter: { sitemap: false } };
}

/** Markdown pages with the same layouts differ only in their content, but for `/`, which may have a script more. */
function isAlike(a: Route, b: Route): boolean {
  if (a.kind !== "markdown" || b.kind !== "markdown") return a === b;
  return a.levels === b.levels && a.name !== "/" && b.name !== "/";
}

/** These stand first, so a layout's own title and description win. */
function headOfFrontMatter({ title, description }: Record<string, unknown> = {}): HeadTag[] {
  const head: HeadTag[] = [];
  if (typeof title === "string" || typeof title === "number") {
    head.push({ key: "title", html: `<title>${escape(title)}</title>` });
  }
  if (typeof description === "string") {
    const html = `<meta name="description" content="${escape(description)}">`;
    head.push({ key: "meta:name:description", html });
  }
  return head;
}
