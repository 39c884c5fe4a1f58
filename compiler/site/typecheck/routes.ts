// Adds the files by which TypeScript checks the props that routes give against the components that take them.
import { TYPES_MODULE } from "../../check/virtual/library-imports.ts";
import { type RoutedProps, virtualRoutes } from "../../check/virtual/route.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { fileLocation } from "../routes/locations.ts";
import { paramsOf } from "../routes/pattern.ts";
import type { RouteTable } from "../routes/route.ts";
import { allRoutes } from "../routes/table.ts";
import type { Site } from "../project/site.ts";
import { relativeSpecifier } from "../project/resolver.ts";
import type { ProgramFiles } from "./units.ts";

export function addRouteFiles(units: ProgramFiles, site: Site, table: RouteTable): void {
  const byFile = new Map<SourceFile, Map<string, RoutedProps>>();
  for (const route of allRoutes(table)) {
    const pageHasPaths = units.routeFactsOf(route.module)?.exportsPaths ?? false;
    for (const { component, props } of route.levels) {
      const facts = units.routeFactsOf(component);
      if (!facts?.propsSpan) continue;
      const place = route.place ?? (Object.keys(props).length > 0 ? site.config.locate(["initial_props"]) : undefined);
      const { file, span } = place ?? { ...fileLocation(site, component), span: facts.propsSpan };
      const given = {
        specifier: relativeSpecifier(file.path, component),
        props,
        params: paramsOf(route.pattern),
        fromPaths: pageHasPaths && component === route.module,
        fromFrontMatter: route.kind === "markdown",
      };
      const uses = byFile.get(file) ?? new Map<string, RoutedProps>();
      byFile.set(file, uses);
      const key = JSON.stringify(given);
      if (!uses.has(key)) uses.set(key, { ...given, route: route.name, span, tag: facts.name });
    }
  }
  for (const [file, uses] of byFile) {
    const code = virtualRoutes(file, [...uses.values()]);
    const unit = {
      path: `${file.path}.routes.ts`,
      file,
      standIn: () => ({ code }),
      text: code.text,
      isOwn: true,
      isGlobal: false,
    };
    const specifiers = [...uses.values()].map(({ specifier }) => specifier);
    units.addGenerated({ ...unit, imports: new Map() }, [TYPES_MODULE, ...specifiers]);
  }
}
