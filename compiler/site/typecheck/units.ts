// The files that a check gives to TypeScript, found by following imports as the bundler resolves them.
import { basename, dirname } from "node:path";
import type { AnalysisCache } from "../../analyze/cache.ts";
import { isCodePath, isComponentPath, ModuleGraph } from "../../analyze/modules.ts";
import type { Project } from "../../analyze/project.ts";
import { ambientComponents } from "../../check/ambient.ts";
import type { CheckedFile } from "../../check/explain.ts";
import { type Probes, virtualComponent } from "../../check/virtual/component.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { augments, specifiersIn } from "../../syntax/modules.ts";
import { parseModule } from "../../syntax/snippets.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import { Fault, TOP, unread } from "../project/fault.ts";
import type { Site } from "../project/site.ts";
import { parseJson } from "../project/json.ts";
import { builtInComponents } from "../project/library.ts";
import { extensionOf, FOREIGN_SOURCE, isInPackage, isInside } from "../project/paths.ts";

/** One file of the program. */
export interface Unit {
  readonly file: SourceFile;
  /** What TypeScript knows it as. */
  readonly path: string;
  readonly text: string;
  /** The files that we have resolved its imports to, by specifier. */
  readonly imports: Map<string, string>;
  /** Its faults are the project's own, and not those of a package. */
  readonly isOwn: boolean;
  /** It can change the types of files that do not import it. */
  readonly isGlobal: boolean;
  /** Its file could not be read, so nothing is known of its exports. */
  readonly isUnreadable?: boolean;
  /** What leads back from a text that is not the file's own. It may have to parse the file. */
  readonly standIn?: () => Omit<CheckedFile, "file"> & { readonly probes?: Probes | undefined };
}

export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

export class Units {
  /** By their path in the program. */
  readonly all = new Map<string, Unit>();
  /** Faults that a build would meet in loading these files. */
  readonly diagnostics: Diagnostic[] = [];
  /** The imports that are left to TypeScript: packages, Node's modules, and what does not exist. */
  readonly unresolved = new Set<string>();
  importsPackages = false;
  /** Node's types take as long to read as all the rest, so they are left out until something may need them. */
  mayNeedNode = false;
  readonly #site: Site;
  readonly #project: Project;
  readonly #cache: AnalysisCache;
  readonly #modules: ModuleGraph;
  readonly #unlinked: [Unit, Iterable<string>][] = [];
  readonly #resolved = new Map<string, string | undefined>();

  constructor(site: Site, { project, cache }: Pick<CompiledSite, "project" | "cache">) {
    this.#project = project;
    this.#site = site;
    this.#cache = cache;
    this.#modules = new ModuleGraph(site.source, site.options, cache);
  }

  /** Adds a source file and all that it imports. */
  add(source: string): Unit {
    const unit = this.#unitOf(source);
    this.#link();
    return unit;
  }

  addGenerated(unit: Unit, specifiers: Iterable<string>): void {
    this.#keep(unit, specifiers);
    this.#link();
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
    const resolved = source.resolveModule(specifier, importer.path);
    if (resolved.kind === "library") {
      this.mayNeedNode ||= specifier === "lspa/server" || specifier === "lspa/compiler";
      return resolved.path.replace(/\.js$/, ".d.ts");
    }
    if (resolved.kind !== "file") {
      this.unresolved.add(specifier);
      this.importsPackages ||= resolved.kind === "package";
      this.mayNeedNode = true;
      return undefined;
    }
    const { path } = resolved;
    const declarations = /\.[cm]?js$/.test(path) ? path.replace(/\.([cm]?)js$/, ".d.$1ts") : undefined;
    const isDeclared = declarations && source.resolver.findFile(basename(declarations), path)?.exact;
    return this.#unitOf(isDeclared ? declarations : path).path;
  }

  #unitOf(source: string): Unit {
    const extension = extensionOf(source);
    const isReadAsItIs = isCodePath(source) || extension === ".json";
    // TypeScript tells a file's kind by an extension in lower case.
    const path = !isReadAsItIs ? `${source}.ts` : source.endsWith(extension) ? source : source + extension;
    const known = this.all.get(path);
    if (known) return known;

    const { root } = this.#site.source;
    const isOwn = isInside(source, root) || !(isInPackage(source) || isInside(source, builtInComponents));
    const common = { path, imports: new Map<string, string>(), isOwn, isGlobal: false };
    const file = isReadAsItIs || isComponentPath(source) ? this.#site.source.read(source) : undefined;
    const isForeign = FOREIGN_SOURCE.test(source);
    if (isForeign) this.diagnostics.push(diagnose(unread(source), TOP, "module_language_unknown", extension));
    if (!file) {
      const text = standInFor(extension, isForeign || isReadAsItIs || isComponentPath(source));
      return this.#keep(
        { ...common, file: unread(source), text, isOwn: false, isUnreadable: isReadAsItIs },
        extension === ".md" ? ["lspa/pages"] : [],
      );
    }
    if (isComponentPath(source)) return this.#componentUnit(file, common);
    if (extension === ".json") return this.#keep({ ...common, file, text: this.#jsonText(file), isOwn: false }, []);

    const { specifiers, isGlobal } = this.#cache.remember(file, "type imports", () => {
      const module = parseModule(file);
      return { specifiers: specifiersIn(module), isGlobal: isDeclarationFile(source) || augments(module.root) };
    });
    return this.#keep({ ...common, file, text: file.text, isGlobal }, specifiers);
  }

  #componentUnit(file: SourceFile, common: Pick<Unit, "path" | "imports" | "isOwn">): Unit {
    const { source, options } = this.#site;
    const standIn = () => {
      const model = this.#modules.model(file.path)!;
      const code = this.#cache.remember(
        file,
        `virtual ${options.callables} ${JSON.stringify(options.components)}`,
        () => virtualComponent(model, { ambientComponent: ambientComponents(source, options, file.path), warns: true }),
      );
      return { model, code, probes: code.probes };
    };
    const { specifiers, ...facts } = this.#project.derive(file.path, "types", () => {
      const { model, code } = standIn();
      const { script } = model.parsed;
      const written = [...code.specifiers, ...(script ? specifiersIn(script) : [])];
      const isGlobal = script !== undefined && augments(script.root);
      return { text: code.text, isGlobal, specifiers: written.filter((name) => name !== "lspa/ui") };
    });
    return this.#keep({ ...common, ...facts, file, standIn }, specifiers);
  }

  #jsonText(file: SourceFile): string {
    try {
      parseJson(file);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.diagnostics.push(...error.diagnostics);
      return standInFor(".json", true);
    }
    return file.text;
  }

  #keep(unit: Unit, specifiers: Iterable<string>): Unit {
    this.all.set(unit.path, unit);
    // A guess, which saves the check that would fail without them.
    this.mayNeedNode ||= unit.text.includes("process.env");
    this.#unlinked.push([unit, specifiers]);
    return unit;
  }
}

/** The types of a file that is not read. `isFaulty`: it is reported already, so an import of it may give anything. */
function standInFor(extension: string, isFaulty: boolean): string {
  if (isFaulty) return extension === ".json" ? "{}" : "declare const anything: any;\nexport = anything;\n";
  if (extension !== ".md") return "declare const url: string;\nexport default url;\n";
  return `import type { MarkdownContent } from "lspa/pages";
export declare const html: MarkdownContent["html"], headings: MarkdownContent["headings"];\n`;
}
