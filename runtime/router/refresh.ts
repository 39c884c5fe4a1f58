// Fetches the page that is shown again, and updates it in place.
import { flush } from "../reactive/effects.ts";
import { inBrowser } from "../shared/environment.ts";
import { carryingState, noteState } from "./carried-state.ts";
import { hooks } from "./hooks.ts";
import type { Outlet } from "./levels.ts";
import { pageDataOf } from "./page-data.ts";
import { fetchPage, runModules } from "./pages.ts";
import { followVisitor, keepingVisitor, successorOf } from "./visitor.ts";

let latest: Promise<void> | undefined;

/** Runs the `load`s of a page that is rendered for each request again, and updates it in place. */
export async function refresh(): Promise<void> {
  if (!inBrowser) throw new Error("`refresh` needs a browser: call it in an action or a hook.");
  return hooks.refresh_ ? hooks.refresh_() : location.reload();
}

/** In the script of a page that may be refreshed, before its components start. */
export function enableRefresh(): void {
  if (hooks.refresh_) return;
  followVisitor();
  hooks.noteState_ = noteState;
  hooks.successor_ = successorOf;
  // One after another, so that an older answer never replaces a newer.
  hooks.refresh_ = (beforeUpdate) => {
    const start = (): Promise<void> => update(beforeUpdate);
    return (latest = latest ? latest.then(start, start) : start());
  };
}

/** Starts such a page on a site without client navigation. */
export function startRefreshable(outlet: Outlet): void {
  hooks.show_ ??= outlet();
}

async function update(beforeUpdate?: () => void): Promise<void> {
  const address = (): string => location.href.split("#")[0]!;
  const url = address();
  const askedAt = performance.now();
  const [page, finalUrl] = await fetchPage(url);
  if (address() !== url) return;
  if (finalUrl !== url) return location.assign(finalUrl);
  // A new deployment, or the error page, needs other scripts and styles.
  if (pageDataOf(page)?.version !== pageDataOf(document)!.version || filesOf(page).some(isNew))
    return location.reload();
  if (hooks.visit_) await runModules(page);
  if (address() !== url) return;

  beforeUpdate?.();
  updateHead(page);
  keepingVisitor(() => {
    hooks.askedAt_ = askedAt;
    try {
      carryingState(() => hooks.show_!(page, () => {}));
      flush();
    } finally {
      hooks.askedAt_ = undefined;
    }
  });
}

/** Client navigation leaves no tag for a script that it has run, and can run any of this version. */
function filesOf(page: Document): Element[] {
  return [...page.querySelectorAll(`link[rel=stylesheet]${hooks.visit_ ? "" : ",script[type=module][src]"}`)];
}

function isNew(file: Element): boolean {
  return !filesOf(document).some((known) => known.isEqualNode(file));
}

/** The tags stay the same nodes, since the router knows them as this page's. Browser code keeps those with `data-live`. */
function updateHead(page: Document): void {
  if (!page.querySelector("title[data-live]")) document.title = page.title;
  for (const tag of page.head.querySelectorAll<HTMLMetaElement>("meta[name]:not([data-live])")) {
    document.head.querySelector(`meta[name="${CSS.escape(tag.name)}"]`)?.setAttribute("content", tag.content);
  }
}
