/** Rejects unless the answer is HTML. A 404 page counts. */
export async function fetchPage(url: string): Promise<[html: string, finalUrl: string]> {
  const response = await fetch(url);
  if (response.headers.get("content-type")?.includes("html")) return [await response.text(), response.url];
  throw await response.body?.cancel();
}

export function parsePage(html: string): Document {
  const page = new DOMParser().parseFromString(html, "text/html");
  // This parser runs no scripts, so it has made elements of what the page would hold as text.
  for (const fallback of page.querySelectorAll("noscript")) fallback.textContent = fallback.innerHTML;
  return page;
}

/** Those that have run before do not run again. */
export function importScripts(page: Document): Promise<unknown> {
  const scripts = [...page.querySelectorAll<HTMLScriptElement>("script[type=module][src]")];
  return Promise.all(scripts.map(({ src }) => import(src)));
}

/** The head's tags that came with a page, and were not added by a script. */
export const pageTags = /* @__PURE__ */ new Set<Element>();

/**
 * Adds the tags of the page's head, in its order and without moving any, since a stylesheet that moves loads again.
 * Once the new stylesheets have loaded, gives the function that removes the tags of earlier pages.
 */
export async function addHead(page: Document): Promise<() => void> {
  const present = [...document.head.children];
  const loads: Promise<unknown>[] = [];
  let previous: Element | undefined;
  const tags = ([...page.head.children] as HTMLLinkElement[]).map((tag) => {
    const kept = present.splice(0, present.findIndex((other) => other.isEqualNode(tag)) + 1).pop();
    if (!kept) {
      if (tag.rel === "stylesheet") loads.push(new Promise((done) => (tag.onload = tag.onerror = done)));
      if (previous) previous.after(tag);
      else document.head.prepend(tag);
    }
    pageTags.add((previous = kept ?? tag));
    return previous;
  });
  await Promise.all(loads);
  return () => {
    for (const tag of pageTags) if (!tags.includes(tag) && pageTags.delete(tag)) tag.remove();
  };
}
