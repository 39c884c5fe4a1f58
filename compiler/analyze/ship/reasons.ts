// Why a component is interactive: what makes it ship wherever it is used.
import type { Node } from "oxc-parser";
import type { Attribute, EventAttribute, Expression, TemplateNode } from "../../parse/tree.ts";
import { isFunction, propertiesOf, unwrap } from "../../syntax/nodes.ts";
import type { PassedProp } from "../passed-props.ts";
import { declaresFunction, initializerOf, soleLink } from "../script/declarations.ts";
import { HOOK_NAMES, type Link } from "../script/model.ts";
import { childListsOf, renderedExpressions, valueExpressions } from "../template-walk.ts";
import { factsOf, linkedOf, type ShipContext } from "./context.ts";
import { namesIn, overlaps, piecesOf } from "./facts.ts";
import { isInteractive, ships, type Plan, type Reason, type Usage } from "./plan.ts";
import { readsOfKey } from "./reads.ts";
import { primitiveStateKeys } from "./state-shape.ts";

const BEHAVIOURS: Partial<Record<Attribute["kind"], string>> = {
  model: "binds a field with i-model",
  ref: "fills a ref",
  use: "attaches a trait",
};

export function findReasons(context: ShipContext, plan: Plan): Reason[] {
  const { component } = plan;
  const { model } = component;
  const reasons: Reason[] = [];
  if (context.modules.options.reference) {
    reasons.push({ text: "is built for reference", span: { start: 0, end: 0 } });
    if (model.containers.data) plan.writtenData.add("*");
  }
  for (const name of HOOK_NAMES)
    for (const { span } of model.hooks[name]) reasons.push({ text: `has the hook ${name}`, span });
  for (const declaration of model.declarations) {
    if (!declaration.uses.runsCode || declaresFunction(declaration) || declaration.scope === "class") continue;
    const facts = context.finder.of(component, declaration);
    if (facts.has("hook")) reasons.push({ text: "starts something in the browser", span: declaration.span });
    else if (overlaps(namesIn(facts, "provide"), context.injected))
      reasons.push({ text: "provides a context that browser code injects", span: declaration.span });
  }

  const visit = (nodes: readonly TemplateNode[], enclosed: boolean): void => {
    for (const node of nodes) {
      for (const expression of renderedExpressions(node)) {
        const facts = factsOf(context, plan, expression);
        if (facts.has("store")) reasons.push({ text: "reads a store", span: expression.span });
        else if (overlaps(namesIn(facts, "inject"), context.changing))
          reasons.push({ text: "reads a context that can change", span: expression.span });
      }
      if (node.kind === "outlet" && enclosed) plan.enclosedSlots.add(node.name);
      for (const attribute of node.kind === "element" ? node.attributes : []) {
        const text = attribute.kind === "event" ? `handles ${attribute.name}` : BEHAVIOURS[attribute.kind];
        const forwarded = attribute.kind === "event" ? forwardedProp(plan, node, attribute) : undefined;
        if (forwarded) for (const set of [plan.forwardedEvents, plan.sharedProps]) set.add(forwarded);
        else if (text) reasons.push({ text, span: attribute.span });
      }
      if (node.kind === "if") {
        for (const { condition, children } of node.branches) {
          const handler = condition && handlerTestedBy(plan, condition);
          const known = reasons.length;
          visit(children, enclosed);
          // The branch exists only where a parent passes that handler, and so starts this component.
          if (handler && reasons.splice(known).length > 0)
            for (const set of [plan.forwardedEvents, plan.sharedProps]) set.add(handler);
        }
        continue;
      }
      if (node.kind !== "component") {
        for (const children of childListsOf(node)) visit(children, enclosed);
        continue;
      }
      const usage = plan.usages.get(node)!;
      for (const prop of usage.props.filter((one) => mustShare(context, plan, usage, one))) {
        reasons.push({
          text: `shares \`${prop.name ?? "l-spread"}\` with <${node.tag}>, whose code needs more than a copy`,
          span: prop.attributes[0]!.span,
        });
        for (const key of dataChangedThrough(context, plan, usage.targets, prop)) plan.writtenData.add(key);
        const source = sourceOf(plan, prop);
        if (source?.binding?.kind === "props") plan.sharedProps.add(source.path[0] ?? "*");
      }
      for (const slot of node.client ? [] : node.slots) visit(slot.children, enclosed || encloses(usage, slot.name));
    }
  };
  visit([...component.template, ...component.head], false);
  return reasons;
}

/** For `@click="props.onClick?.($event)"`, which does nothing unless a parent passes that prop. */
function forwardedProp(
  plan: Plan,
  node: TemplateNode,
  { handler, modifiers, name }: EventAttribute,
): string | undefined {
  const [statement, ...others] = handler.root.body;
  const code =
    statement?.type === "ExpressionStatement" && others.length === 0 ? unwrap(statement.expression) : undefined;
  const actsItself =
    modifiers.includes("prevent") || modifiers.includes("stop") || (name === "submit" && node.kind === "element");
  const callee = code?.type === "CallExpression" ? (code.optional ? code.callee : undefined) : code;
  const link = linkedOf(plan, handler).links.find(
    ({ reference }) => callee && reference?.steps.at(-1) === unwrap(callee),
  );
  return actsItself ? undefined : passedPropOf(plan, link);
}

