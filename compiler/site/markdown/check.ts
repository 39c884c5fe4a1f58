import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.ts";
import type { RouteTable } from "../routes/route.ts";
import { allRoutes } from "../routes/table.ts";
import type { Site } from "../site.ts";
import { checkMarkdown } from "./render.ts";

/** The faults of the Markdown pages, for `moonc check`. A build meets them as it renders. */
export function checkMarkdownPages(site: Site, table: RouteTable): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const route of allRoutes(table)) {
    const file = route.kind === "markdown" ? site.source.readOnce(route.module) : undefined;
    if (file) checkMarkdown(site, file, reportInto(diagnostics, file));
  }
  return diagnostics;
}
