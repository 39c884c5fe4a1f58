// Finds the stylesheets that scripts import, through the project's modules and through packages.
import { isCodePath, isComponentPath, isServerPath, isStylesheetPath } from "../../analyze/module-kinds.ts";
import type { Project } from "../../analyze/project.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { mentionOf } from "../project/locations.ts";
import type { SourceFolder } from "../project/folder.ts";
import { isLibrarySpecifier } from "../project/library.ts";
import { isInPackage } from "../project/paths.ts";
import { SETTINGS } from "../project/settings.ts";
import type { Site } from "../project/site.ts";
import { idOfAnalyzed, ModuleHost } from "./host.ts";
import { importChoices } from "./match-files.ts";
import { mayBringStyles, readTextOrEmpty } from "./packages.ts";
import { type ModuleRequest, requestsOf } from "./requests.ts";
import { resolveOnDisk } from "./resolve.ts";

/** The diagnostic for an import that does not give what its author expects. */
function misuseOf(request: ModuleRequest, path: string): "stylesheet_imported" | "data_imported_as_url" | undefined {
  if (isStylesheetPath(path) && (request.hasBindings || request.texts)) return "stylesheet_imported";
  return /\.(?:ya?ml|toml)$/i.test(path) ? "data_imported_as_url" : undefined;
}

/**
 * Collects imported stylesheets, and reports imports that do not give what their authors expect. Use it inside
 * `Derivations.settle`.
 */
export class ImportedStyles {
  readonly diagnostics: Diagnostic[] = [];
  readonly #source: SourceFolder;
  readonly #project: Project;
  readonly #host: ModuleHost;
  /** For each module, the stylesheets and modules that it imports. */
  readonly #imports = new Map<string, readonly string[]>();
  readonly #files = new Map<string, SourceFile>();

  constructor(site: Site, project: Project) {
    this.#source = site.source;
    this.#project = project;
    this.#host = new ModuleHost(site);
  }

  /**
   * The stylesheets of a page made of these components. The outermost component's come first, as a reset or a theme
   * must.
   */
  of(components: readonly string[]): SourceFile[] {
    const reached = new Set<string>();
    const visit = (id: string): void => {
      if (reached.has(id)) return;
      reached.add(id);
      if (!isStylesheetPath(id)) this.#importsOf(id).forEach(visit);
    };
    const below = this.#project.below(components).map(({ path }) => path);
    for (const path of [...components.slice(0, 1), ...below]) if (this.#project.components.has(path)) visit(path);
    return [...reached].filter(isStylesheetPath).map((id) => {
      if (!this.#files.has(id)) this.#files.set(id, this.#host.stylesheet(id));
      return this.#files.get(id)!;
    });
  }

  #importsOf(id: string): readonly string[] {
    let imports = this.#imports.get(id);
    if (!imports) {
      imports = this.#requestsOf(id).flatMap((request) => {
        const specifiers = request.texts
          ? importChoices(request.texts, idOfAnalyzed(id), this.#source).values()
          : [request.specifier];
        return [...specifiers].flatMap((specifier) => this.#follow({ ...request, specifier }, id) ?? []);
      });
      this.#imports.set(id, imports);
    }
    return imports;
  }

  #requestsOf(id: string): readonly ModuleRequest[] {
    const { derivations } = this.#source;
    if (this.#project.components.has(id)) {
      return this.#project.derive(id, "requests", () => {
        const { parsed, templateUses } = this.#project.planned(id).model;
        const snippets = [...(parsed.script ? [parsed.script] : []), ...templateUses.keys()];
        const requests = snippets.flatMap(({ text }) => (text.includes("import") ? requestsOf(id, text) : []));
        // The components that it shows are known already.
        return requests.filter(({ specifier }) => !isComponentPath(specifier) && !isLibrarySpecifier(specifier));
      });
    }
    if (isInPackage(id) && idOfAnalyzed(id) === id)
      return derivations.remember(SETTINGS, `requests ${id}`, () => requestsOf(id, readTextOrEmpty(id)));
    const file = this.#host.read(id);
    return file ? derivations.remember(id, "requests", () => requestsOf(id, file.text), file) : [];
  }

  /** The stylesheet, or the module that may lead to one. */
  #follow(request: ModuleRequest, importer: string): string | undefined {
    const { specifier } = request;
    const id = idOfAnalyzed(importer);
    if (isLibrarySpecifier(specifier)) return undefined;
    const isOfPackage = isInPackage(importer) && isCodePath(importer);
    const own = isOfPackage ? undefined : this.#host.resolve(specifier, importer);
    const resolved = own?.kind === "file" ? own : this.#inBrowser(specifier, id);
    if (resolved?.kind === "package")
      return !isServerPath(id) && mayBringStyles(resolved.path, this.#source) ? resolved.path : undefined;
    if (resolved?.kind !== "file") return undefined;
    const { path } = resolved;
    const code = misuseOf(request, path);
    if (code && !isOfPackage) {
      const file = this.#source.fileOf(id);
      this.diagnostics.push(diagnose(file, mentionOf(file, request.texts?.[0] ?? specifier), code, specifier));
    }
    return isStylesheetPath(path) || isCodePath(path) ? path : undefined;
  }

  #inBrowser(specifier: string, importer: string): { readonly kind: string; readonly path: string } | undefined {
    try {
      const resolved =
        this.#host.byPlugins(specifier, importer) ?? resolveOnDisk(this.#source, { specifier, importer }, "browser");
      return "path" in resolved ? resolved : undefined;
    } catch (error) {
      // The error is reported when the module is loaded.
      if (error instanceof DiagnosticError) return undefined;
      throw error;
    }
  }
}
