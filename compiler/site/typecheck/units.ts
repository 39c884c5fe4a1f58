// The files that a check gives to TypeScript, found by following imports as the bundler resolves them.
import { basename, dirname, join } from "node:path";
import type { AnalysisCache } from "../../analyze/cache.ts";
import { isCodePath, isComponentPath } from "../../analyze/module-kinds.ts";
import { ModuleGraph } from "../../analyze/modules.ts";
import type { Project } from "../../analyze/project.ts";
import { type ComponentSummary, routeFactsOf } from "../../analyze/summary.ts";
import { ambientComponents } from "../../check/ambient.ts";
import type { CheckedFile } from "../../check/explain.ts";
import { type Probes, virtualComponent } from "../../check/virtual/component.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { hasAugmentations, specifiersIn } from "../../syntax/modules.ts";
import { parseModule } from "../../syntax/snippets.ts";
import { ModuleHost } from "../modules/host.ts";
import { DECLARES_ANYTHING, type Resolved } from "../modules/plugin.ts";
import { pluginsOf } from "../modules/plugins/index.ts";
import { fileOfModule, isVirtual, queryOf } from "../project/module-ids.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import type { Site } from "../project/site.ts";
import { parseJson } from "../project/json.ts";
import { builtInComponents } from "../project/library.ts";
import { extensionOf, FOREIGN_SOURCE, isInPackage, isInside } from "../project/paths.ts";

/** One file of the program. */
export interface ProgramFile {
  readonly file: SourceFile;
  /** Its path in the program, such as `Card.lspa.ts`. */
  readonly path: string;
  readonly text: string;
  /** The files that we have resolved its imports to, by specifier. */
  readonly imports: Map<string, string>;
  /** Its problems are the project's own, and not those of a package. */
  readonly isOwn: boolean;
  /** It can change the types of files that do not import it. */
  readonly isGlobal: boolean;
  /** Its file could not be read, so nothing is known of its exports. */
  readonly isUnreadable?: boolean;
  /** What leads back from a text that is not the file's own. It may have to parse the file. */
  readonly standIn?: () => Omit<CheckedFile, "file"> & { readonly probes?: Probes | undefined };
}

export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

export class ProgramFiles {
  /** By their path in the program. */
  readonly all = new Map<string, ProgramFile>();
  /** Problems that a build would meet in loading these files. */
  readonly diagnostics: Diagnostic[] = [];
  /** The imports that are left to TypeScript: packages, Node's modules, and what does not exist. */
  readonly unresolved = new Set<string>();
  /** The JavaScript files of the packages among the unresolved imports. */
  readonly packageFiles = new Set<string>();
  importsPackages = false;
  /** Node's types take as long to read as all the rest, so they are left out until something may need them. */
  mayNeedNode = false;
  readonly #site: Site;
  readonly #project: Project | undefined;
  readonly #cache: AnalysisCache;
  readonly #host: ModuleHost;
  readonly #modules: ModuleGraph;
  readonly #unlinked: [ProgramFile, Iterable<string>][] = [];
  readonly #resolved = new Map<string, string | undefined>();

  /** Without a `project`, nothing is taken from an earlier build. */
  constructor(site: Site, { project, cache }: { project?: Project; cache: AnalysisCache }) {
    this.#project = project;
    this.#site = site;
    this.#cache = cache;
    this.#host = new ModuleHost(site);
    this.#modules = new ModuleGraph(this.#host, site.options, cache);
  }

  /** Adds a source file and all that it imports. */
  add(source: string): ProgramFile {
    const unit = this.#unitOf(source);
    this.#link();
    return unit;
  }

  addGenerated(unit: ProgramFile, specifiers: Iterable<string>): void {
    this.#keep(unit, specifiers);
    this.#link();
  }

