// Loads every component that the routes can reach, and finds the component behind each tag.
import { reportInto, type Diagnostic, type Report } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import type { ComponentNode, Expression, TemplateNode } from "../parse/tree.ts";
import { ELEMENT_SPECIFIER, mayNameElement } from "./chosen-element.ts";
import { type Demands, EVERYONE } from "./demands.ts";
import { isCodePath, isComponentPath } from "./module-kinds.ts";
import { builtInSpecifier, type ModuleGraph } from "./modules.ts";
import { importDeclaration } from "./script/declarations.ts";
import type { Binding, ComponentModel } from "./script/model.ts";
import { allNodes } from "./template-walk.ts";

export interface LinkedComponent {
  readonly path: string;
  readonly name: string;
  readonly file: SourceFile;
  readonly model: ComponentModel;
  readonly report: Report;
  /** By the tag's span, which the copies of a node share. */
  readonly tags: Map<Span, LinkedTag>;
  /** The components that its code holds as values. */
  readonly held: LinkedComponent[];
  /** Some code holds it as a value, so `<component :is>` may show it. */
  escapes: boolean;
  /** Its exports that other files import. */
  sharedExports: ReadonlySet<string>;
  /** The template and the head, with their whitespace collapsed. */
  template: readonly TemplateNode[];
  head: readonly TemplateNode[];
}

export interface LinkedTag {
  /** The components that the tag may show: one, several for `<component :is>`, or none after an error. */
  targets: LinkedComponent[];
  readonly binding?: Binding;
  /** What to import, for a tag that needs no import. */
  readonly specifier?: string;
  /** The target that shows an element, if `:is` may name one. */
  element?: LinkedComponent | undefined;
}

export class ComponentGraph {
  /** Children before their parents, as far as there is no cycle. */
  readonly components = new Map<string, LinkedComponent>();
  readonly #loading = new Map<string, LinkedComponent | undefined>();
  readonly #followed = new Set<string>();
  readonly #modules: ModuleGraph;
  readonly #demands: Demands;
  readonly #diagnostics: Diagnostic[];

  constructor(modules: ModuleGraph, demands: Demands, diagnostics: Diagnostic[], entries: readonly string[]) {
    this.#modules = modules;
    this.#demands = demands;
    this.#diagnostics = diagnostics;
    for (const path of entries) this.#follow(path);
    const hasDynamicTags = [...this.components.values()].some((component) => dynamicTagsOf(component).length > 0);
    if (hasDynamicTags) for (const path of demands.named(EVERYONE, "escapes")) this.#load(path);
    const escaping = demands.named(EVERYONE, "escapes").flatMap((path) => this.components.get(path) ?? []);
    for (const component of escaping) component.escapes = true;
    for (const component of this.components.values()) {
      component.sharedExports = new Set(demands.named(component.path, "export"));
      this.#chooseCandidates(component, escaping);
    }
  }

  #follow(path: string): void {
    if (isComponentPath(path)) return void this.#load(path);
    if (this.#followed.has(path)) return;
    this.#followed.add(path);
    const module = this.#modules.module(path);
    if (!module) return;
    const targets = module.requests.map(({ specifier, span }) => this.#followImport(specifier, span, module.file));
    for (const target of [...targets, ...this.#followDynamicImports(path)]) {
      const component = target === undefined ? undefined : this.#loading.get(target);
      if (!component) continue;
      this.#demands.add(path, EVERYONE, `escapes:${component.path}`);
      for (const name of this.#modules.module(component.path)!.exports.keys())
        if (name !== "paths") this.#demands.add(path, component.path, `export:${name}`);
    }
  }

  #followImport(specifier: string, span: Span, importer: SourceFile): string | undefined {
    const resolved = this.#modules.host.resolve(specifier, importer.path);
    if (resolved.kind === "missing")
      reportInto(this.#diagnostics, importer)(span, "import_missing", specifier, resolved.similar);
    if (resolved.kind !== "file") return undefined;
    this.#follow(resolved.path);
    return resolved.path;
  }

  /** The files that `import()` may load. A missing one is left to the bundler, since the call may be in a `try`. */
  #followDynamicImports(importer: string): string[] {
    return this.#modules.module(importer)!.dynamicImports.flatMap((specifier) => {
      const resolved = this.#modules.host.resolve(specifier, importer);
      if (resolved.kind !== "file") return [];
      this.#follow(resolved.path);
      return resolved.path;
    });
  }

