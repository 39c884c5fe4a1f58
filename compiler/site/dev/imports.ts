// Finds the imports of a JavaScript module, and writes them anew with other URLs.
import { parseSync, type StaticExport, type StaticImport } from "oxc-parser";
import type { Span } from "../../diagnostics/source.ts";
import { quotedText } from "../modules/requests.ts";

/** Under this name a bundled package exports its namespace, since that of CommonJS has no names to pass on. */
export const NAMESPACE = "$namespace";
/** Stands for `export * from` among an import's `names`. */
export const ALL_NAMES = "*";

export interface Import extends Span {
  readonly specifier: string;
  readonly isDynamic: boolean;
  /** The names that it imports. */
  readonly names: readonly string[];
  /** The code that takes the place of the span. */
  rewrite(url: string, isBundled: boolean): string;
}

/** A module's imports and re-exports, in source order. */
export function readImports(code: string): Import[] {
  const { module } = parseSync("module.js", code, { sourceType: "unambiguous" });
  const dynamic = module.dynamicImports.flatMap(({ start, end, moduleRequest }): Import[] => {
    const specifier = quotedText(code.slice(moduleRequest.start, moduleRequest.end));
    const rewrite = (url: string, isBundled: boolean): string =>
      `import(${JSON.stringify(url)})${isBundled ? `.then((module) => module.${NAMESPACE})` : ""}`;
    return specifier === undefined ? [] : [{ start, end, specifier, isDynamic: true, names: [NAMESPACE], rewrite }];
  });
  const imports = [
    ...module.staticImports.map(fromImport),
    // The parser lists `import { a } from "…"; export { a };` as a re-export too.
    ...module.staticExports.flatMap((statement) =>
      code.startsWith("export", statement.start) ? fromExport(statement) : [],
    ),
    ...dynamic,
  ];
  return imports.sort((a, b) => a.start - b.start);
}

/** Applies edits without moving any line, so that the code's source map still holds. */
export function replaceSpans(code: string, edits: readonly (Span & { readonly text: string })[]): string {
  let result = "";
  let at = 0;
  for (const { start, end, text } of edits) {
    result += code.slice(at, start) + text + "\n".repeat(code.slice(start, end).split("\n").length - 1);
    at = end;
  }
  return result + code.slice(at);
}

function fromImport({ start, end, moduleRequest, entries }: StaticImport): Import {
  const pairs = entries.map(({ importName: { kind, name }, localName }): Pair => {
    return [(kind as string) === "NamespaceObject" ? NAMESPACE : (name ?? "default"), localName.value];
  });
  return statementOf("import", { start, end }, moduleRequest.value, pairs);
}

function fromExport({ start, end, entries }: StaticExport): Import[] {
  const request = entries[0]?.moduleRequest;
  if (!request || request.start < start || request.end > end) return [];
  const pairs = entries.map(({ importName: { kind, name }, exportName }): Pair => {
    if ((kind as string) === "AllButDefault") return [ALL_NAMES, ""];
    return [(kind as string) === "All" ? NAMESPACE : (name ?? "default"), JSON.stringify(exportName.name ?? "default")];
  });
  return [statementOf("export", { start, end }, request.value, pairs)];
}

type Pair = readonly [imported: string, local: string];

/** Import attributes are dropped: everything is served as JavaScript. */
function statementOf(keyword: "import" | "export", span: Span, specifier: string, pairs: readonly Pair[]): Import {
  const rewrite = (url: string, isBundled: boolean): string => {
    const clauses = pairs.map(([name, as]) => {
      if (name === ALL_NAMES) return "*";
      return name === NAMESPACE && !isBundled ? `* as ${as}` : `{ ${JSON.stringify(name)} as ${as} }`;
    });
    const from = JSON.stringify(url);
    return clauses.map((clause) => `${keyword} ${clause} from ${from};`).join(" ") || `import ${from};`;
  };
  return { ...span, specifier, isDynamic: false, names: pairs.map(([name]) => name), rewrite };
}
