import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { contentType } from "../../runtime/host/content-type.ts";
import { findFile } from "../../runtime/host/find-file.ts";
import type { RunningServer } from "../../runtime/host/listen.ts";
import { splitPath } from "../../runtime/router/match.ts";
import { CONFIG_FILE, CONFIG_FILES } from "../site/project/config/files.ts";
import type { WrittenConfig } from "../site/project/config/read.ts";
import { SHELL_FILE } from "../site/shell/shell.ts";
import { faviconOf } from "../site/project/copied.ts";
import { serveSource } from "../site/commands/serve.ts";
import { openSite, readSite } from "../site/commands/open-site.ts";
import type { Site } from "../site/project/site.ts";
import { HASHED_FOLDER } from "../site/project/assets.ts";
import type { WatchOptions } from "../site/dev/index.ts";
import { Corrections } from "../site/project/corrections.ts";
import { rethrowAsCompileError, throwIfErrors } from "./diagnostics.ts";
import { linkSource, type SourceParts } from "./linked-source.ts";
import type { LoadedSite } from "./loaded-site.ts";

type Fields = Record<string, unknown>;

/** What is left out comes from a `spa.config.json` beside the components' folder, or else is the config's default. */
export interface SpaFrameworkOptions {
  /** The HTML shell. */
  readonly viewFile: string;
  readonly componentsDir: string;
  /** Default: `static` beside the shell. */
  readonly staticDir?: string | null | undefined;
  readonly entryComponent?: string | undefined;
  readonly mountId?: string | undefined;
  readonly defaultProps?: Fields | null | undefined;
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  readonly pageTitle?: string | undefined;
  /** As in `spa.config.json`. */
  readonly router?: WrittenConfig["router"] | null;
}

export interface ServeOptions {
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  /** Serves as `moonc watch` does. */
  readonly reload?: boolean | undefined;
}

export interface CallResult {
  readonly state: Fields;
  /** The keys of `data` that changed, and `__moon_logs__`. */
  readonly props: Fields;
  /** What the function returned, unless that is `undefined`. */
  readonly value?: unknown;
}

/** moon-spa's entry point. A problem in the project is thrown as a `CompileError`. */
export class SpaFramework {
  readonly #options: SpaFrameworkOptions;
  readonly #parts: SourceParts;
  readonly #source: string;
  readonly #config: WrittenConfig;
  #corrections = new Corrections();
  #site: Site;
  #loaded: Promise<LoadedSite> | undefined;
  #running: RunningServer | undefined;

  /** Takes a source folder, or a project that has one in `src`. */
  static fromTemplateDirectory(given: string): SpaFramework {
    const configIn = (folder: string): string | undefined =>
      CONFIG_FILES.find((name) => existsSync(resolve(folder, name)));
    const directory = !configIn(given) && configIn(join(given, "src")) ? join(given, "src") : given;
    mustExist(resolve(directory, configIn(directory) ?? CONFIG_FILE));
    return new SpaFramework({ viewFile: join(directory, SHELL_FILE), componentsDir: join(directory, "components") });
  }

