// `moonc build`: runs the stages in order, and commits their output only if all succeed.
import { isCodePath, isComponentPath } from "../../analyze/module-kinds.ts";
import type { Project } from "../../analyze/project.ts";
import { type Diagnostic, hasErrors, inReadingOrder, sharesLine } from "../../diagnostics/diagnostic.ts";
import type { CompiledSite, SiteMemory } from "../routes/compile-site.ts";
import { Corrections } from "../project/corrections.ts";
import { DiskCache } from "../project/disk-cache.ts";
import type { ModuleRunner } from "../prerender/runner/runner.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { copiedFiles, copyingProblems } from "../project/copied.ts";
import { OutputFolder } from "../output/folder.ts";
import { overlapOf } from "../output/overlap.ts";
import { type PageTemplates, pageTemplates } from "../prerender/templates.ts";
import type { PageOutput, Prerender } from "../prerender/prerender.ts";
import type { UnbuiltRoute } from "../routes/outputs.ts";
import type { StagedServer } from "./stage-server.ts";
import { serverFolderOf } from "../output/server-folder.ts";
import type { Site } from "../project/site.ts";
import { openSite, type SiteOptions } from "./open-site.ts";
import { isFolder } from "../project/listing.ts";
import { TimeSlicer } from "../project/time-slicer.ts";
import { TypeChecker } from "../typecheck/checker.ts";
import { resizesImages } from "../routes/live-images.ts";
import { noteHashedFiles, writeImages } from "./write-images.ts";

export interface SiteBuildOptions extends SiteOptions {
  readonly out: string;
  /** Checks types unless this is false. */
  readonly check?: boolean | undefined;
  readonly sourcemap?: boolean | undefined;
  /** Keeps the reasons that `explainBuild` prints. */
  readonly explain?: boolean | undefined;
  readonly shard?: Prerender["shard"];
  /** The seconds for which one page may wait for its data. */
  readonly loadTimeout?: number | undefined;
  /** Called from inside a `load` that loops for `loadTimeout` without waiting. It should end the process. */
  readonly onHang?: ((diagnostic: Diagnostic) => void) | undefined;
  /** Called before a site is planned that has so many components that their syntax fills the heap. */
  readonly onLargeSite?: (() => void) | undefined;
  /** Called with what the build is doing, as often as once a page. */
  readonly onProgress?: ((activity: string) => void) | undefined;
}

export interface SiteBuildResult {
  /** If false, the output folder is as it was. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly pages: number;
  /** The size of the whole output. */
  readonly bytes: number;
  /** Where the server's code went, if the site has any. */
  readonly serverFolder?: string | undefined;
  /** What was built, unless the build failed. */
  readonly built?: PreparedSite;
}

export interface PreparedSite extends CompiledSite, PageTemplates {
  readonly site: Site;
}

/** The pages and scripts, staged. */
interface StagedPages {
  readonly built: PreparedSite;
  readonly output: OutputFolder;
  readonly pages: number;
}

type CopiedFiles = ReturnType<typeof copiedFiles>;

/** From this many on, the syntax trees are dropped before the bundler makes its own. */
const MANY_COMPONENTS = 200;
/** From this many files on, a build that parses them all would take more than 400 MiB. */
const LARGE_SITE = 2000;

/** Builds a site into a folder. Problems of the project or of the disk come back as diagnostics. */
export async function buildSite(options: SiteBuildOptions): Promise<SiteBuildResult> {
  const corrections = new Corrections();
  // Rendering may show that the plan assumed too much, and the build then starts again with that knowledge.
  for (;;) {
    const result = await attemptBuild({ ...options, corrections });
    if (result.ok || !corrections.apply()) return result;
  }
}

async function attemptBuild(options: SiteBuildOptions): Promise<SiteBuildResult> {
  const site = await openSite(options);
  const build = new Build(site, options);
  let result: Omit<SiteBuildResult, "ok" | "diagnostics"> | undefined;
  try {
    result = await build.run();
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    build.report(...error.diagnostics);
  } finally {
    build.close();
  }
  return { ok: result !== undefined, diagnostics: inReadingOrder(build.diagnostics), pages: 0, bytes: 0, ...result };
}

class Build {
  readonly #site: Site;
  readonly #options: SiteBuildOptions;
  readonly #reported: Diagnostic[] = [];
  readonly #unbuilt: UnbuiltRoute[] = [];
  /** The hashed files that pages name, if the site resizes images. */
  readonly #mentionedFiles = new Set<string>();
  readonly #types: TypeChecker;
  readonly #cache: DiskCache;
  #output: OutputFolder | undefined;
  #server: StagedServer | undefined;
  #stopRenderingAhead: (() => void) | undefined;

