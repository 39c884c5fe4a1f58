// Client navigation: fetches the next page's HTML, and shows it in this document.
import { ISLAND_START } from "../shared/markers.ts";
import { askGuards, hooks, navigated, openRoute } from "./hooks.ts";
import { commentsOf, type Outlet } from "./levels.ts";
import { pageDataOf } from "./page-data.ts";
import { addHead, fetchPage, runModules } from "./pages.ts";

/** What the router keeps in `history.state`. */
type Scroll = ScrollToOptions[];

/** The elements around the page. The root scrolls the window, and a layout may have made any other scroll. */
function panes(): Element[] {
  const around: Element[] = [];
  let node: Node = commentsOf(document, ISLAND_START).pop() ?? document.body;
  while (node.parentElement) around.push((node = node.parentElement));
  return around;
}

function scrollPanes(scroll?: Scroll): void {
  panes().forEach((pane, index) => pane.scrollTo({ top: 0, left: 0, behavior: "instant", ...scroll?.[index] }));
}

const scrollOfPanes = (): Scroll => panes().map((pane) => ({ top: pane.scrollTop, left: pane.scrollLeft }));

const addressOf = (url: URL | Location): string => url.pathname + url.search;

function isPlainClick(event: MouseEvent): boolean {
  return !(event.defaultPrevented || event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
}

export function startRouter(outlet: Outlet): void {
  if (hooks.visit_) return;
  const { base, version } = pageDataOf(document)!;
  const announcer = document.createElement("div");
  let headTags = [...document.head.children];
  let shown = new URL(location.href);
  /** Where the newest navigation leads. An older one that is still under way gives up. */
  let latest: URL | undefined;
  let prefetched: [url: string, ReturnType<typeof fetchPage>] | undefined;

  const load = (url: URL): ReturnType<typeof fetchPage> => {
    if (prefetched?.[0] !== url.href) prefetched = [url.href, fetchPage(url.href)];
    return prefetched[1];
  };
  const isShown = (url: URL | Location): boolean => addressOf(url) === addressOf(shown);
  const saveScroll = (): unknown => isShown(location) && history.replaceState(scrollOfPanes(), "");

  /** `scroll` is given when the visitor goes back or forward. */
  const visit = async (url: URL, replace?: boolean, scroll?: Scroll): Promise<void> => {
    latest = url;
    try {
      const request = load(url);
      prefetched = undefined;
      let [page, finalUrl] = await request;
      if (pageDataOf(page)!.version !== version) throw url;
      await runModules(page);
      if (openRoute) page = (await openRoute(page, url)) ?? page;
      if (askGuards) {
        const redirect = await askGuards(page, url);
        if (redirect === false) return;
        if (redirect && latest === url) return visit(redirect, replace);
      }
      if (latest !== url) return;

      saveScroll();
      history[replace || isShown(url) ? "replaceState" : "pushState"](scroll, "", finalUrl + url.hash);
      const tags = await addHead(page, headTags);
      if (latest !== url) return;
      for (const tag of headTags) if (!tags.includes(tag)) tag.remove();
      headTags = tags;
      hooks.show_!(page, () => {
        // A change of the query alone, as a search box makes, leaves the visitor where they are.
        if (shown.pathname !== location.pathname) {
          document.body.tabIndex = -1;
          (document.querySelector<HTMLElement>("[autofocus]") ?? document.body).focus();
          document.body.removeAttribute("tabindex");
          scrollPanes(scroll);
        }
        shown = new URL(location.href);
        dispatchEvent(new Event(navigated));
      });
      // Unlike scrolling there, this also sets `:target` and the place from which Tab goes on.
      if (url.hash) location.replace(url.hash);
      if (url.hash && scroll) scrollPanes(scroll);
      saveScroll();
      announcer.textContent = document.title;
    } catch {
      if (latest !== url) return;
      if (url.href === location.href) location.reload();
      else location[replace ? "replace" : "assign"](url);
    }
  };

  const onLinkEvent = (event: MouseEvent): void => {
    const link = (event.target as Element).closest?.<HTMLAnchorElement>("[href]");
    const isOurs =
      link?.origin === location.origin &&
      link.pathname.startsWith(base) &&
      !link.matches("[download],[rel~=external],[target]");
    // The prefetched page is dropped, since what the visitor does elsewhere may change one that is rendered on demand.
    if (!isOurs) return (prefetched = undefined);
    const url = new URL(link.href);
    if (event.type !== "click") {
      if (!isShown(url)) load(url).catch(() => (prefetched = undefined));
    } else if (isPlainClick(event)) {
      if (isShown(url) && link.href.includes("#")) return;
      event.preventDefault();
      void visit(url);
    }
  };

  for (const type of ["click", "pointerover", "focusin"]) addEventListener(type, onLinkEvent as EventListener);
  // `popstate` also tells of a jump within the page, which ends any navigation under way.
  addEventListener("popstate", () => {
    latest = undefined;
    if (!isShown(location)) void visit(new URL(location.href), true, history.state as Scroll);
  });
  addEventListener("scrollend", saveScroll, true);
  announcer.ariaLive = "assertive";
  announcer.style.cssText = "position:fixed;top:0;clip-path:inset(50%)";
  document.body.append(announcer);
  hooks.visit_ = visit;
  hooks.show_ = outlet();
}
