import { reload } from "./page.ts";

/** Shows the new content of files in `static/` or `public/`. Only a file that the page has loaded matters. */
export function refreshFiles(paths: readonly string[]): void {
  const changedPathOf = (url: string): string | undefined => {
    const { origin, pathname } = new URL(url, location.href);
    return origin === location.origin ? paths.find((path) => encodeURI(path) === pathname) : undefined;
  };
  const anew = (url: string): string => {
    const fresh = new URL(url);
    fresh.searchParams.set("moonc", `${Date.now()}`);
    return fresh.href;
  };

  const unshown = new Set(performance.getEntriesByType("resource").map(({ name }) => changedPathOf(name)));
  for (const link of document.querySelectorAll<HTMLLinkElement>("link[rel=stylesheet]")) {
    if (changedPathOf(link.href) === undefined) continue;
    unshown.delete(changedPathOf(link.href));
    link.href = anew(link.href);
  }
  for (const image of document.querySelectorAll<HTMLImageElement>("img[src]:not([srcset])")) {
    if (changedPathOf(image.src) === undefined) continue;
    unshown.delete(changedPathOf(image.src));
    image.src = anew(image.src);
  }
  unshown.delete(undefined);
  if (unshown.size > 0) reload();
}
