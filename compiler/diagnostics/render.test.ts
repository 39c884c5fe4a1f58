import { resolve } from "node:path";
import { expect, test } from "vitest";
import type { Diagnostic } from "./diagnostic.ts";
import { renderDiagnostics, tally } from "./render.ts";

const cwd = resolve("/project");

function at(text: string, marked: string, rest: Partial<Diagnostic> = {}): Diagnostic {
  const start = text.indexOf(marked);
  return {
    code: "module_syntax",
    severity: "error",
    file: { path: resolve(cwd, "src", "a,b.lspa"), text },
    span: { start, end: start + marked.length },
    message: "It is wrong.",
    hint: "Mend it.",
    ...rest,
  };
}

test("a frame underlines the fault, under tabs and wide characters too", () => {
  expect(renderDiagnostics([at("one\n\t서울 😀 two\nthree\nfour\n", "two", { notes: ["a note"] })], { cwd })).toBe(
    [
      "src/a,b.lspa:2:8 error module_syntax: It is wrong.",
      "  1 | one",
      "  2 |   서울 😀 two",
      "    |           ^^^",
      "  3 | three",
      "  a note",
      "  hint: Mend it.",
      "",
    ].join("\n"),
  );
});

test("a long line is cut around the fault", () => {
  const [, line, marks] = renderDiagnostics([at(`${"a".repeat(5000)}X${"b".repeat(5000)}`, "X")], { cwd }).split("\n");
  expect(line!.length).toBeLessThan(125);
  expect(line!.indexOf("X")).toBe(marks!.indexOf("^"));
});

test("a file's control characters do not reach the terminal", () => {
  expect(renderDiagnostics([at("a \x1b[2J b", "b", { message: "\x1b]0;x\x07" })], { cwd })).not.toMatch(/[\x1b\x07]/);
});

test("JSON counts lines and UTF-16 columns from 1", () => {
  expect(JSON.parse(renderDiagnostics([at("😀 ab\ncd", "ab\nc")], { cwd, format: "json" }))).toMatchObject([
    { file: "src/a,b.lspa", line: 1, column: 4, endLine: 2, endColumn: 2, severity: "error", code: "module_syntax" },
  ]);
  expect(renderDiagnostics([], { format: "json" })).toBe("[]\n");
});

test("a GitHub annotation is one line, with its values escaped", () => {
  expect(renderDiagnostics([at("ab", "b", { message: "100%\n::error::x" })], { cwd, format: "github" })).toBe(
    "::error file=src/a%2Cb.lspa,line=1,col=2,endColumn=3,endLine=1,title=module_syntax::100%25%0A::error::x%0AMend it.\n",
  );
});

test("the tally", () => {
  expect(tally([at("a", "a"), at("a", "a"), at("a", "a", { severity: "warning" })])).toBe("2 errors, 1 warning");
});
