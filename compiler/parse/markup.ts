// Builds the tree of one block from the scanner's tokens.
import { type Span, trim } from "../diagnostics/source.ts";
import { readAttributes, type Directives, type AttributeOwner } from "./attributes.ts";
import { standInTag } from "./chosen-tag.ts";
import { dropsLeadingNewline, isEscapableText, isRawText, isVoid, lowerCase } from "./elements.ts";
import { attributeNamed, isStructuredData } from "./find-attribute.ts";
import { domTagName, sharedWithSvg } from "./foreign.ts";
import { decodeText, interpolationEnd, parseInterpolation } from "./interpolation.ts";
import { maxElementDepth } from "./limits.ts";
import { htmlTagOf, mayOmitEndTag, type ChildContainer, type OpenTag } from "./open-tag.ts";
import { readOutlet } from "./outlets.ts";
import {
  anywhere,
  enter,
  insideHtml,
  isBlank,
  namespaceIn,
  parentRefusingText,
  without,
  type Surroundings,
} from "./placement.ts";
import type { EndTag, MarkupToken, ScanMode, Scanner } from "./scanner.ts";
import { Siblings } from "./siblings.ts";
import type { ParseSource } from "./snippet.ts";
import type { StartTag } from "./start-tag.ts";
import { isValidTagName, type TagNames } from "./tag-names.ts";
import { TagStack } from "./tag-stack.ts";
import type { Namespace, TemplateNode, TextPart } from "./tree.ts";
import { words } from "./words.ts";

/** A file that is being parsed, with the scanner that all its blocks share. */
export interface MarkupSource extends ParseSource {
  readonly scanner: Scanner;
  readonly tagNames: TagNames;
}

const documentTags = words("html head body");
const unreadableTags = words("frame frameset image plaintext");

export class MarkupBuilder {
  readonly #source: MarkupSource;
  readonly #root: ChildContainer;
  readonly #open: TagStack;

  constructor(source: MarkupSource, surroundings: Surroundings) {
    this.#source = source;
    this.#root = { children: new Siblings(), mode: { literal: false }, surroundings };
    this.#open = new TagStack(source, this.#root);
  }

  get mode(): ScanMode {
    return this.#open.current.mode;
  }

  get isAtRoot(): boolean {
    return this.#open.stack.length === 0;
  }

  /** Whether the markup could end here without a problem. */
  get mayEnd(): boolean {
    return this.#open.stack.every(mayOmitEndTag);
  }

  isOpen(tag: string): boolean {
    return this.#open.stack.some(({ owner }) => owner.tag === tag);
  }

