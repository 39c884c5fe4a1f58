// Keys of front matter that may not do what their author expects.
import type { Values } from "./front-matter.ts";
import type { ReportAtKey } from "./page-index.ts";

/** Hugo reads keys in any case. */
const OWN_KEYS = new Set(["title", "description", "permalink", "aliases", "lang", "dir", "sitemap"]);
const LIST_KEYS = new Set(["tags", "categories"]);
const WRITE_DRAFT = "The page is published. To leave it out, write `draft: true`.";

const hidesInHugo = (value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  "render" in value &&
  value.render !== "always" &&
  value.render !== true;

/** Those with which other generators hide or move a page: which values do so, and what to write here. */
const FOREIGN_KEYS = new Map<string, readonly [hasEffect: (value: unknown) => boolean, hint: string]>([
  ["published", [(value) => value === false, WRITE_DRAFT]],
  ["headless", [Boolean, WRITE_DRAFT]],
  ["expirydate", [Boolean, WRITE_DRAFT]],
  ["build", [hidesInHugo, WRITE_DRAFT]],
  ["_build", [hidesInHugo, WRITE_DRAFT]],
  ["eleventyexcludefromcollections", [Boolean, "Filter the result of `markdownPages`, and write `sitemap: false`."]],
  ["redirect_from", [Boolean, "Name the key `aliases`."]],
  ["redirect_to", [Boolean, "Put the page's address in the config's `redirects`."]],
]);

/** YAML 1.2 reads `yes` as a string. A page that may be meant as a draft is rather left out than published. */
export function isDraft(values: Values): boolean {
  const draft = values.draft ?? values.Draft ?? values.DRAFT;
  return typeof draft === "string" ? !/^(?:false|no|off|)$/i.test(draft.trim()) : Boolean(draft);
}

export function reportKeys(values: Values, report: ReportAtKey): void {
  for (const [key, value] of Object.entries(values)) {
    const name = key.toLowerCase();
    const [hasEffect, hint = ""] = FOREIGN_KEYS.get(name) ?? [];
    if (hasEffect?.(value)) report(key, "front_matter_foreign", key, hint);
    else if (OWN_KEYS.has(name) && !Object.hasOwn(values, name))
      report(key, "front_matter_foreign", key, `Write \`${name}\`, in lower case.`);
    else if (LIST_KEYS.has(name) && typeof value === "string" && value.includes(","))
      report(key, "front_matter_list", key, value);
  }
}
