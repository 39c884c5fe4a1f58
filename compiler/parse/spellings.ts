// Translates moon-spa's `and`, `or`, `not`, `True`, `False` and `None` into TypeScript.
import { startsStatement, tokenize, type Token } from "./lexer.ts";
import { applyEdits, type TextEdit, type MappedText } from "./mapped-text.ts";
import { words } from "./words.ts";

const constants = new Map([
  ["True", "true"],
  ["False", "false"],
  ["None", "null"],
]);
const connectives = new Map([
  ["and", "&&"],
  ["or", "||"],
]);
const looserThanNot = words("and or && || ?? ? : , ; = += -= *= /= %= **= &&= ||= ??= &= |= ^=");
const prefixOperators = words("! - + ~ ++ --");
const mayNeedWork = /\b(?:and|or|not|True|False|None)\b|\/\//;

/** Also removes line comments, so that the result can stand anywhere in generated code. */
export function translateSpellings(code: MappedText): MappedText {
  if (!mayNeedWork.test(code.text)) return code;
  const all = tokenize(code.text);
  const tokens = all.filter(({ kind }) => kind !== "comment");
  const edits: TextEdit[] = all
    .filter(({ kind, text }) => kind === "comment" && text.startsWith("//"))
    .map(({ start, end }) => ({ start, end, text: " " }));
  /** The bracket depth of each `not` whose operand has yet to end. */
  const openNots: number[] = [];
  const closeNot = ({ end }: Token): void => {
    openNots.pop();
    edits.push({ start: end, end, text: ")" });
  };

  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    while (previous && openNots.length > 0 && endsNot(openNots.at(-1)!, token, previous)) closeNot(previous);
    const text = respell(token, previous, tokens[index + 1]);
    if (text === undefined) return;
    if (token.text === "not") openNots.push(token.depth);
    const isPlainGap = token.text === "not" && code.text[token.end] === " ";
    edits.push({ start: token.start, end: token.end + Number(isPlainGap), text });
  });
  while (openNots.length > 0) closeNot(tokens.at(-1)!);
  edits.sort((a, b) => a.start - b.start || a.end - b.end);
  return applyEdits(code, edits);
}

function endsNot(depth: number, token: Token, previous: Token): boolean {
  if (token.depth !== depth) return token.depth < depth;
  return (looserThanNot.has(token.text) && !token.isProperty) || startsStatement(token, previous);
}

function respell(token: Token, previous: Token | undefined, next: Token | undefined): string | undefined {
  if (token.kind !== "word" || token.isProperty) return undefined;
  if (token.text === "not") return next && startsOperand(next) ? "!(" : undefined;
  if (connectives.has(token.text)) {
    return previous && (previous.endsOperand || previous.text === ">") ? connectives.get(token.text) : undefined;
  }
  const isKey = next?.text === ":" && (previous?.text === "{" || previous?.text === ",");
  return isKey ? undefined : constants.get(token.text);
}

function startsOperand({ kind, text }: Token): boolean {
  return kind === "word" || kind === "literal" || kind === "open" || prefixOperators.has(text);
}
