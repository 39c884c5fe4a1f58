// Splits a file into tags, text and interpolations. Its caller says how each next token is to be read.
import type { Span } from "../diagnostics/source.ts";
import { interpolationEnd } from "./interpolation.ts";
import type { ParseSource } from "./snippet.ts";
import { StartTagReader, type StartTag } from "./start-tag.ts";

export interface EndTag {
  readonly kind: "end";
  readonly span: Span;
  readonly name: string;
}

export interface ContentToken {
  readonly kind: "text" | "interpolation" | "comment" | "cdata";
  readonly span: Span;
}

export type MarkupToken = StartTag | EndTag | ContentToken;

export interface ScanMode {
  /** Inside `l-pre`. */
  readonly literal: boolean;
  /** Inside `<textarea>` or `<title>`: the only tag that counts is the end tag of this name. */
  readonly until?: string;
}

const endTag = /<\/([^\t\n\f />]+)([^<>]*)(>?)/y;
const comment = /<!--(?:-?>|[^]*?--!?>)/y;

export class Scanner {
  /** The offset of the next token. */
  at = 0;
  /** The file ended inside a tag, comment or raw text; whatever else is still open then is no problem of its own. */
  isTruncated = false;
  readonly #source: ParseSource;
  readonly #text: string;
  readonly #startTags: StartTagReader;

  constructor(source: ParseSource) {
    this.#source = source;
    this.#text = source.file.text;
    this.#startTags = new StartTagReader(source);
  }

  next(mode: ScanMode): MarkupToken | undefined {
    const start = this.at;
    if (start >= this.#text.length) return undefined;
    const mark = this.#nextMark(mode);
    if (mark > start) return this.#take("text", mark);
    if (this.#text[start] === "{") {
      const end = interpolationEnd(this.#text, start);
      if (end !== undefined) return this.#take("interpolation", end);
      this.#source.report({ start, end: start + 2 }, "interpolation_unclosed");
      return this.#take("comment", start + 2);
    }
    const second = this.#text[start + 1];
    if (second === "/") return this.#endTag();
    if (second === "!" || second === "?") return this.#declaration();
    const tag = this.#startTags.read(start, mode.literal);
    if (!tag) return this.#giveUp("tag", 1);
    this.at = tag.span.end;
    return tag;
  }

  /** Reads up to the end tag of a raw text element, and past it. `undefined` if there is none. */
  rawText(tag: string): Span | undefined {
    const start = this.at;
    const marks = new RegExp(`</${tag}(?=[\\t\\n\\f />])${tag === "script" ? scriptEscapes : ""}`, "gi");
    marks.lastIndex = start;
    // In a script, `<!--` and then `<script>` hide the next end tag from the browser. The states are the standard's.
    let state: "plain" | "escaped" | "double escaped" = "plain";
    for (let mark = marks.exec(this.#text); mark; mark = marks.exec(this.#text)) {
      if (mark[0] === "<!") {
        if (state === "plain") state = "escaped";
      } else if (mark[0] === "-->") {
        state = "plain";
      } else if (!mark[0].startsWith("</")) {
        if (state === "escaped") state = "double escaped";
      } else if (state === "double escaped") {
        state = "escaped";
      } else {
        this.at = mark.index;
        this.#endTag();
        return { start, end: mark.index };
      }
    }
    this.skipRest();
    return undefined;
  }

  skipRest(): void {
    this.at = this.#text.length;
    this.isTruncated = true;
  }

  #nextMark({ literal, until }: ScanMode): number {
    const marks = until ? new RegExp(`</${until}[\\t\\n\\f />]|\\{\\{`, "gi") : tagOrBraces;
    marks.lastIndex = this.at;
    let mark = marks.exec(this.#text);
    if (literal) while (mark?.[0] === "{{") mark = marks.exec(this.#text);
    return mark?.index ?? this.#text.length;
  }

  #endTag(): MarkupToken | undefined {
    const start = this.at;
    endTag.lastIndex = start;
    const [written = "</", name = "", extra = "", closer] = endTag.exec(this.#text) ?? [];
    const span = { start, end: start + written.length };
    const hasName = /^[a-z]/i.test(name);
    if (!hasName || !closer || extra.trim()) this.#source.report(span, "end_tag_malformed", hasName ? name : "name");
    if (!hasName) return this.#take("comment", span.end);
    this.at = span.end;
    return { kind: "end", span, name };
  }

  #declaration(): MarkupToken | undefined {
    const start = this.at;
    if (this.#text.startsWith("<!--", start)) {
      comment.lastIndex = start;
      return comment.test(this.#text) ? this.#take("comment", comment.lastIndex) : this.#giveUp("comment", 4);
    }
    const isCdata = this.#text.startsWith("<![CDATA[", start);
    const closer = isCdata ? "]]>" : ">";
    const found = this.#text.indexOf(closer, start);
    if (found < 0) return this.#giveUp(isCdata ? "cdata" : "tag", 2);
    const token = this.#take(isCdata ? "cdata" : "comment", found + closer.length);
    if (this.#text.slice(start, start + 9).toLowerCase() === "<!doctype") {
      this.#source.report(token.span, "element_document", "!doctype");
    }
    return token;
  }

  #take(kind: ContentToken["kind"], end: number): ContentToken {
    const span = { start: this.at, end };
    this.at = end;
    return { kind, span };
  }

  #giveUp(what: "tag" | "comment" | "cdata", length: number): undefined {
    this.#source.report({ start: this.at, end: this.at + length }, "markup_cut_short", what);
    this.skipRest();
  }
}

const tagOrBraces = /<[a-z/!?]|\{\{/gi;
const scriptEscapes = "|<!(?=--)|-->|<script(?=[\\t\\n\\f />])";
