// Runs the passes of the analysis over some components and all that they use.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import type { LiteralAttribute } from "../parse/tree.ts";
import { findAssets } from "./assets.ts";
import { ComponentGraph } from "./components.ts";
import type { Demand, Demands } from "./demands.ts";
import type { RouteChain } from "./host.ts";
import { collapseProjectWhitespace } from "./whitespace/project.ts";
import type { ModuleGraph } from "./modules.ts";
import { checkNesting } from "./nesting.ts";
import { resolveOutlets } from "./outlets.ts";
import { ROOT_ATTRIBUTES } from "./passed-props.ts";
import { dropEmptyRests } from "./rest-props.ts";
import type { ComponentModel } from "./script/model.ts";
import { isInteractive, ships, type Plan, type Reason } from "./ship/plan.ts";
import { planShipping } from "./ship/solve.ts";
import { stableToken } from "./stable-token.ts";
import { compileStyles, type ComponentStyles } from "./styles.ts";
import { WRAPPERS } from "./wrappers.ts";

/** All that the later passes know of a component, syntax included. */
export interface PlannedComponent {
  readonly path: string;
  readonly name: string;
  /** Names it in pages and scripts; unique in the project. */
  readonly key: string;
  readonly file: SourceFile;
  readonly model: ComponentModel;
  readonly plan: Plan;
  readonly styles: ComponentStyles;
  /** The attributes that name files, with their public URLs. */
  readonly assets: ReadonlyMap<LiteralAttribute, string>;
  /** It ships wherever it is used. */
  readonly interactive: boolean;
  /** It ships somewhere. */
  readonly ships: boolean;
  readonly reasons: readonly Reason[];
  readonly receivesStaticSlots: boolean;
  /** A function of the runtime that goes around it. */
  readonly wrapper?: string;
}

export interface Planning {
  readonly components: ReadonlyMap<string, PlannedComponent>;
  readonly diagnostics: readonly Diagnostic[];
}

/** The shown path of a file outside the source folder, where nothing keeps two from having one name. */
const OUTSIDE_SOURCE = /^(?:lspa|node_modules|\.\.)\//;

/** All that a parent could demand, for a component that is compiled without one. */
const ALL_PARENT_DEMANDS: readonly Demand[] = [
  "owned",
  "created",
  "rest",
  "liveProps:*",
  ...Object.keys(ROOT_ATTRIBUTES).flatMap((prop) => [`root:${prop}`, `liveProps:${prop}`] as const),
];

/** Plans `entries` and all that they use. `demands` starts with those of the other files, and gains the new ones. */
export function planComponents(
  entries: readonly string[],
  routes: readonly RouteChain[],
  modules: ModuleGraph,
  demands: Demands,
): Planning {
  const { host, options, cache } = modules;
  const diagnostics: Diagnostic[] = [];
  const graph = new ComponentGraph(modules, demands, diagnostics, entries).components;
  const linked = [...graph.values()];

  const targets = new Map<Span, string>();
  for (const { tags } of linked)
    for (const [span, tag] of tags) if (tag.binding ?? tag.specifier) targets.set(span, tag.targets[0]?.path ?? "");
  const parsed = new Map(linked.map(({ path, model }) => [path, model.parsed]));
  diagnostics.push(...checkNesting(parsed, (node) => targets.get(node.tagSpan) || undefined, routes));

  if (options.mountable)
    for (const { path } of linked) for (const demand of ALL_PARENT_DEMANDS) demands.add(path, path, demand);
  dropEmptyRests(linked, routes, demands);

  const styles = new Map(linked.map((component) => [component, compileStyles(component, host, cache, diagnostics)]));
  collapseProjectWhitespace(graph, routes, demands, styles, options.globalStyles);
  for (const component of linked) component.template = resolveOutlets(component.model, component.template);

  const plans = planShipping(linked, routes, modules, demands, (component) => styles.get(component)!.scope);
  const components = new Map<string, PlannedComponent>();
  for (const [path, plan] of plans) {
    const { component } = plan;
    const { name, file, model } = component;
    const shown = host.displayPath(path);
    components.set(path, {
      path,
      name,
      file,
      model,
      plan,
      key: /^\w+$/.test(name) && !OUTSIDE_SOURCE.test(shown) ? name : `$${stableToken(shown)}`,
      styles: styles.get(component)!,
      assets: findAssets(component, host, styles.get(component)!),
      interactive: isInteractive(plan),
      ships: ships(plan),
      reasons: reasonsOf(plan),
      receivesStaticSlots: demands.has(path, "static slots"),
      wrapper: WRAPPERS[shown],
    });
  }
  return { components, diagnostics };
}

function reasonsOf({ reasons, owned, created }: Plan): Reason[] {
  const asked = owned ?? (created && { text: `is created in the browser: ${created[0]}`, span: { start: 0, end: 0 } });
  return reasons.length > 0 || !asked ? reasons : [asked];
}
