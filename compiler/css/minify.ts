// Minifies CSS without understanding it, and so without changing it: every declaration stays, in its order and with
// its value. Only nesting is resolved, and fallbacks are added for older browsers.
import { type Fallbacks, fallbacksOf, lowerMediaQuery, propertyOf } from "./fallbacks.ts";
import { canResolveNesting, resolveNesting } from "./nesting.ts";
import { IN_PRELUDE, IN_SELECTOR, IN_VALUE, printTokens, type Statement, statementsOf } from "./print.ts";
import { type CssToken, tokenizeCss } from "./tokens.ts";

/** Declarations with their selectors, before their fallbacks are known. */
interface Rule {
  readonly selectors: string;
  readonly declarations: readonly string[];
}

/** The at-rules whose content means the same inside a style rule as around it. */
const GROUPING = new Set(["media", "supports", "container", "layer", "starting-style"]);
const PREFIXED_SELECTORS = [
  [/:fullscreen\b/gi, ":-webkit-full-screen"],
  [/:autofill\b/gi, ":-webkit-autofill"],
] as const;
const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "(": ")", "[": "]", "/": "*/", '"': '"', "'": "'" };

export function minifyCss(written: string): string {
  const { css, tokens } = closeOpenBlocks(written.replace(/\r\n?/g, "\n"));
  if (!tokens) return `${written}\n`;
  const parts = new Minifier(css).sheet(tokens);
  const rules = parts.filter((part) => typeof part !== "string");
  const fallbacks = fallbacksOf(new Set(rules.flatMap(({ declarations }) => declarations)));
  const printed = parts.map((part) => (typeof part === "string" ? part : printRule(part, fallbacks)));
  return licencesOf(css, tokens) + printed.join("");
}

/**
 * Closes the brackets, strings and comments that are open at the end, since more CSS will follow in a joined
 * stylesheet. Gives no tokens if the CSS is still unbalanced.
 */
export function closeOpenBlocks(text: string): { css: string; tokens?: readonly CssToken[] } {
  for (let css = text, added = 0; added < 10; added++) {
    const { tokens, problem } = tokenizeCss(css);
    if (!problem) return { css, tokens };
    css += CLOSERS[css[problem.span.start]!] ?? "";
  }
  return { css: text };
}

/** The comments that start with `!`, between rules. */
function licencesOf(css: string, tokens: readonly CssToken[]): string {
  if (!css.includes("/*!")) return "";
  const gaps = tokens.map(({ start }, index) => css.slice(tokens[index - 1]?.end ?? 0, start));
  return gaps.flatMap((gap) => gap.match(/\/\*![^]*?\*\//g) ?? []).join("");
}

class Minifier {
  readonly #css: string;
  readonly #parts: (string | Rule)[] = [];

  constructor(css: string) {
    this.#css = css;
  }

  sheet(tokens: readonly CssToken[]): (string | Rule)[] {
    this.#block(tokens, undefined);
    return this.#parts;
  }

  /** Minifies a list of statements. `parent` is the selector list of the enclosing style rule, if any. */
  #block(tokens: readonly CssToken[], parent: string | undefined): void {
    let declarations: string[] | undefined;
    for (const statement of statementsOf(tokens, parent !== undefined)) {
      const { head, body } = statement;
      const atRule = head[0]?.text === "@" ? head[1]?.text.toLowerCase() : undefined;
      if (!body && atRule === undefined) {
        if (!declarations) {
          declarations = [];
          this.#parts.push({ selectors: parent!, declarations });
        }
        declarations.push(this.#declaration(head, true));
        continue;
      }
      declarations = undefined;
      if (body && atRule !== undefined && GROUPING.has(atRule)) {
        const prelude = printTokens(head.slice(2), IN_PRELUDE);
        const condition = atRule === "media" ? tightenQuery(lowerMediaQuery(prelude)) : prelude;
        this.#parts.push(`@${atRule}${prelude && " "}${condition}{`);
        this.#block(body, parent);
        this.#parts.push("}");
      } else if (body && atRule === undefined && (parent === undefined || canResolveNesting(head, parent))) {
        this.#block(body, parent === undefined ? printTokens(head, IN_SELECTOR) : resolveNesting(head, parent));
      } else if (atRule !== "charset") {
        const text = this.#asWritten(statement);
        this.#parts.push(parent === undefined ? text : `${parent}{${text}}`);
      }
    }
  }

  /** Only removes whitespace. For `@font-face`, `@keyframes`, `@scope` and unknown at-rules. */
  #asWritten({ head, body }: Statement): string {
    const isAtRule = head[0]?.text === "@";
    if (!body) return `${isAtRule ? printTokens(head, IN_PRELUDE) : this.#declaration(head, false)};`;
    const inner = statementsOf(body, true).map((statement) => this.#asWritten(statement));
    return `${printTokens(head, isAtRule ? IN_PRELUDE : IN_SELECTOR)}{${inner.join("").replace(/;$/, "")}}`;
  }

  #declaration(tokens: readonly CssToken[], shortens: boolean): string {
    const colon = tokens.findIndex(({ text }) => text === ":");
    if (colon < 0) return printTokens(tokens, IN_VALUE);
    const property = printTokens(tokens.slice(0, colon), IN_VALUE);
    const value = tokens.slice(colon + 1);
    if (!property.startsWith("--"))
      return `${property}:${printTokens(shortens ? shortenValues(value) : value, IN_VALUE)}`;
    // Scripts can read a custom property's text. Older browsers need the space of an empty one.
    return `${property}:${this.#css.slice(tokens[colon]!.end, tokens.at(-1)!.end).trimStart() || " "}`;
  }
}

function tightenQuery(query: string): string {
  return query.replaceAll(": ", ":");
}

/** `0.5` as `.5`, and `#ffcc00` as `#fc0`. */
function shortenValues(tokens: readonly CssToken[]): CssToken[] {
  return tokens.map((token, index) => {
    const before = tokens[index - 1];
    if (token.kind === "block") return { ...token, inner: shortenValues(token.inner) };
    if (before?.text === "#")
      return { ...token, text: token.text.replace(/^([\da-f])\1([\da-f])\2([\da-f])\3$/i, "$1$2$3") };
    const startsNumber = !before || before.kind === "space" || before.text === ",";
    const isFraction = tokens[index + 1]?.text === "." && /^\d/.test(tokens[index + 2]?.text ?? "");
    return token.text === "0" && startsNumber && isFraction ? { ...token, text: "" } : token;
  });
}

function printRule({ selectors, declarations }: Rule, fallbacks: ReadonlyMap<string, Fallbacks>): string {
  const written = new Set(declarations.map(propertyOf));
  const all = declarations.flatMap((declaration) => {
    // Where the author has written a prefixed twin, it stays the only one.
    const isNeeded = (fallback: string): boolean =>
      propertyOf(fallback) === propertyOf(declaration) || !written.has(propertyOf(fallback));
    return [...(fallbacks.get(declaration)?.before.filter(isNeeded) ?? []), declaration];
  });
  const body = `{${all.join(";")}}`;
  // A prefixed selector gets a rule of its own, since a browser drops a whole list for one selector that it does not
  // know.
  const twins = PREFIXED_SELECTORS.map(([name, twin]) => selectors.replace(name, twin)).filter(
    (twin) => twin !== selectors,
  );
  const plain = declarations.flatMap((declaration) => fallbacks.get(declaration)?.withoutNewColors ?? []);
  const older = plain.length > 0 ? `@supports not (color:oklab(0 0 0)){${selectors}{${plain.join(";")}}}` : "";
  return [...twins, selectors].map((one) => one + body).join("") + older;
}
