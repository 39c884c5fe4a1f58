// The development server: it joins the watcher, the session that makes pages, the open tabs and the background work.
import type { IncomingMessage } from "node:http";
import { dirname, resolve } from "node:path";
import type { Duplex } from "node:stream";
import { HTML } from "../../../runtime/host/content-type.ts";
import type { Host } from "../../../runtime/host/host.ts";
import { plainText } from "../../../runtime/host/responses.ts";
import { SOCKET_PATH, type ToServer } from "../../../runtime/hot/protocol.ts";
import { ActionError } from "../../../runtime/server/action-error.ts";
import { type Diagnostic, diagnose, hasErrors } from "../../diagnostics/diagnostic.ts";
import type { SiteBuildOptions } from "../commands/build.ts";
import type { SiteConfig } from "../project/config/config.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { errorCode, reasonOf } from "../project/system-errors.ts";
import { SourceFolder } from "../project/folder.ts";
import { loadSettings, SETTINGS } from "../project/settings.ts";
import { isFolder } from "../project/listing.ts";
import { serverFolderOf } from "../output/server-folder.ts";
import { isInside } from "../project/paths.ts";
import { isOwnHost, isOwnOrigin } from "./access.ts";
import { Background } from "./background.ts";
import { diagnoseBrowserError } from "./browser-errors.ts";
import type { BuildOutcome } from "./build-process.ts";
import type { CheckOutcome, CheckTask } from "./check-process.ts";
import { copiedUrl } from "./copied-files.ts";
import { DataFiles } from "./data-files.ts";
import { isAuthored, settingsFiles, ignoreFilter } from "./watched-files.ts";
import { LoadedPackages } from "./loaded-packages.ts";
import { asProblems } from "./overlay-problems.ts";
import { ReloadStreams } from "./reload-streams.ts";
import { Session } from "./session.ts";
import { type Reporter, ActiveDiagnostics } from "./active-diagnostics.ts";
import { type Tab, Tabs } from "./tabs.ts";
import { type Change, Watcher } from "./watcher.ts";
import type { WorkspaceOptions } from "./workspace.ts";

export type WatchEvent =
  /** New diagnostics. Each is reported once, for as long as it remains. */
  | { readonly kind: "diagnostics"; readonly diagnostics: readonly Diagnostic[] }
  | { readonly kind: "changed"; readonly paths: readonly string[] }
  | { readonly kind: "recovered" }
  | { readonly kind: "built"; readonly pages: number }
  | { readonly kind: "build-failed" }
  /** A bug in moonc itself. The server goes on. */
  | { readonly kind: "crashed"; readonly error: unknown };

export interface WatchOptions extends WorkspaceOptions {
  /** A folder in which a build is kept current. */
  readonly out?: string | undefined;
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  /** Polls for changes, for a disk that sends no events. */
  readonly poll?: boolean | undefined;
  readonly onEvent: (event: WatchEvent) => void;
}

const MAX_BROWSER_ERRORS = 20;

export class DevelopmentServer implements Host {
  readonly #options: WatchOptions;
  readonly #siteOptions: WorkspaceOptions;
  readonly #tabs = new Tabs((tab, message) => this.#guarded(() => this.#onMessage(tab, message)));
  readonly #streams = new ReloadStreams();
  readonly #dataFiles = new DataFiles((path, isFolder) => {
    // A folder such as the home folder is too large to follow.
    const isNear = isInside(path, dirname(this.#siteOptions.source)) || isInside(path, process.cwd());
    if (isAuthored(path)) this.#watcher.follow(path, isFolder && isNear);
  });
  readonly #followed = new Set<string>();
  readonly #outputs: readonly string[];
  readonly #packages = new LoadedPackages();
  readonly #diagnostics: ActiveDiagnostics;
  readonly #watcher: Watcher;
  readonly #check: Background<CheckTask, CheckOutcome>;
  readonly #build: Background<SiteBuildOptions, BuildOutcome> | undefined;
  #session: Session;
  #unchecked: Change[] = [];

  /** Set while the settings are being read again. Changes wait for it. */
  #restart: Promise<void> | undefined;

  static async start(options: WatchOptions): Promise<DevelopmentServer> {
    return new DevelopmentServer(options, await openFolder(options.source));
  }

