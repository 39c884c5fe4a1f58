// Splits TypeScript into tokens without parsing it: enough to find where code ends and to respell its words.
import { words } from "./words.ts";

export interface Token {
  /** A template literal with holes comes as an `open`, a `middle` between each two holes, and a `close`. */
  readonly kind: "word" | "literal" | "operator" | "open" | "middle" | "close" | "comment" | "unterminated";
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** How many brackets are around it; a bracket is not inside itself. */
  readonly depth: number;
  /** An operator may follow it, so a `/` after it is a division. */
  readonly endsOperand: boolean;
  /** A word after a dot. */
  readonly isProperty: boolean;
  readonly startsLine: boolean;
}

const expectOperand = words(`
  and or not await case delete do else in instanceof new of return throw typeof void yield as satisfies keyof`);

const space = /\s*/y;
const word = /[\w$#\\\u0080-\uffff](?<!\s)(?:[\w$\\]+|[^\0-\x7f\s])*/y;
const number = /\.?\d[\w.]*/y;
const operator = /\.\.\.|\?\.(?!\d)|=>|[=!]==?|[<>]=|(?:&&|\|\||\?\?|\*\*)=?|\+\+|--|[-+*/%&|^]=|[^]/y;
const lineComment = /.*/y;
const lineCommentUpToBraces = /.*?(?=\}\}|$)/my;
const regexFlags = /\w*/y;

export class Lexer {
  readonly #text: string;
  readonly #inBraces: boolean;
  #at: number;
  #previous: Token | undefined;
  readonly #brackets: string[] = [];
  /** The last token was a comment that started its line, so the next one counts as the line's first. */
  #afterLeadingComment = false;

  /** `inBraces`: the code stands in `{{ }}`, whose end also ends a line comment. */
  constructor(text: string, start = 0, inBraces = false) {
    this.#inBraces = inBraces;
    this.#text = text;
    this.#at = start;
  }

  next(): Token | undefined {
    const from = this.#at;
    const start = this.#match(space, from);
    if (start >= this.#text.length) return undefined;
    const previous = this.#previous;
    const startsLine = this.#afterLeadingComment || (start > from && this.#text.slice(from, start).includes("\n"));
    const depthBefore = this.#brackets.length;
    const kind = this.#scan(start);
    const text = this.#text.slice(start, this.#at);
    const depth = kind === "middle" ? depthBefore - 1 : Math.min(depthBefore, this.#brackets.length);
    const isProperty = kind === "word" && (previous?.text === "." || previous?.text === "?.");
    let endsOperand = kind === "literal" || kind === "close";
    if (kind === "word") endsOperand = isProperty || !expectOperand.has(text);
    else if (text === "!" || text === "++" || text === "--") endsOperand = !startsLine && !!previous?.endsOperand;
    const token = { kind, text, start, end: this.#at, depth, endsOperand, isProperty, startsLine };
    this.#afterLeadingComment = kind === "comment" && startsLine;
    if (kind !== "comment") this.#previous = token;
    return token;
  }

  #match(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.#text) ? pattern.lastIndex : start;
  }

  #scan(start: number): Token["kind"] {
    const char = this.#text[start]!;
    this.#at = start + 1;
    switch (char) {
      case '"':
      case "'":
        return this.#scanQuoted(char) ? "literal" : "unterminated";
      case "`":
        return this.#scanTemplate("open", "literal");
      case "(":
      case "[":
      case "{":
        this.#brackets.push(char);
        return "open";
      case ")":
      case "]":
      case "}":
        return this.#brackets.pop() === "`" ? this.#scanTemplate("middle", "close") : "close";
      case "/": {
        const kind = this.#scanSlash(start);
        if (kind) return kind;
      }
    }
    this.#at = this.#match(number, start);
    if (this.#at > start) return "literal";
    this.#at = this.#match(word, start);
    if (this.#at > start) return "word";
    this.#at = this.#match(operator, start);
    return "operator";
  }

  #scanSlash(start: number): Token["kind"] | undefined {
    const second = this.#text[start + 1];
    if (second === "/") {
      this.#at = this.#match(
        this.#inBraces && this.#brackets.length === 0 ? lineCommentUpToBraces : lineComment,
        start,
      );
      return "comment";
    }
    if (second === "*") {
      const end = this.#text.indexOf("*/", start + 2);
      this.#at = end < 0 ? this.#text.length : end + 2;
      return end < 0 ? "unterminated" : "comment";
    }
    if (this.#previous?.endsOperand) return undefined;
    if (!this.#scanQuoted("/")) return "unterminated";
    this.#at = this.#match(regexFlags, this.#at);
    return "literal";
  }

  /** A string or a regular expression; neither goes past its line. */
  #scanQuoted(quote: string): boolean {
    for (let inClass = false; this.#at < this.#text.length && this.#text[this.#at] !== "\n";) {
      const char = this.#text[this.#at++];
      if (char === "\\") this.#at = Math.min(this.#at + 1, this.#text.length);
      else if (char === quote && !inClass) return true;
      else if (quote === "/" && (char === "[" || char === "]")) inClass = char === "[";
    }
    return false;
  }

  #scanTemplate(beforeHole: Token["kind"], atEnd: Token["kind"]): Token["kind"] {
    while (this.#at < this.#text.length) {
      const char = this.#text[this.#at++];
      if (char === "`") return atEnd;
      if (char === "\\") this.#at = Math.min(this.#at + 1, this.#text.length);
      else if (char === "$" && this.#text[this.#at] === "{") {
        this.#at++;
        this.#brackets.push("`");
        return beforeHole;
      }
    }
    return "unterminated";
  }
}

export function tokenize(text: string): Token[] {
  const lexer = new Lexer(text);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
  return tokens;
}

const infixWords = words("and or in instanceof as satisfies else");

/** Whether a line break before `token` ends a statement that has no semicolon. */
export function startsStatement(token: Token, previous: Token | undefined): boolean {
  return token.startsLine && token.kind === "word" && !!previous?.endsOperand && !infixWords.has(token.text);
}
