// Reads the top level of a file: `@import` lines, blocks, and the markup that stands outside any block.
import { type Span, trim } from "../diagnostics/source.ts";
import { lowerCase } from "./elements.ts";
import { findImportLines, parseImportLine } from "./import-lines.ts";
import { decodeText } from "./interpolation.ts";
import { MarkupBuilder, refuseInterpolation, type MarkupSource } from "./markup.ts";
import { anywhere, insideHtml, type Surroundings } from "./placement.ts";
import { isRootAttribute, readRootAttributes } from "./root-attributes.ts";
import type { MarkupToken } from "./scanner.ts";
import { readScript } from "./script.ts";
import { hasContent } from "./siblings.ts";
import type { StartTag, WrittenAttribute } from "./start-tag.ts";
import type { ImportLine, ParsedComponent, Statements, StyleBlock, TemplateNode } from "./tree.ts";

export type Blocks = Omit<ParsedComponent, "file" | "diagnostics">;

type BlockName = "script" | "template" | "head" | "style" | "python";

interface MarkupBlock {
  readonly nodes: readonly TemplateNode[];
  readonly content: Span;
}

export class BlockReader {
  readonly #source: MarkupSource;
  /** The markup outside any block, which is the template of a file without a `<template>`. */
  readonly #loose: MarkupBuilder;
  #looseSpan: Span | undefined;
  readonly #imports: ImportLine[] = [];
  readonly #styles: StyleBlock[] = [];
  readonly #rootAttributes: TemplateNode[] = [];
  readonly #seen = new Set<BlockName>();
  #script: { readonly content: Span; readonly script?: Statements } | undefined;
  #template: MarkupBlock | undefined;
  #head: MarkupBlock | undefined;

  constructor(source: MarkupSource) {
    this.#source = source;
    this.#loose = new MarkupBuilder(source, anywhere);
  }

  read(): Blocks {
    const { file, scanner, report } = this.#source;
    const loose = this.#loose;
    for (let token = scanner.next(loose.mode); token; token = scanner.next(loose.mode)) {
      // After `<p>text`, only a tag at the very start of a line is taken for a block.
      const isOutside = loose.isAtRoot || (file.text[token.span.start - 1] === "\n" && loose.mayEnd);
      const block = isOutside && token.kind === "start" ? this.#blockNameOf(token) : undefined;
      if (block && token.kind === "start") {
        loose.closeAll(token.span.start);
        this.#readBlock(block, token);
      } else if (this.#isLinkedStyle(token, loose)) this.#readBlock("style", token);
      else if (token.kind === "text" && loose.isAtRoot) this.#readText(token.span);
      else {
        loose.add(token);
        this.#extendLoose({ start: token.span.start, end: scanner.at });
      }
    }

    const looseNodes = loose.finish(file.text.length);
    const stray = this.#template && looseNodes.find((node) => hasContent([node]));
    if (stray) {
      const span = stray.kind === "element" || stray.kind === "component" ? stray.tagSpan : trim(file, stray.span);
      report(span, "markup_outside_template", file.text.startsWith("import ", span.start));
    }
    const hasLoose = hasContent(looseNodes);
    return {
      imports: this.#imports,
      script: this.#script?.script,
      scriptSpan: this.#script?.content,
      template: this.#template?.nodes ?? (hasLoose ? looseNodes : []),
      templateSpan: this.#template?.content ?? (hasLoose ? this.#looseSpan : undefined),
      head: [...this.#rootAttributes, ...(this.#head?.nodes ?? [])],
      styles: this.#styles,
    };
  }

  #readText(span: Span): void {
    let start = span.start;
    const addUpTo = (end: number): void => {
      this.#loose.add({ kind: "text", span: { start, end } });
      this.#extendLoose(trim(this.#source.file, { start, end }));
    };
    for (const line of findImportLines(this.#source, span)) {
      addUpTo(line.start);
      start = line.end;
      const parsed = parseImportLine(this.#source, line);
      if (parsed) this.#imports.push(parsed);
    }
    addUpTo(span.end);
  }

  #extendLoose({ start, end }: Span): void {
    if (start < end) this.#looseSpan = { start: this.#looseSpan?.start ?? start, end };
  }

  #blockNameOf(tag: StartTag): BlockName | undefined {
    const name = lowerCase(tag.name);
    const has = (attribute: string): boolean => attributeOf(tag, attribute) !== undefined;
    if (name === "python") return tag.name === "Python" ? undefined : name;
    if (name !== "script" && name !== "template" && name !== "head" && name !== "style") return undefined;
    if (this.#source.tagNames.isComponent(tag.name)) return undefined;
    // A script for the browser, and a `<template>` with directives, are markup.
    const isPageScript = name === "script" && !has("lang") && (has("src") || has(":src") || has("type"));
    const isFragment = name === "template" && tag.attributes.length > Number(has("lang"));
    return isPageScript || isFragment ? undefined : name;
  }

  /** As in moon-spa, `<style src>` is a block wherever it stands. To a browser it would mean nothing. */
  #isLinkedStyle(token: MarkupToken, { mode }: MarkupBuilder): token is StartTag {
    if (token.kind !== "start" || mode.literal) return false;
    return attributeOf(token, "src") !== undefined && this.#blockNameOf(token) === "style";
  }

  #readBlock(name: BlockName, tag: StartTag): void {
    const { report, scanner } = this.#source;
    if (name === "python") {
      report(tag.span, "python_block");
      if (!tag.selfClosing) scanner.rawText(name);
      return;
    }
    if (name !== "style" && this.#seen.has(name)) report(tag.span, "block_duplicate", name);
    this.#seen.add(name);
    this.#checkAttributes(name, tag);
    if (name === "style") return this.#readStyle(tag);
    if (name === "head") this.#rootAttributes.push(...readRootAttributes(this.#source, tag));
    if (tag.selfClosing) return;
    if (name === "script") return this.#readScript(tag);
    const block = this.#readMarkup(name, tag, name === "head" ? insideHtml(name) : anywhere);
    if (name === "head") this.#head ??= block;
    else this.#template ??= block;
  }

  #checkAttributes(block: keyof typeof blockAttributes, tag: StartTag): void {
    const { report } = this.#source;
    const { names, languages } = blockAttributes[block];
    for (const attribute of tag.attributes) {
      if (block === "head" && isRootAttribute(attribute)) continue;
      const name = lowerCase(attribute.name);
      const value = this.#valueOf(attribute);
      if (!names.includes(name)) report(attribute.nameSpan, "block_attribute_unknown", block, attribute.name, names);
      else if (name === "lang" && !languages.includes(lowerCase(value))) {
        report(attribute.span, "block_language", block, value, languages[0]!);
      } else if (name === "src" && !value) report(attribute.span, "directive_value_missing", name, "./Card.css");
    }
  }

