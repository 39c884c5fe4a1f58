import { expect, test } from "vitest";
import { problemsOf, parse } from "../../tests/support/markup.ts";
import { checkNesting } from "./nesting.ts";

function check(files: Record<string, string>, ...routes: string[][]) {
  const components = new Map(Object.entries(files).map(([name, text]) => [name, parse(text, name)]));
  return checkNesting(
    components,
    ({ tag }) => tag,
    routes.map((chain) => ({ components: chain })),
  );
}

const parts = {
  Box: "<div>x</div>",
  Deep: "<b><Box /></b>",
  Para: "<p>{{ children }}</p>{{ slots.after }}",
  Through: "<Para>{{ children }}</Para>",
  Row: "<tr><td>x</td></tr>",
  Rows: "<table><tbody>{{ children }}</tbody></table>",
  Dot: "<circle />",
  Link: "<a>{{ children }}</a>",
  Words: "some words",
  Tree: '<ul><li><Tree l-if="more" />{{ children }}</li></ul>',
};

test.each([
  ["<p><Box /></p>", "element_misplaced Box"],
  ["<p><Deep /><Deep /></p>", "element_misplaced Deep", "element_misplaced Deep"],
  ["<Para><div></div></Para>", "element_misplaced div"],
  ["<Through><Box /></Through>", "element_misplaced Box"],
  ["<Link><Link /></Link>", "element_misplaced Link"],
  ["<table><Row /></table>", "element_misplaced Row"],
  ["<Rows> a <Words /></Rows>", "text_misplaced a", "text_misplaced Words"],
  ["<div><Dot /></div><svg><Link /></svg>", "element_misplaced Dot", "element_misplaced Link"],
  ["<p><Unknown l-client><div></div></Unknown></p>", "element_misplaced div"],
  ['<Para><template slot="after"><div></div></template></Para>'],
  ['<Rows><Row i-for="a in b" /><tr></tr></Rows><svg><Dot /></svg>'],
  ["<p><button><Box /></button></p><Tree><Tree /></Tree>"],
])("%s", (App, ...problems) => {
  expect(problemsOf(check({ ...parts, App }, ["App"]))).toEqual(problems);
});

test("a fault is told once, in the file that makes it, with the way to its origin", () => {
  const diagnostics = check({ ...parts, Bad: "<p><Deep /></p>", App: "<div><Bad /></div>" }, ["App"]);
  expect(diagnostics.map(({ file, message, notes }) => [file.path, message, notes])).toEqual([
    [
      "/src/Bad.lspa",
      "`<div>` cannot be inside `<p>`: a browser would end the `<p>` before it.",
      ["This component renders the `<div>` at Box.lspa, line 1, column 2."],
    ],
  ]);
});

test("what the parser has refused is not told again", () => {
  expect(check({ App: "<p><b><div></div></b></p><table> a </table>" }, ["App"])).toEqual([]);
});

test("pages are checked inside their layouts", () => {
  expect(check(parts, ["Rows", "Row"])).toEqual([]);
  const [problem, ...others] = check(parts, ["Para", "Box"], ["Para", "Box"]);
  expect([problem?.file.path, problem?.notes?.[0], others]).toEqual([
    "/src/Box.lspa",
    expect.stringContaining("Para.lspa"),
    [],
  ]);
  expect(problemsOf(check(parts, ["Row"]))).toEqual(["element_misplaced tr"]);
});

test("components that multiply are each walked once", () => {
  const level = (n: number) => [`C${n}`, `<div><C${n + 1} /><C${n + 1} /></div>`];
  expect(check(Object.fromEntries(Array.from({ length: 3000 }, (_, n) => level(n))), ["C0"])).toEqual([]);
});
