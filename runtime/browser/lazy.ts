// `l-lazy`: a component's code is fetched, and started, only when it is due or the visitor turns to it.
import { runWith } from "../reactive/graph.ts";
import { fail, onDispose, owner } from "../reactive/owner.ts";
import { ANCHOR_HTML } from "../shared/markers.ts";
import { type Component, type Frame, nodesOf } from "./frame.ts";
import { startIslands } from "./islands.ts";
import { fill, insert, parseMarkup } from "./template.ts";

type Load = () => Promise<{ default: Component }>;
type Wrap = (component: Component) => Component;

/** The components that are on their way. Starting one may add those within it. */
const arriving = new Set<Promise<unknown>>();

/** A component that fetches its code when it is started. `wrap` goes around what arrives. */
export function deferred(load: Load, wrap: Wrap = (component) => component): Component {
  return (frame, props, slots) => {
    const self = owner;
    const isPrerendered = !!frame.first_;
    let ended = false;
    onDispose(() => (ended = true));
    if (!isPrerendered) fill(frame, parseMarkup(ANCHOR_HTML + ANCHOR_HTML));
    const place = isPrerendered ? frame : (frame.last_ as Comment);
    const arrival = load()
      .then((module) => ended || runWith(self, () => insert(place, wrap(module.default), props, slots)))
      .catch((error: unknown) => fail(error, self))
      .finally(() => arriving.delete(arrival));
    arriving.add(arrival);
  };
}

/** For a child that its parent's code starts. Where the browser creates it, there is nothing to show in the meantime. */
export function lazy(when: string, load: Load, wrap?: Wrap): Component {
  const component = deferred(load, wrap);
  return (frame, props, slots) => {
    const start = (): unknown => component(frame, props, slots);
    if (frame.first_) startWhen(when, frame, start);
    else start();
  };
}

/** The island around a child that starts by itself. */
export const lazyIslands: Component = (frame, { when }) => startWhen(when as string, frame, () => startIslands(frame));

function startWhen(when: string, frame: Frame, start: () => unknown): void {
  const self = owner;
  const waiting = new AbortController();
  const held: Event[] = [];
  let isDue = false;

  const begin = async (): Promise<void> => {
    if (isDue || waiting.signal.aborted) return;
    isDue = true;
    runWith(self, start);
    while (arriving.size > 0) await Promise.all(arriving);
    waiting.abort();
    for (const event of held) {
      const Kind = event.constructor as typeof Event;
      event.target!.dispatchEvent(new Kind(event.type, event));
    }
  };
  const notice = (event: Event): void => {
    if (!nodesOf(frame).some((node) => node.contains(event.target as Node))) return;
    // What is typed needs no holding back: `i-model` takes it over.
    if (event.type !== "focusin") {
      event.preventDefault();
      event.stopImmediatePropagation();
      held.push(event);
    }
    void begin();
  };

  const { signal } = waiting;
  onDispose(() => waiting.abort());
  for (const type of ["click", "submit", "focusin"]) addEventListener(type, notice, { capture: true, signal });
  if (when === "visible") whenVisible(frame, begin, signal);
  // Safari has no idle callbacks.
  else if (when === "idle") (window.requestIdleCallback ?? setTimeout)(begin);
  else {
    const query = matchMedia(when);
    query.addEventListener("change", begin, { signal });
    if (query.matches) void begin();
  }
}

function whenVisible(frame: Frame, begin: () => unknown, signal: AbortSignal): void {
  const observer = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && begin());
  const observe = (element: Element): void => {
    // Such an element has no box, and so is never seen.
    if (getComputedStyle(element).display === "contents") [...element.children].forEach(observe);
    else observer.observe(element);
  };
  const elements = nodesOf(frame).filter((node) => node instanceof Element);
  (elements[0] ? elements : [frame.first_.parentElement!]).forEach(observe);
  signal.addEventListener("abort", () => observer.disconnect());
}
