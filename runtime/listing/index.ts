// What the generated `lspa/pages` is built on.
import { readFields } from "./fields.ts";
import type { Field, ListMarkdownPages, MarkdownContent } from "../pages/types.ts";

/** What the compiler knows of one Markdown page. */
export interface ListedPage {
  /** From the source folder, for messages. */
  readonly file: string;
  /** Decoded: `/posts/hello`. */
  readonly path: string;
  readonly href: string;
  readonly frontMatter: Record<string, unknown>;
  readonly load: () => Promise<MarkdownContent>;
}

export function createListing(pages: readonly ListedPage[]): ListMarkdownPages {
  return ((folder = "", fields?: Record<string, Field>) => {
    const prefix = `/${folder.normalize()}/`.replace(/\/+/g, "/");
    return pages
      .filter(({ path }) => path.startsWith(prefix))
      .map(({ file, path, href, frontMatter, load }) => ({
        href,
        slug: path.slice(prefix.length),
        frontMatter: fields ? readFields(frontMatter, fields, file) : structuredClone(frontMatter),
        content: () => load().then(({ html, headings }) => ({ html, headings })),
      }));
  }) as ListMarkdownPages;
}
