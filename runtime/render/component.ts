import { conditionalSlot } from "../shared/conditional-slots.ts";
import { setOwner } from "../reactive/owner.ts";
import { FRAME_END, ISLAND_START, LAZY_KEY, markerHtml } from "../shared/markers.ts";
import type { RenderComponent, RenderContext, RenderSlot } from "./page.ts";
import { serialize } from "./serialize.ts";

/** Well above any real tree, and well below what overflows the stack. */
const MAX_COMPONENT_DEPTH = 500;

/** Begins an instance. Its setup runs with the result as the owner, which is how hooks find their component. */
export function enter(outer: RenderContext, name: string): RenderContext {
  if (outer.depth >= MAX_COMPONENT_DEPTH) {
    throw new RangeError(
      `<${name}> is nested ${MAX_COMPONENT_DEPTH} components deep. Does it render itself without end?`,
    );
  }
  const context = { ...outer, depth: outer.depth + 1 };
  setOwner(context);
  return context;
}

/** Adds a tag to the page's head. */
export function headOf(instance: RenderContext): (key: string | undefined, html: string) => void {
  const { page, depth } = instance;
  return (key, html) => void page.head.push({ key, html, depth, instance });
}

/** Runs a `load`. `place` names it for as long as it has not returned. */
export async function load(
  context: RenderContext,
  place: string,
  run: () => unknown,
  keep?: (result: unknown) => void,
): Promise<unknown> {
  context.page.pendingLoads.add(place);
  try {
    const result = await run();
    keep?.(result);
    return result;
  } finally {
    context.page.pendingLoads.delete(place);
  }
}

export function liveSlot(slot: RenderSlot, live = true): RenderSlot {
  slot.live = live;
  return slot;
}

/** A slot that no browser code can fill later is simply left out while its condition is false. */
export function slotOnCondition(slot: RenderSlot, isFilled: unknown): RenderSlot | undefined {
  if (isFilled) return slot;
  return slot.live ? conditionalSlot(slot, () => false) : undefined;
}

export function slotWithValue(slot: RenderSlot): RenderSlot {
  slot.takesValue = true;
  return slot;
}

/** Puts an island around a child with `l-lazy`, which holds back the islands within. An owned one's parent does that. */
export function lazyHtml(when: string, html: string, owned: boolean): string {
  if (owned || !html.includes(`<!--${ISLAND_START}`)) return html;
  return markerHtml(ISLAND_START + LAZY_KEY + serialize({ props: { when } }, true)) + html + markerHtml(FRAME_END);
}

const nothing: RenderComponent = () => Promise.resolve("");

/** The value of `<component :is>`. `element` shows one that is an element's name, and gets `scope` for its styles. */
export function chosen(value: unknown, element?: RenderComponent, scope?: string): RenderComponent {
  if (value == null || value === false || value === "") return nothing;
  if (typeof value === "string" && element)
    return (props, ...rest) => element({ ...props, $tag: value, $scope: scope }, ...rest);
  if (typeof value === "function") return value as RenderComponent;
  throw new TypeError(`<component :is> needs a component, but got a value of type ${typeof value}.`);
}
