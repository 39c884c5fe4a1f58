import type { PlannedComponent } from "../analyze/project.ts";
import type { Sent } from "../analyze/ship/sent.ts";
import type { InstanceNeeds } from "../../runtime/render/instance.ts";

/** Whether all that the browser gets is text or booleans, which JSON always holds. */
export function hasPlainPayload({ plan, model }: PlannedComponent): boolean {
  const { props = {}, sent } = plan.browser;
  const isPlain = (name: string): boolean =>
    name.startsWith("$") || ["string", "boolean"].includes(model.props.kinds.get(name)!);
  const holdsPlain = (one: Sent): boolean =>
    one.kind === "ids" || one.kind === "rows" || (one.kind === "expression" && one.isTest);
  return sent.every(holdsPlain) && props !== true && Object.keys(props).every(isPlain);
}

/** What a shipping component's browser code needs from the build. */
export function needsOf(component: PlannedComponent): InstanceNeeds {
  const { name, key, plan, receivesStaticSlots } = component;
  const { props } = plan.browser;
  const passive = component.interactive && plan.reasons.every(({ effect }) => effect === "on others");
  const slots = receivesStaticSlots && plan.creatableSlots.size > 0 ? [...plan.creatableSlots].sort() : undefined;
  return {
    name,
    key,
    props,
    slots,
    plain: (props && hasPlainPayload(component)) || undefined,
    passive: passive || undefined,
  };
}
