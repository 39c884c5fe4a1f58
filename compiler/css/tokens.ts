import type { Span } from "../diagnostics/source.ts";

/** A bracket and all that it holds are one token. Comments are left out. */
export interface CssToken extends Span {
  /** A `name` is an identifier or a number; a `mark` is any other single character. */
  readonly kind: "name" | "string" | "url" | "space" | "mark" | "block";
  /** For a block, its opening bracket. */
  readonly text: string;
  readonly inner: readonly CssToken[];
}

export interface CssSyntaxError {
  readonly span: Span;
  readonly message: string;
}

/** The deepest nesting of brackets. More would overflow the native stack of Lightning CSS. */
export const maxDepth = 100;
const closers: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const patterns = {
  space: /[ \t\n\f]+/y,
  url: /url\((?![ \t\n]*["'])(?:[^)\\]+|\\[^])*(?:\)|\\?$)/iy,
  name: /(?:[\w\u0080-\uffff-]+|\\[\da-f]{1,6}[ \t\n]?|\\.)+/iy,
  string: /"(?:[^"\\\n]+|\\[^])*"?|'(?:[^'\\\n]+|\\[^])*'?/y,
  mark: /[^]/y,
};
const kinds = ["space", "url", "name", "string", "mark"] as const;
const nothing: readonly CssToken[] = [];

/** `problem` is the first thing that is left open or closed twice; in a bundle it would spoil the CSS that follows. */
export function tokenizeCss(css: string): { tokens: readonly CssToken[]; problem?: CssSyntaxError } {
  const tokens: CssToken[] = [];
  const open: { kind: "block"; text: string; start: number; end: number; inner: CssToken[] }[] = [];
  const fail = (start: number, message: string) => ({ tokens, problem: { span: { start, end: start + 1 }, message } });
  for (let start = 0, end = 0; start < css.length; start = end) {
    const siblings = open.at(-1)?.inner ?? tokens;
    const char = css[start]!;
    end = start + 1;
    if (css.startsWith("/*", start)) {
      end = css.indexOf("*/", start + 2) + 2;
      if (end < 2) return fail(start, "This comment is never closed");
    } else if (closers[char]) {
      if (open.length === maxDepth) return fail(start, `Brackets are nested more than ${maxDepth} deep`);
      open.push({ kind: "block", text: char, start, end: css.length, inner: [] });
      siblings.push(open.at(-1)!);
    } else if (")]}".includes(char)) {
      const block = open.pop();
      if (!block) return fail(start, `This \`${char}\` closes nothing`);
      if (closers[block.text] !== char) return fail(block.start, `This \`${block.text}\` is never closed`);
      block.end = end;
    } else {
      const kind = kinds.find((candidate) => {
        patterns[candidate].lastIndex = start;
        return patterns[candidate].test(css);
      })!;
      end = patterns[kind].lastIndex;
      const text = css.slice(start, end);
      const needsCloser = kind === "url" || kind === "string";
      const isClosed = text.length >= 2 && text.endsWith(kind === "url" ? ")" : char);
      if (needsCloser && !isClosed) return fail(start, `This ${kind} is never closed`);
      siblings.push({ kind, text, start, end, inner: nothing });
    }
  }
  const unclosed = open.at(-1);
  return unclosed ? fail(unclosed.start, `This \`${unclosed.text}\` is never closed`) : { tokens };
}

export function trimTokens(tokens: readonly CssToken[]): readonly CssToken[] {
  const isContent = ({ kind }: CssToken): boolean => kind !== "space";
  return tokens.slice(Math.max(tokens.findIndex(isContent), 0), tokens.findLastIndex(isContent) + 1);
}

/** What a name or a string stands for, with its escapes read. */
export function valueOf({ kind, text }: CssToken): string {
  return (kind === "string" ? text.slice(1, -1) : text).replace(
    /\\(?:([\da-f]{1,6})\s?|([^]))/gi,
    (_, hex?: string, char?: string) => (hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : char!),
  );
}