  constructor(options: SpaFrameworkOptions) {
    this.#options = options;
    const { viewFile, componentsDir, staticDir } = options;
    this.#parts = {
      "index.lspa": resolve(viewFile),
      components: resolve(componentsDir),
      static: resolve(staticDir ?? join(dirname(viewFile), "static")),
    };
    // A site of file routes may have no components, and may leave the shell to the compiler.
    const home = dirname(this.#parts.components);
    const hasPages = existsSync(join(home, "pages"));
    if (!hasPages || this.#parts["index.lspa"] !== join(home, SHELL_FILE)) mustExist(this.#parts["index.lspa"]);
    if (!hasPages) mustExist(this.#parts.components);
    this.#source = linkSource(this.#parts);
    const config = {
      entry_component: options.entryComponent,
      mount_id: options.mountId,
      initial_props: options.defaultProps,
      page_title: options.pageTitle,
      router: options.router,
    };
    this.#config = Object.fromEntries(Object.entries(config).filter(([, value]) => value != null));
    this.#site = assertValid(readSite({ source: this.#source, config: this.#config }));
  }

  get entryComponent(): string {
    return this.#site.config.entryComponent;
  }

  get mountId(): string {
    return this.#site.config.mountId;
  }

  get pageTitle(): string {
    return this.#site.config.pageTitle;
  }

  /** The names of all components, sorted. */
  get componentNames(): string[] {
    const { source } = this.#site;
    return source
      .components()
      .map((path) => source.componentName(path))
      .sort();
  }

  /** The address of the running server, or else the one that `serve` would use. */
  get serverAddress(): [host: string, port: number] {
    const { server } = this.#site.config;
    const { host = server.host, port = server.port } = this.#running ?? this.#options;
    return [host, port];
  }

  /** The whole first page. `props` are laid over the default ones. `getStaticAsset` has the files that it links to. */
  async buildView(props?: Fields | null): Promise<string> {
    const page = (await this.#load()).firstPage(props ?? {});
    await Promise.allSettled([page]);
    if (!this.#corrections.apply()) return page.catch(rethrowAsCompileError);
    this.#loaded = undefined;
    return this.buildView(props);
  }

  /** Reads everything again. After a problem, what was read before stays in use. A running server does not change. */
  async reloadComponents(): Promise<void> {
    const site = assertValid(await openSite({ source: this.#source, config: this.#config }));
    const loaded = await load(site);
    this.#site = site;
    this.#loaded = Promise.resolve(loaded);
    this.#corrections = site.corrections;
  }

  /** `path` is as in a request: `/static/logo.png`, `/favicon.ico`, a file of `public/`, or a `/hashed/…` file of the view. */
  async getStaticAsset(path: string): Promise<[bytes: Buffer, mimeType: string] | null> {
    const { base } = this.#site.config;
    const local = path.replace(/[?#].*/s, "");
    const [folder, ...rest] = splitPath(local.startsWith(base) ? local.slice(base.length) : local) ?? [];
    if (folder === undefined) return null;
    const typeOf = (name: string): string => contentType(name).split(";")[0]!;
    if (folder === HASHED_FOLDER) {
      const content = await (await this.#load()).asset([folder, ...rest].join("/")).catch(rethrowAsCompileError);
      return content === undefined ? null : [Buffer.from(content), typeOf(rest.at(-1)!)];
    }
    const copied =
      folder === "static"
        ? await findFile(this.#parts.static, rest)
        : await findFile(join(this.#source, "public"), [folder, ...rest]);
    const isFavicon = folder === "favicon.ico" && rest.length === 0;
    const file = copied?.path ?? (isFavicon ? faviconOf(this.#site.source) : undefined);
    return file === undefined ? null : [await readFile(file), typeOf(copied?.name ?? file)];
  }

  /** Builds and serves. It resolves once the server listens, which keeps the process alive until it is closed. */
  async serve({ host, port, reload }: ServeOptions = {}): Promise<RunningServer> {
    const address = { host: host ?? this.#options.host, port: port ?? this.#options.port };
    const options = { source: this.#source, config: this.#config };
    const starting = reload ? watch({ ...options, ...address }) : serveSource(options, address, () => {});
    const running = await starting.catch(rethrowAsCompileError);
    this.#running = running;
    return { ...running, close: () => running.close().finally(() => (this.#running = undefined)) };
  }

  /** Calls a server function as a request would, validation included. Rejects with whatever it throws. */
  async executeServerCallable(
    component: string,
    kind: "action" | "lifecycle",
    name: string,
    props: Fields | null = {},
    state: Fields | null = {},
    args: readonly unknown[] = [],
  ): Promise<CallResult> {
    const loaded = await this.#load();
    const { value, ...patch } = await loaded
      .call({ component, kind, name, props, state, args })
      .catch(rethrowAsCompileError);
    return value === undefined ? patch : { ...patch, value };
  }

  #load(): Promise<LoadedSite> {
    const options = { source: this.#site.source, config: this.#config, corrections: this.#corrections };
    this.#loaded ??= openSite(options).then((site) => {
      this.#site = site;
      return load(site);
    });
    return this.#loaded;
  }
}

function assertValid(site: Site): Site {
  throwIfErrors([...site.diagnostics, ...site.source.diagnostics]);
  return site;
}

async function watch(options: Omit<WatchOptions, "onEvent">): Promise<RunningServer> {
  const [{ watchSite }, { printWatchEvent }] = await Promise.all([
    import("../site/dev/index.ts"),
    import("../site/dev/terminal.ts"),
  ]);
  return watchSite({ ...options, onEvent: printWatchEvent });
}

async function load(site: Site): Promise<LoadedSite> {
  const { LoadedSite } = await import("./loaded-site.ts");
  return LoadedSite.of(site);
}

function mustExist(path: string): string {
  if (existsSync(path)) return path;
  throw Object.assign(new Error(`${path} does not exist.`), { code: "ENOENT", path });
}
