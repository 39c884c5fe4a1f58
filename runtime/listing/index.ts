// What the generated `lspa/pages` is built on.
import { channel } from "node:diagnostics_channel";
import { MISSING_FOLDER_CHANNEL, type MissingFolder } from "./errors.ts";
import { readFields } from "./fields.ts";
import type { Field, ListMarkdownPages, MarkdownContent } from "../pages/types.ts";

/** What the compiler knows of one Markdown page. */
export interface ListedPage {
  /** From the source folder, for messages. */
  readonly file: string;
  /** Where it stands in `pages/`, whatever its address: `/posts/hello`. */
  readonly path: string;
  readonly href: string;
  readonly frontMatter: Record<string, unknown>;
  readonly load: () => Promise<MarkdownContent>;
}

/** `folders`: those of `pages/` that hold a file. */
export function createListing(pages: readonly ListedPage[], folders: readonly string[]): ListMarkdownPages {
  return ((folder = "", fields?: Record<string, Field>) => {
    const prefix = `/${folder.normalize()}/`.replace(/\/+/g, "/");
    if (prefix !== "/" && !folders.some((known) => `/${known}/`.startsWith(prefix))) {
      const missing: MissingFolder = { folder, known: folders, error: new Error() };
      channel(MISSING_FOLDER_CHANNEL).publish(missing);
    }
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
