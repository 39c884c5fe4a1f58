// What the site builder needs to know of a component. It is plain JSON, so a later build can have it without parsing.
import type { Span } from "../diagnostics/source.ts";
import { isRootMeta } from "../parse/root-attributes.ts";
import type { Attribute, TemplateNode } from "../parse/tree.ts";
import { serverFormsOf } from "./server-functions/forms.ts";
import { hasPersonalLoad, optsOutOfPrerender, queryBehindLoad } from "./server-functions/personal.ts";
import { spanIn } from "../syntax/snippets.ts";
import { isComponentPath } from "./module-kinds.ts";
import type { ModuleGraph } from "./modules.ts";
import { needsOwner } from "./needs-owner.ts";
import type { PlannedComponent } from "./planned.ts";
import type { ComponentModel, Declaration } from "./script/model.ts";
import type { Fact } from "./ship/plan.ts";
import type { SharedNeeds } from "./ship/shared-state.ts";
import type { Stylesheet } from "./styles.ts";
import { allNodes } from "./template-walk.ts";

/** A component that a tag in the template may show. */
export interface Child {
  readonly path: string;
  /** The parent's browser code starts it. */
  readonly owned: boolean;
  /** It has `l-client`. */
  readonly client: boolean;
  /** It has `l-lazy`. */
  readonly lazy: boolean;
  /** The tag is `<component :is>`. */
  readonly chosen: boolean;
}

export type SheetText = Pick<Stylesheet, "path" | "css">;

export interface ComponentSummary extends Pick<PlannedComponent, "path" | "name" | "key" | "interactive" | "ships"> {
  readonly children: readonly Child[];
  /** The components that it imports, by itself or through modules. */
  readonly imports: readonly string[];
  /** The names that it and those modules take from `lspa`. */
  readonly libraryUse: readonly string[];
  readonly sheets: readonly SheetText[];
  readonly facts: readonly Fact[];
  /** Where `setup` takes its props, if it does. */
  readonly propsSpan: Span | undefined;
  /** It ships with state of its own, or with something that a hook has started, such as a player or a socket. */
  readonly holdsState: boolean;
  /** Its browser code has to be stopped when its nodes leave the page, or takes something from those around it. */
  readonly needsOwner: boolean;
  readonly createsSlots: boolean;
  /** Its browser code may get values or slots from the build. */
  readonly hasPayload: boolean;
  /** Its browser code reads props, which the build sends where it is an island. */
  readonly readsProps: boolean;
  /** What it needs of the deep state that components may share. */
  readonly sharedNeeds: SharedNeeds;
  readonly usesLoad: boolean;
  readonly hasPersonalLoad: boolean;
  /** `export const prerender = false` */
  readonly optsOutOfPrerender: boolean;
  /** Where it reads `route.query` for a `load`, if it does. */
  readonly queryBehindLoad: Span | undefined;
  readonly hasServerFunctions: boolean;
  /** It has a form whose `:action` is a server function. */
  readonly hasServerForms: boolean;
  readonly exportsPaths: boolean;
  /** Its `<head>` has attributes for `<html>` or `<body>`. */
  readonly setsRootAttributes: boolean;
  /** Its `<head>` may link a stylesheet, or changes in the browser, which can make navigation link one again. */
  readonly mayLinkStylesheet: boolean;
  /** It has a link such as `#/about`, as moon-spa's templates had. */
  readonly linksToHashRoute: boolean;
}

