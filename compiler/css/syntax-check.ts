import { LineIndex, type Position, type Span } from "../diagnostics/source.ts";
import { applyEdits } from "../parse/mapped-text.ts";
import { lightning } from "./fallbacks.ts";
import type { CssSyntaxError } from "./tokens.ts";

/** Syntax that Lightning CSS wrongly rejects: newer CSS, and the directives of tools that run later. */
const NEWER_THAN_CHECKER = /@(?:container|scope|function|import|theme|utility|custom-[a-z]+|variant)\b|::[a-z]|\bif\(/i;

/**
 * The first piece of CSS that browsers are likely to skip. It is only a warning, since they may know newer syntax.
 * `unreadable` spans are not checked: scoping rewrites them, and Lightning CSS would reject them.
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
