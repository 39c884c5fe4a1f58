import { Redirect } from "../server/redirect.ts";
import { FAILURE_MARK, withFailure, type PrerenderFailure } from "../shared/boundary.ts";
import type { RenderComponent, RenderSlot } from "./page.ts";
import { commentJson } from "./serialize.ts";

/** Wraps `<ErrorBoundary>`: if its children throw, it is rendered again without them. */
export function errorBoundary(component: RenderComponent): RenderComponent {
  return async (props, { children, ...others }, outer, owned) => {
    const { page } = outer;
    const headLength = page.head.length;
    let failure: PrerenderFailure | undefined;
    const watched: RenderSlot = async (context) => {
      try {
        return await children!(context);
      } catch (error) {
        failure = { error };
        throw error;
      }
    };
    watched.live = children?.live;
    try {
      return await component(props, { ...others, children: children && watched }, withFailure(outer, undefined), owned);
    } catch (error) {
      if (!failure || error instanceof Redirect) throw error;
      (page.onCaught ?? console.error)(error);
    }

    page.head.length = headLength;
    const html = await component(props, others, withFailure(outer, failure), owned);
    // Children that the browser can create get another chance there.
    if (watched.live) return html;
    const { error, read } = failure;
    const message = read ? (error instanceof Error ? error.message : String(error)) : "";
    return html.replace("-->", () => `--><!--${FAILURE_MARK}${commentJson(message)}-->`);
  };
}
