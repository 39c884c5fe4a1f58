// What the visitor has done to elements that an update may replace: focus, scrolling, typing and unfolding.

const scrolled = new Set<Element>();
const touched = new Set<Element>();
const successors = new WeakMap<Element, Element>();

export function followVisitor(): void {
  const note = (elements: Set<Element>) => (event: Event) => {
    if (event.target instanceof Element) elements.add(event.target);
  };
  addEventListener("scroll", note(scrolled), { capture: true, passive: true });
  addEventListener("input", note(touched), true);
  addEventListener("toggle", note(touched), true);
}

/** Runs `change`, and then gives each replaced element's successor what the visitor had done to that element. */
export function keepingVisitor(change: () => void): void {
  const { scrollX: left, scrollY: top } = window;
  const restorers = [
    ...stillShown(touched).map((element) => restorer(element, entryOf(element), touched)),
    ...stillShown(scrolled).map((element) => restorer(element, scrollOf(element), scrolled)),
    ...(document.activeElement ? [restorer(document.activeElement, focusOf(document.activeElement))] : []),
  ];
  change();
  for (const restore of restorers) restore();
  // Reading the position again would force a layout, which a page at its top does not need.
  if (left !== 0 || top !== 0) scrollTo({ left, top, behavior: "instant" });
}

/** The element itself, or the latest that has taken its place. */
export function successorOf(element: Element): Element {
  const next = successors.get(element);
  return next ? successorOf(next) : element;
}

function stillShown(elements: Set<Element>): Element[] {
  for (const element of elements) if (!element.isConnected) elements.delete(element);
  return [...elements];
}

function restorer(element: Element, apply: (successor: Element) => void, known?: Set<Element>): () => void {
  const identifiers = ["id", "name", "type"].filter((name) => element.hasAttribute(name));
  const conditions = identifiers.map((name) => `[${name}="${CSS.escape(element.getAttribute(name)!)}"]`);
  const selector = CSS.escape(element.localName) + conditions.join("");
  const alike = [...document.querySelectorAll(selector)];
  return () => {
    if (element.isConnected) return;
    // Counted among the replaced and the new ones only, so that the elements that stay cannot shift it.
    const position = alike.filter((other) => !other.isConnected).indexOf(element);
    const old = new Set(alike);
    const successor = [...document.querySelectorAll(selector)].filter((other) => !old.has(other))[position];
    if (!successor) return;
    apply(successor);
    known?.add(successor);
    successors.set(element, successor);
  };
}

function entryOf(element: Element): (successor: Element) => void {
  if (element instanceof HTMLDetailsElement) return (next) => next.toggleAttribute("open", element.open);
  const { type, value, defaultValue, checked, defaultChecked, files } = element as HTMLInputElement;
  return (successor) => {
    // As after a reset of its form, which leaves the successor its own default.
    if (value === defaultValue && checked === defaultChecked) return;
    const field = successor as HTMLInputElement;
    if (type === "checkbox" || type === "radio") field.checked = checked;
    else if (type === "file") field.files = files;
    else if (type !== undefined && type !== "select-multiple") field.value = value;
  };
}

function scrollOf({ scrollLeft: left, scrollTop: top }: Element): (successor: Element) => void {
  return (successor) => successor.scrollTo({ left, top, behavior: "instant" });
}

function focusOf(element: Element): (successor: Element) => void {
  const { selectionStart, selectionEnd, selectionDirection } = element as HTMLInputElement;
  return (successor) => {
    (successor as HTMLElement).focus({ preventScroll: true });
    if (typeof selectionStart !== "number") return;
    (successor as HTMLInputElement).setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
  };
}
