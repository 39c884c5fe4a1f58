import { expect } from "vitest";
import { component, shows } from "../support/index.ts";
import { pageTests } from "./cases.ts";

const test = pageTests();

test(
  "every op, with conditions",
  component(
    `props = { label: "old", ...props };
     const state = { n: 1, on: false, last: "" };
     const double = { op: "js", value: "state.n *= 2; state.last = event.type" };
     return { props, state, actions: { go: { op: "multi", steps: [
       { op: "set", state: "n", value: 10 }, { op: "add", state: "n", value: 5 }, { op: "sub", state: "n" },
       { op: "add", state: "n", value: 100, cond: { left: "n", op: ">", right: 50 } },
       { op: "add", state: "n", cond: { left: "n", op: "==", right: 14 } },
       double, { op: "toggle", state: "on" }, { op: "set_prop", prop: "label", value: "new" }, { op: "log", value: state.n } ] } } };`,
    `<button on:click="go">{{ n }} {{ on }} {{ label }} {{ last }}</button>`,
    { props: "{ label?: string }" },
  ),
  async ({ page }) => {
    await page.click("button");
    await shows(page, "button", "30 true new click");
    expect(page.logs).toEqual(["[moon-spa] 30"]);
  },
);

test(
  "set_prop holds until the parent passes a new value",
  {
    "Child.lspa": component(
      `return { actions: { own: { op: "set_prop", prop: "n", value: 99 } } };`,
      `<i @click="own">{{ props.n }}</i>`,
      { props: "{ n: number }" },
    ),
    "App.lspa": component(
      `const state = { n: 1, other: 0 };`,
      `<Child :n="state.n + state.other * 0" /><b @click="state.other++">o</b><u @click="state.n++">n</u>`,
      { imports: ["Child"] },
    ),
  },
  async ({ page }) => {
    await page.click("i");
    await page.click("b");
    await shows(page, "i", "99");
    await page.click("u");
    await shows(page, "i", "2");
  },
);

test(
  "values written inside the return",
  component(
    `const tally = { n: 0 };
     return { state: tally, data: { step: 2 }, actions: { add() { tally.n += 2; }, alert: () => console.log(typeof alert) } };`,
    `<button @click="add">{{ state.n }} {{ py.step }} {{ step }}</button><i @click="actions.alert()">a</i>`,
  ),
  async ({ page }) => {
    await page.click("button");
    await page.click("i");
    await shows(page, "button", "2 2 2");
    expect(page.logs).toEqual(["function"]);
  },
);

test(
  "hooks run in order, mounted waits for created, and its result runs at unmount",
  {
    "Child.lspa": component(
      `const state = { n: 0 };
       return { state, actions: { inc: { op: "add", state: "n" } }, lifecycle: {
         async created() { await new Promise((done) => setTimeout(done, 20)); console.log("created"); },
         mounted: [() => { console.log("mounted " + document.querySelector("i")!.isConnected); return () => console.log("cleanup"); }, "inc"],
         updated: () => console.log("updated " + document.querySelector("i")!.textContent),
         unmounted: { op: "log", value: "unmounted" } } };`,
      `<i>{{ n }}</i>`,
    ),
    "App.lspa": component(
      `const state = { on: true };`,
      `<button @click="state.on = !state.on">x</button><Child l-if="state.on" />`,
      { imports: ["Child"] },
    ),
  },
  async ({ page }) => {
    const life = ["created", "mounted true", "updated 1", "[moon-spa] unmounted", "cleanup"];
    for (const expected of [life, [...life, ...life]]) {
      await shows(page, "i", "1");
      await page.click("button");
      await expect.poll(() => page.logs).toEqual(expected);
      await page.click("button");
    }
  },
);

test(
  "an updated hook that never settles is stopped and named",
  component(`const state = { n: 0 }; function updated() { state.n++; }`, `<button @click="state.n++">{{ n }}</button>`),
  async ({ page, site }) => {
    await page.click("button");
    await expect.poll(() => site.pageErrors.join()).toMatch(/update loop.*updated of .*App/);
    site.pageErrors.splice(0);
  },
);

test(
  "helpers are called through this, and only the used ones ship",
  `<script lang="ts">
  class Price extends Component {
    static CURRENCY = "€";
    #digits = 2;
    format(n: number) { return Price.CURRENCY + n.toFixed(this.#digits); }
    unused() { return "never-shipped"; }
    setup() {
      const state = { n: 1 };
      const twice = () => this.format(state.n * 2);
    }
  }
  </script>
  <template><button @click="state.n++">{{ helpers.format(n) }} {{ helpers.twice() }} {{ this.format(0) }}</button></template>`,
  async ({ page, scripts }) => {
    await page.click("button");
    await shows(page, "button", "€2.00 €4.00 €0.00");
    expect(await scripts()).not.toContain("never-shipped");
  },
);

