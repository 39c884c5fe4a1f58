// Finds the end of the setup block and parses it. A `</script>` inside a string or a comment does not end it.
import type { Span } from "../diagnostics/source.ts";
import { Lexer } from "./lexer.ts";
import { excerpt } from "./mapped-text.ts";
import { snippet, type ParseSource } from "./snippet.ts";
import type { Statements } from "./tree.ts";
import { parseTypeScript, reportTooDeep } from "./typescript.ts";

export interface ScriptBlock {
  readonly content: Span;
  /** Past the end tag. */
  readonly end: number;
  readonly script?: Statements;
}

/** Each try is a whole parse, so their number is bounded. */
const maxTries = 8;

/** `undefined` if the block has no end tag. */
export function readScript({ file, report }: ParseSource, start: number): ScriptBlock | undefined {
  const endTags = likelyEndTags(file.text, start);
  const attempts = [];
  for (const endTag of endTags) {
    const content = { start, end: endTag.start };
    const code = excerpt(file, content);
    const { program, problems } = parseTypeScript(code, { semantic: true });
    if (program) return { content, end: endTag.end, script: snippet(content, code, program) };
    attempts.push({ content, end: endTag.end, problems });
  }
  const [likeliest] = attempts;
  if (!likeliest) return undefined;
  for (const problem of likeliest.problems) {
    if (problem.kind === "depth") reportTooDeep(problem.span, report);
    else report(problem.span, "script_syntax", problem.message, problem.help);
  }
  return { content: likeliest.content, end: likeliest.end };
}

/** The lexer's choice comes first. It only guesses what is a regular expression, so the parser has the last word. */
function likelyEndTags(text: string, start: number): Span[] {
  const endTags = [...text.slice(start).matchAll(/<\/script\s*>/gi)].map(({ 0: tag, index }) => ({
    start: start + index,
    end: start + index + tag.length,
  }));
  if (endTags.length < 2) return endTags;
  const byStart = new Map(endTags.map((tag) => [tag.start, tag]));
  const lexer = new Lexer(text, start);
  let inCode: Span | undefined;
  for (let token = lexer.next(); token && !inCode; token = lexer.next()) inCode = byStart.get(token.start);
  return [...new Set([inCode ?? endTags[0]!, ...endTags.slice(0, maxTries)])];
}