  /** `undefined` for what is no component. */
  routeFactsOf(path: string): Pick<ComponentSummary, "name" | "propsSpan" | "exportsPaths"> | undefined {
    if (this.#project) return this.#project.components.get(path);
    const model = isComponentPath(path) ? this.#modules.model(path) : undefined;
    return model && { name: this.#host.componentName(path), ...routeFactsOf(model) };
  }

  #link(): void {
    for (let next = this.#unlinked.pop(); next; next = this.#unlinked.pop()) {
      const [unit, specifiers] = next;
      for (const specifier of specifiers) {
        const key = `${dirname(unit.path)}\0${specifier}`;
        const path = this.#resolved.get(key) ?? this.#resolve(specifier, unit.file);
        this.#resolved.set(key, path);
        if (path !== undefined) unit.imports.set(specifier, path);
      }
    }
  }

  /** `undefined` leaves it to TypeScript, which knows where a package keeps its types. */
  #resolve(specifier: string, importer: SourceFile): string | undefined {
    const { source } = this.#site;
    const resolved = this.#byPlugins(specifier, importer) ?? source.resolveModule(specifier, importer.path);
    if (resolved.kind === "library") {
      this.mayNeedNode ||= specifier === "lspa/server" || specifier === "lspa/compiler";
      return resolved.path.replace(/\.js$/, ".d.ts");
    }
    if (resolved.kind !== "file") {
      this.unresolved.add(specifier);
      this.importsPackages ||= resolved.kind === "package";
      if (resolved.kind === "package") this.packageFiles.add(resolved.path);
      this.mayNeedNode = true;
      return undefined;
    }
    const { path } = resolved;
    const isSource = isCodePath(path) && !isVirtual(path) && source.fileOf(path).text !== "";
    if (!isSource && !isComponentPath(path) && extensionOf(path) !== ".json" && this.#host.isFromPlugin(path)) {
      return this.#isDeclaredByProject(specifier) ? undefined : this.#standIn(path, DECLARES_ANYTHING).path;
    }
    const declarations = /\.[cm]?js$/.test(path) ? path.replace(/\.([cm]?)js$/, ".d.$1ts") : undefined;
    const isDeclared = declarations && source.resolver.findFile(basename(declarations), path)?.exact;
    return this.#unitOf(isDeclared ? declarations : path).path;
  }

