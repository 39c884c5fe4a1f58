import { expect } from "vitest";
import { component, shows } from "../support/index.ts";
import { pageTests } from "./cases.ts";

const test = pageTests();

test(
  "moon-spa's spellings, and every kind of loop",
  component(
    `const data = { stock: { tea: 2, jam: 0 }, none: null as string[] | null, map: new Map([["k", 1]]) };`,
    `<p i-for="name, n in stock">{{ loop.index }}/{{ loop.length }} {{ loop.first }} {{ loop.last }} {{ name }} {{ n > 0 and "yes" or "no" }} {{ not n == 2 }}</p>
     <p i-for="x in none">never</p><p i-for="k, v in map">{{ k }}{{ v }}{{ None }}</p><p i-for="i, c in enumerate('ab', 1)">{{ i }}{{ c }}</p>
     <p i-for="i in range(4, 0, -2)" l-if="i != 2">{{ i }} {{ len(stock) }}</p>`,
  ),
  ({ page }) => shows(page, "p", "0/2 true false tea yes false", "1/2 false true jam no true", "k1", "1a", "2b", "4 2"),
);

test(
  "rows keep their nodes by key, by identity and by position; duplicates all show",
  component(
    `const state = { rows: [{ id: 1, t: "a" }, { id: 2, t: "b" }, { id: 2, t: "c" }], words: ["x", "y"] };
     function change() { state.rows.reverse(); state.words.unshift("w"); }`,
    `<button @click="change">go</button><b i-for="{ id, t } in rows" :key="id">{{ t }}{{ loop.index }}</b><i i-for="row in rows">{{ row.t }}</i><u i-for="w in words">{{ w }}</u>`,
  ),
  async ({ page }) => {
    await page.$$eval("b, i, u", (all) => all.forEach((node) => node.setAttribute("was", node.textContent)));
    await page.click("button");
    await shows(page, "b, i, u", "c0", "b1", "a2", "c", "b", "a", "w", "x", "y");
    expect(await page.$$eval("b, i, u", (all) => all.map((node) => node.getAttribute("was")))).toEqual([
      "c2",
      "b1",
      "a0",
      "c",
      "b",
      "a",
      "x",
      "y",
      null,
    ]);
  },
);

test(
  "a moved row keeps the focus",
  component(
    `const state = { rows: [{ id: "a" }, { id: "b" }, { id: "c" }] };`,
    `<input i-for="row in rows" :key="row.id" :id="row.id" @keydown.enter="state.rows.reverse()">`,
  ),
  async ({ page }) => {
    await page.locator("#a").pressSequentially("hi");
    for (const order of ["cba", "abc"]) {
      await page.keyboard.press("Enter");
      expect(await page.$$eval("input", (all) => all.map(({ id }) => id).join(""))).toBe(order);
      expect(await page.locator(":focus").inputValue()).toBe("hi");
    }
  },
);

test(
  "a branch goes before what is in it reads what is gone",
  component(
    `const state = { rows: [{ id: 1, user: { name: "a" } as { name: string } | null }], tick: 0 };`,
    `<button @click="state.tick++; state.rows = [{ id: 1, user: null }]">x</button><p i-for="row in rows" :key="row.id"><b l-if="row.user">{{ tick }}{{ row.user.name }}</b><b l-else>gone</b></p>`,
  ),
  async ({ page }) => {
    await page.click("button");
    await shows(page, "b", "gone");
  },
);

test(
  "event modifiers",
  component(
    `const log = (text: string) => console.log(text);`,
    `<div @click="log('outer')"><a href="/away" @click.prevent.stop="log('link')">a</a></div><p @click.self.once="log('self')" style="padding: 20px"><b>in</b></p>
     <form @submit="log('submit')"><input @keydown.escape="log('escape')" @keydown.ctrl.k="log($event.key)"></form>`,
  ),
  async ({ page }) => {
    await page.click("a");
    await page.click("b");
    await page.click("p", { position: { x: 2, y: 2 }, clickCount: 2 });
    for (const key of ["k", "Escape", "Control+k", "Enter"]) await page.press("input", key);
    await expect.poll(() => page.logs).toEqual(["link", "self", "escape", "k", "submit"]);
    expect(page.url()).not.toMatch(/away|\?/);
  },
);

