import type { Span } from "../diagnostics/source.ts";

/** A URL in a stylesheet. Its span covers the string or the whole `url()`. */
export interface UrlReference extends Span {
  readonly kind: "url";
  readonly url: string;
}

/** An `@import`. Its span covers the whole rule. */
export interface ImportReference extends Span {
  readonly kind: "import";
  readonly url: string;
  /** What follows the URL: `layer(base) supports(display: grid) screen`. */
  readonly conditions: string;
}

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const TOKEN = new RegExp(
  String.raw`/\*.*?(?:\*/|$)|url\(\s*(?!\s)(?<target>${STRING}|[^"'()\\]*(?:\\.[^"'()\\]*)*)\s*\)|(?<string>${STRING})|` +
    String.raw`@?(?:[\w-]|\\.|[^\0-\x7f])+\(?|[();]`,
  "gis",
);

/**
 * The URLs and imports of a stylesheet. Lightning CSS's visitors miss the URLs in `image-set()` and give no spans, so
 * this scans tokens.
 */
export function cssReferences(css: string): (UrlReference | ImportReference)[] {
  if (!/url\(|@import|image-set\(/i.test(css)) return [];
  const references: (UrlReference | ImportReference)[] = [];
  const openFunctions: string[] = [];
  let statement: { name: string; start: number; url?: string; urlEnd?: number } | undefined;
  const endStatement = (conditionsEnd: number, end: number): void => {
    if (statement?.name === "@import" && statement.url !== undefined) {
      const conditions = css.slice(statement.urlEnd, conditionsEnd).trim();
      references.push({ kind: "import", start: statement.start, end, url: statement.url, conditions });
    }
    statement = undefined;
  };

  for (const { 0: token, index: start, groups } of css.matchAll(TOKEN)) {
    const end = start + token.length;
    const name = token.toLowerCase();
    const written = groups!.target ?? groups!.string;
    if (written !== undefined) {
      if (statement) {
        statement.url ??= unquote(written);
        statement.urlEnd ??= end;
      } else if (groups!.target !== undefined || openFunctions.at(-1)?.endsWith("image-set(")) {
        references.push({ kind: "url", start, end, url: unquote(written) });
      }
    } else if (name === "@import" || name === "@namespace") statement = { name, start };
    else if (token === ";") endStatement(start, end);
    else if (token === ")") openFunctions.pop();
    else if (token.endsWith("(")) openFunctions.push(name);
  }
  endStatement(css.length, css.length);
  return references;
}

const BRACKET = new RegExp(String.raw`/\*.*?(?:\*/|$)|${STRING}|\\.|[()[\]{}]`, "gs");

/** The first bracket that is nested more than `limit` deep, in CSS that may have other problems too. */
export function findTooDeepBracket(css: string, limit: number): number | undefined {
  const closers: string[] = [];
  for (const { 0: token, index } of css.matchAll(BRACKET)) {
    const closer = ")]}"["([{".indexOf(token)];
    if (token === closers.at(-1)) closers.pop();
    else if (closer && closers.push(closer) > limit) return index;
  }
  return undefined;
}

/** The rules of an imported stylesheet, inside the at-rules that its `@import` stood for. */
export function underConditions(css: string, conditions: string): string {
  const [layer, afterLayer] = leadingFunction(conditions, "layer");
  const [supports, media] = leadingFunction(afterLayer, "supports");
  let rules = css;
  if (layer !== undefined) rules = `@layer ${layer}{${rules}}`;
  if (supports !== undefined) rules = `@supports (${supports}){${rules}}`;
  return media === "" ? rules : `@media ${media}{${rules}}`;
}

/** Splits `name(argument) rest`. A bare `name` has an empty argument. */
function leadingFunction(text: string, name: string): [argument: string | undefined, rest: string] {
  if (!text.toLowerCase().startsWith(name)) return [undefined, text];
  let end = name.length;
  for (let depth = 0; end < text.length && (depth > 0 || (end === name.length && text[end] === "(")); end++) {
    if (text[end] === "(") depth++;
    else if (text[end] === ")") depth--;
  }
  return [text.slice(name.length + 1, end - 1), text.slice(end).trim()];
}

function unquote(written: string): string {
  const text = /^["']/.test(written) ? written.slice(1, -1) : written.trimEnd();
  return text.replace(/\\(?:([\da-f]{1,6})\s?|\n|(.))/gis, (_, hex?: string, character?: string) =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : (character ?? ""),
  );
}

export function cssString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\a ")}"`;
}

export function cssUrl(url: string): string {
  return `url(${/^[^\0-\x20\x7f"'()\\]+$/.test(url) ? url : cssString(url)})`;
}
