import { expect } from "vitest";
import { component, shows } from "../support/index.ts";
import { pageTests } from "./cases.ts";

const test = pageTests();
const counter = component(`const state = { n: 0 };`, `<button @click="state.n++">{{ n }}</button>`);
const fold = component(
  `const state = { open: false };`,
  `<summary @click="state.open = !state.open">more</summary><div l-if="open">{{ children }}</div><footer l-if="slots.foot">{{ slots.foot }}</footer>`,
);

test(
  "a static parent ships to pass a function, also through a static child",
  {
    "Leaf.lspa": component(``, `<b @click="props.onPick('leaf')">x</b>`, {
      props: "{ onPick: (name: string) => void }",
    }),
    "Middle.lspa": component(``, `<Leaf :onPick="props.pick" />`, {
      props: "{ pick: (name: string) => void }",
      imports: ["Leaf"],
    }),
    "App.lspa": component(
      `const state = { picked: "" }; const make = () => (name: string) => { state.picked = name; };`,
      `<Middle :pick="make()" /><Leaf @pick="state.picked = $event + '!'" /><p>{{ picked }}</p>`,
      { imports: ["Middle", "Leaf"] },
    ),
  },
  async ({ page }) => {
    await page.click("b");
    await shows(page, "p", "leaf");
    await page.locator("b").last().click();
    await shows(page, "p", "leaf!");
  },
);

test(
  "a child that changes its parent's deep state is followed by the parent",
  {
    "Row.lspa": component(``, `<b @click="props.todo.done = true">x</b>`, { props: "{ todo: { done: boolean } }" }),
    "App.lspa": component(
      `const state = { todos: [{ done: false }] };`,
      `<Row i-for="todo in todos" :todo="todo" /><p>{{ todos[0]?.done }}</p>`,
      { imports: ["Row"] },
    ),
  },
  async ({ page }) => {
    await page.click("b");
    await shows(page, "p", "true");
  },
);

test(
  "static children with an island in them are created again and again",
  {
    "Fold.lspa": fold,
    "Counter.lspa": counter,
    "App.lspa": `@import Fold from './Fold.lspa'\n@import Counter from './Counter.lspa'\n<Fold><p>only-in-html --> </p><Counter /><template slot="foot">foot</template></Fold><Fold />`,
  },
  async ({ page, scripts }) => {
    for (let round = 0; round < 2; round++) {
      await page.click("summary");
      await page.click("button");
      await shows(page, "p, button, footer", "only-in-html -->", "1", "foot");
      await page.click("summary");
      await shows(page, "p, button");
    }
    expect(await scripts()).not.toContain("only-in-html");
  },
);

test(
  "a static wrapper around live content ships nothing, however often it shows it",
  {
    "Twice.lspa": component(
      `const data = { name: basename("/x/wrapper-text") };`,
      `<div i-for="i in range(2)">{{ name }} {{ children }}</div>`,
      { top: `import { basename } from "node:path";` },
    ),
    "App.lspa": component(`const state = { n: 0 };`, `<Twice><button @click="state.n++">{{ n }}</button></Twice>`, {
      imports: ["Twice"],
    }),
  },
  async ({ page, scripts }) => {
    await page.click("button");
    await shows(page, "#app div", "wrapper-text 1", "wrapper-text 1");
    expect(await scripts()).not.toContain("wrapper-text");
  },
);

test(
  "live content is handed on through a wrapper into an interactive component",
  {
    "Fold.lspa": fold,
    "Panel.lspa": `@import Fold from './Fold.lspa'\n<Fold>{{ children }}</Fold>`,
    "App.lspa": component(
      `const state = { n: 0 };`,
      `<i @click="state.n++">+</i><Panel><b>{{ n }}</b></Panel><Panel><b>static</b></Panel>`,
      { imports: ["Panel"] },
    ),
  },
  async ({ page }) => {
    await page.click("i");
    for (const summary of await page.locator("summary").all()) await summary.click();
    await page.click("i");
    await shows(page, "b", "2", "static");
  },
);

test(
  "<component :is> swaps, and keeps what was prerendered",
  {
    "A.lspa": component(``, `<p>a {{ props.n }} {{ children }}</p>`, { props: "{ n: number }" }),
    "B.lspa": component(``, `<p>b {{ props.n }}</p>`, { props: "{ n: number }" }),
    "App.lspa": component(
      `const state = { n: 0 }; const views = [A, A, B, null];`,
      `<b @click="state.n++">+</b><component :is="views[n % 4]" :n="n">kid</component>`,
      { imports: ["A", "B"] },
    ),
  },
  async ({ page }) => {
    const prerendered = await page.waitForSelector("p");
    await page.releaseScripts();
    await page.click("b");
    expect(await prerendered.evaluate((one) => one.isConnected && one.textContent)).toBe("a 1 kid");
    for (const texts of [["b 2"], [], ["a 4 kid"]]) {
      await page.click("b");
      await shows(page, "p", ...texts);
    }
  },
  { holdScripts: true },
);

test(
  "l-client creates a component in the browser only, and shows its children until then",
  {
    "Here.lspa": component(`const where = window.location.protocol;`, `<p>{{ where }} {{ props.at.getTime() }}</p>`, {
      props: "{ at: Date }",
    }),
    "Live.lspa": component(
      `const state = { n: 1 };`,
      `<b @click="state.n++">+</b><Here l-client :at="new Date(n)" />`,
      { imports: ["Here"] },
    ),
    "App.lspa": `@import Here from './Here.lspa'\n@import Live from './Live.lspa'\n<Here l-client :at="new Date(5)"><p>waiting</p></Here><Live />`,
  },
  async ({ page }) => {
    await shows(page, "p", "waiting");
    await page.releaseScripts();
    await page.click("b");
    await shows(page, "p", "http: 5", "http: 2");
  },
  { holdScripts: true },
);

