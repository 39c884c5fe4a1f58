// Parses a `.lspa` file. This is the entry to the pass.
import { hasErrors, inReadingOrder, reportInto, type Diagnostic, type Report } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { BlockReader } from "./blocks.ts";
import { maxProblemsPerFile } from "./limits.ts";
import { Scanner } from "./scanner.ts";
import { TagNames } from "./tag-names.ts";
import type { ParsedComponent } from "./tree.ts";

export function parseComponent(file: SourceFile): ParsedComponent {
  const tagNames = new TagNames(new Set());
  const parsed = parseWith(file, tagNames);
  if (tagNames.takenForHtml.size === 0) return parsed;
  // Imports may follow the markup, so only now is it known whether `<SVG>` or `<A>` is one of them.
  const imported = importedNames(parsed);
  return [...tagNames.takenForHtml].some((name) => imported.has(name))
    ? parseWith(file, new TagNames(imported))
    : parsed;
}

function parseWith(file: SourceFile, tagNames: TagNames): ParsedComponent {
  const diagnostics: Diagnostic[] = [];
  const collect = reportInto(diagnostics, file);
  let errors = 0;
  const report: Report = (span, code, ...details) => {
    if (errors > maxProblemsPerFile) return;
    if (errors === maxProblemsPerFile) {
      collect(span, "markup_too_many_faults", errors);
      scanner.skipRest();
    } else collect(span, code, ...details);
    if (hasErrors(diagnostics.slice(-1))) errors++;
  };
  const scanner = new Scanner({ file, report });

  const nul = file.text.indexOf("\0");
  if (nul >= 0) {
    report({ start: nul, end: nul + 1 }, "markup_null_character");
    scanner.skipRest();
  }
  const blocks = new BlockReader({ file, report, scanner, tagNames }).read();
  // Later passes count on a head without components.
  const head = diagnostics.some(({ code }) => code === "head_component") ? [] : blocks.head;
  return { file, ...blocks, head, diagnostics: inReadingOrder(diagnostics) };
}

function importedNames({ imports, script }: ParsedComponent): ReadonlySet<string> {
  const specifiers = script?.root.body.flatMap((node) => (node.type === "ImportDeclaration" ? node.specifiers : []));
  return new Set([...imports.map(({ name }) => name), ...(specifiers ?? []).map(({ local }) => local.name)]);
}
