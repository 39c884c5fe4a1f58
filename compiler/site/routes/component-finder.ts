import { basename } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { parseComponent } from "../../parse/component.ts";
import type { ParsedComponent } from "../../parse/tree.ts";
import type { SourceLocation } from "../project/config/config.ts";
import type { Site } from "../project/site.ts";
import { extensionOf } from "../project/paths.ts";

/** Finds the file that the config means by a component's name. */
export class ComponentFinder {
  readonly #site: Site;
  readonly #diagnostics: Diagnostic[];
  #files: Map<string, string> | undefined;
  #entryImports: Map<string, string> | undefined;

  constructor(site: Site, diagnostics: Diagnostic[]) {
    this.#site = site;
    this.#diagnostics = diagnostics;
  }

  /** An import of the entry component, or a file under `components/`. Reports it if there is none. */
  find(name: string, place: SourceLocation): string | undefined {
    const found = this.#filesNamed(name);
    if (found.length === 1) return found[0];
    this.#entryImports ??= this.#readEntryImports();
    const imports = this.#entryImports;
    const other = imports.get(name) ?? this.#site.config.components[name];
    if (typeof other === "string") return other;
    if (found.length > 1) return this.#reportAmbiguous(name, found, place);
    const known = [...this.#names(), ...imports.keys()];
    this.#diagnostics.push(diagnose(place.file, place.span, "route_component_missing", name, known));
    return undefined;
  }

  findEntry(name: string, place: SourceLocation): string | undefined {
    const found = this.#filesNamed(name);
    if (found.length > 1) return this.#reportAmbiguous(name, found, place);
    if (found.length === 0)
      this.#diagnostics.push(diagnose(place.file, place.span, "entry_missing", name, this.#names()));
    return found[0];
  }

  /** Every `.lspa` file under `components/`, by its path from there, without the extension. */
  get #components(): Map<string, string> {
    const { source } = this.#site;
    if (!this.#files) {
      const paths = source.files("components").filter((path) => extensionOf(path) === ".lspa");
      this.#files = new Map(paths.map((path) => [withoutFolderAndExtension(source.displayPath(path)), path]));
    }
    return this.#files;
  }

  #names(): string[] {
    return [...this.#components.keys()].map((path) => basename(path));
  }

  #filesNamed(name: string): string[] {
    const wanted = withoutFolderAndExtension(name);
    const exact = this.#components.get(wanted);
    if (exact) return [exact];
    return [...this.#components].filter(([path]) => path.endsWith(`/${wanted}`)).map(([, file]) => file);
  }

  #reportAmbiguous(name: string, files: readonly string[], { file, span }: SourceLocation): undefined {
    const paths = files.map((path) => withoutFolderAndExtension(this.#site.source.displayPath(path)));
    this.#diagnostics.push(diagnose(file, span, "route_component_ambiguous", name, paths));
    return undefined;
  }

  #readEntryImports(): Map<string, string> {
    const { source, config } = this.#site;
    const [entry] = this.#filesNamed(config.entryComponent);
    const file = entry === undefined ? undefined : source.read(entry);
    const imports = new Map<string, string>();
    if (!file) return imports;
    for (const { name, specifier } of defaultImportsOf(parseComponent(file))) {
      const resolution = source.resolve(specifier, file.path);
      if (resolution.kind === "file" && extensionOf(resolution.path) === ".lspa") {
        imports.set(name, resolution.path);
      }
    }
    return imports;
  }
}

function defaultImportsOf({ imports, script }: ParsedComponent): { name: string; specifier: string }[] {
  const inScript = (script?.root.body ?? []).flatMap((statement) =>
    statement.type === "ImportDeclaration"
      ? statement.specifiers
          .filter(({ type }) => type === "ImportDefaultSpecifier")
          .map(({ local }) => ({ name: local.name, specifier: statement.source.value }))
      : [],
  );
  return [...imports, ...inScript];
}

function withoutFolderAndExtension(path: string): string {
  return path.replace(/^(\.\/)?(components\/)?/, "").replace(/\.lspa$/i, "");
}