test(
  "destructured props stay live, with their defaults",
  {
    "Child.lspa": `<script lang="ts">class Child extends Component {
      setup({ label = "none", size: step = 1 }: { label?: string; size?: number }) { const show = () => JSON.stringify({ label, step }); }
    }</script><template><i>{{ label }} {{ show() }}</i></template>`,
    "App.lspa": component(
      `const state = { label: "a" as string | undefined };`,
      `<b @click="state.label = undefined">x</b><Child :label="state.label" size="3" />`,
      { imports: ["Child"] },
    ),
  },
  async ({ page }) => {
    await shows(page, "i", 'a {"label":"a","step":3}');
    await page.click("b");
    await shows(page, "i", 'none {"label":"none","step":3}');
  },
);

test(
  "StateField casts, or falls back",
  {
    "Child.lspa": component(
      `const state = { i: StateField({ from_prop: "v", default: -1, cast: "int" }), f: StateField({ from_prop: "v", default: -1, cast: "float" }),
        b: StateField({ from_prop: "v", default: true, cast: "bool" }), s: StateField({ from_prop: "v", default: "?", cast: "str" }) };`,
      `<p @click="state.i++">{{ i }} {{ f }} {{ b }} [{{ s }}]</p>`,
      { props: "{ v?: string }" },
    ),
    "App.lspa": `@import Child from './Child.lspa'\n<Child v="2.5" /><Child v="0" /><Child v="" /><Child v="false" /><Child />`,
  },
  async ({ page }) => {
    await page.click("p");
    await shows(
      page,
      "p",
      "3 2.5 true [2.5]",
      "0 0 false [0]",
      "-1 -1 false []",
      "-1 -1 false [false]",
      "-1 -1 true [?]",
    );
  },
);

test(
  "state is reactive at any depth, and a getter is cached",
  component(
    `let runs = 0;
     const state = { tags: new Set<string>(), byName: new Map([["a", { n: 1 }]]), deep: { list: [[1]] }, other: 0,
       get total(): number { runs++; return [...this.byName.values()].reduce((sum, { n }) => sum + n, 0); } };
     function change() { state.tags.add("x"); state.byName.get("a")!.n++; state.byName.set("b", { n: 5 }); state.deep.list[0]!.push(2); }`,
    `<b @click="change">{{ [...tags].join() }} {{ total }} {{ total }} {{ deep.list.join() }} {{ byName.size }}</b><i @click="state.other++; console.log(runs)">{{ other + total }}</i>`,
  ),
  async ({ page }) => {
    await page.click("b");
    await shows(page, "b", "x 7 7 1,2 2");
    await page.click("i");
    await page.click("i");
    expect(page.logs).toEqual(["2", "2"]);
  },
);

test(
  "data follows a change, made directly or through a loop variable or an argument",
  component(
    `const data = { title: "a", rows: [{ n: 1 }], others: [{ n: 1 }] };
     function bump(row: { n: number }) { row.n += 10; }`,
    `<b @click="data.title = 'b'">{{ title }}</b><i i-for="row in rows" @click="row.n++">{{ row.n }}</i><u i-for="row in others" @click="bump(row)">{{ row.n }}</u>`,
  ),
  async ({ page }) => {
    for (const tag of "biu") await page.click(tag);
    await shows(page, "b, i, u", "b", "2", "11");
  },
);

test(
  "an async setup that ships waits in the browser too",
  {
    "Slow.lspa": component(
      `const word = await Promise.resolve("late"); const state = { n: 0 };`,
      `<i @click="state.n++">{{ word }} {{ n }}</i>`,
      { async: true },
    ),
    "App.lspa": component(
      `const state = { on: false };`,
      `<b @click="state.on = true">x</b><Slow /><Slow l-if="state.on" />`,
      { imports: ["Slow"] },
    ),
  },
  async ({ page }) => {
    await page.click("b");
    await page.click("i");
    await shows(page, "i", "late 1", "late 0");
  },
);

test(
  "what comes out differently in the browser is corrected, and stays interactive",
  component(
    `const here = typeof window; const state = { n: 0 };`,
    `<p :title="here">{{ here }}</p><b l-if="here == 'object'" @click="state.n++">{{ n }}</b><i l-else>built</i><u i-for="c in here">{{ c }}</u>`,
  ),
  async ({ page, html }) => {
    expect(html).toContain("built");
    await page.click("b");
    await shows(page, "p[title=object], b, i, u", "object", "1", ..."object".split(""));
  },
);

test(
  "a binding that throws stops no other",
  component(
    `const state = { n: 0 }; function fail() { if (state.n == 1) throw Error("boom"); return "ok"; }`,
    `<i>{{ fail() }} {{ n }}</i><b @click="state.n++">{{ n }}</b>`,
  ),
  async ({ page, site }) => {
    await page.click("b");
    await shows(page, "i, b", "ok 0", "1");
    await page.click("b");
    await shows(page, "i, b", "ok 2", "2");
    expect(site.pageErrors.splice(0).join()).toContain("boom");
  },
);
