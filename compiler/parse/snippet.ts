// Parses the pieces of TypeScript that stand in markup.
import { decodeHTMLStrict } from "entities/decode";
import type { BindingPattern, ExpressionStatement, Program } from "oxc-parser";
import type { Report } from "../diagnostics/diagnostic.ts";
import { type SourceFile, type Span, trim } from "../diagnostics/source.ts";
import { tokenize } from "./lexer.ts";
import { applyEdits, excerpt, wrap, type TextEdit, type MappedText } from "./mapped-text.ts";
import { parsePlainNames } from "./plain-names.ts";
import { translateSpellings } from "./spellings.ts";
import type { Expression, PatternSnippet, Snippet, Statements } from "./tree.ts";
import { parseTypeScript, reportTooDeep, type ParseOptions } from "./typescript.ts";
import { words } from "./words.ts";

/** The file being read, and where its problems go. */
export interface ParseSource {
  readonly file: SourceFile;
  readonly report: Report;
}

/** Entities are decoded in attributes only. */
export type SnippetContext = "text" | "attribute";

const moduleStatements = words(`
  ImportDeclaration ExportNamedDeclaration ExportDefaultDeclaration ExportAllDeclaration
  TSImportEqualsDeclaration TSExportAssignment TSNamespaceExportDeclaration`);

export function parseExpression(source: ParseSource, written: Span, context: SnippetContext): Expression | undefined {
  const span = trim(source.file, written);
  if (span.start === span.end) {
    source.report(written, "expression_empty");
    return undefined;
  }
  const raw = excerpt(source.file, span);
  const plain = parsePlainNames(raw.text);
  if (plain) return snippet(span, raw, plain);

  const translated = translateSpellings(context === "attribute" ? decodeEntities(raw) : raw);
  const code = wrap("(", translated, ")");
  const program = parseOrReport(source, span, code);
  if (!program) return undefined;
  const [statement] = program.body;
  const outer = program.body.length === 1 && statement?.type === "ExpressionStatement" && statement.expression;
  if (!outer || outer.type !== "ParenthesizedExpression") {
    source.report(span, "expression_syntax", "Its brackets do not match");
    return undefined;
  }
  if (translated.text.includes("await")) {
    const problem = parseTypeScript(wrap("() => (", translated, ")")).problems?.[0];
    if (problem) {
      source.report(problem.span, "expression_await");
      return undefined;
    }
  }
  return snippet(span, code, outer.expression);
}

/** The value of `@event`. */
export function parseHandler(source: ParseSource, written: Span): Statements | undefined {
  const span = trim(source.file, written);
  const raw = excerpt(source.file, span);
  const expression = parsePlainNames(raw.text);
  if (!expression) return parseStatements(source, span, translateSpellings(decodeEntities(raw)));
  const range = { start: 0, end: expression.end };
  const body: Program["body"] = [{ type: "ExpressionStatement", expression, directive: null, ...range }];
  return snippet(span, raw, { type: "Program", body, sourceType: "module", hashbang: null, ...range });
}

/** A handler with parts of its text replaced; `undefined` if it then does not parse. */
export function editHandler(handler: Statements, edits: readonly TextEdit[]): Statements | undefined {
  const code = applyEdits(handler, edits);
  const { program } = parseTypeScript(code, { allowReturn: true });
  return program && snippet(handler.span, code, program);
}

/** An expression that the author has not written, and that `span` stands for. */
export function impliedExpression(text: string, span: Span): Expression {
  const code = { text, sourceOffset: (offset: number) => (offset === 0 ? span.start : span.end) };
  const statement = parseTypeScript(code).program!.body[0] as ExpressionStatement;
  return snippet(span, code, statement.expression);
}

/** A loop's variable: a name, or a destructuring of the row. */
export function parsePattern(source: ParseSource, written: Span): PatternSnippet | undefined {
  const span = trim(source.file, written);
  const raw = excerpt(source.file, span);
  const plain = parsePlainNames(raw.text);
  if (plain?.type === "Identifier") return snippet<BindingPattern>(span, raw, plain);
  const code = wrap("const ", translateSpellings(decodeEntities(raw)), " = 0");
  const body = parseTypeScript(code, { semantic: true }).program?.body;
  const pattern = body?.length === 1 && body[0]?.type === "VariableDeclaration" && body[0].declarations[0]?.id;
  if (!pattern || pattern.typeAnnotation) {
    source.report(span, "for_variable_invalid", raw.text);
    return undefined;
  }
  return snippet(span, code, pattern);
}

function parseStatements(source: ParseSource, span: Span, code: MappedText): Statements | undefined {
  const program = parseOrReport(source, span, code, { allowReturn: true });
  if (!program) return undefined;
  if (program.hashbang || program.body.some(({ type }) => moduleStatements.has(type))) {
    const help = "Move it to the `<script>` block.";
    source.report(span, "expression_syntax", "Only a module can import or export", help);
    return undefined;
  }
  return snippet(span, code, program);
}

function parseOrReport(source: ParseSource, span: Span, code: MappedText, options?: ParseOptions): Program | undefined {
  const { program, problems } = parseTypeScript(code, options);
  const problem = problems?.[0];
  if (problem?.kind === "depth") reportTooDeep(problem.span, source.report);
  else if (problem) {
    const written = source.file.text.slice(span.start, span.end);
    // The parser's "Expected `)`" may speak of the wrapper, which the author never wrote.
    const found = source.file.text.slice(problem.span.start, problem.span.end);
    const isUnexpected = found !== "" && /^(?:Expected `,` or `\)`|Unexpected token)/.test(problem.message);
    const reason = isUnexpected ? `\`${found}\` was not expected here` : problem.message;
    const message = problem.span.start >= span.end ? "It ends too soon" : reason;
    source.report(problem.span, "expression_syntax", message, adviceOnPython(written) ?? problem.help);
  }
  return program;
}

/** For the Python that moon-spa's templates could hold and ours cannot. */
function adviceOnPython(code: string): string | undefined {
  const tokens = tokenize(code).filter(({ isProperty }) => !isProperty);
  const has = (word: string): boolean => tokens.some(({ text }, index) => index > 0 && text === word);
  if (tokens.some(({ text }, index) => text === "not" && tokens[index + 1]?.text === "in")) {
    return "Write `not list.includes(x)` for Python's `x not in list`.";
  }
  if (has("for") && has("in")) return "Write `list.map((x) => …)` for Python's `[… for x in list]`.";
  if (has("if") && has("else")) return "Write `test ? a : b` for Python's `a if test else b`.";
  if (tokens.some(({ text }) => text === "lambda")) return "Write `(x) => …` for Python's `lambda x: …`.";
  if (tokens.some(({ text, end }) => text === "f" && (code[end] === '"' || code[end] === "'"))) {
    return 'Write `` `a ${b}` `` for Python\'s `f"a {b}"`.';
  }
  return has("is") ? "Write `==` for Python's `is`, and `!=` for `is not`." : undefined;
}

/** Only with its semicolon is a name an entity here, so that `a &&copy` stays code. */
function decodeEntities(code: MappedText): MappedText {
  if (!code.text.includes("&")) return code;
  const edits = [...code.text.matchAll(/(?<!&)&#?\w+;/g)].flatMap(({ 0: entity, index: start }) => {
    const text = decodeHTMLStrict(entity);
    return text === entity ? [] : [{ start, end: start + entity.length, text }];
  });
  return applyEdits(code, edits);
}

export function snippet<Root>(span: Span, { text, sourceOffset }: MappedText, root: Root): Snippet<Root> {
  return { span, text, root, sourceOffset };
}
