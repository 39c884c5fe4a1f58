// Why a component is interactive: what makes it ship wherever it is used.
import type {
  Attribute,
  ElementNode,
  EventAttribute,
  Expression,
  SlotContent,
  TemplateNode,
} from "../../parse/tree.ts";
import { propertiesOf, unwrap } from "../../syntax/nodes.ts";
import { namesIn } from "../effects/flow.ts";
import { ANY } from "../effects/heap.ts";
import { soleLink } from "../script/declarations.ts";
import { HOOK_NAMES, type Link } from "../script/model.ts";
import { childListsOf, renderedExpressions } from "../template-walk.ts";
import { flowOf, linkedOf, overlaps, type ShipContext } from "./context.ts";
import { needsProperty } from "./dom-properties.ts";
import { readsSharedChange, readsStore } from "./liveness.ts";
import { isInteractive, type Plan, type Reason, type Usage } from "./plan.ts";
import { findEffectReasons } from "./setup-effects.ts";
import { passedValues, sharingOf } from "./sharing.ts";
import { listenersIn } from "./spreads.ts";

const BEHAVIOURS: Partial<Record<Attribute["kind"], string>> = {
  model: "binds a field with i-model",
  ref: "fills a ref",
  use: "attaches a trait",
};

export function findReasons(context: ShipContext, plan: Plan): Reason[] {
  const { component } = plan;
  const { model } = component;
  const reasons: Reason[] = [];
  const flow = flowOf(context, plan);
  const { announced } = context;
  if (context.modules.options.reference) reasons.push({ text: "is built for reference", span: { start: 0, end: 0 } });
  for (const name of HOOK_NAMES)
    for (const { span } of model.hooks[name]) reasons.push({ text: `has the hook ${name}`, span });
  for (const unit of flow.units.filter(({ phase }) => phase === "module" || phase === "setup")) {
    const { marks } = flow.summary(unit);
    if (marks.has("hook")) reasons.push({ text: "starts something in the browser", span: unit.span });
    else if (overlaps(namesIn(marks, "provide"), announced["context injected"]))
      reasons.push({ text: "provides a context that browser code injects", span: unit.span });
  }
  const effects = findEffectReasons(context, plan);
  reasons.push(...effects.filter(({ span }) => !reasons.some((reason) => reason.span === span)));

  const visit = (nodes: readonly TemplateNode[], enclosed: boolean): void => {
    for (const node of nodes) {
      for (const expression of renderedExpressions(node)) {
        const { unit, summary } = flow.shown(expression);
        const taints = flow.taints(unit, summary);
        const { span } = expression;
        if (readsStore(context, taints)) reasons.push({ text: "reads a store", span });
        else if (overlaps(namesIn(taints, "context"), announced["context changing"]))
          reasons.push({ text: "reads a context that can change", span });
        else if (plan.reshown.has(node) && readsSharedChange(context, taints))
          reasons.push({ text: "may be shown again once what it reads has changed", span, effect: "visible" });
      }
      if (node.kind === "outlet" && enclosed) plan.enclosedSlots.add(node.name);
      for (const attribute of node.kind === "element" ? node.attributes : []) {
        const text = attribute.kind === "event" ? `handles ${attribute.name}` : BEHAVIOURS[attribute.kind];
        const forwarded = attribute.kind === "event" ? forwardedProp(plan, node, attribute) : undefined;
        if (forwarded) for (const set of [plan.forwardedEvents, plan.sharedProps]) set.add(forwarded);
        else if (text) reasons.push({ text, span: attribute.span });
        else if (node.kind === "element") reasons.push(...attributeReasons(context, plan, node, attribute));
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
      reasons.push(...sharingReasons(context, plan, usage));
      for (const slot of node.client ? [] : node.slots)
        if (getsChangingValue(usage, slot, isInteractive))
          reasons.push({ text: `fills a slot of <${node.tag}> whose value can change`, span: slot.pattern!.span });
      for (const slot of node.client ? [] : node.slots) visit(slot.children, enclosed || encloses(usage, slot.name));
    }
  };
  visit([...component.template, ...component.head], false);
  return context.stranded.has(component.path) ? reasons.filter(({ effect }) => !effect) : reasons;
}

function attributeReasons(context: ShipContext, plan: Plan, node: ElementNode, attribute: Attribute): Reason[] {
  const { span } = attribute;
  if (needsProperty(context, plan, node, attribute))
    return [{ text: `sets a property of <${node.tag}>`, span, effect: "visible" }];
  if (attribute.kind !== "spread") return [];
  const { areKnown, props } = listenersIn(context, plan, attribute.value);
  for (const name of props) plan.forwardedEvents.add(name);
  return areKnown ? [{ text: "spreads listeners", span }] : [];
}

function sharingReasons(context: ShipContext, plan: Plan, usage: Usage): Reason[] {
  const { effects } = flowOf(context, plan);
  return usage.props.flatMap((prop): Reason[] => {
    const sharing = sharingOf(context, plan, usage, prop);
    if (sharing !== "value" && sharing !== "effect") return [];
    const shares = `shares \`${prop.name ?? "l-spread"}\` with <${usage.node.tag}>`;
    const { span } = prop.attributes[0]!;
    if (sharing === "effect") return [{ text: `${shares}, which changes it`, span, effect: "visible" }];
    // What this component only passes on, it needs from its own parent in the same way.
    for (const { origin, path } of passedValues(prop).flatMap((snippet) => [...effects.unitOf(snippet)!.value]))
      if (origin === "props") plan.sharedProps.add(path[0] ?? ANY);
    return [{ text: `${shares}, whose code needs more than a copy`, span }];
  });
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
    ({ reference }) => callee && (reference?.steps.at(-1) ?? reference?.node) === unwrap(callee),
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
  const isFramed = node.is !== undefined || node.lazy !== undefined;
  return isFramed || targets.some((target) => isInteractive(target) || target.enclosedSlots.has(slot));
}

/** Whether a child that `runs` in the browser may show this content with a value that the build has not seen. */
export function getsChangingValue(
  { targets }: Usage,
  { name, pattern }: SlotContent,
  runs: (target: Plan) => boolean,
): boolean {
  const varies = ({ changingSlots, creatableSlots }: Plan): boolean =>
    changingSlots.has(name) || creatableSlots.has(name);
  return pattern !== undefined && targets.some((target) => runs(target) && varies(target));
}