  #byPlugins(specifier: string, importer: SourceFile): Resolved | undefined {
    try {
      return this.#host.byPlugins(specifier, importer.path);
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.diagnostics.push(...error.diagnostics);
      return undefined;
    }
  }

  /** Whether a declaration file has a pattern for it, as in `declare module "*.csv"`. */
  #isDeclaredByProject(specifier: string): boolean {
    const { source } = this.#site;
    const texts = source.files().flatMap((path) => (isDeclarationFile(path) ? (source.read(path)?.text ?? "") : []));
    const patterns = texts.flatMap((text) => [...text.matchAll(/\bdeclare\s+module\s+["']([^"'*]*)\*([^"']*)["']/g)]);
    return patterns.some(([, start, end]) => specifier.startsWith(start!) && specifier.endsWith(end!));
  }

  /** What a plugin of the chain says of a module's types. */
  #declared(id: string): string | undefined {
    try {
      for (const plugin of pluginsOf(this.#site)) {
        const text = plugin.declare?.(id, this.#site);
        if (text !== undefined) return text;
      }
      if (queryOf(id) === "") return undefined;
      throw new DiagnosticError(diagnose(fileAt(fileOfModule(id)), FILE_START, "module_unloaded", queryOf(id)));
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.diagnostics.push(...error.diagnostics);
      return DECLARES_ANYTHING;
    }
  }

  /** A unit for a module whose file TypeScript does not read. */
  #standIn(id: string, text: string): ProgramFile {
    const name = isVirtual(id) ? join(this.#site.source.root, encodeURIComponent(id)) : id.replace(/\?(?=[^?]*$)/, ".");
    const unit = { path: `${name}.ts`, imports: new Map<string, string>(), isOwn: false, isGlobal: false };
    const specifiers = text.includes('from "lspa/pages"') ? ["lspa/pages"] : [];
    return this.all.get(unit.path) ?? this.#keep({ ...unit, file: fileAt(id), text }, specifiers);
  }

  #unitOf(source: string): ProgramFile {
    const declared = this.#project?.components.has(source) ? undefined : this.#declared(source);
    if (declared !== undefined) return this.#standIn(source, declared);
    const extension = extensionOf(source);
    const isReadAsItIs = isCodePath(source) || extension === ".json";
    // TypeScript tells a file's kind by an extension in lower case.
    const path = !isReadAsItIs ? `${source}.ts` : source.endsWith(extension) ? source : source + extension;
    const known = this.all.get(path);
    if (known) return known;

    const { root } = this.#site.source;
    const isOwn = isInside(source, root) || !(isInPackage(source) || isInside(source, builtInComponents));
    const common = { path, imports: new Map<string, string>(), isOwn, isGlobal: false };
    const file = isComponentPath(source)
      ? this.#host.read(source)
      : isReadAsItIs
        ? this.#site.source.read(source)
        : undefined;
    const isForeign = FOREIGN_SOURCE.test(source);
    if (isForeign) this.diagnostics.push(diagnose(fileAt(source), FILE_START, "module_language_unknown", extension));
    if (!file) {
      const text = extension === ".json" ? "{}" : DECLARES_ANYTHING;
      return this.#keep({ ...common, file: fileAt(source), text, isOwn: false, isUnreadable: isReadAsItIs }, []);
    }
    if (isComponentPath(source)) return this.#componentUnit(file, common);
    if (extension === ".json") return this.#keep({ ...common, file, text: this.#jsonText(file), isOwn: false }, []);

    const { specifiers, isGlobal } = this.#cache.remember(file, "type imports", () => {
      const module = parseModule(file);
      return { specifiers: specifiersIn(module), isGlobal: isDeclarationFile(source) || hasAugmentations(module.root) };
    });
    return this.#keep({ ...common, file, text: file.text, isGlobal }, specifiers);
  }

  #componentUnit(file: SourceFile, common: Pick<ProgramFile, "path" | "imports" | "isOwn">): ProgramFile {
    const { source, options } = this.#site;
    const standIn = () => {
      const model = this.#modules.model(file.path)!;
      const ambientComponent = ambientComponents(source, options, file.path);
      const code = virtualComponent(model, { ambientComponent, warns: true });
      return { model, code, probes: code.probes };
    };
    // The way back from the text is larger than the text, and is made again where there is an error.
    const describe = () => {
      const { model, code } = standIn();
      const { script } = model.parsed;
      const written = [...code.specifiers, ...(script ? specifiersIn(script) : [])];
      const isGlobal = script !== undefined && hasAugmentations(script.root);
      return { text: code.text, isGlobal, specifiers: written.filter((name) => name !== "lspa/ui") };
    };
    const key = `virtual ${options.callables} ${JSON.stringify(options.components)}`;
    const remembered = () => this.#cache.remember(file, key, describe);
    const { text, isGlobal, specifiers } = this.#project?.derive(file.path, "types", remembered) ?? remembered();
    const { path, imports, isOwn } = common;
    return this.#keep({ file, path, text, imports, isOwn, isGlobal, standIn }, specifiers);
  }

  #jsonText(file: SourceFile): string {
    try {
      parseJson(file);
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.diagnostics.push(...error.diagnostics);
      return "{}";
    }
    return file.text;
  }

  #keep(unit: ProgramFile, specifiers: Iterable<string>): ProgramFile {
    this.all.set(unit.path, unit);
    // Guessing that Node's types are needed saves a first check that would fail without them.
    this.mayNeedNode ||= unit.text.includes("process.env");
    this.#unlinked.push([unit, specifiers]);
    return unit;
  }
}
