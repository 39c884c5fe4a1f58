import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, expect, onTestFinished } from "vitest";
import { root as repository } from "../../scripts/root.mjs";
import { type PageOptions, type TestPage, openPage } from "./browser.ts";
import { type Listening, type Outcome, type Running, freePort, startProcess, whenListening } from "./processes.ts";
import { type HostOptions, type StaticHost, isFile, startStaticHost } from "./static-host.ts";

/** Files by their path from src/. A lone string is components/App.lspa; a plain object is written as JSON. */
export type Files = string | Record<string, string | Uint8Array | object>;

export interface ReportedDiagnostic {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  severity: string;
  code: string;
  message: string;
}

export const MOONC = join(repository, "lib", "cli", "main.js");

/** One throwaway project, with its sources in src/ and its output in dist/. */
export class Site {
  readonly root = fs.mkdtempSync(join(tmpdir(), "site-"));
  /** Added to the environment of every command. */
  readonly env: NodeJS.ProcessEnv = {};
  /** Errors in its pages. Any that are left here fail the test; take expected ones out with `splice(0)`. */
  readonly pageErrors: string[] = [];
  /** Where pages open: the server or static host that was started last. */
  origin: string | undefined;
  readonly #pages: TestPage[] = [];
  readonly #servers: { stop(): Promise<unknown> }[] = [];

  /** An absolute path in the project. */
  path(...parts: string[]): string {
    return join(this.root, ...parts);
  }

