import { renameSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { component, shows } from "../support/index.ts";
import { colorOf, counter, openMarked, overlay, wasReloaded, watching } from "./watching.ts";

test("an edit keeps state, however the file is saved", async () => {
  const { site } = await watching(counter("first"));
  const page = await openMarked(site);
  const path = site.path("src/components/App.lspa");
  await page.click("button");
  const saves = {
    "in place": (text) => writeFileSync(path, text),
    renamed: (text) => (writeFileSync(`${path}.1234`, text), renameSync(`${path}.1234`, path)),
    "backed up": (text) => (renameSync(path, `${path}~`), setTimeout(() => writeFileSync(path, text), 20)),
    truncated: (text) => (writeFileSync(path, ""), setTimeout(() => writeFileSync(path, text), 20)),
  };
  for (const [label, save] of Object.entries(saves)) {
    save(counter(label));
    await shows(page, "button", `${label} 1`);
  }

  // Also a file that stays empty for a while, and an edit that is undone.
  site.write("");
  await shows(page, "button");
  site.write(counter("first"));
  await shows(page, "button", "first 1");
  await page.click("button");
  await shows(page, "button", "first 2");
  expect(await wasReloaded(page)).toBe(false);
});

test("an edit of static markup touches nothing else, and a moved element is bound again", async () => {
  const app = (heading, wrap = (html) => html) =>
    component(
      `const state = { n: 0 }; function mounted() { console.log("mounted"); }`,
      `<h1>${heading}</h1>${wrap(`<button @click="state.n++">{{ state.n }}</button>`)}`,
    );
  const { site } = await watching(app("One"));
  const page = await site.open();
  await page.click("button");
  const button = (await page.$("button"))!;
  site.write(app("Two"));
  await shows(page, "h1", "Two");
  expect(await button.evaluate((node) => node.isConnected)).toBe(true);
  expect(page.logs).toEqual(["mounted"]);

  site.write(app("Two", (html) => `<div>${html}</div>`));
  await page.click("div > button:only-child");
  await shows(page, "button", "2");
});

test("each instance gets its own state back, and an edited start wins", async () => {
  const list = (label, title) =>
    component(
      `const state = { items: [] as string[], title: "${title}" };
       const clicks = signal(0);
       function add() { state.items.unshift("item" + clicks.value++); state.title += "!"; }`,
      `<h2 @click="add">${label} {{ state.title }} {{ clicks.value }}</h2>
       <Row i-for="item in state.items" :key="item" :name="item" />`,
      { imports: ["Row"], top: `import { signal } from "lspa";` },
    );
  const row = (label) =>
    component(`const state = { n: 0 };`, `<p @click="state.n++">${label} {{ props.name }} {{ state.n }}</p>`, {
      props: "{ name: string }",
    });
  const { site } = await watching({ "components/App.lspa": list("a", "T"), "components/Row.lspa": row("a") });
  const page = await site.open();
  await page.click("h2", { clickCount: 2 });
  await page.click("p:first-of-type");
  await shows(page, "p", "a item1 1", "a item0 0");

  site.write({ "components/Row.lspa": row("b") });
  await shows(page, "p", "b item1 1", "b item0 0");
  await shows(page, "h2", "a T!! 2");
  site.write(list("c", "U"));
  await shows(page, "h2", "c U 2");
  await page.click("h2");
  await shows(page, "p", "b item2 0", "b item1 1", "b item0 0");
  expect(page.logs).toEqual([]);
});

test("scroll, focus, the caret and what was typed stay when a component restarts", async () => {
  const app = (step) =>
    component(
      `const state = { n: 0, text: "" };`,
      `<div style="height: 3000px"><b @click="state.n += ${step}">{{ state.n + ${step} }}</b></div>
       <section style="height: 50px; overflow: auto"><p style="height: 500px">long</p></section>
       <details><summary>more</summary></details><input id="free"><input id="bound" i-model="state.text">`,
    );
  const { site } = await watching(app(1));
  const page = await site.open();
  await page.click("summary");
  await page.fill("#free", "loose");
  await page.fill("#bound", "hello");
  await page.$eval("#bound", (field: HTMLInputElement) => field.setSelectionRange(1, 3));
  await page.$eval("section", (box) => new Promise((done) => ((box.onscroll = done), (box.scrollTop = 120))));
  const look = () =>
    page.evaluate(() => {
      const { id, value, selectionStart, selectionEnd } = document.activeElement as HTMLInputElement;
      const [box, details, free] = ["section", "details", "#free"].map((name) => document.querySelector(name));
      return [
        scrollY > 2000 && scrollY,
        box.scrollTop,
        details.open,
        free.value,
        id,
        value,
        selectionStart,
        selectionEnd,
      ];
    });
  const before = await look();
  expect(before.slice(1)).toEqual([120, true, "loose", "bound", "hello", 1, 3]);
  site.write(app(7));
  await shows(page, "b", "7");
  expect(await look()).toEqual(before);
});

test("styles change without a reload or another load of the data, in a build's order", async () => {
  const app = (color) =>
    component(
      `const n = await load(async () => console.log("loading"));`,
      `<Child /><i>i</i><u>u</u><s>s</s><q>q</q>`,
      {
        async: true,
        imports: ["Child"],
        rest: `<style>b { color: ${color} }</style><style src="./App.css"></style>`,
      },
    );
  const { site, server } = await watching({
    "index.lspa": `<html><head><style src="./shell.css"></style><link rel="stylesheet" href="/static/site.css"></head><body>{{ SPA_OUTLET }}{{ SPA_BOOTSTRAP }}</body></html>`,
    "shell.css": "s { color: rgb(1, 0, 0) }",
    "static/site.css": "q { color: rgb(1, 0, 0) }",
    "components/App.lspa": app("rgb(1, 0, 0)"),
    "components/App.css": `@import "./deep.css"; i { color: rgb(1, 0, 0) }`,
    "components/deep.css": "u { color: rgb(1, 0, 0) }",
    "components/Child.lspa": "<template><b>b</b></template><style>b { color: rgb(9, 9, 9) }</style>",
  });
  const page = await openMarked(site);
  const edits = {
    b: { "components/App.lspa": app("rgb(2, 0, 0)") },
    i: { "components/App.css": `@import "./deep.css"; i { color: rgb(2, 0, 0) }` },
    u: { "components/deep.css": "u { color: rgb(2, 0, 0) }" },
    s: { "shell.css": "s { color: rgb(2, 0, 0) }" },
    q: { "static/site.css": "q { color: rgb(2, 0, 0) }" },
  };
  for (const [selector, files] of Object.entries(edits)) {
    expect(await colorOf(page, selector)).toBe("rgb(1, 0, 0)");
    site.write(files);
    await expect.poll(() => colorOf(page, selector), { message: selector }).toBe("rgb(2, 0, 0)");
  }
  expect(await wasReloaded(page)).toBe(false);
  expect(server.text().match(/loading/g)).toHaveLength(1);
});

test("the head follows, and a change of the shell reloads with the state", async () => {
  const shell = (footer) =>
    `<html><head></head><body>{{ SPA_OUTLET }}<footer>${footer}</footer>{{ SPA_BOOTSTRAP }}</body></html>`;
  const titled = (title) =>
    counter("n", { rest: `<head><title>${title}</title><meta name="${title}" content="x"></head>` });
  const { site } = await watching({ "index.lspa": shell("one"), "components/App.lspa": titled("old") });
  const page = await openMarked(site);
  await page.click("button");
  site.write(titled("new"));
  await expect.poll(() => page.title()).toBe("new");
  expect(await page.$$eval("meta[content=x]", (tags) => tags.map((tag) => tag.name))).toEqual(["new"]);
  expect(await wasReloaded(page)).toBe(false);

  site.write({ "index.lspa": shell("two") });
  await page.getByText("two").waitFor();
  await shows(page, "button", "n 1");
});

test("stores and context outlive an edit, through client navigation too", async () => {
  const reader = (label) =>
    component(`const who = inject(Who);`, `<button @click="cart.n++">${label} {{ who }} {{ cart.n }}</button>`, {
      top: `import { inject } from "lspa"; import { cart, Who } from "../shared.ts";`,
    });
  const layout = (step) =>
    component(
      `provide(Who, "Ann"); const state = { n: 0 };`,
      `<nav @click="state.n += ${step}">{{ state.n }} by {{ state.n * 0 + ${step} }}</nav><a href="/">home</a><a href="/other">other</a>{{ children }}`,
      { top: `import { provide } from "lspa"; import { Who } from "../shared.ts";` },
    );
  const using = (heading) =>
    `@import Reader from '../components/Reader.lspa'\n<template><h1>${heading}</h1><Reader /></template>`;
  const { site } = await watching({
    "shared.ts": `import { createContext, store } from "lspa";\nexport const cart = store({ n: 0 });\nexport const Who = createContext<string>("nobody");`,
    "components/Reader.lspa": reader("a"),
    "pages/_layout.lspa": layout(1),
    "pages/index.lspa": using("Home"),
    "pages/other.lspa": using("Other"),
  });
  const page = await openMarked(site);
  await page.click("nav");
  await page.click("button");
  site.write({ "components/Reader.lspa": reader("b") });
  await shows(page, "button", "b Ann 1");

  await page.click("text=other");
  await shows(page, "h1", "Other");
  site.write({ "pages/other.lspa": using("Edited"), "pages/_layout.lspa": layout(5) });
  await shows(page, "h1", "Edited");
  await shows(page, "nav", "1 by 5");
  await page.click("text=home");
  await shows(page, "h1", "Home");
  await page.click("nav");
  await page.click("button");
  await shows(page, "nav, button", "6 by 5", "b Ann 2");
  expect([await wasReloaded(page), await overlay(page)]).toEqual([false, ""]);
});

test("a static page becomes interactive, in every tab", async () => {
  const { site } = await watching("<template><p>plain</p></template>");
  const first = await openMarked(site);
  const pages = [first];
  // More tabs than a browser allows connections to one host.
  for (let count = 0; count < 7; count++) {
    pages.push((await first.context().newPage()) as typeof first);
    await pages.at(-1)!.goto(site.origin!);
  }
  site.write(counter("live"));
  for (const page of pages) await shows(page, "button", "live 0");
  await first.click("button");
  await shows(first, "button", "live 1");
  expect(await wasReloaded(first)).toBe(false);
});

test("pages follow edits with a bare shell, and with raw HTML that is not balanced", async () => {
  const raw = (html) => component(`const html = ${JSON.stringify(html)};`, `<section l-html="html"></section>`);
  const { site } = await watching({
    "index.lspa": "{{ SPA_OUTLET }}{{ SPA_BOOTSTRAP }}",
    "components/App.lspa": counter("one"),
  });
  const page = await site.open();
  await page.click("button");
  site.write(counter("two"));
  await page.getByText("two 1").waitFor();
  for (const [text, rest] of [
    ["three", "<table><tr><td>"],
    ["four", "<!--"],
    ["five", ""],
  ]) {
    site.write(raw(`<p>${text}</p>${rest}`));
    await page.getByText(text).waitFor();
  }
});

test("an edit reaches a slot with a value, and a lazy component, and both keep their state", async () => {
  const files = (word) => ({
    "components/Count.lspa": component(
      "const state = { n: 0 };",
      `<button @click="state.n++">up</button>{{ children(state.n) }}`,
    ),
    "components/Late.lspa": component("const state = { n: 0 };", `<i @click="state.n++">${word} {{ state.n }}</i>`),
    "components/App.lspa": component("", `<Count l-let="n"><p>${word} {{ n }}</p></Count><Late l-lazy="visible" />`, {
      imports: ["Count", "Late"],
    }),
  });
  const { site } = await watching(files("one"));
  const page = await openMarked(site);
  await page.click("button");
  await page.click("i");
  await shows(page, "p, i", "one 1", "one 1");
  site.write(files("two"));
  await shows(page, "p, i", "two 1", "two 1");
  await page.click("i");
  await shows(page, "i", "two 2");
  expect(await wasReloaded(page)).toBe(false);
});
