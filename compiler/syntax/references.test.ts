import { expect, test } from "vitest";
import { specifiersIn } from "./modules.ts";
import { suspends, usesIn } from "./references.ts";
import { parseModule, parseStringLiteral } from "./snippets.ts";

const parse = (text: string) => parseModule({ path: "/a.ts", text });

test.each([
  ["try {} catch ({ a = b }) { a; c }", ["b", "c"]],
  ["abstract class A { abstract m(a: string): void; abstract b: string; n(c: 1): void; n() { d } }", ["d"]],
])("the outside names of %s", (code, names) => {
  expect(usesIn(parse(code).root).references.map(({ name }) => name)).toEqual(names);
});

test.each([
  ["await a", true],
  ["for await (const a of b);", true],
  ["await using a = b;", true],
  ["for (const a of b) async () => { for await (const c of a) await c; };", false],
])("whether %s suspends", (code, expected) => {
  expect(suspends(usesIn(parse(code).root))).toBe(expected);
});

test("a module's specifiers, however its imports are written", () => {
  const code = `import "a"; export * from "b"; type C = import /* c */ ("c").C; () => import\n("d");`;
  expect(specifiersIn(parse(code))).toEqual(["a", "b", "c", "d"]);
});

test("code in a string is placed in the file, past any escape", () => {
  const outer = parse(`("'\\u{1F600}\\x41\\t'; \\\n here")`);
  const inner = parseStringLiteral(outer, outer.root.body[0].expression);
  expect(inner.sourceOffset(inner.text.indexOf("here"))).toBe(outer.text.indexOf("here"));
});
