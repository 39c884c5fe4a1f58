import { LineIndex, type Position, type Span } from "../diagnostics/source.ts";
import { applyEdits } from "../parse/mapped-text.ts";
import { lightning } from "./fallbacks.ts";
import type { CssSyntaxError } from "./tokens.ts";

/** Where browsers know more than Lightning CSS does, and the directives of tools that run later. */
const NEWER_THAN_CHECKER = /@(?:container|scope|function|import|theme|utility|custom-[a-z]+|variant)\b|::[a-z]|\bif\(/i;

/**
 * The first thing that browsers are likely to skip. It is worth a warning only: they may know better.
 * `unreadable`: what we take out or rewrite, and Lightning CSS would refuse.
 */
export function findSyntaxError(css: string, unreadable: readonly Span[] = []): CssSyntaxError | undefined {
  if (css.trim() === "") return undefined;
  const blanks = unreadable.map(({ start, end }) => {
    const blank = css.slice(start + 1, end).replace(/./g, " ");
    return { start, end, text: (css[start] === "*" ? " " : "x") + blank };
  });
  const code = Buffer.from(applyEdits({ text: css, sourceOffset: (offset) => offset }, blanks).text);
  try {
    lightning().transform({ filename: "style.css", code });
    return undefined;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: Position };
    const start = Math.min(loc ? new LineIndex(css).offsetAt(loc) : 0, css.length);
    const ruleEnd = css.slice(start).search(/[{};]|$/) + start;
    if (NEWER_THAN_CHECKER.test(css.slice(css.lastIndexOf("}", start - 1) + 1, ruleEnd))) return undefined;
    const reworded = message.replace(/'?\b[A-Z]\w+\(["'](.*?)["']\)'?/g, "`$1`");
    return { span: { start, end: Math.min(start + 1, css.length) }, message: reworded };
  }
}
