import { spanOfKey } from "../content/front-matter.ts";
import type { Place } from "../project/config/config.ts";
import { TOP, unread } from "../project/fault.ts";
import type { Site } from "../project/site.ts";
import type { Route } from "./route.ts";

export function topOf(site: Site, path: string): Place {
  return { file: site.source.read(path) ?? unread(path), span: TOP };
}

/** Where a route is declared: in the config, or by its file. */
export function placeOf(site: Site, route: Route): Place {
  const place = route.place ?? topOf(site, route.module);
  return route.frontMatterKey === undefined ? place : { ...place, span: spanOfKey(place.file, route.frontMatterKey) };
}

/** The first place in these files at which `text` is written. */
export function placeOfText(site: Site, paths: Iterable<string>, text: string): Place | undefined {
  for (const path of paths) {
    const file = site.source.read(path);
    const start = file?.text.indexOf(text) ?? -1;
    if (file && start >= 0) return { file, span: { start, end: start + text.length } };
  }
  return undefined;
}
