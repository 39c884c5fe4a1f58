// The project as the analysis sees it. The passes are synchronous, so run them inside `Derivations.settle`.
import type { ProjectHost, Resolution } from "../../analyze/host.ts";
import { isCodePath, isComponentPath, isServerPath, isStylesheetPath } from "../../analyze/module-kinds.ts";
import { analyzeProject, type Project } from "../../analyze/project.ts";
import { ANY_COMPONENT } from "../../analyze/script/dynamic-imports.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { parseComponent } from "../../parse/component.ts";
import { spanIn } from "../../syntax/snippets.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import type { SourceFolder } from "../project/folder.ts";
import { isLibrarySpecifier } from "../project/library.ts";
import { fileOfModule, isVirtual } from "../project/module-ids.ts";
import type { Site } from "../project/site.ts";
import { underBase } from "../project/urls.ts";
import { isSass } from "../project/paths.ts";
import { compileSass } from "../styles/sass.ts";
import { cssOf } from "../styles/stylesheet.ts";
import { stylesOwner } from "../styles/tools.ts";
import { ModuleChain } from "./chain.ts";
import type { Resolved } from "./plugin.ts";
import { globCalls, globSpecifier, isGlobModule, MENTIONS_GLOB } from "./plugins/glob.ts";
import { sourcePluginsOf } from "./plugins/index.ts";
import { isMarkdownModule } from "./plugins/markdown.ts";
import { importerPath } from "./resolve.ts";
import { RESOLUTIONS, startedPlugins, userStylesheet } from "./user/adapter.ts";

/**
 * The suffix of the path under which the analysis reads a module that a plugin or a glob has changed. Its `.js` makes
 * the analysis treat it as code.
 */
const LOADED = "?loaded.js";
const SASS_BLOCK = /\?(s[ac]ss)=(\d+)-(\d+)$/;
const UNKNOWN_CODE: Resolution = { kind: "package", usesLibrary: true };

/** The module's id, for a path that the analysis knows. */
export function idOfAnalyzed(path: string): string {
  return path.endsWith(LOADED) ? path.slice(0, -LOADED.length) : path;
}

/** Analyses one component as if it were a page of its own. */
export function analyzeAlone(site: Site, path: string): Promise<Project> {
  const input = { routes: [{ components: [path] }], host: new ModuleHost(site), options: site.options };
  return site.source.derivations.settle(() => analyzeProject(input));
}

export class ModuleHost implements ProjectHost {
  readonly #source: SourceFolder;
  readonly #hasPlugins: boolean;
  readonly #chain: ModuleChain;

  constructor(site: Site) {
    this.#source = site.source;
    this.#hasPlugins = site.config.plugins.length > 0;
    this.#chain = new ModuleChain(site, undefined, "render", sourcePluginsOf(site));
  }

