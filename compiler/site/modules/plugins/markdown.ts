// `lspa/pages`, and the content of the pages that it lists.
import { LISTING_MODULE, listingModule, markdownModule } from "../../content/modules.ts";
import { isMarkdownPath } from "../../content/page-files.ts";
import { generated, type ModulePlugin } from "../plugin.ts";

const DECLARATION = `import type { MarkdownContent } from "lspa/pages";
export declare const html: MarkdownContent["html"], headings: MarkdownContent["headings"];\n`;

export function isMarkdownModule(id: string): boolean {
  return isMarkdownPath(id);
}

export const markdown: ModulePlugin = {
  name: "markdown",
  resolveId: ({ specifier }) => (specifier === "lspa/pages" ? { kind: "file", path: LISTING_MODULE } : undefined),
  load(id, { site }) {
    if (id === LISTING_MODULE) return generated(listingModule(site));
    return isMarkdownModule(id) ? markdownModule(site, id).then(generated) : undefined;
  },
  declare: (id) => (isMarkdownModule(id) ? DECLARATION : undefined),
};