  #readScript(tag: StartTag): void {
    const { report, scanner } = this.#source;
    const block = readScript(this.#source, tag.span.end);
    this.#script ??= block;
    if (block) scanner.at = block.end;
    else {
      report(tag.nameSpan, "element_unclosed", tag.name, false);
      scanner.skipRest();
    }
  }

  #readStyle(tag: StartTag): void {
    const { report, scanner } = this.#source;
    const content = tag.selfClosing ? { start: tag.span.end, end: tag.span.end } : scanner.rawText("style");
    if (!content) return report(tag.nameSpan, "element_unclosed", tag.name, false);
    if (!attributeOf(tag, "l-pre")) refuseInterpolation(this.#source, content, "style");
    const link = attributeOf(tag, "src");
    const specifier = link && this.#valueOf(link);
    const lang = attributeOf(tag, "lang");
    const language = lang && lowerCase(this.#valueOf(lang));
    this.#styles.push({
      span: { start: tag.span.start, end: scanner.at },
      scoped: attributeOf(tag, "scoped") !== undefined,
      language: language === "scss" || language === "sass" ? language : "css",
      content,
      src: specifier && link.value ? { specifier, span: link.value } : undefined,
    });
  }

  #readMarkup(name: string, tag: StartTag, surroundings: Surroundings): MarkupBlock {
    const { file, report, scanner } = this.#source;
    const builder = new MarkupBuilder(this.#source, surroundings);
    let token = scanner.next(builder.mode);
    while (token && !(token.kind === "end" && this.#endsBlock(token.name, name) && !builder.isOpen(name))) {
      if (this.#isLinkedStyle(token, builder)) this.#readBlock("style", token);
      else builder.add(token);
      token = scanner.next(builder.mode);
    }
    const end = token?.span.start ?? file.text.length;
    // An open `<textarea>` swallows the block's end tag, and is reported itself.
    if (!token && !scanner.isTruncated && !builder.mode.until)
      report(tag.nameSpan, "element_unclosed", tag.name, false);
    return { nodes: builder.finish(end), content: { start: tag.span.end, end } };
  }

  #endsBlock(written: string, block: string): boolean {
    return lowerCase(written) === block && !this.#source.tagNames.isComponent(written);
  }

  #valueOf({ value }: WrittenAttribute): string {
    return value ? decodeText(this.#source.file.text.slice(value.start, value.end), "attribute") : "";
  }
}

const blockAttributes = {
  script: { names: ["lang"], languages: ["ts", "typescript", "js", "javascript"] },
  style: { names: ["scoped", "src", "lang", "type", "l-pre"], languages: ["css", "postcss", "scss", "sass"] },
  template: { names: ["lang"], languages: ["html"] },
  head: { names: ["html:lang", "html:dir", "html:class", "body:class"], languages: [] as string[] },
};

function attributeOf(tag: StartTag, name: string): WrittenAttribute | undefined {
  return tag.attributes.find((attribute) => lowerCase(attribute.name) === name);
}
