import { expect, test } from "vitest";
import type { DiagnosticRecord } from "../../compiler/diagnostics/render.ts";
import { sharedSite } from "../support/index.ts";

const MARK = /«(\w+)(?: ([^¦]*))?¦([^»]*)»/g;

/**
 * Checks many components in one run. `«code¦text»` marks a diagnostic and the text that it must cover, and
 * `«code words¦text»` also words of its message or hint. Any other diagnostic fails the case.
 */
export function checkCases(cases: Record<string, string>, shared: Record<string, string | object> = {}) {
  const entries = Object.entries(cases).map(([title, marked], index) => ({ title, marked, name: `Case${index}.lspa` }));
  let found: DiagnosticRecord[] = [];
  sharedSite(async (site) => {
    const files = entries.map(({ name, marked }) => [`components/${name}`, marked.replace(MARK, "$3")]);
    found = (await site.check({ "components/App.lspa": "<p>x</p>", ...shared, ...Object.fromEntries(files) })) as never;
  });

  test("the files that the cases share are clean", () => {
    expect(found.filter(({ file }) => !/\/Case\d+\.lspa$/.test(file))).toEqual([]);
  });

  test.for(entries)("$title", ({ marked, name }) => {
    const lines = marked.replace(MARK, "$3").split("\n");
    const offsetOf = (line: number, column: number) => [...lines.slice(0, line - 1), ""].join("\n").length + column - 1;
    const marks = [...marked.matchAll(MARK)];
    const own = found.filter(({ file }) => file.endsWith(`/${name}`));
    const actual = own.map(({ code, line, column, endLine, endColumn }) => ({
      code,
      at: offsetOf(line, column),
      text: lines.join("\n").slice(offsetOf(line, column), offsetOf(endLine, endColumn)),
    }));
    const expected = marks.map(({ 1: code, 3: text, index }) => ({
      code,
      at: marked.slice(0, index).replace(MARK, "$3").length,
      text,
    }));
    expect(actual, own.map(({ message }) => message).join("\n")).toEqual(expected);
    for (const [index, { message, hint, notes = [] }] of own.entries()) {
      const wording = [message, ...notes, hint].join("\n");
      expect(wording).toContain(marks[index]![2] ?? "");
      expect(wording).not.toMatch(
        /\b__\w|\$\d|RootAttributes|NoInfer|PropsOf|Flat<|Optional<|Defaulted<|Unchecked|Absent/,
      );
    }
  });
}
