// `lspa/pages`. The compiler puts a module that knows the site's pages in the place of this one.
import type { ListMarkdownPages } from "./types.ts";

export type { EndpointContext, Field, Heading, MarkdownContent, MarkdownPage } from "./types.ts";
export { escapeXml } from "./xml.ts";

export const markdownPages: ListMarkdownPages = () => {
  throw new Error("`markdownPages` works only in code that moonc compiles.");
};
