// Client navigation: fetches the next page's HTML, and shows it in this document.
import { ISLAND_START } from "../shared/markers.ts";
import { hasSeveralScripts, stylesheetsDiffer } from "../shared/site-features.ts";
import { askGuards, hooks, navigated, openRoute } from "./hooks.ts";
import { commentsOf, type Outlet } from "./levels.ts";
import { pageDataOf } from "./page-data.ts";
import { addHead, fetchPage, runModules } from "./pages.ts";

/** What the router keeps in `history.state`. */
type Scroll = ScrollToOptions[];

/** The elements around the page. The root scrolls the window, and a layout may have made any other scroll. */
function panes(): Element[] {
  const around: Element[] = [];
  let node: Node | null | undefined = commentsOf(document, ISLAND_START).pop();
  while ((node = node?.parentElement)) around.push(node as Element);
  return around;
}

function scrollPanes(scroll?: Scroll): void {
  panes().map((pane, index) => pane.scrollTo({ top: 0, left: 0, behavior: "instant", ...scroll?.[index] }));
}

const scrollOfPanes = (): Scroll => panes().map((pane) => ({ top: pane.scrollTop, left: pane.scrollLeft }));

function isPlainClick(event: MouseEvent): boolean {
  return !(event.defaultPrevented || event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
}

export function startRouter(outlet: Outlet): void {
  if (hasSeveralScripts && hooks.visit_) return;
  const { base, version } = pageDataOf(document)!;
  const announcer = document.createElement("div");
  let headTags = [...document.head.children];
  let shown = new URL(location.href);
  /** Where the newest navigation leads. An older one that is still under way gives up. */
  let latest: URL | undefined;
  let request: ReturnType<typeof fetchPage>;
  /** The URL of `request`, for as long as a click may use it. */
  let prefetched: string | undefined;

  const load = (url: URL): ReturnType<typeof fetchPage> => {
    if (prefetched !== url.href) request = fetchPage((prefetched = url.href));
    return request;
  };
  const isShown = (url: URL | Location): boolean => url.pathname === shown.pathname && url.search === shown.search;
  const saveScroll = (): unknown => isShown(location) && history.replaceState(scrollOfPanes(), "");

  /** `scroll` is given when the visitor goes back or forward. */
  const visit = async (url: URL, replace?: boolean, scroll?: Scroll): Promise<void> => {
    latest = url;
    try {
      const answer = load(url);
      prefetched = undefined;
      let [page, finalUrl] = await answer;
      if (pageDataOf(page)!.version !== version) throw url;
      if (hasSeveralScripts) await runModules(page);
      if (openRoute) page = (await openRoute(page, url)) ?? page;
      if (askGuards) {
        const redirect = await askGuards(page, url);
        if (redirect === false) return;
        if (redirect && latest === url) return visit(redirect, replace);
      }
      if (latest !== url) return;

      saveScroll();
      history[replace || isShown(url) ? "replaceState" : "pushState"](scroll, "", finalUrl + url.hash);
      const loading: Promise<unknown>[] = [];
      const tags = addHead(page, headTags, loading);
      if (stylesheetsDiffer) {
        await Promise.all(loading);
        if (latest !== url) return;
      }
      for (const tag of headTags) if (!tags.includes(tag)) tag.remove();
      headTags = tags;
      show(page, () => {
        // A change of the query alone, as a search box makes, leaves the visitor where they are.
        if (shown.pathname !== location.pathname) {
          document.body.setAttribute("tabindex", "-1");
          (document.querySelector<HTMLElement>("[autofocus]") ?? document.body).focus();
          document.body.removeAttribute("tabindex");
          scrollPanes(scroll);
        }
        shown = new URL(location.href);
        dispatchEvent(new Event(navigated));
      });
      // Unlike scrolling there, this also sets `:target` and the place from which Tab goes on.
      if (url.hash) {
        location.replace(url.hash);
        if (scroll) scrollPanes(scroll);
      }
      saveScroll();
      announcer.textContent = document.title;
    } catch {
      if (latest !== url) return;
      if (url.href === location.href) location.reload();
      else location[replace ? "replace" : "assign"](url);
    }
  };

  const onLinkEvent = (event: Event): void => {
    const link = (event.target as Element).closest?.<HTMLAnchorElement>("a,area");
    // The `href` of a link in SVG is no string, and such a link is left to the browser.
    if (!link?.href.startsWith?.(location.origin + base) || link.matches("[download],[rel~=external],[target]")) {
      // The prefetched page is dropped: what the visitor does elsewhere may change one that is rendered on demand.
      return (prefetched = undefined);
    }
    const url = new URL(link.href);
    if (event.type !== "click") {
      if (!isShown(url)) load(url).catch(() => (prefetched = undefined));
    } else if (isPlainClick(event as MouseEvent)) {
      if (isShown(url) && link.href.includes("#")) return;
      event.preventDefault();
      void visit(url);
    }
  };

  addEventListener("click", onLinkEvent);
  addEventListener("pointerover", onLinkEvent);
  addEventListener("focusin", onLinkEvent);
  // `popstate` also tells of a jump within the page, which ends any navigation under way.
  addEventListener("popstate", () => {
    latest = undefined;
    if (!isShown(location)) void visit(new URL(location.href), true, history.state as Scroll);
  });
  addEventListener("scrollend", saveScroll, true);
  announcer.setAttribute("aria-live", "assertive");
  announcer.style = "position:fixed;top:0;clip-path:inset(50%)";
  document.body.append(announcer);
  hooks.visit_ = visit;
  const show = outlet();
  hooks.show_ = show;
}
