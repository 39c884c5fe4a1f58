// `import "./x.css"` runs nothing: `ImportedStyles` finds such imports, and puts the rules on the pages.
// `?inline` gives the finished CSS as text, and `?url` as a file.
import { isStylesheetPath } from "../../../analyze/module-kinds.ts";
import { type Diagnostic, hasErrors } from "../../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { fileOfModule, queryOf } from "../../project/module-ids.ts";
import { stemOf } from "../../project/paths.ts";
import type { Site } from "../../project/site.ts";
import { joinCss, linkStylesheet } from "../../styles/stylesheet.ts";
import { DECLARES_ANYTHING, DECLARES_TEXT, defaultExport, generated, type ModulePlugin } from "../plugin.ts";

function givesText(id: string): boolean {
  return isStylesheetPath(fileOfModule(id)) && ["inline", "url"].includes(queryOf(id));
}

export const css: ModulePlugin = {
  name: "css",
  async load(id, { site }) {
    if (!givesText(id)) return isStylesheetPath(id) ? generated("export {};\n") : undefined;
    const text = await finishedCss(id, site);
    return defaultExport(queryOf(id) === "url" ? site.source.assets.add(stemOf(fileOfModule(id)), ".css", text) : text);
  },
  // Importing a name from a stylesheet has a diagnostic of its own, so the type check accepts anything.
  declare: (id) => (isStylesheetPath(id) ? DECLARES_ANYTHING : givesText(id) ? DECLARES_TEXT : undefined),
};

async function finishedCss(id: string, { source, config: { base } }: Site): Promise<string> {
  const file = source.mustRead(fileOfModule(id));
  // What it imports, and what Tailwind scans, may be any of the project's files.
  source.derivations.depend(id, source.root);
  source.derivations.depend(id, file.path);
  const { linked, diagnostics } = await source.derivations.settle(() => {
    const found: Diagnostic[] = [];
    return { linked: linkStylesheet(file, { source, base, diagnostics: found }), diagnostics: found };
  });
  if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics);
  source.report(...diagnostics);
  return joinCss([linked]);
}
