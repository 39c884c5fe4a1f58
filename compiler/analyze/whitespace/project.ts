// Whether whitespace shows can depend on an element in another file, so it is collapsed for the whole project at once.
import type { Requirement } from "../../css/selectors.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { ComponentNode, TemplateNode } from "../../parse/tree.ts";
import type { LinkedComponent } from "../components.ts";
import { type Demands, EVERYONE } from "../demands.ts";
import type { RouteChain } from "../host.ts";
import type { ComponentStyles } from "../styles.ts";
import { childListsOf } from "../template-walk.ts";
import { collapseHeadWhitespace, collapseWhitespace } from "./collapse.ts";
import { keptSubjectsIn, whitespaceKeepers } from "./keepers.ts";

export function collapseProjectWhitespace(
  components: ReadonlyMap<string, LinkedComponent>,
  routes: readonly RouteChain[],
  demands: Demands,
  styles: ReadonlyMap<LinkedComponent, ComponentStyles>,
  globalStyles: readonly SourceFile[],
): void {
  for (const [{ path }, { sheets }] of styles) {
    for (const subject of sheets.flatMap(({ css }) => keptSubjectsIn(css)))
      demands.add(path, EVERYONE, `keeps:${JSON.stringify(subject)}`);
  }
  const keeps = whitespaceKeepers([
    ...globalStyles.flatMap(({ text }) => keptSubjectsIn(text)),
    ...demands.named(EVERYONE, "keeps").map((subject) => JSON.parse(subject) as Requirement),
  ]);
  const inherits = ({ path }: LinkedComponent): boolean => demands.has(path, "whitespace");
  let inheritingCount = 0;
  const passToChild = (from: string, to: string): void => {
    if (demands.add(from, to, "whitespace")) inheritingCount++;
  };
  /** `path` and slot name of each outlet that stands where whitespace is kept. */
  const keptOutlets = new Set<string>();
  const slotKeeps = (parent: LinkedComponent, node: ComponentNode, slot: string): boolean =>
    parent.tags.get(node.tagSpan)!.targets.some(({ path }) => keptOutlets.has(`${path} ${slot}`));

  const visit = (component: LinkedComponent, nodes: readonly TemplateNode[], kept: boolean): void => {
    for (const node of nodes) {
      if (node.kind === "outlet" && kept) keptOutlets.add(`${component.path} ${node.name}`);
      if (node.kind === "component") {
        if (kept) for (const { path } of component.tags.get(node.tagSpan)!.targets) passToChild(component.path, path);
        for (const slot of node.slots) visit(component, slot.children, kept || slotKeeps(component, node, slot.name));
      } else {
        const inner = kept || (node.kind === "element" && (node.tag === "pre" || keeps(node)));
        for (const children of childListsOf(node)) visit(component, children, inner);
      }
    }
  };
  // Until no further component or outlet turns out to keep whitespace.
  for (let known = -1; known < inheritingCount + keptOutlets.size;) {
    known = inheritingCount + keptOutlets.size;
    for (const component of components.values()) visit(component, component.template, inherits(component));
    for (const { components: paths } of routes) {
      paths.forEach((path, level) => {
        if (keptOutlets.has(`${paths[level - 1]} children`)) passToChild(paths.at(-1)!, path);
      });
    }
  }

  for (const component of components.values()) {
    component.template = collapseWhitespace(component.template, keeps, inherits(component), (node, slot) =>
      slotKeeps(component, node, slot),
    );
    component.head = collapseHeadWhitespace(component.head);
  }
}
