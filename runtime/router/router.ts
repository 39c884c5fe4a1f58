// Client navigation: fetches the next page's HTML and patches the document with it.
import { hooks, navigated } from "./hooks.ts";
import { startPage } from "./islands.ts";
import { pageDataOf } from "./page-data.ts";
import { addHead, fetchPage, importScripts, pageTags, parsePage } from "./pages.ts";
import { patch } from "./patch.ts";
import { type Part, snapshot } from "./snapshot.ts";

/** What the router keeps in `history.state`. */
type Scroll = ScrollToOptions | null;

export function startRouter(): void {
  if (hooks.visit_) return;
  const { base, version } = pageDataOf(document)!;
  const outlet = outletOf(document);
  const announcer = document.createElement("div");
  let shown = new URL(location.href);
  let latest: URL | undefined;
  let prefetched: [url: string, ReturnType<typeof fetchPage>] | undefined;

  const load = (url: string): ReturnType<typeof fetchPage> =>
    (prefetched?.[0] === url ? prefetched : (prefetched = [url, fetchPage(url)]))[1];
  const isShown = (url: URL | Location): boolean => url.pathname + url.search === shown.pathname + shown.search;
  const saveScroll = (): void => {
    if (isShown(location)) history.replaceState({ top: scrollY, left: scrollX, behavior: "instant" }, "");
  };

  /** `scroll` is given when the visitor goes back or forward. */
  async function visit(url: URL, replace?: boolean, scroll?: Scroll): Promise<void> {
    latest = url;
    try {
      const request = load(url.href);
      prefetched = undefined;
      const [html, finalUrl] = await request;
      let page = parsePage(html);
      const data = pageDataOf(page)!;
      if (data.version !== version) throw url;
      // A redirect's script would act at once.
      if (!data.redirect) await importScripts(page);
      page = (await hooks.open_?.(page, url)) ?? page;
      const redirect = data.redirect ?? (await hooks.guard_?.(page, url));
      if (latest !== url) return;
      if (redirect) return await visit(new URL(redirect.replace(/^\/(?!\/)/, base), url), replace);

      saveScroll();
      history[replace || isShown(url) ? "replaceState" : "pushState"](scroll, "", finalUrl + url.hash);
      const removeOldHead = await addHead(page);
      if (latest !== url) return;
      const starts: (() => void)[] = [];
      const moved = shown.pathname !== location.pathname;
      shown = new URL(location.href);
      patch(outlet, outletOf(page), starts);
      removeOldHead();
      dispatchEvent(new Event(navigated));
      if (moved) {
        const target = document.querySelector<HTMLElement>("[autofocus]") ?? document.body;
        if (target.tabIndex < 0) target.tabIndex = -1;
        target.focus({ preventScroll: true });
      }
      for (const start of starts) start();
      if (moved || scroll) scrollTo(scroll ?? { top: 0, left: 0, behavior: "instant" });
      // Unlike scrolling there, this also sets `:target` and the place from which Tab goes on.
      if (url.hash && !scroll) location.replace(url.hash);
      announcer.textContent = document.title;
    } catch {
      if (latest !== url) return;
      if (url.href === location.href) location.reload();
      else location[replace ? "replace" : "assign"](url);
    }
  }

  /** The address of the link that an event is about, unless the browser should follow it. */
  function linkOf({ target }: Event): URL | undefined {
    const link = (target as Element).closest?.<HTMLAnchorElement>("a[href],area");
    if (!link?.href.startsWith?.(location.origin + base)) return undefined;
    const url = new URL(link.href);
    const isJump = isShown(url) && link.href.includes("#");
    return isJump || link.matches("[download],[rel~=external],[target]:not([target=_self])") ? undefined : url;
  }

  addEventListener("click", (event) => {
    const url = linkOf(event);
    const isPlain = !(event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
    if (url && isPlain && !event.defaultPrevented) {
      event.preventDefault();
      void visit(url);
    }
  });
  for (const intent of ["pointerover", "focusin"]) {
    addEventListener(intent, (event) => {
      const url = linkOf(event);
      if (url && !isShown(url)) load(url.href).catch(() => (prefetched = undefined));
    });
  }
  // It also tells of a jump within the page, which ends any navigation under way.
  addEventListener("popstate", () => {
    latest = undefined;
    if (!isShown(location)) void visit(new URL(location.href), true, history.state as Scroll);
  });
  addEventListener("scrollend", saveScroll);

  for (const tag of document.head.children) pageTags.add(tag);
  announcer.ariaLive = "assertive";
  announcer.style.cssText = "position:fixed;top:0;clip-path:inset(50%)";
  document.body.append(announcer);
  hooks.visit_ = visit;
  startPage();
}

/** The outermost level of the route. The shell around it is the same on every page. */
function outletOf(page: Document): Part {
  const comments = page.createTreeWalker(page, 128 /* NodeFilter.SHOW_COMMENT */);
  while (comments.nextNode()!.nodeValue !== "@[*");
  const siblings = [...comments.currentNode.parentNode!.childNodes];
  return snapshot(siblings.slice(siblings.indexOf(comments.currentNode as ChildNode)))[0]!;
}