  write(files: Files): void {
    for (const [name, body] of Object.entries(typeof files === "string" ? { "components/App.lspa": files } : files)) {
      const path = this.path("src", name);
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.writeFileSync(path, typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body));
    }
  }

  remove(name: string): void {
    fs.rmSync(this.path("src", name), { recursive: true });
  }

  /** Takes fixtures/NAME/src, or fixtures/NAME if that is the source folder, as the sources, with its packages. */
  copyFixture(name: string): void {
    const fixture = join(repository, "fixtures", name);
    const source = fs.existsSync(join(fixture, "src")) ? join(fixture, "src") : fixture;
    fs.cpSync(source, this.path("src"), { recursive: true });
    const manifest = join(fixture, "package.json");
    if (!fs.existsSync(manifest)) return;
    const { dependencies = {} } = JSON.parse(fs.readFileSync(manifest, "utf8")) as { dependencies?: object };
    for (const dependency of Object.keys(dependencies)) {
      const link = this.path("node_modules", dependency);
      fs.mkdirSync(dirname(link), { recursive: true });
      fs.symlinkSync(join(repository, "node_modules", dependency), link, "junction");
    }
  }

  /** Whether dist/ has this file. */
  has(file: string): boolean {
    return fs.existsSync(this.path("dist", file));
  }

  /** The text of a file in dist/. */
  read(file: string): string {
    return fs.readFileSync(this.path("dist", file), "utf8");
  }

  /** The text of every file in an output folder, by its path. */
  output(folder = "dist"): Record<string, string> {
    const files = fs.readdirSync(this.path(folder), { recursive: true, encoding: "utf8" }).sort();
    return Object.fromEntries(
      files
        .filter((file) => isFile(this.path(folder, file)))
        .map((file) => [file.replaceAll(sep, "/"), fs.readFileSync(this.path(folder, file), "utf8")]),
    );
  }

  /** The size in Brotli of all the scripts that were built, each compressed by itself. */
  scriptBytes(): number {
    const scripts = Object.entries(this.output()).filter(([file]) => file.endsWith(".js"));
    return scripts.reduce((sum, [, code]) => sum + brotliCompressSync(code).length, 0);
  }

  /** Starts the command without waiting for it. */
  spawn(...args: string[]): Running {
    const running = startProcess(process.execPath, [MOONC, ...args], { cwd: this.root, env: this.env });
    this.#servers.push(running);
    return running;
  }

  moonc(...args: string[]): Promise<Outcome> {
    return this.spawn(...args).finished;
  }

  /** Runs the command under one of `ulimit`'s limits, such as `-t 20`. */
  mooncUnder(limit: string, ...args: string[]): Promise<Outcome> {
    const script = `ulimit ${limit} && exec "$@"`;
    const options = { cwd: this.root, env: this.env };
    return startProcess("sh", ["-c", script, "sh", process.execPath, MOONC, ...args], options).finished;
  }

  /** Writes the files and builds, which must succeed. */
  async build(files: Files = {}, ...flags: string[]): Promise<Outcome> {
    this.write(files);
    const outcome = await this.moonc("build", "src", "-o", "dist", ...flags);
    expect(outcome.status, `the build failed:\n${outcome.text}`).toBe(0);
    return outcome;
  }

  /** The build must exit 1, with a message that matches every pattern. Returns the message. */
  async refuses(files: Files, ...patterns: (RegExp | string)[]): Promise<string> {
    this.write(files);
    const { status, text } = await this.moonc("build", "src", "-o", "dist");
    expect(status, `expected a refusal:\n${text}`).toBe(1);
    for (const pattern of patterns) expect(text).toMatch(pattern);
    return text;
  }

  /** The errors and warnings of `moonc check`. */
  async check(files: Files = {}): Promise<ReportedDiagnostic[]> {
    this.write(files);
    const { status, stdout, text } = await this.moonc("check", "src", "--format", "json");
    expect(stdout, text).toMatch(/^\[/);
    const diagnostics = JSON.parse(stdout) as ReportedDiagnostic[];
    expect(status, text).toBe(diagnostics.some(({ severity }) => severity === "error") ? 1 : 0);
    return diagnostics;
  }

  /** Starts `moonc serve` or `moonc watch` on a free loopback port. */
  async start(...args: string[]): Promise<Listening> {
    const port = await freePort();
    const server = await whenListening(this.spawn(...args, "--port", String(port)), port);
    this.origin = server.origin;
    return server;
  }

  /** Serves dist/ from a plain static host. `open` does so itself if nothing was started. */
  async host(options?: HostOptions): Promise<StaticHost> {
    const host = await startStaticHost(this.path("dist"), options);
    this.#servers.push(host);
    this.origin = host.origin;
    return host;
  }

  /** Opens a page in a fresh browser profile, which closes when the test ends. */
  async open(path = "/", options: PageOptions = {}): Promise<TestPage> {
    const page = await openPage((this.origin ?? (await this.host()).origin) + path, options, this.pageErrors);
    this.#pages.push(page);
    return page;
  }

  async fetch(path: string, init?: RequestInit): Promise<Response> {
    return fetch((this.origin ?? (await this.host()).origin) + path, init);
  }

  /** Calls the action endpoint. */
  async post(
    body: unknown,
    headers: Record<string, string> = {},
  ): Promise<{ status: number; headers: Headers; body: unknown }> {
    const response = await this.fetch("/__moon_spa_action", {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  /** Closes the open pages, and fails if any had an error. */
  async closePages(): Promise<void> {
    await Promise.all(this.#pages.splice(0).map((page) => page.context().close()));
    expect(this.pageErrors.splice(0), "errors in the page").toEqual([]);
  }

  async dispose(): Promise<void> {
    try {
      await this.closePages();
    } finally {
      await Promise.all(this.#servers.splice(0).map((server) => server.stop()));
      fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
    }
  }
}

/** A site for the running test. */
export function createSite(): Site {
  const site = new Site();
  onTestFinished(() => site.dispose());
  return site;
}

/** A site for all tests of a file or `describe` block, prepared once. */
export function sharedSite(prepare: (site: Site) => unknown): Site {
  const site = new Site();
  beforeAll(async () => {
    await prepare(site);
  });
  afterEach(() => site.closePages());
  afterAll(() => site.dispose());
  return site;
}
