// Answers the requests for pages and files: what was built, else what is rendered on demand, else a 404.
import { assemblePage, type HeadTag, type PageTemplate } from "../render/assemble.ts";
import type { RenderComponent } from "../render/page.ts";
import { type PageValues, renderPage, type RouteSettings } from "../render/route-page.ts";
import { matchPattern, type Pattern } from "../router/match.ts";
import { ActionError } from "../server/action-error.ts";
import { currentExchange } from "../server/request.ts";
import { compress, isCompressible, preferredEncoding } from "./compress.ts";
import { HTML } from "./content-type.ts";
import type { Failure } from "./failure.ts";
import { FileSender } from "./file-sender.ts";
import { findFile, type FoundFile } from "./find-file.ts";
import type { PageSource } from "./host.ts";
import { type HandlerRoute, isReading, matchHandler } from "./handler-routes.ts";
import type { HandlerMatch } from "./handlers.ts";
import { segmentsUnder } from "./request-path.ts";
import { afterPost, pageForRequest } from "./request-page.ts";
import { plainText } from "./responses.ts";
import { configuredRedirect, type Redirects } from "./redirects.ts";

export interface OnDemandPage {
  readonly components: readonly RenderComponent[];
  readonly settings: RouteSettings;
  readonly template: PageTemplate;
  readonly alwaysScripted: boolean;
  /** What the build knows of the page. */
  readonly values: Partial<PageValues>;
  /** The page's own tags win over these. */
  readonly head: readonly HeadTag[];
}

/** A route whose pages are not all built. Without `page`, the browser renders them, starting from `404.html`. */
export interface OpenRoute {
  /** Absent for the 404 page and the error page. */
  readonly pattern: Pattern | undefined;
  readonly page?: OnDemandPage;
  /** `posts`: the page is built, and is rendered only to answer its forms. `errors`: it is the error page. */
  readonly onlyFor?: "posts" | "errors" | undefined;
}

export interface BuiltRoutes {
  readonly routes?: readonly OpenRoute[] | undefined;
  readonly handlers?: readonly (HandlerRoute & Pick<HandlerMatch, "module">)[] | undefined;
  /** The site has a page for 404s besides its error page. */
  readonly hasNotFoundPage?: boolean | undefined;
  readonly redirects?: Redirects | undefined;
}

const NOT_FOUND: Failure = { message: "Not found", status: 404, fields: {} };

export class BuiltPages implements PageSource {
  readonly #folder: string;
  readonly #base: string;
  readonly #files = new FileSender();
  readonly #built: BuiltRoutes;
  readonly #forPosts: readonly OpenRoute[];
  readonly #forReads: readonly OpenRoute[];
  readonly #errorPage: OnDemandPage | undefined;

  constructor(folder: string, base: string, built: BuiltRoutes) {
    const { routes = [] } = built;
    this.#folder = folder;
    this.#base = base;
    this.#built = built;
    this.#forPosts = routes.filter(({ page, onlyFor }) => page && onlyFor !== "errors");
    this.#forReads = routes.filter(({ onlyFor }) => !onlyFor);
    this.#errorPage = routes.find(({ onlyFor }) => onlyFor === "errors")?.page;
  }

  async serve(request: Request): Promise<Response> {
    const segments = segmentsUnder(request, this.#base);
    if (!segments) return this.#notFound(request);
    const moved = configuredRedirect(request, this.#base, this.#built.redirects);
    if (moved) return moved;
    const file = isReading(request.method) && (await this.#findFile(request, segments));
    if (file) return this.#files.send(request, file);

    for (const { pattern, page } of this.#routesFor(request)) {
      const params = pattern && matchPattern(pattern, segments);
      if (!params) continue;
      if (!page) return this.#notFound(request, 200);
      try {
        return await render(request, page, { path: `/${segments.join("/")}`, params }, 200);
      } catch (error) {
        const isMissing = error instanceof ActionError && error.status === 404;
        // The error page can show the error's own message.
        if (!isMissing || this.#errorPageTakes404) throw error;
        break;
      }
    }
    return this.#notFound(request);
  }

  async findHandler(request: Request): Promise<HandlerMatch | undefined> {
    const { handlers = [] } = this.#built;
    const segments = handlers.length > 0 ? segmentsUnder(request, this.#base) : undefined;
    const match = segments && matchHandler(handlers, request.method, segments);
    // A built file wins over a handler such as `[...rest].ts`. For pages, `yieldsTo` has decided that already.
    const isFile = match && isReading(request.method) && (await findFile(this.#folder, segments));
    return isFile ? undefined : match;
  }

  async serveError(request: Request, failure: Failure, withLayouts: boolean): Promise<Response | undefined> {
    const { status, message } = failure;
    if (status === 404 && this.#built.hasNotFoundPage && withLayouts) return this.#notFound(request);
    const page = this.#errorPage;
    if (!page) return undefined;
    const path = `/${segmentsUnder(request, this.#base)?.join("/") ?? ""}`;
    const values = { path, params: {}, props: { status, message } };
    return render(request, withLayouts ? page : withoutLayouts(page), values, status);
  }

  get #errorPageTakes404(): boolean {
    return this.#errorPage !== undefined && !this.#built.hasNotFoundPage;
  }

  #routesFor({ method }: Request): readonly OpenRoute[] {
    return isReading(method) ? this.#forReads : this.#forPosts;
  }

  async #findFile({ url }: Request, segments: readonly string[]): Promise<FoundFile | undefined> {
    const folder = this.#folder;
    const asFile = new URL(url).pathname.endsWith("/") ? undefined : await findFile(folder, segments);
    const found = asFile ?? (await findFile(folder, [...segments, "index.html"]));
    if (found || segments.length === 0) return found;
    return findFile(folder, [...segments.slice(0, -1), `${segments.at(-1)}.html`]);
  }

  async #notFound(request: Request, status = 404): Promise<Response> {
    const unbuilt = this.#routesFor(request).find(({ pattern }) => !pattern)?.page;
    if (unbuilt) return render(request, unbuilt, { path: "/404", params: {} }, status);
    const page = await findFile(this.#folder, ["404.html"]);
    return page ? this.#files.send(request, page, status) : plainText(NOT_FOUND.message, NOT_FOUND.status);
  }
}

function withoutLayouts(page: OnDemandPage): OnDemandPage {
  const settings = { ...page.settings, levels: page.settings.levels.slice(-1) };
  return { ...page, settings, components: page.components.slice(-1) };
}

async function render(request: Request, page: OnDemandPage, found: PageValues, wanted: number): Promise<Response> {
  const rendered = await renderPage(page.settings, page.components, { ...found, ...page.values }, pageForRequest());
  const { body, status } = afterPost(rendered.body, wanted);
  const head = [...page.head, ...rendered.head];
  const content = { ...rendered, body, head, scripted: rendered.hasIslands || page.alwaysScripted };
  const html = Buffer.from(assemblePage(page.template, content));
  const encoding = isCompressible(HTML, html.length) ? preferredEncoding(request) : undefined;
  const bytes = encoding ? await compress(html, encoding, false) : html;
  const headers = {
    "content-type": HTML,
    "content-length": String(bytes.length),
    "cache-control": currentExchange().isPersonal ? "private, no-store" : "no-cache",
    vary: "accept-encoding",
    ...(encoding && { "content-encoding": encoding }),
  };
  return new Response(request.method === "HEAD" ? null : bytes, { status, headers });
}
