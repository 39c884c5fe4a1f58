// All that is made from one reading of the project's packages and tsconfig.json. A change of those starts a new one.
import { randomBytes } from "node:crypto";
import { contentType, HTML } from "../../../runtime/host/content-type.ts";
import { FileSender, sendBytes } from "../../../runtime/host/file-sender.ts";
import type { PageSource } from "../../../runtime/host/host.ts";
import { configuredRedirect } from "../../../runtime/host/redirects.ts";
import { plainText } from "../../../runtime/host/responses.ts";
import { DEVELOPMENT_FOLDER } from "../../../runtime/hot/protocol.ts";
import { splitPath } from "../../../runtime/router/match.ts";
import { escape } from "../../../runtime/shared/escape.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import type { SourceFolder } from "../project/folder.ts";
import { redirectTargets } from "../routes/redirects.ts";
import { sourceMapOf } from "./browser-errors.ts";
import { BrowserModules } from "./browser-modules.ts";
import { findCopiedFile } from "./copied-files.ts";
import type { DataFiles } from "./data-files.ts";
import { placeholderPage } from "./document.ts";
import { findHandler } from "./handlers.ts";
import { type FailedRequest, type PageResult, Pages } from "./pages.ts";
import { asProblems } from "./overlay-problems.ts";
import { ServerCode } from "./server-code.ts";
import type { Change } from "./watcher.ts";
import { Workspace, type WorkspaceOptions } from "./workspace.ts";

export interface SessionListener {
  /** A page has been made, or has failed. */
  onPage(pathname: string, diagnostics: readonly Diagnostic[]): void;
  onServerError(diagnostics: readonly Diagnostic[]): void;
}

/**
 * How often a request's page is rendered again because files changed meanwhile. After that it is sent as it is, and
 * hot-updated.
 */
const ATTEMPTS = 3;

export class Session {
  readonly workspace: Workspace;
  readonly modules: BrowserModules;
  readonly serverCode: ServerCode;
  readonly #id = randomBytes(4).toString("hex");
  readonly #files = new FileSender();
  readonly #pages: Pages;
  readonly #listener: SessionListener;
  #changeCount = 0;

  constructor(source: SourceFolder, options: WorkspaceOptions, dataFiles: DataFiles, listener: SessionListener) {
    this.workspace = new Workspace(source, options, dataFiles);
    this.modules = new BrowserModules(`/${DEVELOPMENT_FOLDER}${this.#id}/`, this.workspace.stamps);
    const pages: PageSource = {
      serve: this.#servePage,
      findHandler: (request) => findHandler(request, this.workspace),
      serveError: (request, failure, withLayouts) => this.#serveError(request, { ...failure, withLayouts }),
    };
    this.serverCode = new ServerCode(this.workspace, { pages, report: listener.onServerError });
    this.#pages = new Pages(this.workspace, this.modules);
    this.#listener = listener;
  }

  get revision(): string {
    return `${this.#id}.${this.#changeCount}`;
  }

  apply(changes: readonly Change[]): void {
    this.#changeCount++;
    const { assets, derivations } = this.workspace.source;
    const outdated = changes.flatMap((change) => derivations.dependentsOf(change));
    this.modules.apply(changes, new Set(assets.sources), outdated);
    this.workspace.apply(changes, outdated);
  }

  async fetch(request: Request, connection: { readonly address?: string | undefined } | undefined): Promise<Response> {
    const { pathname } = new URL(request.url);
    if (pathname.startsWith(`/${DEVELOPMENT_FOLDER}`)) return this.#serveModule(pathname);
    try {
      return await (await this.serverCode.host()).fetch(request, connection);
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.#listener.onPage(pathname, error.diagnostics);
      return this.#failure(error.diagnostics);
    }
  }

  async makePage(pathname: string, isRequest: boolean, failed?: FailedRequest): Promise<PageResult> {
    for (let attempt = 1; ; attempt++) {
      const { revision } = this;
      const made = await this.#pages.make(pathname, revision, isRequest, failed);
      if (typeof made.answer?.body === "string") this.workspace.source.assets.copyMentioned(made.answer.body);
      const isCurrent = revision === this.revision;
      if (isCurrent) this.#listener.onPage(pathname, made.diagnostics);
      if (isCurrent || !isRequest || attempt === ATTEMPTS) return made;
    }
  }

  #serveModule(url: string): Response {
    const isMap = url.endsWith(".map");
    const text = isMap
      ? sourceMapOf(url.slice(0, -".map".length), this.modules, this.workspace.source)
      : this.modules.find(url)?.code;
    if (text === undefined) return plainText("Not found", 404);
    const headers = {
      "content-type": isMap ? "application/json" : "text/javascript; charset=utf-8",
      "cache-control": isMap ? "no-store" : "private, max-age=86400, immutable",
      "cross-origin-resource-policy": "same-origin",
    };
    return new Response(text, { headers });
  }

  readonly #servePage = async (request: Request): Promise<Response> => {
    const { base } = this.workspace.site.config;
    const { pathname } = new URL(request.url);
    const moved = configuredRedirect(request, base, redirectTargets(this.workspace.table.redirects, base));
    if (moved) return moved;
    const file = pathname.startsWith(base)
      ? await this.#serveFile(request, splitPath(pathname.slice(base.length - 1))!).catch(this.#imageFailure)
      : undefined;
    if (file) return file;
    // Browsers ask for these by themselves, which is no reason to compile the 404 page.
    if (/^\/(?:favicon\.ico$|\.well-known\/appspecific\/)/.test(pathname)) return plainText("Not found", 404);
    const { answer, diagnostics } = await this.makePage(pathname, true);
    return answer ? respond(answer.body, answer.type, answer.status) : this.#failure(diagnostics);
  };

  async #serveError(request: Request, failed: FailedRequest): Promise<Response | undefined> {
    const { answer } = await this.makePage(new URL(request.url).pathname, true, failed);
    return answer && respond(answer.body, answer.type, answer.status);
  }

  async #serveFile(request: Request, segments: readonly string[]): Promise<Response | undefined> {
    const { source } = this.workspace;
    const asset = await source.assets.read(segments.join("/"));
    if (asset !== undefined) {
      const headers = { "content-type": contentType(segments.at(-1)!), "cache-control": "no-store" };
      return sendBytes(request, typeof asset === "string" ? Buffer.from(asset) : asset, headers);
    }
    const file = await findCopiedFile(segments, source);
    return file && this.#files.send(request, file);
  }

  readonly #imageFailure = (error: unknown): Response => {
    if (!(error instanceof DiagnosticError)) throw error;
    this.#listener.onServerError(error.diagnostics);
    return plainText(error.diagnostics[0]!.message, 500);
  };

  #failure(diagnostics: readonly Diagnostic[]): Response {
    const text = asProblems(diagnostics).map(({ place, message }) => `${place} ${message}`);
    const body = `<noscript><pre>${escape(text.join("\n"))}</pre></noscript>`;
    // With no revision, the page asks for an update at once, and so learns of the errors.
    return respond(placeholderPage("This page has errors", body, this.modules.client, ""), HTML, 500);
  }
}

function respond(body: string | Uint8Array, type: string, status: number): Response {
  return new Response(body as BodyInit, { status, headers: { "content-type": type, "cache-control": "no-store" } });
}
