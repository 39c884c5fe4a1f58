// `lspa/testing`
import { emptyFrame, type Slots, type View } from "../browser/frame.ts";
import { fill, mount as create, parseMarkup } from "../browser/template.ts";
import { bind, flush } from "../reactive/effects.ts";
import { dispose, runWith, track, trigger, type Source } from "../reactive/graph.ts";
import { createOwner, type Owner } from "../reactive/owner.ts";
import type { Props } from "../shared/props.ts";

export { tick } from "../library/effects.ts";

export interface MountOptions<Given> {
  props?: Given;
  /** HTML by slot; the unnamed one is `children`. A function gets the slot's value. */
  slots?: Record<string, SlotHtml>;
  /** The element that it is added to. By default, a new `<div>` at the end of the body. */
  target?: Element;
}

// oxlint-disable-next-line typescript/no-explicit-any -- the test knows what the component passes to the slot
type SlotHtml = string | ((value: any) => string);

export interface Mounted<Given> {
  /** The element that holds the component: the target. */
  readonly element: HTMLElement;
  /** Changes these props, keeps the others, and brings the DOM up to date. */
  update(props: Partial<Given>): void;
  /** Runs the component's cleanups, and removes it. */
  unmount(): void;
}

/** Creates a component in the current document. When it returns, the DOM is there and `mounted` has run. */
export function mount<Given extends object>(
  component: (props: Given) => unknown,
  { props, slots = {}, target }: MountOptions<NoInfer<Given>> = {},
): Mounted<Given> {
  if (typeof document === "undefined")
    throw new Error('`mount` needs a document. Install happy-dom, and set `test.environment` to "happy-dom".');
  if (typeof component !== "function") throw new TypeError("`mount` needs the default export of a `.lspa` file.");
  const element = (target ?? document.body.appendChild(document.createElement("div"))) as HTMLElement;
  const { live, assign } = liveProps(props ?? {});
  const { owner, settle } = throwingOwner();
  const ends = [document.createComment(""), document.createComment("")] as const;
  const unmount = (): void => {
    settle(() => dispose(owner));
    while (ends[0].nextSibling && ends[0].nextSibling !== ends[1]) ends[0].nextSibling.remove();
    for (const end of ends) end.remove();
    if (!target) element.remove();
  };

  element.append(...ends);
  try {
    settle(() =>
      ends[1].before(runWith(owner, () => create(component as unknown as View<[Props, object]>, live, viewsOf(slots)))),
    );
  } catch (error) {
    unmount();
    throw error;
  }
  return { element, update: (next) => settle(() => assign(next)), unmount };
}

/** An error in a binding or a hook fails the test: `settle` throws it, or else nothing catches it. */
function throwingOwner(): { owner: Owner; settle: (work: () => void) => void } {
  const errors: unknown[] = [];
  const throwFirst = (): void => {
    if (errors.length > 0) throw errors.splice(0)[0];
  };
  const owner = { ...createOwner(), catch_: (error: unknown) => (errors.push(error), queueMicrotask(throwFirst)) };
  return { owner, settle: (work) => (work(), flush(), throwFirst()) };
}

/** Props as a parent passes them: each read is followed, and the values are the test's own objects. */
function liveProps(initial: object): { live: Props; assign: (next: object) => void } {
  const values: Props = { ...initial };
  const KEYS = Symbol();
  const sources = new Map<PropertyKey, Source>();
  const read = (key: PropertyKey): void => track(sources.get(key) ?? sources.set(key, {}).get(key)!);
  const live = new Proxy(values, {
    get: (_, key) => (read(key), Reflect.get(values, key) as unknown),
    has: (_, key) => (read(KEYS), key in values),
    ownKeys: () => (read(KEYS), Reflect.ownKeys(values)),
  });
  const assign = (next: object): void => {
    for (const [key, value] of Object.entries(next)) {
      if (!(key in values)) trigger(sources.get(KEYS));
      if (!Object.is(values[key], value)) trigger(sources.get(key));
      values[key] = value;
    }
  };
  return { live, assign };
}

function viewsOf(slots: Record<string, SlotHtml>): Slots {
  const views: Slots = {};
  for (const [name, html] of Object.entries(slots)) {
    views[name] = (frame, value?: () => unknown) => {
      fill(frame, parseMarkup("<!----><!---->"));
      bind(() => {
        emptyFrame(frame);
        frame.last_.before(parseMarkup(typeof html === "string" ? html : html(value?.())));
      });
    };
  }
  return views;
}
