// What comes of a Markdown file's text alone. Where its URLs lead depends on other files, and is filled in later.
import type { Heading } from "../../../runtime/pages/types.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { ComponentTag } from "./markdown/component-tags.ts";

/** `target` is what the HTML has for it. Without one, the HTML has a gap. */
export type RenderedUrl = readonly [use: "file" | "link", url: string, line: number, target?: string];

export interface Rendering {
  /** In a gap, the URL's index stands between two `GAP`s. Its images are not completed yet. */
  readonly html: string;
  readonly headings: readonly Heading[];
  readonly title: string | undefined;
  readonly tags: readonly ComponentTag[];
  readonly urls: readonly RenderedUrl[];
  /** Those of the text, and not those of where its URLs lead. */
  readonly problems: readonly Omit<Diagnostic, "file">[];
}

/** Only a page with components has this character in its HTML, and that has no gaps. */
export const GAP = "\0";

/** The form in which it goes between threads and into the cache. */
export function packRendering({ html, headings, title, tags, urls, problems }: Rendering): string {
  const withoutFiles = problems.map((problem) => ({ ...problem, file: undefined }));
  return `${JSON.stringify({ headings, title, tags, urls, problems: withoutFiles })}\n${html}`;
}

export function unpackRendering(packed: string): Rendering {
  const lineEnd = packed.indexOf("\n");
  const described = JSON.parse(packed.slice(0, lineEnd)) as Omit<Rendering, "html">;
  return Object.assign(described, { html: packed.slice(lineEnd + 1) });
}
