// Component tags in Markdown. They are read as HTML is, but take a template's attributes, and hold Markdown.
import type { MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";
import type { Span } from "../../../diagnostics/source.ts";
import { findEnd, INTERRUPTS, isIndented, lineText, parseInner } from "./enclosed.ts";
import { readingOf } from "./reading.ts";

/** A tag that goes into the page's component. */
export interface ComponentTag {
  readonly text: string;
  /** Of its block, from 0. */
  readonly line: number;
  /** It is that of a paragraph around a component. The passes must see it, to refuse a `<div>` in it. */
  readonly isImplied: boolean;
}

/** The built-in components that need no import. The others' names, such as `Tabs`, mean something else elsewhere. */
export const BUILT_IN_TAGS = ["Image"];
/** Stands for a tag in rendered HTML. markdown-it replaces every NUL of its input. */
export const TAG_MARK = "\0";

const VALUE = String.raw`"(?:\{\{[^]*?\}\}|[^"])*?"|'[^']*'|[^\s"'<>]+?`;
const TAG = String.raw`<(\/?)([A-Z]\w*|template)(?:\s+[^\s"'<>/=]+(?:\s*=\s*(?:${VALUE}))?)*\s*(\/?)>`;
const TAG_HERE = new RegExp(TAG, "y");
const TAG_IN_HTML = new RegExp(String.raw`${TAG}|<!--[^]*?-->|<(script|style|textarea)\b[^]*?<\/\4`, "g");
const IMPORT_LINES = /(?:\s*^@import[ \t]+[^\s"'(]+[ \t].*(?:\n|$))*/my;
const SLOT = /^<template\s[^>]*\bslot=/;
/** No tag has more lines. */
const TAG_LINES = 100;

/** The `@import` lines that follow the front matter. */
export function importLines(text: string, start: number): Span {
  IMPORT_LINES.lastIndex = start;
  return { start, end: start + IMPORT_LINES.exec(text)![0].length };
}

export function importedNames(lines: string): string[] {
  return [...lines.matchAll(/^@import[ \t]+(\S+)/gm)].map(([, name]) => name!);
}

export function componentTags(markdown: MarkdownIt): void {
  markdown.block.ruler.before("html_block", "component_block", blockTag, INTERRUPTS);
  markdown.inline.ruler.before("html_inline", "component_inline", inlineTag);
}

function tagAt(text: string, offset: number): RegExpExecArray | null {
  TAG_HERE.lastIndex = offset;
  return TAG_HERE.exec(text);
}

/** A tag that has its lines to itself. */
function blockTag(state: StateBlock, line: number, limit: number, silent: boolean): boolean {
  if (state.src[state.bMarks[line]! + state.tShift[line]!] !== "<" || isIndented(state, line)) return false;
  const first = lineText(state, line);
  const name = /^<(\w+)/.exec(first)?.[1] ?? "";
  const isSlot = state.parentType === "container" && SLOT.test(first);
  if (!isSlot && !readingOf(state.env)?.components.has(name)) return false;

  const lines = state.getLines(line, Math.min(limit, line + TAG_LINES), state.blkIndent, true).trimStart();
  const [tag, , , selfClosing] = tagAt(lines, 0) ?? [];
  if (tag === undefined || !/^[ \t]*(?:\n|$)/.test(lines.slice(tag.length))) {
    // HTML's rule would take `<Aside>` for its own block, and leave the Markdown in it unread.
    return !silent && state.md.block.ruler.getRules("").at(-1)!(state, line, limit, false);
  }
  if (silent) return true;

  const next = line + tag.split("\n").length;
  pushTag(state, tag, line, next);
  state.line = next;
  if (selfClosing) return true;
  const { end, isClosed } = findEnd(state, next, limit, (text) => nestingOf(text, name));
  if (!isClosed || lineText(state, end).trim() !== `</${name}>`) return true;
  state.level++;
  parseInner(state, next, end);
  state.level--;
  pushTag(state, `</${name}>`, end, end + 1);
  state.line = end + 1;
  return true;
}

function nestingOf(line: string, name: string): number {
  const text = line.replace(/(`+).*?\1/g, "");
  const count = (pattern: string): number => text.match(new RegExp(pattern, "g"))?.length ?? 0;
  return count(`<${name}(?![\\w-])(?![^<]*/>)`) - count(`</${name}>`);
}

function pushTag(state: StateBlock, tag: string, line: number, end: number): void {
  Object.assign(state.push("html_block", "", 0), { content: `${tag}\n`, map: [line, end] });
}

function inlineTag(state: StateInline, silent: boolean): boolean {
  const [tag, , name] = (state.src[state.pos] === "<" && tagAt(state.src, state.pos)) || [];
  if (tag === undefined || state.pos + tag.length > state.posMax) return false;
  if (!readingOf(state.env)?.components.has(name!)) return false;
  if (!silent) state.push("html_inline", "", 0).content = tag;
  state.pos += tag.length;
  return true;
}

/** Takes the component tags out of the tokens, and leaves a `TAG_MARK` for each. */
export function extractTags(tokens: Token[], components: ReadonlySet<string>): ComponentTag[] {
  const extractor = new TagExtractor(components);
  let line = 0;
  for (const [index, token] of tokens.entries()) {
    line = token.map?.[0] ?? line;
    if (token.type === "html_block") extractor.take(token, line);
    else if (token.type === "inline") extractor.takeInline(tokens, index, line);
  }
  return extractor.tags;
}

class TagExtractor {
  readonly tags: ComponentTag[] = [];
  readonly #components: ReadonlySet<string>;
  /** For each open `<template>`, whether it fills a slot. */
  readonly #templates: boolean[] = [];
  #depth = 0;

  constructor(components: ReadonlySet<string>) {
    this.#components = components;
  }

  take(token: Token, line: number): void {
    token.content = token.content.replace(TAG_IN_HTML, (text, closing: string, name?: string, selfClosing?: string) => {
      if (name === undefined || !this.#isOurs(text, name, closing !== "")) return text;
      if (!selfClosing) this.#depth += closing ? -1 : 1;
      this.tags.push({ text, line, isImplied: false });
      return TAG_MARK;
    });
  }

  takeInline(tokens: readonly Token[], index: number, line: number): void {
    const start = this.tags.length;
    const outerDepth = this.#depth;
    let hasOwnContent = false;
    for (const child of tokens[index]!.children ?? []) {
      if (child.type === "html_inline") this.take(child, line);
      const isBlank = child.type === "softbreak" || (child.type === "text" && child.content.trim() === "");
      hasOwnContent ||= this.#depth <= outerDepth && !isBlank && child.content !== TAG_MARK;
    }
    const open = tokens[index - 1];
    const close = tokens[index + 1];
    if (this.tags.length === start || open?.type !== "paragraph_open" || open.hidden || !close) return;

    // A paragraph of nothing but components is none.
    for (const token of [open, close])
      Object.assign(token, { type: "html_block", content: hasOwnContent ? TAG_MARK : "" });
    if (!hasOwnContent) return;
    this.tags.splice(start, 0, { text: "<p>", line, isImplied: true });
    this.tags.push({ text: "</p>", line, isImplied: true });
  }

  #isOurs(text: string, name: string, isClosing: boolean): boolean {
    if (name !== "template") return this.#components.has(name);
    if (isClosing) return this.#templates.pop() ?? false;
    this.#templates.push(this.#depth > 0 && SLOT.test(text));
    return this.#templates.at(-1)!;
  }
}