  private constructor(options: WatchOptions, source: SourceFolder) {
    this.#options = options;
    const { out, base, config, onEvent } = options;
    const root = resolve(options.source);
    this.#siteOptions = { source: root, base, config };
    this.#outputs = out === undefined ? [] : [resolve(out), serverFolderOf(out)];
    this.#diagnostics = new ActiveDiagnostics((diagnostics) => onEvent({ kind: "diagnostics", diagnostics }));
    this.#watcher = new Watcher({
      poll: options.poll,
      skips: ignoreFilter(root, this.#outputs),
      onChanges: (changes) => this.#guarded(() => this.#onChanges(changes)),
      onFailure: (folder, error) => this.#onWatchFailure(folder, error),
    });
    this.#watcher.follow(root, true);
    this.#session = this.#newSession(source);
    this.#check = new Background({
      script: "check-process.js",
      task: () => ({ options: this.#siteOptions, changes: this.#unchecked.splice(0) }),
      onResult: (outcome) => this.#onChecked(outcome),
    });
    if (out === undefined) return;
    this.#build = new Background({
      script: "build-process.js",
      isSingleUse: true,
      task: () => ({ ...this.#siteOptions, out }),
      onResult: (outcome) => {
        this.#diagnostics.set("build", outcome?.diagnostics ?? []);
        onEvent(outcome?.ok ? { kind: "built", pages: outcome.pages } : { kind: "build-failed" });
      },
    });
  }

  get config(): SiteConfig {
    return this.#session.workspace.site.config;
  }

  /** Schedules the background check of the whole site, and the build for `-o`. */
  checkWholeSite(): void {
    this.#check.request();
    this.#build?.request();
  }

  async fetch(request: Request, connection?: { readonly address?: string | undefined }): Promise<Response> {
    if (!this.#isOwnHost(request.headers.get("host"))) {
      return plainText(
        "This host name is refused. To allow it, add its origin to `server.origins` in the config.",
        403,
      );
    }
    const { pathname } = new URL(request.url);
    if (pathname === "/__reload__" || pathname === `${this.config.base}__reload__`) return this.#streams.open();
    // A page that is loaded again may well run without the errors of last time.
    if (request.headers.get("sec-fetch-dest") === "document") {
      this.#diagnostics.set("server", []);
      this.#diagnostics.set(`browser ${pathname}`, []);
    }
    return this.#session.fetch(request, connection).catch((error: unknown) => {
      this.#options.onEvent({ kind: "crashed", error });
      return plainText("moonc has failed. The terminal tells more.", 500);
    });
  }

  readonly upgrade = (request: IncomingMessage, connection: Duplex, head: Buffer): void => {
    const { host, origin } = request.headers;
    const isAllowed =
      request.url === SOCKET_PATH && this.#isOwnHost(host) && isOwnOrigin(origin, host, this.config.server.origins);
    if (isAllowed) return this.#tabs.accept(request, connection, head);
    connection.on("error", () => {});
    connection.end("HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n", () => connection.destroy());
  };

  endStreams(): void {
    this.#streams.end();
    this.#tabs.close();
    this.#session.serverCode.endStreams();
  }

  close(): void {
    this.#watcher.close();
    this.#check.close();
    this.#build?.close();
    this.#session.serverCode.close();
  }

  #isOwnHost(header: string | null | undefined): boolean {
    const { host, origins } = this.config.server;
    return isOwnHost(header, [this.#options.host ?? host, ...origins]);
  }

  async #reopen(): Promise<void> {
    const source = await openFolder(this.#siteOptions.source);
    this.#session.serverCode.close();
    this.#session = this.#newSession(source);
    this.#check.reset();
    this.#diagnostics.set("packages", this.#packages.outdated());
  }

  #newSession(folder: SourceFolder): Session {
    for (const path of settingsFiles(folder)) this.#watcher.follow(path);
    const session = new Session(folder, this.#siteOptions, this.#dataFiles, {
      onPage: (pathname, diagnostics) => {
        const { source } = this.#session.workspace;
        this.#follow([...source.readPaths, ...source.assets.sources]);
        this.#followDerived(source);
        this.#setDiagnostics(`page ${pathname}`, diagnostics);
      },
      onServerError: (diagnostics) => this.#setDiagnostics("server", diagnostics),
    });
    session.workspace.runner.onPackage = this.#packages.note;
    this.#followContent(session);
    return session;
  }

  #followContent({ workspace }: Session): void {
    for (const { folder } of workspace.site.config.content) this.#watcher.follow(folder, true);
  }

  #follow(paths: readonly string[]): void {
    for (const path of paths) if (isAuthored(path)) this.#watcher.follow(path);
  }

  /** Watches the files that plugins, Sass and Tailwind have read, if they are hidden or outside the source folder. */
  #followDerived({ root, derivations }: SourceFolder): void {
    for (const path of derivations.paths) {
      if (!isAuthored(path) || this.#followed.has(path) || this.#outputs.some((out) => isInside(path, out))) continue;
      this.#followed.add(path);
      this.#watcher.follow(path, !isInside(path, root) && isFolder(path));
    }
  }

  async #onChanges(all: readonly Change[]): Promise<void> {
    while (this.#restart) await this.#restart;
    const changes = all.filter(({ path }) => !this.#dataFiles.isOwnWrite(path));
    const { source } = this.#session.workspace;
    // What the site's code has written is read anew next time, but updates no page.
    for (const { path } of all) if (!changes.some((change) => change.path === path)) source.invalidate(path);
    if (changes.length === 0) return;
    const paths = changes.map(({ path }) => path);
    const settings = settingsFiles(source);
    const outdatesSettings = (change: Change): boolean =>
      settings.includes(change.path) || source.derivations.dependentsOf(change).includes(SETTINGS);
    if (changes.some(outdatesSettings)) {
      this.#restart = this.#reopen().finally(() => (this.#restart = undefined));
      await this.#restart;
    } else {
      this.#session.apply(changes);
      this.#followContent(this.#session);
    }
    this.#unchecked = this.#unchecked.concat(changes);
    this.#diagnostics.forgetAfterChange(paths);
    this.checkWholeSite();

    const files = paths
      .filter((path) => source.isCopied(path))
      .map((path) => copiedUrl(path, source, this.config.base));
    if (files.length > 0) for (const tab of this.#tabs.all) tab.send({ kind: "files", paths: files });
    this.#options.onEvent({ kind: "changed", paths });
    this.#streams.announce();
    const openPaths = new Set([...this.#tabs.all].flatMap((tab) => tab.path ?? []));
    for (const path of openPaths) await this.#update(path);
  }

  /** Sends a page anew to the tabs that show it, or to one of them. */
  async #update(path: string, only?: Tab): Promise<void> {
    const session = this.#session;
    const { revision } = session;
    const { answer, diagnostics } = await session.makePage(path.split("?")[0]!, false).catch((error: unknown) => {
      if (error instanceof ActionError) return { answer: undefined, diagnostics: [] };
      throw error;
    });
    if (revision !== this.#session.revision || hasErrors(diagnostics)) return;
    const html = answer?.type === HTML ? (answer.body as string) : undefined;
    for (const tab of only ? [only] : this.#tabs.all) if (tab.path === path) tab.send({ kind: "update", path, html });
  }

  async #onMessage(tab: Tab, message: ToServer): Promise<void> {
    const { modules, workspace, revision } = this.#session;
    if (message.kind === "showing") {
      tab.path = message.path;
      if (message.revision !== revision) await this.#update(message.path, tab);
      return this.#showProblems();
    }
    const problem = diagnoseBrowserError(message, modules, workspace.source);
    const reporter = `browser ${tab.pathname}` as const;
    const known = this.#diagnostics.get(reporter);
    // A broken binding throws in every row, and a timer's code at every tick.
    const isRepeat = known.some(
      ({ file, span }) => file.path === problem?.file.path && span.start === problem.span.start,
    );
    if (problem && !isRepeat && known.length < MAX_BROWSER_ERRORS) this.#setDiagnostics(reporter, [...known, problem]);
  }

  #onChecked(outcome: CheckOutcome | undefined): void {
    const ended = diagnose(fileAt(this.#siteOptions.source), FILE_START, "watch_check_ended");
    this.#follow(outcome?.files ?? []);
    this.#setDiagnostics("check", outcome?.diagnostics ?? [ended]);
    if (outcome && this.#diagnostics.takeRecovery()) this.#options.onEvent({ kind: "recovered" });
  }

  /** Reports only the first folder that cannot be watched: past a system's limit, all the others fail too. */
  #onWatchFailure(folder: string, error: unknown): void {
    if (this.#diagnostics.get("watcher").length > 0) return;
    const isLimit = ["ENOSPC", "EMFILE"].includes(errorCode(error) ?? "");
    const reason = isLimit ? "the system allows no more watchers" : reasonOf(error);
    this.#diagnostics.set("watcher", [
      diagnose(fileAt(folder), FILE_START, "watch_folder_unfollowed", reason, isLimit),
    ]);
  }

  #setDiagnostics(reporter: Reporter, diagnostics: readonly Diagnostic[]): void {
    this.#diagnostics.set(reporter, diagnostics);
    this.#showProblems();
  }

  #showProblems(): void {
    for (const tab of this.#tabs.all) {
      const { diagnostics, blocking } = this.#diagnostics.shownOn(tab.pathname);
      tab.send({ kind: "problems", problems: asProblems(diagnostics), blocking });
    }
  }

  #guarded(work: () => Promise<void>): void {
    work().catch((error: unknown) => this.#options.onEvent({ kind: "crashed", error }));
  }
}

async function openFolder(path: string): Promise<SourceFolder> {
  const source = new SourceFolder(path);
  await loadSettings(source, "development");
  return source;
}
