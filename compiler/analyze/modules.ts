// Follows imports: to components, to the exports of the project's own modules, and to server-only code.
import { parseComponent } from "../parse/component.ts";
import type { AnalysisCache } from "./cache.ts";
import type { ProjectHost, ProjectOptions } from "./host.ts";
import { isCodePath, isComponentPath, isServerOnly, isServerPath, isStylesheetPath } from "./module-kinds.ts";
import { modelWithHabits } from "./moon-spa/index.ts";
import { importDeclaration } from "./script/declarations.ts";
import type { Binding, ComponentModel, Link } from "./script/model.ts";
import { componentModule, type Module, readModule } from "./script/module.ts";
import { modelWithForms } from "./server-functions/forms.ts";

export type Imported =
  | { readonly kind: "component"; readonly path: string }
  /** One binding for a named import, all of them for a namespace. */
  | {
      readonly kind: "bindings";
      readonly module: Module;
      readonly bindings: readonly Binding[];
      readonly isNamespace?: true;
    }
  | { readonly kind: "library"; readonly name: string }
  | { readonly kind: "package"; readonly usesLibrary: boolean }
  | { readonly kind: "server" }
  /** JSON, an asset's URL, or something that is missing and reported. */
  | { readonly kind: "constant" };

/** How an import leads to something server-only: that `subject`, and a line of text for each import on the way. */
export interface ServerChain {
  readonly subject: string;
  readonly steps: readonly string[];
}

/** Whether a link reads `process.env`, other than a variable that is meant to be public. */
export function readsSecretEnvironment({ binding, name, path }: Link): boolean {
  return (
    !binding && name === "process" && path[0] === "env" && path[1] !== "NODE_ENV" && !path[1]?.startsWith("PUBLIC_")
  );
}

/** The module of a built-in component: `{ Row } from "lspa/ui"` is the default export of `lspa/ui/Row.lspa`. */
export function builtInSpecifier(name: string): string {
  return `lspa/ui/${name}.lspa`;
}

export class ModuleGraph {
  readonly host: ProjectHost;
  readonly options: ProjectOptions;
  readonly cache: AnalysisCache;
  readonly #chains = new Map<string, ServerChain | undefined>();
  readonly #browserSafe = new Set<string>();

  constructor(host: ProjectHost, options: ProjectOptions, cache: AnalysisCache) {
    this.host = host;
    this.options = options;
    this.cache = cache;
  }

  model(path: string): ComponentModel | undefined {
    const file = this.host.read(path);
    const { callables } = this.options;
    const model = (): ComponentModel =>
      modelWithForms(parseComponent(file!), (parsed) => modelWithHabits(parsed, callables));
    return file && this.cache.remember(file, `model ${callables}`, model);
  }

  /** A file's imports and exports; `undefined` for what is no code, and for server-only files, which need no analysis. */
  module(path: string): Module | undefined {
    const file = isComponentPath(path) || (isCodePath(path) && !isServerPath(path)) ? this.host.read(path) : undefined;
    const read = (): Module => (isComponentPath(path) ? componentModule(this.model(path)!) : readModule(file!));
    return file && this.cache.remember(file, `module ${this.options.callables}`, read);
  }

  /** Whether an import is of a stylesheet, and so runs no code. */
  isStylesheet(specifier: string, importer: string): boolean {
    const resolved = this.host.resolve(specifier, importer);
    return resolved.kind === "file" && isStylesheetPath(resolved.path);
  }

  /** What the import `binding` of the file `importer` stands for. `key` narrows a namespace. */
  imported(binding: Binding, importer: string, key?: string): Imported {
    const { specifier, imported } = importDeclaration(binding)!;
    return this.exported(specifier, imported === "*" && key !== undefined ? key : imported!, importer);
  }

  /** What one export of a module stands for. `name` is `*` for the namespace. */
  exported(specifier: string, name: string, importer: string): Imported {
    return this.#exported(specifier, name, importer, new Set());
  }

