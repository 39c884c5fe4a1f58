import { route } from "../router/route.ts";

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The `aria-current` of a link to `href`. With `section`, the pages below it count too. */
export function currentness(href: string, section?: boolean): "page" | "true" | undefined {
  // A link to a part of the page is no link to the page.
  if (!/^\/(?!\/)[^#]*$/.test(href)) return undefined;
  const path = decode(href.split("?")[0]!).replace(/(?<=.)\/$/, "");
  if (route.path === path) return "page";
  return section && route.path.startsWith(`${path}/`) ? "true" : undefined;
}
