// Answers the requests for pages and files: what was built, else what is rendered on demand, else a 404.
import type { RenderComponent } from "../render/page.ts";
import { assemblePage, type HeadTag, type PageTemplate } from "../render/assemble.ts";
import { type PageValues, renderPage, type RouteSettings } from "../render/route-page.ts";
import { matchPattern, type Pattern, splitPath } from "../router/match.ts";
import { ActionError } from "../server/action-error.ts";
import { currentExchange } from "../server/request.ts";
import { compress, isCompressible, preferredEncoding } from "./compress.ts";
import { HTML } from "./content-type.ts";
import { FileSender } from "./file-sender.ts";
import { findFile } from "./find-file.ts";
import { earlyAnswer } from "./page-request.ts";
import { plainText } from "./responses.ts";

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
  /** Absent for a 404 page that could not be built. */
  readonly pattern: Pattern | undefined;
  readonly page?: OnDemandPage;
}

export function pageServer(
  folder: string,
  base: string,
  routes: readonly OpenRoute[] = [],
): (request: Request) => Promise<Response> {
  const files = new FileSender();
  const baseSegments = splitPath(base)!;

  async function notFound(request: Request, status = 404): Promise<Response> {
    const unbuilt = routes.find(({ pattern }) => !pattern)?.page;
    if (unbuilt) return render(request, unbuilt, { path: "/404", params: {} }, status);
    const page = await findFile(folder, ["404.html"]);
    return page ? files.send(request, page, status) : plainText("Not found", 404);
  }

  return async (request) => {
    const early = earlyAnswer(request, base);
    if (early) return early;
    const { pathname } = new URL(request.url);
    const all = splitPath(pathname)!;
    if (baseSegments.some((segment, index) => all[index] !== segment)) return notFound(request);

    const segments = all.slice(baseSegments.length);
    const file =
      (pathname.endsWith("/") ? undefined : await findFile(folder, segments)) ??
      (await findFile(folder, [...segments, "index.html"])) ??
      (segments.length > 0 && (await findFile(folder, [...segments.slice(0, -1), `${segments.at(-1)}.html`])));
    if (file) return files.send(request, file);

    for (const { pattern, page } of routes) {
      const params = pattern && matchPattern(pattern, segments);
      if (!params) continue;
      if (!page) return notFound(request, 200);
      try {
        return await render(request, page, { path: `/${segments.join("/")}`, params }, 200);
      } catch (error) {
        if (error instanceof ActionError && error.status === 404) break;
        throw error;
      }
    }
    return notFound(request);
  };
}

async function render(request: Request, page: OnDemandPage, found: PageValues, status: number): Promise<Response> {
  const { body, head, hasIslands } = await renderPage(page.settings, page.components, { ...found, ...page.values });
  const content = { body, head: [...page.head, ...head], scripted: hasIslands || page.alwaysScripted };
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
