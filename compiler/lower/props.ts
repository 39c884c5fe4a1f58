// The props on a component's tag.
import { ANY } from "../analyze/effects/heap.ts";
import type { PassedProp } from "../analyze/passed-props.ts";
import type { Plan, UsagePlan } from "../analyze/ship/plan.ts";
import { valueExpressions } from "../analyze/template-walk.ts";
import type { Attribute } from "../parse/tree.ts";
import { holds, isFunction, unwrap } from "../syntax/nodes.ts";
import { rawValue } from "./attributes.ts";
import { setter } from "./behaviours.ts";
import { call, js, list, literal, type Code } from "./code.ts";
import type { Lowering } from "./context.ts";
import type { PropIr } from "./ir.ts";

export function lowerProp(
  prop: PassedProp,
  usage: UsagePlan | undefined,
  targets: readonly Plan[],
  lowering: Lowering,
): PropIr {
  const live = usage?.props.get(prop)?.live;
  let passed: PropIr["passed"];
  if (live !== undefined) passed = live ? livePassing(prop, lowering) : "once";
  return {
    name: prop.name,
    value: valueOf(prop, targets.some(forwardsInput), lowering),
    passed,
  };
}

/** Whether an `onInput` ends up as the listener of an element. */
function forwardsInput({ forwardedEvents, component }: Plan): boolean {
  const { rest } = component.model.props;
  return rest ? !rest.omitted.includes("onInput") : forwardedEvents.has(ANY);
}

function livePassing({ attributes }: PassedProp, { component }: Lowering): PropIr["passed"] {
  const expressions = attributes.flatMap(valueExpressions);
  if (attributes[0]?.kind === "bound" && isFunction(unwrap(expressions[0]!.root))) return "once";
  const isCostly = expressions.some((expression) => {
    const { type } = unwrap(expression.root);
    return (
      type === "ObjectExpression" ||
      type === "ArrayExpression" ||
      component.model.templateUses.get(expression)!.uses.runsCode
    );
  });
  return isCostly ? "cached" : "live";
}

function valueOf(
  { name, attributes, literal: written, forwards, writes }: PassedProp,
  isForwarded: boolean,
  lowering: Lowering,
): Code {
  const { expressions, component } = lowering;
  const valueOfOne = (attribute: Attribute): Code => {
    switch (attribute.kind) {
      case "event": {
        const body = expressions.handlerBody(attribute.handler, "...$args", false);
        const readsEvent = holds(
          attribute.handler.root,
          (node) => node.type === "Identifier" && node.name === "$event",
        );
        const event = readsEvent ? "const [$event] = $args;\n" : "";
        return js`${expressions.awaits(attribute.handler) ? "async " : ""}(...$args) => {\n${event}${body}}`;
      }
      case "literal":
        return written === undefined || component.assets.has(attribute)
          ? rawValue(attribute, lowering)
          : literal(written);
      case "interpolated":
      case "bound":
        return rawValue(attribute, lowering);
      case "model":
      case "spread":
        return writes ? setter(attribute.value, lowering, isForwarded) : expressions.value(attribute.value);
      case "html":
      case "ref":
      case "use":
      case "transition":
        throw new Error(`The parser has let a ${attribute.kind} directive onto a component.`);
    }
  };
  const values = attributes.map(valueOfOne);
  if (values.length === 0 && written !== undefined) values.push(literal(written));
  if (forwards) values.push(`${component.model.propsParameter.name}.${forwards}`);
  // A class that is a prop of its own keeps whatever type it is given; one for the root travels as text.
  const needsText = (name === "$class" || name === "$style") && attributes.some(({ kind }) => kind === "bound");
  if (values.length === 1 && !needsText) return values[0]!;
  return call(name!.endsWith("style") ? "styleText" : "classText", list(values));
}
