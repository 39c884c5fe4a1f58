// Asks Lightning CSS what older browsers need. It sees one declaration at a time: given a whole rule, it merges
// declarations in ways that change their meaning.
import { createRequire } from "node:module";
import type * as Lightning from "lightningcss";
import { IN_PRELUDE, IN_VALUE, printTokens, statementsOf } from "./print.ts";
import { type CssToken, tokenizeCss } from "./tokens.ts";

export interface Fallbacks {
  /** Declarations to put before the author's, which then has the last word wherever it is understood. */
  readonly before: readonly string[];
  /**
   * The declaration without newer colour functions. Only for a value, such as one with `var()`, that old browsers parse
   * and then fail to use.
   */
  readonly withoutNewColors?: string | undefined;
}

const version = (major: number, minor = 0): number => (major << 16) | (minor << 8);
const BROWSERS = { chrome: version(109), firefox: version(115), safari: version(15, 4), ios_saf: version(15, 4) };
const NEW_COLOR = /\b(?:(?:ok)?l(?:ab|ch)|color|color-mix)\(|\(from /i;
const PREFIX = /(?<![\w-])-(?:webkit|moz)-/;

/** Loaded on first use, so that a site without CSS does not pay for it. */
export function lightning(): typeof Lightning {
  return createRequire(import.meta.url)("lightningcss") as typeof Lightning;
}

function lower(css: string): readonly CssToken[] {
  const { transform, Features } = lightning();
  // Lowering these features would change their meaning.
  const exclude = Features.LightDark | Features.DirSelector | Features.LogicalProperties;
  try {
    const { code } = transform({
      filename: "",
      code: Buffer.from(css),
      minify: true,
      errorRecovery: true,
      targets: BROWSERS,
      exclude,
    });
    return tokenizeCss(code.toString()).tokens;
  } catch {
    return [];
  }
}

export function propertyOf(declaration: string): string {
  return declaration.slice(0, declaration.indexOf(":")).toLowerCase();
}

/** The fallbacks of each declaration that needs any. */
export function fallbacksOf(all: Iterable<string>): Map<string, Fallbacks> {
  const declarations = [...all].filter((one) => !one.startsWith("--") || NEW_COLOR.test(one));
  const found = new Map<string, Fallbacks>();
  if (declarations.length === 0) return found;
  // Each declaration gets a layer of its own, so that Lightning CSS cannot merge them.
  const sheet = declarations.map((declaration, index) => `@layer d${index}{a{${declaration}}}`).join("");
  for (const { head, body } of statementsOf(lower(sheet), false)) {
    const written = declarations[Number(head.at(-1)?.text.slice(1))];
    const [rule, conditional] = statementsOf(body ?? [], false);
    if (written === undefined || !rule?.body || rule.head[0]?.text !== "a") continue;
    const lowered = statementsOf(rule.body, true).map((statement) => printTokens(statement.head, IN_VALUE));
    const own = lowered.filter((one) => propertyOf(one) === propertyOf(written));
    const prefixed = lowered.filter((one) => PREFIX.test(one) && !PREFIX.test(written));
    const plainColor = NEW_COLOR.test(written)
      ? own.find((one) => !NEW_COLOR.test(one) && !PREFIX.test(one))
      : undefined;
    const before = plainColor === undefined || conditional ? prefixed : [...prefixed, plainColor];
    const withoutNewColors = conditional && plainColor;
    if (before.length > 0 || withoutNewColors) found.set(written, { before, withoutNewColors });
  }
  return found;
}

/** Rewrites a range such as `(width >= 40rem)` with `min-` and `max-`, for Safari before 16.4. */
export function lowerMediaQuery(query: string): string {
  if (!/[<>]/.test(query)) return query;
  const [rule] = statementsOf(lower(`@media ${query}{a{top:0}}`), false);
  return rule ? printTokens(rule.head.slice(2), IN_PRELUDE) : query;
}
