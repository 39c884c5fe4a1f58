// The problems of the Markdown pages, for `moonc check`. A build meets them as it renders.
import type { Project } from "../../analyze/project.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { fragmentOf, idsIn } from "../content/fragments.ts";
import { footnoteIds } from "../content/markdown/footnotes.ts";
import { findSpan, visitTokens } from "../content/markdown/positions.ts";
import { pageIndexOf } from "../content/page-index.ts";
import { PageFinder } from "../content/page-links.ts";
import { type MarkdownDocument, readMarkdown } from "../content/render.ts";
import type { WrittenLink } from "../content/urls.ts";
import { decodeLeniently } from "../project/paths.ts";
import type { Site } from "../project/site.ts";
import type { SiteRoute, RouteTable } from "./route.ts";
import { allRoutes, componentsOf } from "./table.ts";

interface CheckedPage {
  readonly route: SiteRoute;
  readonly links: readonly WrittenLink[];
  /** The ids that its Markdown defines. */
  readonly ids: ReadonlySet<string>;
}

export function checkMarkdownPages(site: Site, table: RouteTable, project: Project): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const pages = new Map<string, CheckedPage>();
  for (const route of allRoutes(table)) {
    const document = route.kind === "markdown" ? readMarkdown(site, route.module, diagnostics) : undefined;
    if (document) pages.set(route.module, { route, links: document.links, ids: idsOf(document) });
  }

  const finder = PageFinder.of(pageIndexOf(site));
  const targetOf = (href: string, from: CheckedPage): string | undefined => {
    const path = decodeLeniently(href.replace(/[?#].*/s, ""));
    return path === "" ? from.route.module : finder.at(path.slice(site.config.base.length - 1))?.path;
  };
  for (const page of pages.values()) {
    for (const { href, written, line } of page.links) {
      const target = targetOf(href, page);
      const linked = target === undefined ? undefined : pages.get(target);
      const fragment = fragmentOf(href);
      // Any other link may lead to a page that only code can list.
      const isBroken = target === undefined && /^[^/?#][^?#]*\.(?:md|markdown)(?:[?#]|$)/i.test(written);
      const lacksId =
        linked && fragment && !linked.ids.has(fragment) && !mayGiveId(site, project, linked.route, fragment);
      const file = isBroken || lacksId ? site.source.readOnce(page.route.module) : undefined;
      if (!file) continue;
      const span = findSpan(file, line, written);
      diagnostics.push(
        lacksId
          ? diagnose(file, span, "link_fragment_missing", href, linked.route.name, fragment, [...linked.ids])
          : diagnose(file, span, "link_broken", href, page.route.name, [], false),
      );
    }
  }
  return diagnostics;
}

function idsOf({ parsed }: MarkdownDocument): Set<string> {
  const ids = new Set(footnoteIds(parsed.env));
  visitTokens(parsed.tokens, (token) => {
    const id = token.attrGet("id");
    if (id !== null) ids.add(String(id));
    if (token.type.startsWith("html_")) for (const written of idsIn(token.content)) ids.add(written);
  });
  return ids;
}

/** Whether the shell or a component of the page may have that id. Only a build knows for certain. */
function mayGiveId({ shell, source, config }: Site, project: Project, route: SiteRoute, id: string): boolean {
  const shellText = shell.parts.filter((part) => typeof part === "string").join("");
  if (config.markdown.plugins.length > 0 || idsIn(shellText).has(id)) return true;
  return project.below(componentsOf(route)).some(({ path }) => {
    const text = source.read(path)?.text ?? "";
    return idsIn(text).has(id) || /\s(?::id=|id="[^"]*\{\{|l-html|l-spread)/.test(text);
  });
}
