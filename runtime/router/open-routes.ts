// A static host answers a page of an open route that was not prerendered with `404.html`. Its script then fetches the
// route's frame: the prerendered layouts around an empty island, which creates the rest from the params in the URL.
import { type Component, usePayloads, type View } from "../browser/frame.ts";
import { register } from "../browser/islands.ts";
import { mount } from "../browser/template.ts";
import { ISLAND_START, OUTLET_END, OUTLET_START } from "../shared/markers.ts";
import type { Props } from "../shared/props.ts";
import { type Destination, hooks, openRoutesWith } from "./hooks.ts";
import { commentsOf } from "./levels.ts";
import { matchPattern, splitPath } from "./match.ts";
import { pageDataOf } from "./page-data.ts";
import { addHead, fetchPage, runModules } from "./pages.ts";

/** In a frame's script: the levels that its island creates, outermost first. */
export function registerCreated(key: string, levels: [Component, Props][]): void {
  // The params reach the island as its props.
  usePayloads();
  register({
    [key]({ last_ }, routeParams) {
      const routeMeta = pageDataOf(document)!.meta;
      const view = levels.reduceRight<View | undefined>(
        (children, [component, props]) =>
          (frame) =>
            component(frame, { ...props, ...routeParams, routeParams, routeMeta }, children ? { children } : {}),
        undefined,
      );
      last_.before(mount(view!, {}));
    },
  });
}

/** In the script of `404.html`. On a direct load that no open route matches, it calls `start`. */
export function openRoutes(start?: () => void): void {
  openRoutesWith(async (page, to) => {
    const frame = await frameFor(page, to);
    if (frame && pageDataOf(frame)!.version !== pageDataOf(page)!.version) throw to;
    if (frame) await runModules(frame);
    return frame;
  });
  if (!hooks.visit_) void frameFor(document, location).then((frame) => (frame ? becomeFrame(frame) : start?.()));
}

async function frameFor(page: Document, { pathname }: Destination): Promise<Document | undefined> {
  const { base, open = [] } = pageDataOf(page)!;
  const segments = `${pathname}/`.startsWith(base) && splitPath(pathname.slice(base.length - 1));
  for (const [pattern, url, key] of open) {
    const params = segments && matchPattern(pattern, segments);
    if (!params) continue;
    const [frame] = await fetchPage(url);
    const dataTag = frame.querySelector<HTMLMetaElement>("[name=lspa-route]")!;
    dataTag.content = JSON.stringify({ ...pageDataOf(frame), params });
    const [island] = commentsOf(frame, ISLAND_START + key);
    island!.nodeValue += JSON.stringify({ props: params });
    // With client navigation the level has a comment of its own, by which it tells the pages of the route apart.
    if (pageDataOf(frame)!.version) island!.previousSibling!.nodeValue = ISLAND_START + JSON.stringify({ key, params });
    return frame;
  }
  return undefined;
}

/** Nothing has started yet, so the frame simply takes the place of the 404 page, and its script starts it. */
async function becomeFrame(frame: Document): Promise<void> {
  const known = [...document.scripts];
  const scripts = [...frame.scripts].filter((script) => !known.some((other) => other.isEqualNode(script)));

  const before = [...document.head.children];
  const loading: Promise<unknown>[] = [];
  const tags = addHead(frame, [], loading);
  await Promise.all(loading);
  for (const tag of before) if (!tags.includes(tag)) tag.remove();
  const outlet = outletRange(document);
  outlet.deleteContents();
  outlet.insertNode(outletRange(frame).extractContents());
  for (const script of scripts) run(script);
}

/** A script that was parsed apart from the document never runs; a copy does. */
function run(parsed: HTMLScriptElement): void {
  const script = document.createElement("script");
  for (const { name, value } of parsed.attributes) script.setAttribute(name, value);
  script.async = false;
  script.text = parsed.text;
  if (parsed.ownerDocument === document) parsed.replaceWith(script);
  else document.body.append(script);
}

function outletRange(page: Document): Range {
  const range = page.createRange();
  range.setStartAfter(commentsOf(page, OUTLET_START)[0]!);
  range.setEndBefore(commentsOf(page, OUTLET_END)[0]!);
  return range;
}
