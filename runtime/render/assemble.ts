// Puts the shell around a page, in a build and on a server alike.
import { isRootAttributeTag, withRootAttributes } from "./root-attributes.ts";

/** `key` names the tags that replace each other: "title", "meta:name:description". */
export interface HeadTag {
  readonly key?: string | undefined;
  readonly html: string;
}

export interface PageContent {
  readonly body: string;
  /** Of two tags with one key, the later wins. */
  readonly head: readonly HeadTag[];
  /** Whether the page loads its route's script. */
  readonly scripted: boolean;
}

export type TemplatePart =
  | string
  /** A tag of the shell's head, which a page's tag of that key replaces. */
  | { readonly kind: "default"; readonly key: string; readonly html: string }
  /** Present only on pages that load their script. */
  | { readonly kind: "script"; readonly html: string }
  | { readonly kind: "head" }
  | { readonly kind: "body" };

/** The shell with one route's stylesheets and script in it. Plain JSON. */
export type PageTemplate = readonly TemplatePart[];

export function assemblePage(template: PageTemplate, { body, head, scripted }: PageContent): string {
  const rootAttributes = head.filter(isRootAttributeTag);
  // The `<meta>` tags that carry root attributes stay only on pages with a script, which reads them.
  const tags = scripted || rootAttributes.length === 0 ? head : head.filter((tag) => !isRootAttributeTag(tag));
  const unplaced = tags.length > 0 ? new Map(tags.map((tag, index) => [tag.key ?? index, tag.html])) : undefined;
  let html = "";
  for (const part of template) {
    if (typeof part === "string") html += part;
    else if (part.kind === "script") html += scripted ? part.html : "";
    else if (part.kind === "head") html += unplaced ? [...unplaced.values()].join("") : "";
    else if (part.kind === "body") {
      if (rootAttributes.length > 0) html = withRootAttributes(html, rootAttributes, scripted);
      html += body;
    } else if (!unplaced?.has(part.key)) html += part.html;
    // Open Graph's tags stay among the page's others, since their order has a meaning.
    else if (!part.key.startsWith("meta:property:og:")) {
      html += unplaced.get(part.key);
      // It also replaces any further tag of that key in the shell.
      unplaced.set(part.key, "");
    }
  }
  return html;
}
