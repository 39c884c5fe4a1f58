import { namesSharedFile, sharedFileUrl } from "../../../runtime/render/head.ts";
import { isUrlAttribute, isUrlListAttribute } from "../../../runtime/shared/attributes.ts";
import { escape } from "../../../runtime/shared/escape.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { mapSrcset } from "../../parse/srcset.ts";
import type { ShellEdit } from "./edits.ts";
import { headKeyOf, type ShellTag } from "./tags.ts";
import {
  type CssContext,
  joinCss,
  linkCss,
  type LinkedCss,
  linkStylesheet,
  type MissingFileCode,
  readStylesheet,
} from "../styles/stylesheet.ts";
import { compileSass } from "../styles/sass.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { isFileRelative, isRootRelative, underBase } from "../project/urls.ts";

/** The tags whose URLs name pages, which have no file in the source. */
const LINKS_TO_PAGES = ["a", "area", "form", "button", "iframe", "base"];

/** Inlines the shell's stylesheets, and points its URLs at where things are deployed. */
export class ShellLinker {
  readonly styles: SourceFile[] = [];
  readonly #file: SourceFile;
  readonly #context: CssContext;
  readonly #origin: string | undefined;

  /** `origin`: the config's `site`. */
  constructor(file: SourceFile, context: CssContext, origin: string | undefined) {
    this.#origin = origin;
    this.#file = file;
    this.#context = context;
  }

  /** `fill` replaces the placeholders in an attribute's value. */
  editsOf(tag: ShellTag, fill: (text: string) => string): ShellEdit[] {
    if (tag.name === "style") return this.#inline(tag);
    const edits: ShellEdit[] = [];
    for (const [name, attribute] of tag.attributes) {
      const written = fill(attribute.value);
      const link = (url: string): string => this.#link(url, tag, attribute);
      let value = written;
      if (isUrlAttribute(name)) value = link(written);
      else if (isUrlListAttribute(name)) value = mapSrcset(written, link);
      else if (name === "content" && namesSharedFile(headKeyOf(tag))) {
        value = sharedFileUrl(isFileRelative(written) ? link(written) : written, this.#context.base, this.#origin);
      }
      if (value !== written) edits.push({ ...spanOf(attribute), part: `${name}="${escape(value)}"` });
    }
    return edits;
  }

  #inline(tag: ShellTag): ShellEdit[] {
    const { path, text } = this.#file;
    const src = tag.attributes.get("src");
    const linked = src && this.#stylesheet(src.value, src);
    const language = tag.attributes.get("lang")?.value.toLowerCase();
    const own =
      language === "scss" || language === "sass"
        ? this.#sass(tag.content, language)
        : text.slice(tag.content.start, tag.content.end);
    const sheets = [...(linked ? [linkStylesheet(linked, this.#context)] : []), linkCss(own, path, this.#context)];
    const css = this.#join(sheets).replace(/<\/(style)/gi, "<\\/$1");
    const attributes = [...tag.attributes].filter(([name]) => name !== "src" && name !== "lang");
    const opening = attributes.map(([name, { value }]) => ` ${name}="${escape(value)}"`).join("");
    return [{ ...spanOf(tag), part: `<style${opening}>${css}</style>` }];
  }

  #link(url: string, tag: ShellTag, span: Span): string {
    const { source, base } = this.#context;
    const isStylesheet = tag.name === "link" && /\bstylesheet\b/i.test(tag.attributes.get("rel")?.value ?? "");
    if (isStylesheet && isRootRelative(url)) this.#noteCopiedStylesheet(url);
    if (!isFileRelative(url) || LINKS_TO_PAGES.includes(tag.name)) return underBase(url, base);

    // One shell serves pages at every depth, so a URL of a copied file is made to start at the root.
    const fromRoot = url.replace(/^\.\//, "");
    if (fromRoot.startsWith("static/") || source.has(`public/${fromRoot}`)) return base + fromRoot;
    if (isStylesheet) {
      const sheet = this.#stylesheet(url, span);
      const { result: css, due } = source.derivations.attempt(
        () => sheet && this.#join([linkStylesheet(sheet, this.#context)]),
      );
      return css === undefined || due.length > 0 ? url : source.assets.add("shell", ".css", css);
    }
    const copy = source.assetUrl(url, this.#file.path);
    if (copy === undefined && url.startsWith(".") && tag.name !== "script")
      this.#reportMissing("asset_not_found", url, span);
    return copy ?? url;
  }

  #noteCopiedStylesheet(url: string): void {
    const { source } = this.#context;
    const name = url.replace(/[?#].*/s, "");
    const path = source.pathOf(name.startsWith("/static/") ? name : `public${name}`);
    const file = path === undefined ? undefined : source.read(path);
    if (file) this.styles.push(file);
  }

  #stylesheet(url: string, span: Span): SourceFile | undefined {
    const sheet = readStylesheet(this.#context.source, url.replace(/^\//, ""), this.#file.path);
    if (sheet === "missing") this.#reportMissing("import_missing", url, span);
    return typeof sheet === "object" ? sheet : undefined;
  }

  #sass(content: Span, language: "scss" | "sass"): string {
    try {
      return compileSass({ file: this.#file, content, isIndented: language === "sass" }, this.#context.source).css;
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.#context.diagnostics.push(...error.diagnostics);
      return "";
    }
  }

  #join(sheets: readonly LinkedCss[]): string {
    const text = joinCss(sheets);
    this.styles.push({ path: this.#file.path, text });
    return text;
  }

  #reportMissing(code: MissingFileCode, url: string, span: Span): void {
    const { source, diagnostics } = this.#context;
    diagnostics.push(diagnose(this.#file, span, code, url, source.similarAsset(url, this.#file.path)));
  }
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