  constructor(site: Site, options: SiteBuildOptions) {
    this.#site = site;
    this.#options = options;
    this.#types = new TypeChecker(site.source.root);
    this.#cache = new DiskCache(site.source.root);
    site.source.renderings = this.#cache.records("markdown");
  }

  get diagnostics(): Diagnostic[] {
    return [...this.#reported, ...this.#site.source.diagnostics, ...(this.#output?.diagnostics ?? [])];
  }

  report(...diagnostics: Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.#reported.push(diagnostic);
  }

  /** Gives `undefined` after errors, and if the site has to be planned again. */
  async run(): Promise<Omit<SiteBuildResult, "ok" | "diagnostics"> | undefined> {
    this.#checkFolders();
    const { compiled, copied } = await this.#compile();
    const staged = await this.#stagePagesWhileChecking(compiled);
    if (!staged || this.#hasFailed || this.#site.corrections.arePending) return undefined;
    const serverFolder = await this.#stageServer(compiled);
    if (this.#hasFailed) return undefined;
    await this.#stageImages(staged.output);
    if (this.#hasFailed) return undefined;
    await this.#commit(staged, copied);
    this.#cache.write("analysis", compiled.memory());
    this.#site.source.renderings?.commit();
    return { pages: staged.pages, bytes: staged.output.bytes, built: staged.built, serverFolder };
  }

  close(): void {
    this.#types.close();
    this.#stopRenderingAhead?.();
    this.#server?.close();
    this.#output?.close();
    this.#site.source.renderings?.close();
    this.#site.source.renderings = undefined;
  }

  get #hasFailed(): boolean {
    return hasErrors(this.diagnostics);
  }

  #checkFolders(): void {
    const { source, diagnostics } = this.#site;
    if (!isFolder(source.root)) throw new DiagnosticError(...diagnostics);
    const overlap = overlapOf(this.#options.out, source.root, this.#site.config.content);
    if (overlap) throw new DiagnosticError(overlap);
  }

  async #compile(): Promise<{ compiled: CompiledSite & { memory(): SiteMemory }; copied: CopiedFiles }> {
    const site = this.#site;
    const { onProgress, explain, sourcemap, check = true } = this.#options;
    onProgress?.("Compiling");
    // If only content has changed, the checker will hardly be asked. It still starts if it is.
    const codeFiles = (): string[] => site.source.files().filter((path) => isCodePath(path) || isComponentPath(path));
    if (check && !this.#cache.isNewerThan("types", codeFiles)) await this.#types.warmUp();
    const { compileSite } = await import("../routes/compile-site.ts");
    const { allowRenderingAhead } = await import("../content/ahead/index.ts");
    if (!this.#options.shard) this.#stopRenderingAhead = allowRenderingAhead(site);
    // Reasons and source maps need the syntax of every component.
    const memory = explain || sourcemap ? undefined : this.#cache.read<SiteMemory>("analysis");
    const compiled = await compileSite(site, undefined, memory, async (_, files) => {
      if (files >= LARGE_SITE && !memory) this.#options.onLargeSite?.();
    });
    const copied = copiedFiles(site.source);
    this.report(...compiled.diagnostics, ...copyingProblems(copied));
    return { compiled, copied };
  }

  /** The native compiler checks the types while this process bundles and renders. */
  async #stagePagesWhileChecking(compiled: CompiledSite): Promise<StagedPages | undefined> {
    let onSyntaxRead!: () => void;
    const syntaxRead = new Promise<void>((resolve) => (onSyntaxRead = resolve));
    const checking = this.#options.check === false ? Promise.resolve([]) : this.#checkTypes(compiled, onSyntaxRead);
    const [checked, staged] = await Promise.allSettled([
      checking.finally(onSyntaxRead),
      this.#hasFailed ? undefined : this.#stagePages(compiled, syntaxRead),
    ]);
    if (checked.status === "rejected") throw checked.reason;
    const typeErrors = checked.value.filter(({ severity }) => severity === "error");
    // Code that has a type error often throws too, which is no second mistake.
    const others = this.#reported.splice(0).filter((one) => one.code !== "build_threw" || !sharesLine(one, typeErrors));
    this.report(...checked.value, ...others);
    if (staged.status === "rejected") throw staged.reason;
    return staged.value;
  }

  /** Gives the server's folder, if the site has a server. */
  async #stageServer(compiled: CompiledSite): Promise<string | undefined> {
    const { stageServer } = await import("./stage-server.ts");
    this.#server = await stageServer({
      ...this.#options,
      site: this.#site,
      compiled,
      types: this.#types,
      routes: this.#unbuilt,
      diagnostics: this.#reported,
    });
    return this.#server?.exists ? serverFolderOf(this.#options.out) : undefined;
  }