  #load(path: string): LinkedComponent | undefined {
    if (this.#loading.has(path)) return this.#loading.get(path);
    const model = this.#modules.model(path);
    const component: LinkedComponent | undefined = model && {
      path,
      name: this.#modules.host.componentName(path),
      file: model.parsed.file,
      model,
      report: reportInto(this.#diagnostics, model.parsed.file),
      tags: new Map(),
      held: [],
      escapes: this.#modules.host.displayPath(path) === ELEMENT_SPECIFIER,
      sharedExports: new Set(),
      template: model.parsed.template,
      head: model.parsed.head,
    };
    this.#loading.set(path, component);
    if (!component) return undefined;
    this.#diagnostics.push(...component.model.parsed.diagnostics, ...component.model.diagnostics);
    this.#linkImports(component);
    for (const node of allNodes(component.template)) {
      if (node.kind === "component")
        component.tags.set(node.tagSpan, node.is ? this.#chosenTag(node.is, component) : this.#tagOf(node, component));
    }
    this.components.set(path, component);
    return component;
  }

  #linkImports(component: LinkedComponent): void {
    const { model, file, path } = component;
    const links = model.links.filter(({ binding }) => binding?.kind === "import");
    const used = new Set(
      [...links.map(({ binding }) => binding!), ...model.tagBindings.values()].map(
        ({ declarations }) => declarations[0],
      ),
    );
    for (const declaration of model.declarations) {
      if (declaration.form !== "import") continue;
      const { specifier, specifierSpan, imported, names } = declaration;
      // An import that only types use may name a file that only the type checker can find.
      if (names.length > 0 && !used.has(declaration) && !isComponentPath(specifier)) continue;
      const target = this.#followImport(
        specifier === "lspa/ui" ? builtInSpecifier(imported!) : specifier,
        specifierSpan,
        file,
      );
      if (target && imported && imported !== "default" && specifier !== "lspa/ui" && isComponentPath(target))
        this.#demands.add(path, target, `export:${imported}`);
    }
    const imported = links.map(({ binding, path: keys }) => this.#modules.imported(binding!, path, keys[0]));
    const heldPaths = imported.flatMap((one) => (one.kind === "component" ? one.path : []));
    for (const heldPath of [...heldPaths, ...this.#followDynamicImports(path).filter(isComponentPath)]) {
      const held = this.#load(heldPath);
      if (!held) continue;
      this.#demands.add(path, EVERYONE, `escapes:${held.path}`);
      component.held.push(held);
    }
  }

  #chosenTag(is: Expression, component: LinkedComponent): LinkedTag {
    if (!mayNameElement(is, component, this.#modules)) return { targets: [] };
    const resolved = this.#modules.host.resolve(ELEMENT_SPECIFIER, component.path);
    return { targets: [], element: resolved.kind === "file" ? this.#load(resolved.path) : undefined };
  }

  #tagOf({ tag, tagSpan }: ComponentNode, { model, path, report }: LinkedComponent): LinkedTag {
    const targetsAt = (target: string): LinkedComponent[] => [this.#load(target) ?? []].flat();
    const binding = model.tagBindings.get(tagSpan);
    if (binding) {
      const imported = binding.kind === "import" ? this.#modules.imported(binding, path) : undefined;
      if (imported?.kind === "component") return { targets: targetsAt(imported.path), binding };
      // An import that is missing has been reported.
      const specifier = importDeclaration(binding)?.specifier;
      const from = specifier === undefined ? undefined : this.#modules.host.resolve(specifier, path);
      const isAsset = from?.kind === "file" && !isCodePath(from.path) && !isComponentPath(from.path);
      if (imported?.kind !== "constant" || isAsset) report(tagSpan, "component_not_lspa", tag);
      return { targets: [], binding };
    }
    const { components } = this.#modules.options;
    const configured = Object.hasOwn(components, tag) ? components[tag] : undefined;
    // A replacement may build on the component that it replaces.
    if (configured && configured !== path) return { targets: targetsAt(configured), specifier: configured };
    const builtIn = this.#modules.host.resolve(builtInSpecifier(tag), path);
    if (builtIn.kind === "file") return { targets: targetsAt(builtIn.path), specifier: builtInSpecifier(tag) };
    const known = model.declarations.flatMap(({ form, names }) => (form === "import" ? names : []));
    const scriptIsBroken = model.parsed.scriptSpan && !model.parsed.script;
    if (!scriptIsBroken) report(tagSpan, "component_unknown", tag, [...known, ...Object.keys(components)]);
    return { targets: [] };
  }

  /**
   * Sets the targets of each `<component :is>`. A file that gets components from nowhere else can show only those that
   * it holds itself.
   */
  #chooseCandidates(component: LinkedComponent, escaping: LinkedComponent[]): void {
    const dynamic = dynamicTagsOf(component);
    if (dynamic.length === 0) return;
    const importsModules = component.model.links.some(
      ({ binding, path }) =>
        binding?.kind === "import" && this.#modules.imported(binding, component.path, path[0]).kind === "bindings",
    );
    const loadsOnlyComponents = this.#followDynamicImports(component.path).every(isComponentPath);
    const holdsAllCandidates = component.held.length > 0 && !importsModules && loadsOnlyComponents;
    const readsProps = (node: ComponentNode): boolean =>
      component.model.templateUses.get(node.is!)!.links.some(({ binding }) => binding?.kind === "props");
    for (const node of dynamic) {
      const { kinds } = component.model.props;
      const mayBePassed =
        readsProps(node) &&
        (component.model.props.open || [...kinds.values()].some((kind) => kind === "other" || kind === "unknown"));
      const tag = component.tags.get(node.tagSpan)!;
      tag.targets = [
        ...(holdsAllCandidates && !mayBePassed ? new Set(component.held) : escaping),
        ...(tag.element ? [tag.element] : []),
      ];
    }
  }
}

function dynamicTagsOf({ template, tags }: LinkedComponent): ComponentNode[] {
  if (tags.size === 0) return [];
  return allNodes(template).filter((node): node is ComponentNode => node.kind === "component" && !!node.is);
}
