import { stylesheetsDiffer } from "../shared/site-features.ts";

/** Fetches and parses a page. Rejects unless the answer is HTML; a 404 page counts. */
export async function fetchPage(url: string): Promise<[page: Document, finalUrl: string]> {
  const response = await fetch(url);
  if (!/html/.test(response.headers.get("content-type")!)) throw await response.body!.cancel();
  // This parser runs no scripts, so it would bring the content of <noscript> to life.
  const html = (await response.text()).replace(/<noscript.*?<\/noscript>/gis, "");
  return [new DOMParser().parseFromString(html, "text/html"), response.url];
}

/** Runs the page's modules. Those that have run before do not run again. */
export async function runModules(page: Document): Promise<void> {
  for (const { src } of page.querySelectorAll<HTMLScriptElement>("[type=module][src]")) {
    const script = document.createElement("script");
    script.type = "module";
    script.src = src;
    document.head.append(script);
    await new Promise((loaded, failed) => {
      script.onload = loaded;
      script.onerror = failed;
    });
    script.remove();
  }
}

/**
 * Adds the tags of the page's head in its order, and gives them. It moves none, since a stylesheet that moves loads
 * again. `added` collects the new ones, to tell them from those that scripts add, and `loading` the stylesheets' loads.
 */
export function addHead(page: Document, added: Element[], loading: Promise<unknown>[]): Element[] {
  const present = [...document.head.children];
  let previous: Element | undefined;
  return ([...page.head.children] as HTMLLinkElement[]).map((tag) => {
    // The tags before a match can no longer be kept, since they would be out of order.
    const index = present.findIndex((other) => other.isEqualNode(tag));
    const kept = present.splice(0, index + 1).pop();
    if (kept) return (previous = kept);
    if (previous) previous.after(tag);
    else document.head.prepend(tag);
    added.push(tag);
    if (stylesheetsDiffer && tag.rel === "stylesheet") {
      loading.push(new Promise((done) => (tag.onload = tag.onerror = done)));
    }
    return (previous = tag);
  });
}
