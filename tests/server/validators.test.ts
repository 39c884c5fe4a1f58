import { expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";
import { call, valueOf } from "./support.ts";

const tag = ($lspa, value) => ({ $lspa, value });
const date = tag("Date", "2020-01-02T00:00:00.000Z");

/** A type, values that have it, and values that do not. */
const cases: [string, unknown[], unknown[]][] = [
  ["boolean", [true, false], [0, "true", null]],
  ["string | null", ["", null], [1, tag("undefined")]],
  ["bigint", [tag("bigint", "7")], [7]],
  ['"a" | 2 | true | 3n', ["a", 2, true, tag("bigint", "3")], ["b", 3, false]],
  ["Size", [0, 1], [2, "Small"]],
  ["`id-${number}`", ["id-4"], ["id-", "id-x", "4"]],
  ["Date", [date], [date.value]],
  ["readonly number[]", [[], [1]], [["1"], { length: 0 }]],
  ["[string, number?]", [["a"], ["a", 1]], [[], ["a", 1, 2], [1]]],
  [
    "[string, ...number[], boolean]",
    [
      ["a", true],
      ["a", 1, 2, true],
    ],
    [["a"], ["a", 1], ["a", "b", true]],
  ],
  ["Set<string>", [tag("Set", ["a"])], [["a"], tag("Set", [1])]],
  ["Map<string, Date>", [tag("Map", [["a", date]])], [{}, tag("Map", [[1, date]]), tag("Map", [["a", 1]])]],
  ["Record<string, number>", [{}, { a: 1 }], [{ a: "1" }, [], null]],
  ['Record<"x" | "y", number>', [{ x: 1, y: 2 }], [{ x: 1 }]],
  ["Partial<Pick<Tree, 'label'>>", [{}, { label: "a" }], [{ label: 1 }]],
  ["{ a: string } & { b: number }", [{ a: "", b: 1 }], [{ a: "" }]],
  ["{ a: string } | { a: string; b: number }", [{ a: "" }, { a: "", b: 1 }], [{ b: 1 }]],
  ["Tree", [{ label: "", children: [{ label: "", children: [] }] }], [{ label: "", children: [{ label: "" }] }]],
  ["Tree", [{ label: "", children: [tag("cycle", 2)] }], [{ label: "", children: [tag("cycle", 1)] }]],
  ["Json", [{ a: [1, { b: null }] }], [{ a: [date] }]],
  ["Boxed<number>", [{ content: 1 }], [{ content: "" }]],
  ["object", [{ any: 1 }, []], [1, null]],
  ["unknown", [1, null, { a: date }], []],
];

const site = sharedSite(async (site) => {
  await site.build(
    {
      "types.ts": `export interface Tree { label: string; children: Tree[] }
        export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
        export interface Boxed<T> { content: T }
        export type Figure = { kind: "circle"; radius: number } | { kind: "square"; side: number };
        export type Twice = { next?: Twice; end: 1 } | { next?: Twice; end: 2 };
        export enum Size { Small, Large }`,
      "components/App.lspa": component(
        `const state = { todos: [] as { done: boolean }[], box: null as HTMLElement | null, note: "" as string | undefined };
         ${cases.map(([type], index) => `const take${index} = server((value: ${type}) => value);`).join("\n")}
         const count = server(() => state.todos.length + (props.limit ?? 0));
         const draw = server((figure: Figure) => figure);
         const walk = server((twice: Twice) => 1);
         const many = server((first: string, second = 2, ...rest: boolean[]) => [first, second, rest]);
         const none = server(function () { return arguments.length; });`,
        `<p @click="count"></p>`,
        {
          props: "{ limit?: number; onDone?: () => void }",
          top: `import type { Boxed, Figure, Json, Size, Tree, Twice } from "../types.ts";`,
        },
      ),
    },
    "--no-check",
  );
  await site.start("serve");
});

test.each(cases.map((entry, index) => [...entry, index] as const))("%s", async (_type, good, bad, index) => {
  for (const value of good) expect(await valueOf(site, `take${index}`, { args: [value] })).toEqual(value);
  for (const value of bad) {
    const { status, body } = await call(site, `take${index}`, { args: [value] });
    expect([value, status, body.error]).toEqual([value, 400, expect.stringMatching(/^args\[0\].* must be /)]);
  }
});

test("a refusal names the field", async () => {
  const error = async (name, rest) => (await call(site, name, rest)).body.error;
  expect(await error("count", { state: { todos: [{ done: true }, { done: "yes" }] } })).toBe(
    'state.todos[1].done must be a boolean, but is "yes".',
  );
  expect(await error("count", { props: { limit: "3" } })).toBe('props.limit must be a number, but is "3".');
  expect(await error("draw", { args: [{ kind: "square" }] })).toBe("args[0].side must be a number, but is missing.");
});

test("a key of the state may be left out, but is `undefined` only if its type allows it", async () => {
  const nothing = tag("undefined");
  expect((await call(site, "count", { state: { todos: nothing } })).body.error).toMatch(
    /^state.todos must be an array/,
  );
  expect(await valueOf(site, "count", { state: { note: nothing }, props: { limit: nothing } })).toBe(0);
});

test("what a type does not have never reaches the function", async () => {
  const circle = { kind: "circle", radius: 1 };
  expect(await valueOf(site, "draw", { args: [{ ...circle, admin: true }] })).toEqual(circle);
  expect(await valueOf(site, "none", { args: [1, 2] })).toBe(0);
  expect((await call(site, "count", { state: { box: "text", admin: true } })).body.result.state).toEqual({
    todos: [],
    box: null,
    note: "",
  });
});

test("optional and rest parameters", async () => {
  expect(await valueOf(site, "many", { args: ["a"] })).toEqual(["a", 2, []]);
  expect(await valueOf(site, "many", { args: ["a", tag("undefined"), true] })).toEqual(["a", 2, [true]]);
  for (const args of [[], ["a", null], ["a", 1, 1]]) expect((await call(site, "many", { args })).status).toBe(400);
});

test("unions inside unions take no exponential time", async () => {
  let twice = { end: 3 };
  for (let depth = 0; depth < 150; depth++) twice = { next: twice, end: 2 };
  expect((await call(site, "walk", { args: [twice] })).status).toBe(400);
});

test("a type that cannot be validated is an error at its place, in a build and in a check", async () => {
  const site = createSite();
  const source = component(
    `const state = { list: [], box: null as HTMLElement | null };
const upload = server((form: { files: Range[] }) => 1);
const pay = server((price: Money, done: () => void) => 1);
const read = server(() => [state.list, state.box]);
const tell = server(() => props.onDone?.());
const mail = server((to: string & { checked: true }) => 1);`,
    `<p @click="read"></p>`,
    { props: "{ onDone?: () => void }", top: "class Money { cents = 0 }" },
  );
  const found = await site.check(source);
  expect(found.map(({ line, code, message }) => [line, code, /gets `(.*?)`.* `(.*?)`/.exec(message).slice(1)])).toEqual(
    [
      [6, "form.files[]", "Range"],
      [7, "price", "Money"],
      [8, "state.list", "never[]"],
      [8, "state.box", "HTMLElement"],
      [9, "props.onDone", "() => void"],
      [10, "to", "string & { checked: true; }"],
    ].map(([line, ...parts]) => [line, "server_type_unvalidatable", parts]),
  );
  const { status, text } = await site.moonc("build", "--no-check");
  expect([status, site.has("index.html")]).toEqual([1, false]);
  expect(text).toMatch(/App\.lspa:6:24 error server_type_unvalidatable/);
});

test("a type that cannot be found never costs a function its arguments in silence, also with no type check", async () => {
  const refused = ["server((form: Lost) => form)", "server(run) as Lost", "server((form: Wider) => form)"];
  refused.push("server((form: Partial<Wider> & { id: number }) => form)");
  const unchecked = ["server(run as Lost)", "server(typed)", "server<Lost>(run)", "server((...all: Lost) => all)"];
  unchecked.push("server(imported)", "server((...all: Parameters<Lost>) => all)");
  const fine = ["server(run as any)", "server((...all: unknown[]) => all)", "server((form: Whole) => form)"];
  const site = createSite();
  site.write({
    "lost.server.ts": "export const imported: Lost = (n) => n;",
    "components/App.lspa": component(
      [...refused, ...unchecked, ...fine].map((call, index) => `const call${index} = ${call};`).join("\n"),
      "<p></p>",
      {
        top: `import { imported } from "../lost.server.ts";
          interface Wide extends Lost { name: string }
          interface Wider extends Wide { age: number }
          interface Whole extends Record<"name", string> { age: number }
          const run = (n: number) => n;
          const typed: Lost = run;`,
      },
    ),
  });
  const { status, text } = await site.moonc("build", "--no-check");
  expect(status, text).toBe(1);
  expect([...text.matchAll(/(\w+ server_type_\w+).*`call(\d+)`/g)].map(([, code, index]) => [+index, code])).toEqual([
    ...refused.map((_, index) => [index, "error server_type_unvalidatable"]),
    ...unchecked.map((_, index) => [refused.length + index, "warning server_type_unresolved"]),
  ]);
});

test("a server module's list goes straight to a child, and shows a server function's change after a refresh", async () => {
  const site = createSite();
  const page = (top, after) =>
    component(
      `const add = server(() => void notes.push({ text: "b", author: "private" }));`,
      `<button @click="await add(); ${after}">Add</button><List :notes="notes" />`,
      { top: `import { notes } from "../notes.server.ts";\nimport List from "../List.lspa";\n${top}` },
    );
  const { text } = await site.build({
    "notes.server.ts": `export const notes = [{ text: "a", author: "private" }];`,
    "List.lspa": component("", `<p i-for="note in notes">{{ note.text }}</p>`, {
      props: "{ notes: { text: string }[] }",
    }),
    "pages/index.lspa": page(`import { refresh } from "lspa";\nexport const prerender = false;`, "refresh()"),
    "pages/fixed.lspa": page("", ""),
  });
  expect(text.match(/^.* warning server_.*/gm)).toEqual([expect.stringMatching(/fixed\.lspa.*as it was in the build/)]);
  expect(Object.values(site.output()).join()).not.toContain("private");
  await site.start("serve");
  const opened = await site.open();
  await opened.click("button");
  await shows(opened, "p", "a", "b");
});

test("a local that the two sides would not share is a warning, as is a cache that would never hit", async () => {
  const source = component(
    `let clicks = 0;
const fixed = 2;
const save = server(() => clicks + fixed);
const find = server((id: number) => cached(() => id)());
const state = { items: [1] };
const { items } = state;
const count = server(() => items.length);
const add = server(() => cart.n++);`,
    `<p @click="clicks++; save(); find(1)">{{ cart.n }}</p>`,
    { top: `import { cached } from "lspa/server"; import { store } from "lspa"; const cart = store({ n: 0 });` },
  );
  expect((await createSite().check(source)).map(({ line, code }) => [line, code])).toEqual([
    [7, "server_local_unshared"],
    [8, "server_cache_unkeyed"],
    [11, "server_local_unshared"],
    [12, "server_local_unshared"],
  ]);
});
