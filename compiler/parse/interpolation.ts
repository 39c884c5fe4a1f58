// Finds the end of a `{{ }}`, parses it, and decodes the text around it.
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import type { Span } from "../diagnostics/source.ts";
import { Lexer } from "./lexer.ts";
import { parseExpression, type SnippetContext, type ParseSource } from "./snippet.ts";
import type { Expression } from "./tree.ts";

const simpleInterpolation = /[^{}'"`/]*\}\}/y;

/** The offset past the `}}` that closes the `{{` at `start`, or `undefined` if nothing does. */
export function interpolationEnd(text: string, start: number): number | undefined {
  simpleInterpolation.lastIndex = start + 2;
  if (simpleInterpolation.test(text)) return simpleInterpolation.lastIndex;

  const lexer = new Lexer(text, start + 2, true);
  for (let depth = 0, previous = "", token = lexer.next(); token; token = lexer.next()) {
    if (token.kind === "unterminated") break;
    if (token.kind === "close" && depth === 0) {
      if (text.startsWith("}}", token.start)) return token.start + 2;
      break;
    }
    // An end tag or another `{{` is not code, so the expression has run into the markup.
    if ((previous === "<" && text[token.start] === "/") || (previous === "{" && token.text === "{")) break;
    depth = token.depth + Number(token.kind === "open" || token.kind === "middle");
    previous = token.text;
  }

  // The code is broken. Give the parser the likeliest stretch, so that it can say how.
  const nextMark = /\}\}|\{\{|<\/[a-z]/gi;
  nextMark.lastIndex = start + 2;
  return nextMark.exec(text)?.[0] === "}}" ? nextMark.lastIndex : undefined;
}

/** `span` includes the braces. */
export function parseInterpolation(source: ParseSource, span: Span, context: SnippetContext): Expression | undefined {
  return parseExpression(source, { start: span.start + 2, end: span.end - 2 }, context);
}

export function decodeText(text: string, context: SnippetContext): string {
  if (!text.includes("&")) return text;
  return context === "text" ? decodeHTML(text) : decodeHTMLAttribute(text);
}