const form = component(
  `const a = { name: "a" }, b = { name: "b" };
   const state = { text: "\\nx < y", n: 1, range: 3, ok: false, picks: [2], size: 1, one: a, many: ["y"], options: [a, b] };`,
  `<textarea i-model="text"></textarea><input id="n" type="number" i-model="n"><input id="range" type="range" i-model="range"><input id="ok" type="checkbox" i-model="ok">
   <input i-for="i in [1, 2]" :id="'pick' + i" type="checkbox" :value="i" i-model="picks"><input i-for="i in [1, 2]" :id="'size' + i" name="size" type="radio" :value="i" i-model="size">
   <select id="one" i-model="one"><option i-for="o in options" :value="o">{{ o.name }}</option></select>
   <select id="many" multiple i-model="many"><option>x</option><option>y</option></select>
   <p>{{ JSON.stringify([text, n, range, ok, picks, size, one, many]) }}</p><button @click="n = 7; ok = false; picks = []; size = 1; one = a; many = []; text = 'reset'">r</button>`,
);
const filled = '["typed",2.5,3,true,[2,1],2,{"name":"b"},["x","y"]]';
for (const early of [false, true]) {
  test(
    `i-model keeps each value's type, ${early ? "and what was entered before the script loaded" : "in both directions"}`,
    form,
    async ({ page }) => {
      expect(await page.inputValue("textarea")).toBe("\nx < y");
      expect(await page.$$eval(":checked", (all) => all.map((one) => one.id || one.textContent))).toEqual([
        "pick2",
        "size1",
        "a",
        "y",
      ]);
      await page.fill("textarea", "typed");
      await page.fill("#n", "2.5");
      for (const id of ["#ok", "#pick1", "#size2"]) await page.check(id);
      await page.selectOption("#one", { label: "b" });
      await page.selectOption("#many", ["x", "y"]);
      if (early) await page.releaseScripts();
      await shows(page, "p", filled);
      await page.click("button");
      expect(await page.$$eval(":checked", (all) => all.map((one) => one.id || one.textContent))).toEqual([
        "size1",
        "a",
      ]);
      expect([await page.inputValue("#n"), await page.inputValue("textarea")]).toEqual(["7", "reset"]);
    },
    { holdScripts: early },
  );
}

test(
  "i-model waits for a composition to end",
  component(`const state = { text: "" };`, `<input i-model="text"><p>[{{ text }}]</p>`),
  async ({ page }) => {
    const keyboard = await page.context().newCDPSession(page);
    await page.focus("input");
    await keyboard.send("Input.imeSetComposition", { text: "に", selectionStart: 1, selectionEnd: 1 });
    await shows(page, "p", "[]");
    await keyboard.send("Input.insertText", { text: "日" });
    await shows(page, "p", "[日]");
  },
);

test(
  "attributes: false, null, classes, styles, spreads and unsafe URLs",
  component(
    `const state = { on: true, url: "/fine", more: { title: "t", class: "c", onclick: "x()", href: "/ok" } as Record<string, string> };
     function flip() { state.on = false; state.url = " JaVa\\nScript:void 0"; state.more = { href: state.url }; }`,
    `<button @click="flip">x</button><input :disabled="on" :aria-invalid="on" :title="on ? 't' : null" class="a" :class="[{ b: on }, 'z']" style="color: red" :style="{ marginTop: on ? '1px' : null, '--myVar': 0 }">
     <a id="bound" :href="url">y</a><a id="spread" class="own" l-spread="more">z</a>`,
  ),
  async ({ page }) => {
    const attributes = (selector: string) =>
      page.$eval(selector, (one) => Object.fromEntries([...one.attributes].map(({ name, value }) => [name, value])));
    expect(await attributes("input")).toEqual({
      disabled: "",
      "aria-invalid": "true",
      title: "t",
      class: "a b z",
      style: "color: red;margin-top:1px;--myVar:0",
    });
    expect(await attributes("#spread")).toEqual({ id: "spread", class: "own c", title: "t", href: "/ok" });
    await page.click("button");
    expect(await attributes("input")).toEqual({ "aria-invalid": "false", class: "a z", style: "color: red;--myVar:0" });
    expect(await attributes("#spread")).toEqual({ id: "spread", class: "own", href: "about:blank#blocked" });
    expect(await attributes("#bound")).toEqual({ id: "bound", href: "about:blank#blocked" });
  },
);