  /** The module that an import names, if its code is the project's own and may run in the browser. */
  ownModule(specifier: string, importer: string): Module | undefined {
    const resolved = this.host.resolve(specifier, importer);
    return resolved.kind === "file" && !this.serverChain(specifier, importer) ? this.module(resolved.path) : undefined;
  }

  #exported(specifier: string, name: string, importer: string, seen: Set<Module>): Imported {
    if (specifier === "lspa/ui") return this.#exported(builtInSpecifier(name), "default", importer, seen);
    const resolved = this.host.resolve(specifier, importer);
    if (resolved.kind === "builtin" || isServerOnly(specifier, resolved)) return { kind: "server" };
    if (resolved.kind === "library") return { kind: "library", name };
    if (resolved.kind === "package") return resolved;
    if (resolved.kind === "missing") return { kind: "constant" };
    if (isComponentPath(resolved.path) && name === "default") return { kind: "component", path: resolved.path };
    const module = this.module(resolved.path);
    if (!module || seen.has(module)) return { kind: "constant" };
    seen.add(module);
    if (name === "*") return { kind: "bindings", module, bindings: [...module.exports.values()], isNamespace: true };

    const binding = module.exports.get(name);
    const passedOn = importDeclaration(binding);
    if (passedOn) return this.#exported(passedOn.specifier, passedOn.imported!, resolved.path, seen);
    if (binding) return { kind: "bindings", module, bindings: [binding] };
    const candidates = module.reexported.map((from) => this.#exported(from, name, resolved.path, seen));
    // A module with no exports that we can read is CommonJS, of which we know as little as of a package.
    const unknown: Imported =
      module.exports.size + candidates.length > 0 ? { kind: "constant" } : { kind: "package", usesLibrary: false };
    return (
      candidates.find(({ kind }) => kind === "bindings" || kind === "component") ??
      candidates.find(({ kind }) => kind !== "constant") ??
      unknown
    );
  }

  /** How an import reaches server-only code, if it does. A bundle holds whole modules, so unused imports count too. */
  serverChain(specifier: string, importer: string): ServerChain | undefined {
    const key = `${importer}\0${specifier}`;
    if (!this.#chains.has(key)) {
      const seen = new Set<string>();
      const chain = this.#searchChain(specifier, importer, seen);
      // Only a search that has ended tells of the modules in a cycle.
      if (!chain) for (const path of seen) this.#browserSafe.add(path);
      this.#chains.set(key, chain);
    }
    return this.#chains.get(key);
  }

  #searchChain(specifier: string, importer: string, seen: Set<string>): ServerChain | undefined {
    const chain = this.#chainFrom(specifier, importer, seen);
    return chain && { ...chain, steps: [`${this.host.displayPath(importer)} imports ${specifier}`, ...chain.steps] };
  }

  #chainFrom(specifier: string, importer: string, seen: Set<string>): ServerChain | undefined {
    const resolved = this.host.resolve(specifier, importer);
    if (isServerOnly(specifier, resolved)) {
      const subject = resolved.kind === "file" ? this.host.displayPath(resolved.path) : specifier;
      return { subject: `\`${subject}\``, steps: [] };
    }
    if (resolved.kind !== "file" || isComponentPath(resolved.path)) return undefined;
    const { path } = resolved;
    if (seen.has(path) || this.#browserSafe.has(path)) return undefined;
    seen.add(path);

    const module = this.module(path);
    for (const request of module?.requests ?? []) {
      const chain = this.#searchChain(request.specifier, path, seen);
      if (chain) return chain;
    }
    const secret = module?.declarations.flatMap(({ links }) => links).find(readsSecretEnvironment);
    const variable = secret && ["process", ...secret.path.slice(0, 2)].join(".");
    return secret && { subject: `\`${variable}\``, steps: [`${this.host.displayPath(path)} reads ${variable}`] };
  }
}