test(
  "a class or style goes to the root, where the parent's scoped rules reach it",
  {
    "Inner.lspa": `<template><p class="inner">x</p></template><style scoped>.inner { font-weight: 700 }</style>`,
    "Outer.lspa": `@import Inner from './Inner.lspa'\n<Inner class="outer" />`,
    "App.lspa": component(
      `const state = { on: false };`,
      `<b @click="state.on = true">x</b><Outer class="given" :class="{ on }" style="margin: 3px" /><Inner />`,
      {
        imports: ["Outer", "Inner"],
        rest: `<style scoped>.on { color: rgb(1, 2, 3) } p { padding: 2px }</style>`,
      },
    ),
  },
  async ({ page }) => {
    await page.click("b");
    const looks = await page.$$eval("p", (all) =>
      all.map((p) => [
        p.className,
        ...["color", "padding", "font-weight"].map((name) => getComputedStyle(p).getPropertyValue(name)),
        p.style.margin,
      ]),
    );
    expect(looks).toEqual([
      ["inner outer given on", "rgb(1, 2, 3)", "2px", "700", "3px"],
      ["inner", "rgb(0, 0, 0)", "0px", "700", ""],
    ]);
  },
);

test(
  "a component renders itself, and a spread stays live",
  {
    "Tree.lspa": component(``, `<li>{{ props.name }}<ul><Tree i-for="kid in props.kids" l-spread="kid" /></ul></li>`, {
      props: "Branch",
      top: "export interface Branch { name: string; kids: Branch[] }",
      imports: ["Tree"],
    }),
    "App.lspa": component(
      `const state = { root: { name: "a", kids: [{ name: "b", kids: [] }] } as Branch };`,
      `<b @click="state.root.kids[0]!.kids.push({ name: 'c', kids: [] }); state.root.name = 'z'">x</b><ul><Tree l-spread="root" /></ul>`,
      {
        imports: ["Tree"],
        top: `import type { Branch } from "./Tree.lspa";`,
      },
    ),
  },
  async ({ page }) => {
    await page.click("b");
    expect(await page.textContent("ul")).toBe("zbc");
  },
);

test(
  "only what browser code reads of a load or a prop is serialized",
  {
    "Card.lspa": component(``, `<i @click="console.log(props.user.name)">{{ props.user.bio }}</i>`, {
      props: "{ user: { name: string; bio: string; hash: string } }",
    }),
    "App.lspa": component(
      `const data = await load(async () => ({ users: [{ name: "ann", bio: "shown-once", hash: "private-hash" }], token: "private-token" }));
       const state = { all: false };`,
      `<b @click="state.all = true">x</b><p l-if="all" i-for="user in users">{{ user.name }}</p><Card :user="users[0]!" />`,
      { async: true, imports: ["Card"] },
    ),
  },
  async ({ page, html, scripts }) => {
    await page.click("b");
    await page.click("i");
    await shows(page, "p", "ann");
    expect(page.logs).toEqual(["ann"]);
    expect(html + (await scripts())).not.toContain("private-");
    expect(html.split("shown-once")).toHaveLength(2);
  },
);

test(
  "values keep their kind on the way to the browser",
  component(
    `const value = await load(async () => {
       const loop: { self?: unknown } = {}; loop.self = loop;
       return { loop, again: loop, date: new Date(5), map: new Map([[1n, new Set([NaN, undefined])]]), zero: -0, far: -Infinity, rule: /a/gi, bytes: new Uint8Array([7]), text: "--></script>\\u2028" };
     });
     function mounted() {
       const { loop, again, date, map, zero, far, rule, bytes, text } = value;
       console.log([loop.self === again, date.getTime(), [...map.get(1n)!].map(String), Object.is(zero, -0), far, rule, bytes[0], escape(text)].join(" "));
     }`,
    `<p>x</p>`,
    { async: true },
  ),
  ({ page }) =>
    expect.poll(() => page.logs).toEqual(["true 5 NaN,undefined true -Infinity /a/gi 7 --%3E%3C/script%3E%u2028"]),
);

test(
  "setup may change a result of load without the change being made twice",
  component(
    `const list = await load(async () => [1]); list.push(2); const state = { n: 0 };`,
    `<b @click="state.n++">{{ n }} {{ list.join() }}</b>`,
    { async: true },
  ),
  async ({ page }) => {
    await page.click("b");
    await shows(page, "b", "1 1,2");
  },
);

test(
  "static branches and loops beside live ones stay in the HTML",
  component(
    `const state = { n: 0 }; const data = { rows: ["row-one"], wide: true, note: "note-text" };`,
    `<p l-if="wide">branch-text {{ note }} <b @click="state.n++">{{ n }}</b></p><p l-else>other-branch</p><i i-for="row in rows">{{ row }}</i>`,
  ),
  async ({ page, scripts }) => {
    await page.click("b");
    await shows(page, "b, i", "1", "row-one");
    expect(await scripts()).not.toMatch(/branch|row-one|note-text/);
  },
);

test(
  "a component that is live in one place is plain HTML in another",
  {
    "Badge.lspa": component(``, `<i>{{ props.n }}</i>`, { props: "{ n: number }" }),
    "Live.lspa": component(`const state = { n: 0 };`, `<b @click="state.n++"><Badge :n="n" /></b>`, {
      imports: ["Badge"],
    }),
    "App.lspa": `@import Badge from './Badge.lspa'\n<Badge n="4" />`,
  },
  ({ html }) => {
    expect(html).toContain('<div id="app"><i>4</i></div>');
    expect(html).not.toContain("<script");
  },
);
