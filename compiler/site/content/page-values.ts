// A page's front matter as layouts and lists get it.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { isImagePath } from "../project/assets.ts";
import type { Site } from "../project/site.ts";
import { isFileRelative } from "../project/urls.ts";
import type { Values } from "./front-matter.ts";
import { reportAtKey } from "./page-index.ts";

/** Each relative path to an image becomes the URL of its copy. */
export function withImageUrls(site: Site, path: string, values: Values, diagnostics: Diagnostic[]): Values {
  const replace = (value: unknown, key: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => replace(item, key));
    if (typeof value === "object" && value !== null) {
      return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, replace(inner, name)]));
    }
    if (typeof value !== "string" || key === "title" || !isImagePath(value)) return value;
    if (value.includes("\n") || !isFileRelative(value)) return value;
    const isExplicit = /^\.\.?\//.test(value);
    const url = site.source.assetUrl(isExplicit ? value : `./${value}`, path);
    // A bare name may be one that a layout completes, as in `/static/{{ cover }}`.
    if (url === undefined && isExplicit) {
      reportAtKey(site.source, path, diagnostics)(key, "asset_not_found", value, site.source.similarAsset(value, path));
    }
    return url ?? value;
  };
  return replace(values, "") as Values;
}

export function hasTitle({ title }: Values): boolean {
  return title != null && title !== "";
}
