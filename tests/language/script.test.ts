// Ordinary TypeScript in a script must mean the same once it has been cut down to what ships.
import { expect } from "vitest";
import { component, shows } from "../support/index.ts";
import { pageTests } from "./cases.ts";

const test = pageTests();

test(
  "what setup builds up step by step is whole in the browser",
  component(
    `const filled: number[] = [], pushed: number[] = [];
     function _fill(list: number[]) { list.push(1, 2); return list.length; }
     const size = _fill(filled);
     for (var i = 0; i < 2; i++) pushed.push(i)
     let id = 0
     const next = () => ++id
     const first = next(), second = next()
     const state = { out: "" };
     function show() { state.out = [filled, pushed, i, second].join("|"); }`,
    `<b @click="show">{{ size }} {{ first }} {{ out }}</b>`,
  ),
  async ({ page }) => {
    await page.click("b");
    await shows(page, "b", "2 1 1,2|0,1|2|2");
  },
);

test(
  "enums, classes, overloads, namespace imports, JSON and another component's exports",
  {
    "math.ts": `export const twice = (n: number) => n * 2; export const unused = "never-shipped";`,
    "words.json": `{ "hello": "hi" }`,
    "Other.lspa": `<script lang="ts">import { basename } from "node:path"; export const STEP = 3; const name = basename("/a/b");</script><template><p>{{ name }}</p></template>`,
    "App.lspa": component(
      `const state = { mode: Mode.Off as Mode, n: 1 };`,
      `<b @click="state.mode = Mode.On; state.n = math.twice(new Box(n).value + STEP)">{{ Mode[mode] }} {{ label(n) }} {{ words.hello }}</b>`,
      {
        top: `import * as math from "./math.ts"; import words from "./words.json" with { type: "json" }; import { STEP } from "./Other.lspa";
            enum Mode { Off, On }
            class Box<T> { constructor(readonly value: T) {} }
            function label(value: number): string; function label(value: string): string;
            function label(value: number | string) { return "#" + value; }`,
      },
    ),
  },
  async ({ page, scripts }) => {
    await page.click("b");
    await shows(page, "b", "On #8 hi");
    expect(await scripts()).not.toContain("never-shipped");
  },
);

test(
  "a module that only a handler uses is not loaded at build time",
  {
    "where.ts": `export const protocol = window.location.protocol;`,
    "App.lspa": component(
      `const state = { out: "" }; async function go() { state.out = protocol + (await import("./where.ts")).protocol; }`,
      `<b @click="go">[{{ out }}]</b>`,
      { top: `import { protocol } from "./where.ts";` },
    ),
  },
  async ({ page }) => {
    await page.click("b");
    await shows(page, "b", "[http:http:]");
  },
);

test(
  "what only a load uses stays behind, though it has effects",
  component(
    `const { text } = await load(async () => ({ text: client.slice(-4) })); const state = { on: false };`,
    `<b @click="state.on = true">x</b><p l-if="on">{{ text }}</p>`,
    {
      top: `const client = ["private-key", Date.now(), "tail"].join();`,
      async: true,
    },
  ),
  async ({ page, html, scripts }) => {
    await page.click("b");
    await shows(page, "p", "tail");
    expect(html + (await scripts())).not.toContain("private-key");
  },
);

test(
  "names in templates: shadowing, shorthands, callbacks, and keys that only the run knows",
  {
    "Open.lspa": `<script lang="ts">class Open extends Component {
      setup(props: Record<string, string>) { const data = JSON.parse('{"fromData":"d"}') as Record<string, string>; }
    }</script><template><i>{{ name }} {{ fromData }} {{ Math.max(1, 2) }}</i></template>`,
    "App.lspa": component(
      `const state = { n: 1, item: { parts: [{ parts: ["x"] }] }, byKey: { a: "" } as Record<string, string> };`,
      `<b @click="n++; await null; n++">{{ JSON.stringify({ n }) }} {{ [5].map((n) => n + 1) }}</b>
       <p i-for="item in item.parts"><u i-for="item in item.parts">{{ JSON.stringify({ item }) }}</u></p>
       <input i-for="key, value in byKey" i-model="byKey[key]" :title="value"><Open name="p" />`,
      { imports: ["Open"] },
    ),
  },
  async ({ page }) => {
    await page.click("b");
    await page.locator("input").pressSequentially("ab");
    await shows(page, "b, u, i", '{"n":3} 6', '{"item":"x"}', "p d 2");
    expect(await page.getAttribute("input:focus", "title")).toBe("ab");
  },
);

test(
  "a component may share its name with a global that it uses",
  {
    "Map.lspa": component(
      `const state = { seen: new Map<number, number>() };`,
      `<b @click="seen.set(1, 1)">{{ seen.size }}</b>`,
    ),
    "App.lspa": `@import Places from './Map.lspa'\n<Places />`,
  },
  async ({ page }) => {
    await page.click("b");
    await shows(page, "b", "1");
  },
);

test(
  "a field's type may change while it is bound",
  component(
    `const state = { shown: false, secret: "a" };`,
    `<input :type="shown ? 'text' : 'password'" i-model="secret"><b @click="shown = true">{{ secret }}</b>`,
  ),
  async ({ page }) => {
    await page.fill("input", "typed");
    await page.click("b");
    await shows(page, "b", "typed");
    expect(await page.inputValue("[type=text]")).toBe("typed");
  },
);

test(
  "a child that changes an object among its props shows the change",
  {
    "Tick.lspa": component(``, `<b @click="props.todo.done = true">{{ props.todo.done }}</b>`, {
      props: "{ todo: { done: boolean } }",
    }),
    "App.lspa": component(
      `const data = { todo: { done: false } };`,
      `<Tick :todo="{ done: false }" /><Tick :todo="todo" /><i>{{ todo.done }}</i>`,
      { imports: ["Tick"] },
    ),
  },
  async ({ page }) => {
    for (const tick of await page.locator("b").all()) await tick.click();
    await shows(page, "b, i", "true", "true", "true");
  },
);

test(
  "resetting a form resets its models",
  component(
    `const state = { text: "first", ok: false };`,
    `<form><input id="t" i-model="text"><input type="checkbox" i-model="ok"><button type="reset">r</button></form><p>{{ text }} {{ ok }}</p>`,
  ),
  async ({ page }) => {
    await page.fill("#t", "second");
    await page.check("[type=checkbox]");
    await page.click("button");
    await shows(page, "p", "first false");
  },
);

test(
  "`for await` in setup and in a handler",
  component(
    `async function* _numbers() { yield 1; yield 2; }
     const state = { sum: 0 };
     for await (const n of _numbers()) state.sum += n;`,
    `<b @click="for await (const n of _numbers()) sum += n">{{ sum }}</b>`,
    { async: true },
  ),
  async ({ page }) => {
    await page.click("b");
    await shows(page, "b", "6");
  },
);