  add(token: MarkupToken): void {
    const { file, report } = this.#source;
    const { span } = token;
    switch (token.kind) {
      case "start":
        return this.#startTag(token);
      case "end":
        return this.#endTag(token);
      case "text":
        return this.#text(span);
      case "interpolation":
        return this.#interpolation(span);
      case "cdata":
        if (this.#open.current.surroundings.parent?.holdsHtml !== false) return report(span, "cdata_in_html");
        return this.#addText(file.text.slice(span.start + "<![CDATA[".length, span.end - "]]>".length), span);
      case "comment":
    }
  }

  /** Closes whatever is open. */
  closeAll(end: number): void {
    // An open `<textarea>` or `<title>` has swallowed the end tags of its ancestors, so only it is reported.
    const swallowsRest = this.mode.until !== undefined;
    if (!this.#source.scanner.isTruncated) this.#open.closeAbove(swallowsRest ? this.#open.stack.length - 1 : 0, end);
    while (!this.isAtRoot) this.#open.close(end);
  }

  finish(end: number): readonly TemplateNode[] {
    this.closeAll(end);
    return this.#root.children.finish();
  }

  #text(span: Span): void {
    const text = decodeText(this.#source.file.text.slice(span.start, span.end), "text");
    const parent = this.#open.stack.at(-1);
    const isFirst = parent?.start.span.end === span.start;
    const dropsNewline = isFirst && text.startsWith("\n") && dropsLeadingNewline(htmlTagOf(parent) ?? "");
    this.#addText(dropsNewline ? text.slice(1) : text, span);
  }

  #interpolation(span: Span): void {
    // In SVG these two are not raw text, but they are code all the same.
    const code = ["script", "style"].find((tag) => this.isOpen(tag));
    if (code) return this.#source.report(span, "interpolation_in_raw_text", code);
    const expression = parseInterpolation(this.#source, span, "text");
    if (!expression) return;
    const outlet = this.mode.until ? undefined : readOutlet(this.#source, span, expression);
    if (outlet) this.#open.current.children.add(outlet);
    else this.#addText(expression, span);
  }

  #addText(part: TextPart, span: Span): void {
    const { surroundings, children } = this.#open.current;
    const parent = parentRefusingText(surroundings);
    const last = children.nodes.at(-1);
    if (parent && !isBlank([part]) && (last?.kind !== "text" || isBlank(last.parts))) {
      this.#source.report(trim(this.#source.file, span), "text_misplaced", parent);
    }
    children.addText(part, span);
  }

  #startTag(start: StartTag): void {
    const { report, scanner } = this.#source;
    const { literal } = this.mode;
    const owner = this.#ownerOf(start);
    if (!isValidTagName(start.name, owner.kind === "component")) {
      report(start.nameSpan, "tag_name_invalid", start.name, owner.kind === "component");
      return this.#open.markReported(start.name);
    }
    const directives = readAttributes(this.#source, start.attributes, owner, literal);
    const surroundings = this.#place(start, owner, directives);
    if (this.#open.stack.length >= maxElementDepth) {
      report(start.nameSpan, "markup_too_deep", maxElementDepth);
      return scanner.skipRest();
    }

    const html = owner.kind === "element" && owner.namespace === "html" ? owner.tag : undefined;
    const mode = {
      literal: literal || !!directives.literal,
      until: html && isEscapableText(html) ? html : undefined,
    };
    const open = { start, owner, directives, surroundings, mode, children: new Siblings(), slots: new Map() };
    this.#open.stack.push(open);
    if (html && start.selfClosing && !isVoid(html) && !directives.is) {
      report(start.span, "element_self_closing", start.name);
      this.#open.markReported(html);
    }
    if (start.selfClosing || (html && isVoid(html))) this.#open.close(start.span.end);
    else if (html && isRawText(html)) this.#rawText(open);
  }

  #ownerOf(start: StartTag): AttributeOwner {
    const { name, attributes } = start;
    const { literal } = this.mode;
    const standIn = literal ? undefined : standInTag(this.#source, start, this.#open.current.surroundings);
    if (standIn) return { kind: "element", tag: standIn, namespace: this.#namespaceOf(standIn), isChosen: true };
    if (!literal && this.#source.tagNames.isComponent(name)) return { kind: "component", tag: name };
    const tag = lowerCase(name);
    if (tag === "template" && !literal) {
      // Outside a component, `slot` on a child of a custom element is HTML's own attribute.
      const inCustomElement = htmlTagOf(this.#open.stack.at(-1))?.includes("-");
      const makesFragment = (attribute: string): boolean =>
        /^(?:[li]-|:key$)/i.test(attribute) || (/^:?slot$/i.test(attribute) && !inCustomElement);
      if (attributes.some((attribute) => makesFragment(attribute.name))) return { kind: "fragment", tag };
    }
    const namespace = this.#namespaceOf(tag);
    return { kind: "element", tag: domTagName(tag, namespace), namespace };
  }

  #namespaceOf(tag: string): Namespace {
    const { surroundings } = this.#open.current;
    if (surroundings.parent) return namespaceIn(surroundings, tag);
    const outer = this.#open.stack.findLast(({ owner }) => owner.kind === "element");
    if (htmlTagOf(outer) === "template") return namespaceIn(insideHtml("template"), tag);
    // In a slot, a name that both languages have goes by the markup around the component.
    const isInSvg = outer?.surroundings.parent?.namespace === "svg" && !outer.surroundings.parent.holdsHtml;
    return isInSvg && sharedWithSvg.has(tag) ? "svg" : namespaceIn(surroundings, tag);
  }

  /** Checks that the tag may stand here, and gives the surroundings of its content. */
  #place(start: StartTag, owner: AttributeOwner, directives: Directives): Surroundings {
    const { report } = this.#source;
    const { surroundings } = this.#open.current;
    if (owner.kind === "component") {
      if (this.#root.surroundings.parent?.tag === "head") report(start.nameSpan, "head_component", start.name);
      const hasIs = start.attributes.some(({ name }) => name === ":is");
      if (owner.tag === "component" && !hasIs) report(start.nameSpan, "component_is_missing");
      return anywhere;
    }
    if (owner.kind !== "element") {
      this.#checkFragment(start, directives);
      return surroundings;
    }

    const element = { tag: owner.tag, namespace: owner.namespace, attributes: directives.attributes };
    if (owner.namespace === "html" && (documentTags.has(owner.tag) || unreadableTags.has(owner.tag))) {
      report(start.nameSpan, documentTags.has(owner.tag) ? "element_document" : "element_obsolete", owner.tag);
      if (owner.tag === "image" || owner.tag === "frame") this.#open.markReported(owner.tag);
      return anywhere;
    }
    const problem = this.#open.makeRoomFor(element, start, directives);
    this.#settleTemplateRole(owner.tag);
    if (!problem) return enter(this.#open.current.surroundings, element);
    report(start.nameSpan, "element_misplaced", owner.tag, problem);
    return problem.kind === "ends" ? enter(without(surroundings, problem.ancestor), element) : anywhere;
  }

  /** The first element in a real `<template>` decides how a browser reads the rest. */
  #settleTemplateRole(tag: string): void {
    const parent = this.#open.stack.at(-1);
    if (!parent || parent.surroundings.parent || htmlTagOf(parent) !== "template" || undecidingTags.has(tag)) return;
    parent.surroundings = insideHtml(templateRoles.get(tag) ?? "template");
  }

  #checkFragment(start: StartTag, directives: Directives): void {
    const { report } = this.#source;
    const { attributes, pattern } = directives;
    if (pattern && !attributeNamed(directives, "slot")) report(pattern.span, "let_misplaced");
    for (const attribute of attributes) {
      if (!("name" in attribute)) continue;
      if (attribute.name !== "slot") report(attribute.nameSpan, "template_attribute", attribute.name);
      else if (attribute.kind !== "literal" || !attribute.value) report(attribute.span, "slot_name_invalid");
      else if (this.#open.stack.at(-1)?.owner.kind !== "component") report(start.span, "slot_misplaced");
    }
  }

  #rawText(open: OpenTag): void {
    const { file, report, scanner } = this.#source;
    const content = scanner.rawText(open.owner.tag);
    if (!content) report(open.start.nameSpan, "element_unclosed", open.start.name, false);
    else if (!this.#readStructuredData(open, content)) {
      if (!open.mode.literal) refuseInterpolation(this.#source, content, open.owner.tag);
      open.children.addText(file.text.slice(content.start, content.end), content);
    }
    this.#open.close(scanner.at);
  }

  /** A `{{ value }}` that is all of the script counts as its `l-html`, which is written as JSON there. */
  #readStructuredData({ owner, directives, mode }: OpenTag, content: Span): boolean {
    const { file } = this.#source;
    if (mode.literal || !isStructuredData(owner.tag, directives)) return false;
    const span = trim(file, content);
    if (!file.text.startsWith("{{", span.start) || interpolationEnd(file.text, span.start) !== span.end) return false;
    const value = parseInterpolation(this.#source, span, "text");
    if (value) directives.attributes.push({ kind: "html", span, value });
    return true;
  }

  #endTag(end: EndTag): void {
    if (!this.#open.closeNamed(end, this.#source.tagNames.isComponent(end.name))) this.#open.reportStray(end);
  }
}

/** These leave open what a `<template>` holds. Any other first element settles it. */
const undecidingTags = words("base basefont bgsound link meta noframes script style template title");
/** By the first element in a `<template>`: the parent as whose content a browser reads the rest. */
const templateRoles = new Map([
  ...["caption", "colgroup", "thead", "tbody", "tfoot"].map((tag) => [tag, "table"] as const),
  ["col", "colgroup"],
  ["tr", "tbody"],
  ["td", "tr"],
  ["th", "tr"],
]);

export function refuseInterpolation({ file, report }: ParseSource, content: Span, tag: string): void {
  const text = file.text.slice(content.start, content.end);
  const start = text.indexOf("{{");
  const end = start < 0 ? -1 : text.indexOf("}}", start);
  if (end >= 0)
    report({ start: content.start + start, end: content.start + end + 2 }, "interpolation_in_raw_text", tag);
}
