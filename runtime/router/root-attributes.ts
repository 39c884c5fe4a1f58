// Keeps the attributes of `<html>` and `<body>` in step with the head, which navigation and components change.
import { ROOT_META } from "../shared/head.ts";

/** Only the scripts of a site that sets such attributes call it. */
export function followRootAttributes(): void {
  // Each page's script calls it, and they may all be in one document.
  if (shown) return;
  shown = wantedValues();
  new MutationObserver(update).observe(document.head, { childList: true, subtree: true, attributes: true });
}

/** The values that are set now, by keys such as `html:lang`. */
let shown: Map<string, string> | undefined;

function wantedValues(): Map<string, string> {
  const metas = [...document.head.querySelectorAll<HTMLMetaElement>(`[name^="${ROOT_META}"][content]`)];
  const withValue = metas.filter(({ name, content }) => content || !/:(lang|dir|class|id)$/.test(name));
  return new Map(withValue.map(({ name, content }) => [name.slice(ROOT_META.length), content]));
}

function update(): void {
  const wanted = wantedValues();
  for (const key of new Set([...shown!.keys(), ...wanted.keys()])) {
    if (shown!.get(key) !== wanted.get(key)) replace(key, shown!.get(key), wanted.get(key));
  }
  shown = wanted;
}

function replace(key: string, before: string | undefined, after: string | undefined): void {
  const element = document.querySelector(key.slice(0, 4))!;
  const name = key.slice(5);
  const shellName = `data-shell-${name}`;
  if (name === "class") {
    // Other scripts may have added classes too.
    element.classList.remove(...wordsOf(before));
    element.classList.add(...wordsOf(element.getAttribute(shellName)), ...wordsOf(after));
    return;
  }
  if (before === undefined && element.hasAttribute(name)) element.setAttribute(shellName, element.getAttribute(name)!);
  const value = after ?? element.getAttribute(shellName);
  if (value === null) element.removeAttribute(name);
  else element.setAttribute(name, value);
}

function wordsOf(text: string | null | undefined): string[] {
  return text?.match(/\S+/g) ?? [];
}
