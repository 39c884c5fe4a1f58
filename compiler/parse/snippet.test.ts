import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { codeOf } from "../../tests/support/markup.ts";
import { forAll } from "../../tests/support/property.ts";
import { reportInto, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { parseExpression, parseHandler } from "./snippet.ts";

function sourceOf(text: string) {
  const file = { path: "/App.lspa", text };
  const diagnostics: Diagnostic[] = [];
  return { file, diagnostics, report: reportInto(diagnostics, file), span: { start: 0, end: text.length } };
}

function expression(text: string) {
  const source = sourceOf(text);
  return parseExpression(source, source.span, "attribute")!;
}

test.each([
  ["a and b or None", "a && b || null"],
  ["not a == b and not not c", "!(a == b) && !(!(c))"],
  ["not a ? True : False", "!(a) ? true : false"],
  ["f(not a, [not (b or c)])", "f(!(a), [!((b || c))])"],
  ["not(a) in b", "!((a) in b)"],
  ["`${not a} not ${b and c}`", "`${!(a)} not ${b && c}`"],
  ["a.not + a?.and + a.True", "a.not + a?.and + a.True"],
  ["{ not: 1, True: None, or: a ? True : b }", "{ not: 1, True: null, or: a ? true : b }"],
  ["or(a, 'and') and /not/.test(b!) or c", "or(a, 'and') && /not/.test(b!) || c"],
  ["a! and not -b", "a! && !(-b)"],
  ["not a // why\n or b", "!(a)  \n || b"],
  ["async () => await a", "async () => await a"],
])("%s means %s", (written, translated) => {
  expect(codeOf(expression(written))).toBe(translated);
});

test("`not` ends with its statement", () => {
  const source = sourceOf("a = not a\nb(); c = not c; d()");
  expect(codeOf(parseHandler(source, source.span)!)).toBe("a = !(a)\nb(); c = !(c); d()");
});

test("offsets lead back through spellings and entities", () => {
  const written = " '😀' &lt; one and not two or None == three";
  const { text, sourceOffset } = expression(written);
  for (const [from, to] of [["one"], ["two"], ["three"], ["null", "None"], ["<", "&lt;"], ["||", "or"]] as string[][]) {
    const start = text.indexOf(from!);
    expect(written.slice(sourceOffset(start), sourceOffset(start + from!.length))).toBe(to ?? from);
  }
});

test.each([
  ["a b", "`b` was not expected here"],
  ["f(a", "It ends too soon"],
])("the fault in %s is told without the wrapper", (written, problem) => {
  const source = sourceOf(written);
  parseExpression(source, source.span, "text");
  expect(source.diagnostics.map(({ message }) => message)).toEqual([`This code cannot be read. ${problem}.`]);
});

test.each([
  ["f(lambda x: x)", "(x) =>"],
  ['f"a {b}"', "${b}"],
])("Python's %s gets advice", (written, advice) => {
  const source = sourceOf(written);
  parseExpression(source, source.span, "text");
  expect(source.diagnostics[0].hint).toContain(advice);
});

test("names and dots give the parser's own nodes", async () => {
  const name = fc.constantFrom(
    ..."a $b _1 state this null true undefined class async of type let new await".split(" "),
  );
  await forAll(
    fc.array(name, { minLength: 1, maxLength: 4 }),
    (names) => {
      const source = sourceOf(names.join("."));
      const { program, errors } = parseSync("a.ts", source.file.text, { sourceType: "module" });
      expect(parseHandler(source, source.span)?.root).toEqual(errors.length > 0 ? undefined : program);
    },
    300,
  );
});
