import { emptyFrame, type Component } from "./frame.ts";
import { revive } from "./payload.ts";
import { emptyFrameToFill } from "./template.ts";

/** `l-client`: the component takes the place of what was prerendered to stand in for it. */
export function clientOnly(component: Component): Component {
  return (frame, props) => {
    if (!frame.first_) return component(frame, props, {});
    const fresh = emptyFrameToFill();
    component(fresh, revive(frame).props ?? props, {});
    emptyFrame(frame);
    return frame.last_.before(fresh.fresh_!);
  };
}