  /** Starts the config's plugins, whether or not any module will need them. */
  async start(): Promise<void> {
    await startedPlugins(this.#chain.site).catch((error: unknown) => {
      if (!(error instanceof DiagnosticError)) throw error;
      this.#source.report(...error.diagnostics);
    });
  }

  read(path: string): SourceFile | undefined {
    if (path.endsWith(LOADED)) return this.#reporting(() => this.#loaded(idOfAnalyzed(path)));
    if (isSass(path) || SASS_BLOCK.test(path) || /\.(?:less|styl)$/i.test(path))
      return this.#reporting(() => this.#compiledStyles(path));
    const file = this.#source.read(path);
    if (!file || !isComponentPath(path) || !MENTIONS_GLOB.test(file.text)) return file;
    return (
      this.#reporting(() => this.#source.derivations.remember(path, "globs", () => withGlobImports(file), file)) ?? file
    );
  }

  resolve(specifier: string, importer: string): Resolution {
    if (specifier.startsWith(ANY_COMPONENT)) {
      const patterns = [specifier.slice(ANY_COMPONENT.length)];
      return this.resolve(globSpecifier({ patterns }, fileOfModule(importer)), importer);
    }
    try {
      const id = idOfAnalyzed(importer);
      const resolved = this.byPlugins(specifier, id) ?? this.#source.resolve(specifier, importerPath(this.#source, id));
      if (resolved.kind === "file")
        return this.#loaded(resolved.path) ? { kind: "file", path: resolved.path + LOADED } : resolved;
      if (resolved.kind === "missing" && /^(?:https?|data):/.test(specifier)) return UNKNOWN_CODE;
      return resolved.kind === "external" || resolved.kind === "ignored" || resolved.kind === "server-only"
        ? UNKNOWN_CODE
        : resolved;
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.#source.report(...error.diagnostics);
      return UNKNOWN_CODE;
    }
  }

  /** What a user's plugin says that an import means. Throws a `DiagnosticError`. */
  byPlugins(specifier: string, importer: string): Resolved | undefined {
    if (!this.#hasPlugins || isLibrarySpecifier(specifier)) return undefined;
    const { derivations, root } = this.#source;
    derivations.depend(RESOLUTIONS, root, "names");
    return derivations.poll(RESOLUTIONS, `${importer}\0${specifier}`, () =>
      this.#chain.resolveByPlugins({ specifier, importer }),
    );
  }

  /** Whether a user's plugin makes or changes this module. */
  isFromPlugin(id: string): boolean {
    return !isGlobModule(id) && this.#reporting(() => this.#loaded(id)) !== undefined;
  }

  /** The text of a stylesheet that a script imports, which a plugin may make or change. */
  stylesheet(id: string): SourceFile {
    const load = (): Promise<SourceFile | undefined> => userStylesheet(id, this.#chain);
    const made = this.#hasPlugins
      ? this.#reporting(() => this.#source.derivations.poll(id, "stylesheet", load))
      : undefined;
    return made ?? this.#source.fileOf(id);
  }

  componentName(path: string): string {
    return this.#source.componentName(path);
  }

  displayPath(path: string): string {
    const id = idOfAnalyzed(path);
    return this.#source.displayPath(isGlobModule(id) ? fileOfModule(id) : id);
  }

  assetUrl(specifier: string, importer: string): string | undefined {
    const { base } = this.#source.assets;
    // A `style` attribute may have been written with the base in it.
    if (specifier.startsWith("/")) return specifier.startsWith(base) ? specifier : underBase(specifier, base);
    return this.#source.assetUrl(specifier, importer);
  }

  /** The module's code, if plugins or a glob make it differ from its file. Throws a `DiagnosticError`. */
  #loaded(id: string): SourceFile | undefined {
    if (isComponentPath(id) || isServerPath(id) || isStylesheetPath(id) || isMarkdownModule(id) || SASS_BLOCK.test(id))
      return undefined;
    const hasGlob =
      isGlobModule(id) || (isCodePath(id) && !isVirtual(id) && MENTIONS_GLOB.test(this.#source.fileOf(id).text));
    if (!this.#hasPlugins && !hasGlob) return undefined;
    if (!isVirtual(id) && !isGlobModule(id)) this.#source.derivations.depend(id, fileOfModule(id));
    return this.#source.derivations.poll(id, "loaded", async () => {
      try {
        const module = await this.#chain.load(id);
        return !module.type && (module.isFromPlugin || hasGlob) ? { path: id + LOADED, text: module.code } : undefined;
      } catch (error) {
        // The rest of the chain may know the query, and other passes tell of a file's own problems.
        const isReportedElsewhere =
          error instanceof DiagnosticError && !/^(?:plugin_|glob_|config_)/.test(error.diagnostics[0]!.code);
        if (isReportedElsewhere) return undefined;
        throw error;
      }
    });
  }

  /** The CSS of a Sass file, or of a block that the analysis names by its span. Throws a `DiagnosticError`. */
  #compiledStyles(id: string): SourceFile {
    const [, language, start, end] = SASS_BLOCK.exec(id) ?? [];
    const path = fileOfModule(id);
    const file = (isComponentPath(path) && this.read(path)) || this.#source.mustRead(path);
    const content = { start: Number(start), end: Number(end) };
    const text = language
      ? compileSass({ file, content, isIndented: language === "sass" }, this.#source).css
      : cssOf(file, this.#source);
    return this.#source.derivations.remember(stylesOwner(path, this.#source), id, () => ({ path: id, text }), text);
  }

  #reporting<Value>(work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.#source.report(...error.diagnostics);
      return undefined;
    }
  }
}

/** Lets the analysis see what a component's globs import. Every line, and all of the script, stays where it is. */
function withGlobImports(file: SourceFile): SourceFile {
  const { script } = parseComponent(file);
  const calls = script ? globCalls(script.root, file) : [];
  if (!script || calls.length === 0) return file;
  const { end } = spanIn(script, script.root.body.at(-1)!);
  const imports = calls.map(({ name, declaration }) => declaration(name)).join(" ");
  let text = `${file.text.slice(0, end)}; ${imports}${file.text.slice(end)}`;
  for (const { callee, name } of calls) {
    const span = spanIn(script, callee);
    const blank = text.slice(span.start, span.end).replace(/./g, " ");
    text = text.slice(0, span.start) + name + blank.slice(name.length) + text.slice(span.end);
  }
  return { path: file.path, text };
}
