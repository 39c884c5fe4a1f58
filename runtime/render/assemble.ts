// Imports nothing, so that a server that renders on demand can carry it.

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
  const unplaced = head.length > 0 ? new Map(head.map((tag, index) => [tag.key ?? index, tag.html])) : undefined;
  let html = "";
  for (const part of template) {
    if (typeof part === "string") html += part;
    else if (part.kind === "body") html += body;
    else if (part.kind === "script") html += scripted ? part.html : "";
    else if (part.kind === "head") html += unplaced ? [...unplaced.values()].join("") : "";
    else {
      html += unplaced?.get(part.key) ?? part.html;
      unplaced?.delete(part.key);
    }
  }
  return html;
}
