// Makes the one page or file that is asked for.
import { contentType, HTML } from "../../../runtime/host/content-type.ts";
import type { Failure } from "../../../runtime/host/failure.ts";
import { afterPost } from "../../../runtime/host/request-page.ts";
import { detached } from "../../../runtime/render/ambient.ts";
import { splitPath } from "../../../runtime/router/match.ts";
import { ActionError } from "../../../runtime/server/action-error.ts";
import { Redirect } from "../../../runtime/server/redirect.ts";
import { currentScope } from "../../../runtime/server/request.ts";
import { escape } from "../../../runtime/shared/escape.ts";
import { type Diagnostic, hasErrors, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { linkStyles } from "../routes/plan-site.ts";
import { joinCss } from "../styles/stylesheet.ts";
import { themeScript } from "../bundle/theme-script.ts";
import { renderEndpoint } from "../prerender/endpoint.ts";
import { findPage } from "../routes/find-page.ts";
import { listPages, notFoundPage, type RoutePage, type RouteContext } from "../routes/page-list.ts";
import type { PageRole } from "../routes/plan.ts";
import { PageRenderer, type RenderedPage } from "../prerender/renderer.ts";
import { middlewareOf } from "../routes/server-reach.ts";
import type { BrowserModules } from "./browser-modules.ts";
import { developmentPage, placeholderPage } from "./document.ts";
import type { Workspace } from "./workspace.ts";

export interface PageResult {
  /** `undefined` after errors, and for a hot update of a page that depends on the request. */
  readonly answer: PageResponse | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export interface PageResponse {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
}

/** A request that is to be answered with the error page. */
export interface FailedRequest extends Failure {
  readonly withLayouts: boolean;
}

/** One attempt to render a page. */
interface Attempt {
  readonly pathname: string;
  readonly revision: string;
  /** True for a browser's request, false for a hot update. */
  readonly isRequest: boolean;
  readonly failed: FailedRequest | undefined;
  readonly diagnostics: Diagnostic[];
}

const CONTENTS_KEPT = 8;
const ROUTES_LISTED = 30;

export class Pages {
  readonly #workspace: Workspace;
  readonly #modules: BrowserModules;
  /** The last content of each page, so that a change of styles does not wait for the page's data. */
  readonly #contents = new Map<string, { readonly key: string; readonly content: RenderedPage }>();
  #theme: { readonly base: string; readonly url: string } | undefined;
  #hasFailed = false;

  constructor(workspace: Workspace, modules: BrowserModules) {
    this.#workspace = workspace;
    this.#modules = modules;
  }

  /** Renders the page at a path. What an on-demand page throws is thrown on, if the host can answer it. */
  async make(pathname: string, revision: string, isRequest: boolean, failure?: FailedRequest): Promise<PageResult> {
    const attempt: Attempt = { pathname, revision, isRequest, failed: failure, diagnostics: [] };
    if (this.#hasFailed) this.#workspace.forgetFailures();
    this.#hasFailed = false;
    let answer: PageResponse | undefined;
    try {
      answer = await (failure ? this.#errorPage(failure, attempt) : this.#answer(attempt));
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      attempt.diagnostics.push(...error.diagnostics);
    }
    if (this.#workspace.applyCorrections()) return this.make(pathname, revision, isRequest, failure);
    const diagnostics = inReadingOrder([...attempt.diagnostics, ...this.#workspace.source.diagnostics]);
    const failed = hasErrors(diagnostics);
    this.#hasFailed ||= failed;
    return { answer: failed ? undefined : answer, diagnostics };
  }

  async #answer(attempt: Attempt): Promise<PageResponse | undefined> {
    const workspace = this.#workspace;
    const { site, table } = workspace;
    if (hasErrors(site.diagnostics)) throw new DiagnosticError(...site.diagnostics);
    const { base } = site.config;
    const isUnderBase = `${attempt.pathname}/`.startsWith(base);
    const path = attempt.pathname.slice(base.length - 1).replace(/\/index\.html$|^$/, "/");
    // For a request, all of a route's entries are checked, as in a build. A hot update skips that, to be quick.
    const wanted = attempt.isRequest ? undefined : splitPath(path)?.join("/");
    const pagesOf: Parameters<typeof findPage>[2] = async (route) => {
      const { plan } = await workspace.compile(route);
      return plan.open.has(route) ? undefined : listPages(route, this.#contextOf(attempt), wanted);
    };
    const page = isUnderBase ? await findPage(table.routes, path, pagesOf) : undefined;
    if (hasErrors(attempt.diagnostics)) return undefined;
    try {
      if (page?.route.kind === "endpoint") return await this.#endpoint(page, attempt);
      if (page) return await this.#page(page, "page", attempt);
    } catch (error) {
      // An error page that also serves for 404s can show the error's own message.
      const isForErrorPage = table.errorPage && table.errorPage.module === table.notFound?.module;
      if (!(error instanceof ActionError && error.status === 404) || isForErrorPage) throw error;
    }
    // An error in the route table may be why there is no page.
    if (hasErrors(table.diagnostics)) throw new DiagnosticError(...table.diagnostics);
    return table.notFound ? this.#page(notFoundPage(table.notFound), "not-found", attempt) : this.#missing(attempt);
  }

  async #errorPage(
    { status, message, withLayouts }: FailedRequest,
    attempt: Attempt,
  ): Promise<PageResponse | undefined> {
    const { site, table } = this.#workspace;
    const { errorPage, notFound } = table;
    if (status === 404 && withLayouts && notFound && notFound.module !== errorPage?.module)
      return this.#page(notFoundPage(notFound), "not-found", attempt);
    if (!errorPage) return undefined;
    const route = withLayouts ? errorPage : { ...errorPage, levels: errorPage.levels.slice(-1) };
    const path = `/${splitPath(attempt.pathname.slice(site.config.base.length - 1))?.join("/") ?? ""}`;
    const answer = await this.#page(
      { route, path, params: {}, props: { status, message } },
      "page",
      attempt,
      errorPage,
    );
    return answer && { ...answer, status };
  }

  async #endpoint(page: RoutePage, attempt: Attempt): Promise<PageResponse | undefined> {
    await this.#workspace.compile(page.route);
    const body = await detached(() => renderEndpoint(page, this.#contextOf(attempt)));
    return body === undefined ? undefined : { status: 200, type: contentType(page.path), body };
  }

  /** Renders a page as a whole document. `listed` is its route in the table; the page's own may lack the layouts. */
  async #page(
    page: RoutePage,
    role: PageRole,
    attempt: Attempt,
    listed = page.route,
  ): Promise<PageResponse | undefined> {
    const workspace = this.#workspace;
    const { route } = page;
    const { plan, project, diagnostics, styles } = await workspace.compile(listed);
    const { site } = workspace;
    const isPosted = attempt.isRequest && currentScope()?.exchange?.post !== undefined;
    const isPersonal = plan.personal.has(route) || isPosted || attempt.failed !== undefined;
    if (!attempt.isRequest && (isPersonal || middlewareOf(site.source))) return undefined;
    attempt.diagnostics.push(...diagnostics);

    const view = plan.viewOf(route, role);
    const { client } = this.#modules;
    const key = JSON.stringify([workspace.contentVersion, view.needs, [...view.libraryUse]]);
    const kept = attempt.isRequest ? undefined : this.#contents.get(attempt.pathname);
    const renderer = new PageRenderer(plan, this.#contextOf(attempt), client);
    const isOnDemand = isPersonal || plan.open.get(route)?.renderer === "server";
    const isForHost = (error: unknown): boolean => {
      if (error instanceof ActionError) return true;
      if (!attempt.isRequest || error instanceof DiagnosticError) return false;
      return error instanceof Redirect || Boolean(workspace.table.errorPage);
    };
    const render = (): Promise<RenderedPage | undefined> =>
      renderer.render(page, role, (error) => isOnDemand && isForHost(error));
    // A build has no request, so neither has a page that a build would make.
    const seesRequest = isOnDemand && attempt.isRequest;
    const content = kept?.key === key ? kept.content : await (seesRequest ? render() : detached(render));
    if (!content) return undefined;
    const isReusable = !isPersonal && attempt.diagnostics.length <= diagnostics.length;
    this.#keep(attempt.pathname, key, isReusable ? content : undefined);

    const css = joinCss(styles.blocks.get(view) ?? (await linkStyles(site, project, [view])).blocks.get(view)!);
    const script = content.scripted ? view.script : undefined;
    const code =
      script === undefined
        ? undefined
        : await this.#modules.scriptOf(`${role} ${view.components.join()}`, script, site, project);
    const { base } = site.config;
    if (this.#theme?.base !== base) {
      const url = await themeScript(site, project, plan.assets);
      this.#theme = url === undefined ? undefined : { base, url };
    }
    const { revision } = attempt;
    const fixed = [base, view.needs.outlet !== undefined, route.guards, route.target];
    const status = role === "not-found" ? 404 : 200;
    const posted = isPosted ? afterPost(content.body, status) : { body: content.body, status };
    const body = developmentPage({
      shell: site.shell,
      content: { ...content, body: posted.body },
      css,
      code,
      earlyScript: this.#theme?.url,
      client,
      revision,
      fixed,
    });
    return { status: posted.status, type: HTML, body };
  }

  #keep(pathname: string, key: string, content: RenderedPage | undefined): void {
    this.#contents.delete(pathname);
    if (content) this.#contents.set(pathname, { key, content });
    if (this.#contents.size > CONTENTS_KEPT) this.#contents.delete(this.#contents.keys().next().value!);
  }

  #missing({ pathname, revision }: Attempt): PageResponse {
    const { site, table } = this.#workspace;
    const items = table.routes.slice(0, ROUTES_LISTED).map(({ name, pattern }) => {
      const href = escape(site.config.base + encodeURI(name.slice(1)));
      const isLinkable = pattern.every((part) => typeof part === "string");
      return `<li>${isLinkable ? `<a href="${href}">${escape(name)}</a>` : escape(name)}</li>`;
    });
    const more = table.routes.length - items.length;
    const body = [
      `<h1>Page not found</h1><p>No route has a page at <code>/${escape(splitPath(pathname)?.join("/") ?? "")}</code>.`,
      ` It will show here as soon as one has. These are the routes:</p><ul>${items.join("")}</ul>`,
      more > 0 ? `<p>And ${more} more.</p>` : "",
    ].join("");
    return { status: 404, type: HTML, body: placeholderPage("Page not found", body, this.#modules.client, revision) };
  }

  #contextOf({ diagnostics }: Attempt): RouteContext {
    const { site, runner } = this.#workspace;
    return { site, runner, project: runner.project, report: (diagnostic) => void diagnostics.push(diagnostic) };
  }
}
