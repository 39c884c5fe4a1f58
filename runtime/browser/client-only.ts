import { emptyFrame, type Component } from "./frame.ts";
import { revivedProps } from "./payload.ts";
import { emptyFrameToFill } from "./template.ts";

/** `l-client`: the component takes the place of what was prerendered to stand in for it. */
export function clientOnly(component: Component): Component {
  return (frame, props) => {
    if (!frame.first_) return component(frame, props, {});
    const fresh = emptyFrameToFill();
    component(fresh, revivedProps(frame, props), {});
    emptyFrame(frame);
    return frame.last_.before(fresh.fresh_!);
  };
}