/** For `l-if="props.onInput"`. */
function handlerTestedBy(plan: Plan, condition: Expression): string | undefined {
  const prop = passedPropOf(plan, soleLink(condition.root, linkedOf(plan, condition).links));
  return prop !== undefined && /^on[A-Z]/.test(prop) ? prop : undefined;
}

/** The prop that `link` reads, if it has no value but what a parent passes. */
function passedPropOf(plan: Plan, link: Link | undefined): string | undefined {
  const { merges, parameterDefaults } = plan.component.model.props;
  const prop = link?.binding?.kind === "props" && link.path.length === 1 ? link.path[0]! : undefined;
  const hasDefault = parameterDefaults.has(prop!) || merges.some(({ object }) => propertiesOf(object).named.has(prop!));
  return hasDefault ? undefined : prop;
}

/** Whether the content of this slot ends up inside a component that has a frame of its own. */
export function encloses({ node, targets }: Usage, slot: string): boolean {
  return node.is !== undefined || targets.some((target) => isInteractive(target) || target.enclosedSlots.has(slot));
}

/** The link that is the whole value of a prop. */
export function sourceOf(plan: Plan, { attributes }: PassedProp): Link | undefined {
  const [attribute, ...others] = attributes;
  const plain = others.length === 0 && (attribute?.kind === "bound" || attribute?.kind === "spread");
  return plain ? soleLink(attribute.value.root, linkedOf(plan, attribute.value).links) : undefined;
}

/** A function cannot be serialized, and a copy of reactive state would go its own way. */
export function mustShare(context: ShipContext, plan: Plan, { node, targets }: Usage, prop: PassedProp): boolean {
  const readers = targets.filter(
    (target) =>
      overlaps([prop.name ?? "*"], target.forwardedEvents) ||
      ((isInteractive(target) || (node.client && ships(target))) &&
        (prop.name === undefined ? target.browser.props : readsOfKey(target.browser.props, prop.name))),
  );
  if (readers.length === 0 || prop.attributes.every(({ kind }) => kind === "literal" || kind === "interpolated"))
    return false;
  if (
    prop.writes ||
    prop.attributes[0]?.kind === "event" ||
    readers.some(({ sharedProps }) => overlaps([prop.name ?? "*"], sharedProps))
  )
    return true;
  if (dataChangedThrough(context, plan, readers, prop).length > 0) return true;
  return prop.attributes
    .flatMap(valueExpressions)
    .some((expression: Expression) =>
      holdsIdentity(context, plan, expression.root, linkedOf(plan, expression).links, 0),
    );
}

/** The keys of `data` that a child changes through this prop. */
function dataChangedThrough(context: ShipContext, plan: Plan, targets: readonly Plan[], prop: PassedProp): string[] {
  const isChanged = targets.some(({ changedProps }) => overlaps([prop.name ?? "*"], changedProps));
  const expressions = isChanged ? prop.attributes.flatMap(valueExpressions) : [];
  return expressions.flatMap((expression) => namesIn(factsOf(context, plan, expression), "data"));
}

function holdsIdentity(
  context: ShipContext,
  plan: Plan,
  written: Node,
  links: readonly Link[],
  depth: number,
): boolean {
  const node = unwrap(written);
  const any = (parts: readonly (Node | null)[]): boolean =>
    parts.some((part) => part && holdsIdentity(context, plan, part, links, depth));
  if (isFunction(node)) return true;
  if (node.type === "ObjectExpression") return any(node.properties);
  if (node.type === "ArrayExpression") return any(node.elements);
  if (node.type === "Property") return any([node.value]);
  if (node.type === "SpreadElement") return any([node.argument]);
  if (node.type === "ConditionalExpression") return any([node.consequent, node.alternate]);
  if (node.type === "LogicalExpression") return any([node.left, node.right]);

  const link = soleLink(node, links);
  const binding = link?.binding;
  if (!link || !binding || depth > 5) return false;
  if (binding.kind === "function") return link.path.length === 0;
  if (binding.kind === "state")
    return !primitiveStateKeys(plan.component.model).has(link.path[0]!) && link.path.at(-1) !== "length";
  if (binding.kind === "import") {
    const imported = context.modules.imported(binding, plan.component.path, link.path[0]);
    return (
      imported.kind === "component" ||
      (imported.kind === "bindings" && imported.bindings.some(({ kind }) => kind === "function"))
    );
  }
  if (context.finder.ofLinks(plan.component, [link]).has("cell")) return true;
  if (binding.rowsOf)
    return holdsIdentity(context, plan, binding.rowsOf.root, linkedOf(plan, binding.rowsOf).links, depth + 1);
  return piecesOf(binding, link.path[0]).some((piece) => {
    const value = piece.node?.type === "Property" ? piece.node : initializerOf(binding.declarations[0]);
    return (
      binding.kind !== "props" && value !== undefined && holdsIdentity(context, plan, value, piece.links, depth + 1)
    );
  });
}
