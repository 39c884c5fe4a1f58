import type { PlannedComponent } from "../analyze/project.ts";
import type { Needs } from "../../runtime/render/instance.ts";

/** Whether all that the browser reads of the props is text or booleans, which JSON always holds. */
export function hasPlainPayload({ plan, model }: PlannedComponent): boolean {
  const { props = {}, loads } = plan.browser;
  const isPlain = (name: string): boolean =>
    name.startsWith("$") || ["string", "boolean"].includes(model.props.kinds.get(name)!);
  return loads === undefined && props !== true && Object.keys(props).every(isPlain);
}

/** What a shipping component's browser code needs from the build. */
export function needsOf(component: PlannedComponent): Needs {
  const { name, key, plan, receivesStaticSlots } = component;
  const { props, loads } = plan.browser;
  const slots = receivesStaticSlots && plan.creatableSlots.size > 0 ? [...plan.creatableSlots].sort() : undefined;
  return { name, key, props, loads, slots, plain: (props && hasPlainPayload(component)) || undefined };
}
