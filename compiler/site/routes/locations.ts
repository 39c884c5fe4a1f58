import { spanOfKey } from "../content/front-matter.ts";
import type { SourceLocation } from "../project/config/config.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import type { Site } from "../project/site.ts";
import type { SiteRoute } from "./route.ts";

export function fileLocation(site: Site, path: string): SourceLocation {
  return { file: site.source.read(path) ?? fileAt(path), span: FILE_START };
}

/** Where a route is declared: in the config, or by its file. */
export function routeLocation(site: Site, route: SiteRoute): SourceLocation {
  const place = route.place ?? fileLocation(site, route.module);
  return route.frontMatterKey === undefined ? place : { ...place, span: spanOfKey(place.file, route.frontMatterKey) };
}

/** The first place in these files at which `text` is written. */
export function findText(site: Site, paths: Iterable<string>, text: string): SourceLocation | undefined {
  for (const path of paths) {
    const file = site.source.read(path);
    const start = file?.text.indexOf(text) ?? -1;
    if (file && start >= 0) return { file, span: { start, end: start + text.length } };
  }
  return undefined;
}
