// Reads one start tag with htmlparser2's tokenizer, which is shown a mask in place of each `{{ }}`.
import { QuoteType, Tokenizer, type TokenizerCallbacks } from "htmlparser2";
import type { Span } from "../diagnostics/source.ts";
import { interpolationEnd } from "./interpolation.ts";
import type { ParseSource } from "./snippet.ts";

export interface StartTag {
  readonly kind: "start";
  readonly span: Span;
  /** As written. */
  readonly name: string;
  readonly nameSpan: Span;
  readonly attributes: readonly WrittenAttribute[];
  readonly selfClosing: boolean;
}

export interface WrittenAttribute {
  readonly span: Span;
  readonly name: string;
  readonly nameSpan: Span;
  /** Without its quotes. */
  readonly value?: Span;
  /** With their braces. */
  readonly interpolations: readonly Span[];
}

/** Whether an attribute's whole value is code. */
export function isDirective(name: string): boolean {
  return /^(?:[:@]|[li]-|on:|use:|transition:)/i.test(name);
}

const ignore = (): void => {};

export class StartTagReader {
  readonly #source: ParseSource;
  readonly #tokenizer: Tokenizer;
  /** The tokenizer counts from here. */
  #start = 0;
  #nextBraces = -1;
  #nameSpan: Span = { start: 0, end: 0 };
  #attributes: WrittenAttribute[] = [];
  #attributeName: Span = { start: 0, end: 0 };
  #value: Span | undefined;
  #interpolations: Span[] = [];
  #tag: StartTag | undefined;

  constructor(source: ParseSource) {
    this.#source = source;
    const span = (start: number, end: number): Span => ({ start: this.#start + start, end: this.#start + end });
    const callbacks: TokenizerCallbacks = {
      onopentagname: (start, end) => void (this.#nameSpan = span(start, end)),
      onattribname: (start, end) => void (this.#attributeName = span(start, end)),
      onattribdata: (start, end) => {
        this.#value = { start: this.#value?.start ?? this.#start + start, end: this.#start + end };
      },
      onattribend: (quote, end) => this.#endAttribute(quote, this.#start + end),
      onopentagend: (last) => this.#endTag(span(0, last + 1), false),
      onselfclosingtag: (last) => this.#endTag(span(0, last + 1), source.file.text[this.#start + last - 1] === "/"),
      // Keeps the tokenizer out of its raw-text states: what follows the tag is the scanner's to read.
      isInForeignContext: () => true,
      onattribentity: ignore,
      oncdata: ignore,
      onclosetag: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    };
    this.#tokenizer = new Tokenizer({ decodeEntities: false }, callbacks);
  }

  /** `undefined` if the file ends inside the tag. `literal`: braces mean nothing. */
  read(start: number, literal: boolean): StartTag | undefined {
    const { text } = this.#source.file;
    this.#tokenizer.reset();
    this.#start = start;
    this.#attributes = [];
    this.#tag = undefined;
    for (let at = start; at < text.length && !this.#tag;) {
      if (this.#nextBraces < at) {
        const found = text.indexOf("{{", at);
        this.#nextBraces = found < 0 ? text.length : found;
      }
      const braces = this.#nextBraces;
      this.#tokenizer.write(text.slice(at, braces + 2));
      at = braces + 2;
      // At the end of a chunk the tokenizer hands over the value that it is in, if it is in one.
      if (!literal && this.#value?.end === at && !isDirective(this.#slice(this.#attributeName)))
        at = this.#mask(braces);
    }
    return this.#tag;
  }

  #mask(start: number): number {
    const end = interpolationEnd(this.#source.file.text, start);
    if (end === undefined) {
      this.#source.report({ start, end: start + 2 }, "interpolation_unclosed");
      return start + 2;
    }
    this.#interpolations.push({ start, end });
    this.#tokenizer.write("_".repeat(end - start - 2));
    return end;
  }

  #endAttribute(quote: QuoteType, end: number): void {
    const nameSpan = this.#attributeName;
    this.#attributes.push({
      span: { start: nameSpan.start, end },
      name: this.#slice(nameSpan),
      nameSpan,
      value: quote === QuoteType.NoValue ? undefined : this.#value,
      interpolations: this.#interpolations,
    });
    this.#value = undefined;
    this.#interpolations = [];
  }

  #endTag(span: Span, selfClosing: boolean): void {
    const nameSpan = this.#nameSpan;
    this.#tag = {
      kind: "start",
      span,
      name: this.#slice(nameSpan),
      nameSpan,
      attributes: this.#attributes,
      selfClosing,
    };
    this.#tokenizer.pause();
  }

  #slice({ start, end }: Span): string {
    return this.#source.file.text.slice(start, end);
  }
}
