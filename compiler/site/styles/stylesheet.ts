import type * as Lightning from "lightningcss";
import { maxDepth } from "../../css/tokens.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { LineIndex, type SourceFile } from "../../diagnostics/source.ts";
import type { Place } from "../project/config/config.ts";
import { mentionOf, unread } from "../project/fault.ts";
import { requireLazily } from "../project/installation.ts";
import type { SourceFolder } from "../project/folder.ts";
import { bracketPast, cssReferences, underConditions } from "./css-references.ts";
import { isFileRelative, underBase } from "../project/urls.ts";

/** CSS that names no source file any more. */
export interface LinkedCss {
  /** `@import` rules for other sites' stylesheets, which must stay at the top of whatever they end up in. */
  readonly imports: readonly string[];
  readonly rules: string;
}

export interface CssContext {
  readonly source: SourceFolder;
  readonly base: string;
  readonly diagnostics: Diagnostic[];
  readonly onImport?: (file: SourceFile) => void;
}

/** A stylesheet is code, and must be there. A page still works without an image or a font. */
export type MissingFileCode = "import_missing" | "asset_not_found";

const version = (major: number, minor = 0): number => (major << 16) | (minor << 8);
/** Nesting and newer colours are lowered, and prefixes added, as far back as these. */
const BROWSERS = { chrome: version(109), firefox: version(115), safari: version(15, 4), ios_saf: version(15, 4) };

/** Inlines local imports, points URLs at hashed copies and minifies. URLs in `css` are relative to `path`. */
export function linkCss(css: string, path: string, context: CssContext): LinkedCss {
  return link(css, path, context, new Map([[path, undefined]]));
}

/** `sheets`: those met so far. One that is still being linked has no result, and to import it is to go in a circle. */
function link(css: string, path: string, context: CssContext, sheets: Map<string, LinkedCss | undefined>): LinkedCss {
  const { source, base, diagnostics } = context;
  const imports = new Set<string>();
  const reportMissing = (code: MissingFileCode, url: string): void => {
    const file = source.read(path) ?? unread(path);
    diagnostics.push(
      diagnose(file, mentionOf(file, url, ["url(", 'url("', "url('"]), code, url, source.similarAsset(url, path)),
    );
  };

  const tooDeep = bracketPast(css, maxDepth);
  if (tooDeep !== undefined) {
    const { file, span } = placeIn(source, path, css, tooDeep);
    diagnostics.push(diagnose(file, span, "css_syntax", `Brackets are nested more than ${maxDepth} deep`));
    return { imports: [], rules: "" };
  }

  let rules = "";
  let at = 0;
  for (const reference of cssReferences(css)) {
    const { url } = reference;
    rules += css.slice(at, reference.start);
    at = reference.end;
    if (reference.kind === "url") {
      const resolved = isFileRelative(url) ? source.assetUrl(url, path) : underBase(url, base);
      if (resolved === undefined) reportMissing("asset_not_found", url);
      rules += `url(${cssString(resolved ?? url)})`;
    } else if (!isFileRelative(url)) {
      imports.add(`@import ${cssString(underBase(url, base))}${reference.conditions};`);
    } else {
      const imported = readStylesheet(source, url, path);
      if (imported === "missing") reportMissing("import_missing", url);
      if (typeof imported !== "object") continue;
      if (!sheets.has(imported.path)) {
        context.onImport?.(imported);
        sheets.set(imported.path, undefined);
        sheets.set(imported.path, link(imported.text, imported.path, context, sheets));
      }
      const inner = sheets.get(imported.path);
      if (!inner) continue;
      for (const rule of inner.imports) imports.add(rule);
      rules += underConditions(inner.rules, reference.conditions);
    }
  }
  return { imports: [...imports], rules: minify(rules + css.slice(at), css, path, context) };
}

export function joinCss(parts: readonly LinkedCss[]): string {
  return [...new Set(parts.flatMap(({ imports }) => imports)), ...parts.map(({ rules }) => rules)].join("");
}

/** A stylesheet beside the importer or, failing that, in a package. One that cannot be read has been reported. */
export function readStylesheet(
  source: SourceFolder,
  url: string,
  importer: string,
): SourceFile | "missing" | "unreadable" {
  const beside = source.resolver.findFile(url, importer);
  if (beside) return beside.exact ? (source.read(beside.path) ?? "unreadable") : "missing";
  const installed = source.resolveModule(url, importer, "browser");
  return installed.kind === "file" ? (source.read(installed.path) ?? "unreadable") : "missing";
}

function cssString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\a ")}"`;
}

function minify(rules: string, written: string, path: string, { source, diagnostics }: CssContext): string {
  if (rules.trim() === "") return "";
  const { transform, Features } = requireLazily("lightningcss") as typeof Lightning;
  const run = (css: string): string =>
    transform({
      filename: "",
      code: Buffer.from(css),
      minify: true,
      targets: BROWSERS,
      // Lowering these changes what they mean.
      exclude: Features.LightDark | Features.DirSelector | Features.LogicalProperties,
    }).code.toString();
  try {
    return run(rules);
  } catch {
    // Its error recovery also drops sound declarations; a browser's does not.
    try {
      run(written);
    } catch (error) {
      const { message, loc } = error as Error & { loc?: { line: number; column: number } };
      const { file, span } = placeIn(source, path, written, loc ? new LineIndex(written).offsetAt(loc) : 0);
      diagnostics.push(diagnose(file, span, "stylesheet_faulty", message));
    }
    return `${rules}\n`;
  }
}

/** `css` is all or a part of the file at `path`. */
function placeIn(source: SourceFolder, path: string, css: string, offset: number): Place {
  const file = source.read(path) ?? unread(path);
  const start = Math.max(0, file.text.indexOf(css)) + offset;
  return { file, span: { start, end: start + 1 } };
}
