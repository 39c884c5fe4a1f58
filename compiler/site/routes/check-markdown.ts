import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.ts";
import type { RouteTable } from "./route.ts";
import { allRoutes } from "./table.ts";
import type { Site } from "../project/site.ts";
import { checkMarkdown } from "../content/render.ts";

/** The faults of the Markdown pages, for `moonc check`. A build meets them as it renders. */
export function checkMarkdownPages(site: Site, table: RouteTable): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const route of allRoutes(table)) {
    const file = route.kind === "markdown" ? site.source.readOnce(route.module) : undefined;
    if (file) checkMarkdown(site, file, reportInto(diagnostics, file));
  }
  return diagnostics;
}
