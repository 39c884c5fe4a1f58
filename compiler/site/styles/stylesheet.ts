// From a stylesheet as it is written to what is sent: Sass, imports, PostCSS, URLs, minifying.
import { minifyCss, closeOpenBlocks } from "../../css/minify.ts";
import { findTooDeepBracket, cssReferences, cssString, cssUrl, underConditions } from "../../css/references.ts";
import { findSyntaxError } from "../../css/syntax-check.ts";
import { maxDepth, tokenizeCss } from "../../css/tokens.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { contentHash } from "../project/bytes.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { mentionOf } from "../project/locations.ts";
import type { SourceFolder } from "../project/folder.ts";
import { extensionOf, FOREIGN_SOURCE, isInPackage, isSass } from "../project/paths.ts";
import { relativeSpecifier } from "../project/resolver.ts";
import { isFileRelative, splitUrl, underBase } from "../project/urls.ts";
import { postcssConfigPath } from "./postcss-config.ts";
import { postProcess } from "./postcss.ts";
import { compileSass, wholeSassFile } from "./sass.ts";
import { isTailwindImport, withAbsolutePaths } from "./tailwind.ts";
import { stylesOwner } from "./tools.ts";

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
}

/** A stylesheet is code, and must be there. A page still works without an image or a font. */
export type MissingFileCode = "import_missing" | "asset_not_found";

const NO_CSS: LinkedCss = { imports: [], rules: "" };

/**
 * Inlines imports, runs PostCSS, rewrites URLs and minifies. URLs in `css` are relative to the module `id`; `isChecked`
 * says that the analysis has checked its syntax. Call it inside `Derivations.settle`.
 */
export function linkCss(css: string, id: string, context: CssContext, isChecked = false): LinkedCss {
  const { source, diagnostics } = context;
  try {
    const linker = new StylesheetLinker(context);
    const file = source.fileOf(id);
    const joined = linker.inline(css, file, isChecked);
    const processed = postProcess(joined, linker.files, source);
    if (processed === undefined) return NO_CSS;
    // PostCSS plugins may add URLs of their own.
    const rules = processed === joined ? joined : linker.inline(processed, file, true);
    const minified = source.derivations.remember(stylesOwner(file.path, source), contentHash(rules), () =>
      minifyCss(rules),
    );
    return { imports: [...linker.imports], rules: minified };
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    diagnostics.push(...error.diagnostics);
    return NO_CSS;
  }
}

/** `linkCss` for a whole file, which may be Sass. */
export function linkStylesheet(file: SourceFile, context: CssContext): LinkedCss {
  try {
    return linkCss(cssOf(file, context.source), file.path, context);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    context.diagnostics.push(...error.diagnostics);
    return NO_CSS;
  }
}

export function joinCss(parts: readonly LinkedCss[]): string {
  return [...new Set(parts.flatMap(({ imports }) => imports)), ...parts.map(({ rules }) => rules)].join("");
}

/** A file's CSS, compiled if it is Sass. Throws a `DiagnosticError`. */
export function cssOf(file: SourceFile, source: SourceFolder): string {
  if (FOREIGN_SOURCE.test(file.path))
    throw new DiagnosticError(diagnose(file, { start: 0, end: 0 }, "module_language_unknown", extensionOf(file.path)));
  return isSass(file.path) ? compileSass(wholeSassFile(file), source).css : file.text;
}

/** Finds a stylesheet beside the importer or, failing that, in a package. An unreadable one has been reported. */
export function readStylesheet(
  source: SourceFolder,
  url: string,
  importer: string,
): SourceFile | "missing" | "unreadable" {
  const beside = source.resolver.findFile(url, importer) ?? source.resolver.findFile(`${url}.css`, importer);
  if (beside && !beside.exact) return "missing";
  const path = beside?.path ?? source.resolver.resolveStyle(url, importer);
  return path === undefined ? "missing" : (source.read(path) ?? "unreadable");
}

/**
 * A part of a stylesheet between imports. Every import of a file gives the same objects, so repeats are found by
 * identity.
 */
interface Chunk {
  readonly css: string;
}

/** Of a file that is imported twice, the last copy wins. An earlier one counts only for the order of its layers. */
function withoutRepeats(chunks: readonly Chunk[]): Chunk[] {
  const lastIndex = new Map(chunks.map((chunk, index) => [chunk, index]));
  const seen = new Set<Chunk>();
  return chunks.filter((chunk, index) => {
    const isFirst = !seen.has(chunk);
    seen.add(chunk);
    return lastIndex.get(chunk) === index || (isFirst && /@layer\b/i.test(chunk.css));
  });
}

function joinChunks(chunks: readonly Chunk[]): string {
  return chunks.map(({ css }) => css).join("");
}