  async #stageImages(output: OutputFolder): Promise<void> {
    const { onProgress } = this.#options;
    const mentioned = this.#server?.exists ? undefined : this.#mentionedFiles;
    this.report(...(await writeImages({ assets: this.#site.source.assets, output, mentioned, onProgress })));
  }

  async #commit({ built, output }: StagedPages, copied: CopiedFiles): Promise<void> {
    const { servedAt } = await import("./stage-server.ts");
    const { source, config } = this.#site;
    this.#options.onProgress?.("Writing");
    for (const [file, content] of source.assets.files) output.write(file, content);
    for (const [file, path] of copied) output.copy(file, path);
    const commit = output.prepare(servedAt(config, built.table, this.#unbuilt, this.#server?.exists ?? false));
    // The server first, so that no page is out before the functions that it calls.
    this.#server?.commit();
    commit();
  }

  async #checkTypes(compiled: CompiledSite, onSyntaxRead: () => void): Promise<Diagnostic[]> {
    this.#types.memory = this.#cache.read("types");
    const diagnostics = await this.#types.check(this.#site, compiled, onSyntaxRead);
    this.#cache.write("types", this.#types.memory);
    // Only the validators of server functions need the checker again, and its memory is better spent on pages.
    const needsValidators = [...compiled.project.components.values()].some(
      ({ hasServerFunctions }) => hasServerFunctions,
    );
    if (!needsValidators) this.#types.close();
    return diagnostics;
  }

  /** Bundles the scripts and renders the pages, and puts nothing in its place yet. */
  async #stagePages(compiled: CompiledSite, syntaxRead: Promise<void>): Promise<StagedPages> {
    const { out, onProgress, explain, sourcemap } = this.#options;
    if (compiled.project.components.size >= MANY_COMPONENTS && !explain && !sourcemap) {
      const { emitAhead } = await import("../modules/plugins/component.ts");
      await syntaxRead;
      await emitAhead(compiled.project);
      compiled.project.forgetSyntax();
    }
    const templates = await pageTemplates(this.#site, compiled, { ...this.#options, cache: this.#cache });
    const built = { ...compiled, site: this.#site, ...templates };
    const output = await OutputFolder.open(out, (pid) => onProgress?.(`Waiting for another build (process ${pid})`));
    this.#output = output;
    return { built, output, pages: await this.#prerender(built, output) };
  }

  async #prerender({ site, plan, project, templateOf }: PreparedSite, folder: OutputFolder): Promise<number> {
    const { shard, loadTimeout, onProgress } = this.#options;
    const [{ ModuleRunner }, { writePages }] = await Promise.all([
      import("../prerender/runner/runner.ts"),
      import("../prerender/write.ts"),
    ]);
    const runner = new ModuleRunner(site, project, loadTimeout);
    const slicer = new TimeSlicer();
    const resizes = resizesImages(site, project);
    let written = 0;
    const noteFiles = (content: string | Uint8Array): void => {
      if (typeof content === "string") site.source.assets.copyMentioned(content);
      if (resizes) noteHashedFiles(content, this.#mentionedFiles);
    };
    const output: PageOutput = {
      expect: (files) => folder.expect(files),
      reserve(file, content) {
        if (content !== undefined) noteFiles(content);
        folder.reserve(file);
      },
      write(file, content) {
        onProgress?.(`Rendering page ${++written}`);
        noteFiles(content);
        return slicer.run(() => folder.write(file, content));
      },
    };
    const deferRoute = (route: UnbuiltRoute): void => void this.#unbuilt.push(route);
    const report = (diagnostic: Diagnostic): void => this.report(diagnostic);

    // An error in a timer or in a promise that nobody awaits would otherwise end the process with a stack trace.
    const onUncaught = (error: unknown): void => report(runner.describe(error, { fallback: site.source.root }));
    process.on("uncaughtException", onUncaught);
    const endGuard = await this.#guardLoads(project, runner);
    try {
      const pages = await writePages(plan, { site, project, runner, output, shard, templateOf, deferRoute, report });
      await new Promise(setImmediate);
      return pages;
    } finally {
      endGuard?.();
      process.off("uncaughtException", onUncaught);
    }
  }

  /** Starts the guard against endless loops. It takes a thread, so a site without a `load` does without it. */
  async #guardLoads({ components }: Project, runner: ModuleRunner): Promise<(() => void) | undefined> {
    const { onHang } = this.#options;
    if (!onHang || ![...components.values()].some(({ usesLoad }) => usesLoad)) return undefined;
    const { guardAgainstHangs } = await import("../prerender/runner/hang-guard.ts");
    const context = { fallback: this.#site.source.root };
    return guardAgainstHangs(runner.timeout, (error) => onHang(runner.describe(error, context)));
  }
}