test(
  "l-html, l-pre, l-ref and a leading newline",
  component(
    `const box = ref<HTMLElement>(); const state = { html: "<b>one</b>", on: true, code: "\\nx" }; console.log(box.value);
     function change() { console.log(box.value?.tagName); state.html = "<i>two</i>"; state.on = false; setTimeout(() => console.log(box.value)); }`,
    `<div l-html="html" @click="change"></div><code l-pre>{{ raw }}</code><hr l-if="on" l-ref="box"><pre>{{ code }}</pre>`,
    { top: `import { ref } from "lspa";` },
  ),
  async ({ page }) => {
    await page.click("b");
    await shows(page, "i, code", "two", "{{ raw }}");
    await expect.poll(() => page.logs).toEqual(["null", "HR", "null"]);
    expect(await page.textContent("pre")).toBe("\nx");
  },
);

test(
  "what the browser creates has the right namespace, also in a component and a table",
  {
    "Dot.lspa": `<template><circle r="1" /></template>`,
    "App.lspa": component(
      `const state = { on: false };`,
      `<button @click="state.on = true">x</button><svg><a l-if="on" id="link" :xlink:href="'#' + on"><foreignObject><p>x</p></foreignObject></a><Dot l-if="on" /></svg>
       <math><mi l-if="on">x</mi></math><table><tr l-if="on"><td>x</td></tr></table>`,
      { imports: ["Dot"] },
    ),
  },
  async ({ page }) => {
    await page.click("button");
    expect(
      await page.$$eval("#link, p, circle, mi, tbody > tr", (all) => all.map((one) => one.constructor.name)),
    ).toEqual(["SVGAElement", "HTMLParagraphElement", "SVGCircleElement", "MathMLElement", "HTMLTableRowElement"]);
    expect(await page.$eval("#link", (link: SVGAElement) => link.href.baseVal)).toBe("#true");
  },
);

test(
  "static children that the browser creates take the namespace of their place",
  {
    "Later.lspa": component(
      `const state = { on: false };`,
      `<button @click="state.on = true">x</button>
       <svg><template l-if="on">{{ children }}</template><foreignObject l-if="on">{{ slots.html }}</foreignObject></svg>
       <math l-if="on">{{ slots.math }}</math>`,
    ),
    "App.lspa": component(
      ``,
      `<Later><linearGradient class="made" /><circle class="made" r="1" />
       <template slot="html"><a class="made">a</a></template><template slot="math"><mi class="made">x</mi></template></Later>`,
      { imports: ["Later"] },
    ),
  },
  async ({ page }) => {
    await page.click("button");
    expect(await page.$$eval(".made", (all) => all.map((one) => one.constructor.name))).toEqual([
      "SVGLinearGradientElement",
      "SVGCircleElement",
      "HTMLAnchorElement",
      "MathMLElement",
    ]);
  },
);

test(
  "the head follows state, the deepest tag wins, and a component takes its tags with it",
  {
    "Panel.lspa": `<head><title>Panel</title><meta name="description" content="panel"><link rel="help" href="/help"></head><template><p>x</p></template>`,
    "App.lspa": component(
      `const state = { n: 0, open: false };`,
      `<b @click="state.n++">n</b><i @click="state.open = !state.open">o</i><Panel l-if="open" />`,
      {
        imports: ["Panel"],
        rest: `<head><title>Count {{ n }} <&></title><meta name="description" content="app"></head>`,
      },
    ),
  },
  async ({ page }) => {
    const head = () =>
      page.$$eval("title, [name=description], [rel=help]", (all) =>
        all.map((tag) => tag.textContent || tag.getAttribute("content") || "help").sort(),
      );
    await page.click("b");
    expect(await head()).toEqual(["Count 1 <&>", "app"]);
    await page.click("i");
    expect(await head()).toEqual(["Panel", "help", "panel"]);
    await page.click("b");
    await page.click("i");
    expect(await head()).toEqual(["Count 2 <&>", "app"]);
  },
);

test(
  "a custom element gets objects as properties",
  component(
    `const state = { list: [1], label: "a" };`,
    `<x-list :items="list" :label="label" @click="state.list = [1, 2]">x</x-list>`,
  ),
  async ({ page }) => {
    await page.click("x-list");
    expect(
      await page.$eval("x-list", (one) => [
        Reflect.get(one, "items").length,
        one.getAttribute("label"),
        one.hasAttribute("items"),
      ]),
    ).toEqual([2, "a", false]);
  },
);