/** Inlines local imports, and points URLs at hashed copies. */
class StylesheetLinker {
  readonly imports = new Set<string>();
  /** The files that were inlined, the entry first. */
  readonly files: SourceFile[] = [];
  readonly #context: CssContext;
  /**
   * Each file's chunks, by path. They are `undefined` while the file is being inlined, which reveals a circular import.
   */
  readonly #inlined = new Map<string, readonly Chunk[] | undefined>();
  /** The files that are imported under a layer or a condition, by the path and that text. */
  readonly #conditional = new Map<string, Chunk>();
  /** The URLs that are final. */
  readonly #linked = new Set<string>();

  constructor(context: CssContext) {
    this.#context = context;
  }

  inline(css: string, file: SourceFile, isChecked: boolean): string {
    this.#check(css, file, isChecked);
    return joinChunks(this.#chunksOf(css, file, (text) => text));
  }

  /**
   * Splits a stylesheet at its imports, and puts the imported chunks between the parts. `adapt` rewrites the file's own
   * parts.
   */
  #chunksOf(css: string, file: SourceFile, adapt: (text: string) => string): Chunk[] {
    const { base } = this.#context;
    const isAgain = this.#inlined.has(file.path);
    if (!isAgain) this.files.push(file);
    this.#inlined.set(file.path, undefined);
    const chunks: Chunk[] = [];
    let own = "";
    let at = 0;
    for (const reference of cssReferences(css)) {
      const { url } = reference;
      if (reference.kind === "import" ? isTailwindImport(url) : isAgain && this.#linked.has(url)) continue;
      own += css.slice(at, reference.start);
      at = reference.end;
      if (reference.kind === "url") own += cssUrl(this.#publicUrl(url, file));
      else if (!isFileRelative(url))
        this.imports.add(`@import ${cssString(underBase(url, base))}${reference.conditions};`);
      else {
        chunks.push({ css: adapt(own) }, ...this.#imported(url, reference.conditions, file));
        own = "";
      }
    }
    return withoutRepeats([...chunks, { css: adapt(own + css.slice(at)) }]);
  }

  #publicUrl(url: string, file: SourceFile): string {
    const { source, base } = this.#context;
    const found = isFileRelative(url)
      ? (source.assetUrl(url, file.path) ?? this.#installedUrl(url, file))
      : underBase(url, base);
    if (found === undefined) this.#reportMissing("asset_not_found", url, file);
    this.#linked.add(found ?? url);
    return found ?? url;
  }

  /** `url(some-font/files/a.woff2)`, or an alias of tsconfig.json's. */
  #installedUrl(url: string, file: SourceFile): string | undefined {
    const { source } = this.#context;
    const [specifier, suffix] = splitUrl(url);
    const path =
      url.startsWith(".") || !url.includes("/") ? undefined : source.resolver.resolveStyle(specifier, file.path);
    return path && source.assetUrl(relativeSpecifier(file.path, path) + suffix, file.path);
  }

  #imported(url: string, conditions: string, importer: SourceFile): readonly Chunk[] {
    const { source } = this.#context;
    const file = readStylesheet(source, url, importer.path);
    if (file === "missing") this.#reportMissing("import_missing", url, importer);
    if (typeof file !== "object") return [];
    if (!this.#inlined.has(file.path)) {
      const css = cssOf(file, source);
      this.#check(css, file, false);
      const adapt = (text: string): string => withAbsolutePaths(text, file.path);
      this.#inlined.set(file.path, this.#chunksOf(closeOpenBlocks(css).css, file, adapt));
    }
    const chunks = this.#inlined.get(file.path) ?? [];
    if (conditions === "" || chunks.length === 0) return chunks;
    const key = `${file.path}\0${conditions}`;
    if (!this.#conditional.has(key))
      this.#conditional.set(key, { css: underConditions(joinChunks(chunks), conditions) });
    return [this.#conditional.get(key)!];
  }

  #check(css: string, file: SourceFile, isChecked: boolean): void {
    const { source, diagnostics } = this.#context;
    const inFile = (offset: number): Span => {
      const start = Math.max(0, file.text.indexOf(css)) + offset;
      return { start, end: start + 1 };
    };
    const tooDeep = findTooDeepBracket(css, maxDepth);
    if (tooDeep !== undefined)
      throw new DiagnosticError(
        diagnose(file, inFile(tooDeep), "css_syntax", `Brackets are nested more than ${maxDepth} deep`),
      );
    // The author can do nothing about a package's CSS, and PostCSS may know more syntax.
    if (isChecked || isSass(file.path) || isInPackage(file.path) || postcssConfigPath(source) !== undefined) return;
    const problem = tokenizeCss(css).problem ?? findSyntaxError(css);
    if (problem) diagnostics.push(diagnose(file, inFile(problem.span.start), "stylesheet_faulty", problem.message));
  }

  #reportMissing(code: MissingFileCode, url: string, file: SourceFile): void {
    const { source, diagnostics } = this.#context;
    const span = mentionOf(file, url, ["url(", 'url("', "url('"]);
    diagnostics.push(diagnose(file, span, code, url, source.similarAsset(url, file.path)));
  }
}