export function summarize(component: PlannedComponent, modules: ModuleGraph): ComponentSummary {
  const { path, name, key, interactive, ships, model, plan, styles } = component;
  const { facts } = plan;
  const imported = importsOf(path, modules);
  const hasHook = facts.has("hook") || model.hooks.mounted.length > 0;
  return {
    path,
    name,
    key,
    interactive,
    ships,
    children: childComponentsOf(component),
    ...imported,
    sheets: styles.sheets.map((sheet) => ({ path: sheet.path, css: sheet.css })),
    facts: [...facts],
    holdsState: ships && (hasHook || facts.has("cell") || plan.reactiveData),
    needsOwner: needsOwner(component, imported.libraryUse),
    createsSlots: plan.creatableSlots.size > 0,
    hasPayload: plan.browser.sent.length > 0 || plan.creatableSlots.size > 0,
    readsProps: plan.browser.props !== undefined,
    sharedNeeds: plan.sharedNeeds,
    usesLoad: model.loads.length > 0,
    hasPersonalLoad: hasPersonalLoad(model),
    optsOutOfPrerender: optsOutOfPrerender(model),
    queryBehindLoad: queryBehindLoad(model),
    hasServerForms: serverFormsOf(model).length > 0,
    hasServerFunctions: model.serverFunctions.length > 0,
    ...routeFactsOf(model),
    setsRootAttributes: model.parsed.head.some(isRootMeta),
    mayLinkStylesheet: plan.bindings.head || allNodes(model.parsed.head).some(mayBeStylesheetLink),
    linksToHashRoute:
      model.parsed.file.text.includes("#") &&
      allNodes(model.parsed.template).some((node) => "attributes" in node && node.attributes.some(isHashRoute)),
  };
}

/** What a route's types depend on. It needs no plan. */
export function routeFactsOf(model: ComponentModel): Pick<ComponentSummary, "propsSpan" | "exportsPaths"> {
  const [parameter] = model.setup?.params ?? [];
  return {
    propsSpan: parameter && spanIn(model.parsed.script!, parameter),
    exportsPaths: model.declarations.some(exportsPaths),
  };
}

function childComponentsOf({ plan }: PlannedComponent): Child[] {
  return [...plan.usages.values()].flatMap(({ node, targets }) =>
    targets.map(({ component }) => ({
      path: component.path,
      owned: plan.bindings.usages.get(node)?.mode === "owned",
      client: !!node.client,
      lazy: node.lazy !== undefined,
      chosen: !!node.is,
    })),
  );
}

function importsOf(component: string, modules: ModuleGraph): Pick<ComponentSummary, "imports" | "libraryUse"> {
  const names = new Set<string>();
  const imports = new Set<string>();
  const paths = new Set([component]);
  for (const path of paths) {
    const module = modules.module(path);
    const passedOn = [...(module?.exports.values() ?? [])].flatMap(({ declarations }) => declarations);
    for (const declaration of [...(module?.declarations ?? []), ...passedOn]) {
      if (declaration.form !== "import" || declaration.specifier !== "lspa" || !declaration.imported) continue;
      // `refresh` changes how the whole page starts, which an import that nothing uses should not.
      const isUnusedRefresh =
        declaration.imported === "refresh" &&
        path === component &&
        !modules.model(path)!.links.some(({ binding }) => binding?.declarations[0] === declaration);
      if (!isUnusedRefresh) names.add(declaration.imported);
    }
    const requested = module?.requests.map(({ specifier }) => specifier) ?? [];
    for (const specifier of [...requested, ...(module?.dynamicImports ?? [])]) {
      const resolved = modules.host.resolve(specifier, path);
      if (resolved.kind !== "file") continue;
      if (isComponentPath(resolved.path)) imports.add(resolved.path);
      else paths.add(resolved.path);
    }
  }
  return { imports: [...imports], libraryUse: [...names] };
}

function exportsPaths({ exported, names, node }: Declaration): boolean {
  const listed =
    node?.type === "ExportNamedDeclaration" &&
    node.specifiers.some(({ exported: as }) => as.type === "Identifier" && as.name === "paths");
  return listed || (exported === true && names.includes("paths"));
}

function mayBeStylesheetLink(node: TemplateNode): boolean {
  const isOtherRelation = (attribute: Attribute): boolean =>
    attribute.kind === "literal" && attribute.name === "rel" && attribute.value !== "stylesheet";
  return node.kind === "element" && node.tag === "link" && !node.attributes.some(isOtherRelation);
}

function isHashRoute(attribute: Attribute): boolean {
  if (attribute.kind !== "literal" && attribute.kind !== "interpolated") return false;
  const start = attribute.kind === "literal" ? attribute.value : attribute.parts[0];
  return attribute.name === "href" && typeof start === "string" && start.startsWith("#/");
}
