// What a Markdown page gives to the components around it, and to the head.
import type { HeadTag } from "../../../runtime/render/assemble.ts";
import { rootAttributeTag } from "../../../runtime/render/root-attributes.ts";
import type { PageValues } from "../../../runtime/render/route-page.ts";
import { escape } from "../../../runtime/shared/escape.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { renderMarkdown } from "../content/render.ts";
import type { WrittenLink } from "../content/urls.ts";
import { addressUrl } from "../project/page-path.ts";
import type { Site } from "../project/site.ts";
import { withLists } from "../routes/layout-props.ts";
import type { RouteContext } from "../routes/page-list.ts";
import type { Props, SiteRoute } from "../routes/route.ts";

export interface PageMarkdown {
  readonly values: Pick<PageValues, "html" | "parts" | "sharedProps" | "ownTags">;
  /** A layout's own title, description and canonical link win over these. */
  readonly head: readonly HeadTag[];
  readonly frontMatter: Props;
  readonly links: readonly WrittenLink[];
}

/** Gives `undefined` if the file cannot be read. */
export async function markdownContent(
  route: SiteRoute,
  { site, project, report }: RouteContext,
): Promise<PageMarkdown | undefined> {
  const diagnostics: Diagnostic[] = [];
  const rendered = await renderMarkdown(site, route.module, diagnostics);
  for (const diagnostic of diagnostics) report(diagnostic);
  if (!rendered) return undefined;
  const { frontMatter, headings, parts, links } = rendered;
  const sharedProps = { headings, ...withLists(frontMatter, route, project, site.source) };
  const body = route.usesComponents ? { parts } : { html: parts.join("") };
  const ownTags = ["lang", "dir"].flatMap((name) => {
    const value = frontMatter[name];
    return typeof value === "string" && value !== "" ? rootAttributeTag("html", name, value) : [];
  });
  return { values: { sharedProps, ownTags, ...body }, head: defaultTags(frontMatter, route, site), frontMatter, links };
}

function defaultTags({ title, description }: Props, { name: path, isFile }: SiteRoute, { config }: Site): HeadTag[] {
  const head: HeadTag[] = [];
  if (typeof title === "string" || typeof title === "number") {
    head.push({ key: "title", html: `<title>${escape(title)}</title>` });
  }
  if (typeof description === "string") {
    head.push({ key: "meta:name:description", html: `<meta name="description" content="${escape(description)}">` });
  }
  if (config.site !== undefined && path !== "/404") {
    const url = escape(config.site + addressUrl({ path, isFile }, config.base));
    head.push({ key: "link:canonical", html: `<link rel="canonical" href="${url}">` });
  }
  return head;
}
