// The DOM as browsers, extensions and libraries really treat it.
import { expect } from "vitest";
import { component, shows } from "../support/index.ts";
import { pageTests } from "./cases.ts";

const test = pageTests({
  "components/x-tag.ts": `customElements.define("x-tag", class extends HTMLElement {
    seen: unknown[] = [];
    #value = "";
    set userInfo(info: unknown) { this.seen.push(info); }
    set active(on: unknown) { this.seen.push(on); }
    get value() { return this.#value; }
    set value(text: string) { this.#value = text; }
    checked = false;
  });
  export {};`,
});
const HELD = { holdScripts: true };

async function release(page, change) {
  await page.waitForFunction(() => document.readyState !== "loading");
  await page.evaluate(change);
  page.releaseScripts();
  await page.waitForLoadState("networkidle");
}

function translate() {
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const found = [];
  while (texts.nextNode()) if (texts.currentNode.data.trim()) found.push(texts.currentNode);
  for (const node of found) node.replaceWith(Object.assign(document.createElement("font"), { textContent: node.data }));
}

test(
  "removing a focused field runs no handler, its form's included; leaving it does",
  component(
    `const state = { editing: true, rows: ["a"], log: "" };`,
    `<form @focusout="state.log += 'out '">
       <input l-if="state.editing" id="one" @keydown.escape="state.editing = false" @blur="state.log += 'blur '" @change="state.log += 'change '">
       <div><input i-for="row in state.rows" id="row" @keydown.escape="state.rows = []" @blur="state.log += 'row '"></div>
       <input id="stays" @blur="state.log += 'left '">
     </form><p>{{ state.log }}</p>`,
  ),
  async ({ page }) => {
    for (const field of ["#one", "#row"]) {
      await page.locator(field).pressSequentially("x");
      await page.keyboard.press("Escape");
      await page.waitForSelector(field, { state: "detached" });
    }
    await page.focus("#stays");
    await page.locator("#stays").blur();
    await shows(page, "p", "left out");
  },
);

test(
  "a slider's value follows its limits, whichever changes first, and when it is created",
  component(
    `const state = { at: 5, end: 10, shown: false };`,
    `<button id="at" @click="state.at = 500">at</button><button id="end" @click="state.end = 900; state.shown = true">end</button>
     <input type="range" :value="state.at" :max="state.end"><input type="range" i-model="state.at" :max="state.end">
     <input l-if="state.shown" type="range" :value="state.at" :max="state.end">
     <input l-if="state.shown" type="range" l-spread="{ value: state.at, max: state.end }">`,
  ),
  async ({ page }) => {
    await page.click("#at");
    await page.click("#end");
    await expect.poll(() => page.$$eval("input", (all) => all.map(({ value }) => value))).toEqual(Array(4).fill("500"));
  },
);

test(
  "what is spread onto a custom element is set as properties, and followed",
  component(
    `const state = { options: { userInfo: { n: 1 }, active: false, data: [1], class: { a: true }, title: "a" } as object };`,
    `<button @click="await import('../x-tag.ts'); state.options = { userInfo: { n: 2 }, class: 'b' }">change</button>
     <x-tag class="own" l-spread="state.options"></x-tag>`,
  ),
  async ({ page, html }) => {
    expect(html).toContain(`<x-tag class="own a" active="false" title="a">`);
    const properties = () => page.$eval("x-tag", ({ userInfo, data }) => JSON.stringify([userInfo, data]));
    await expect.poll(properties).toBe(`[{"n":1},[1]]`);
    await page.click("button");
    await expect.poll(() => page.$eval("x-tag", ({ seen }) => seen)).toContainEqual({ n: 2 });
    expect(await page.$eval("x-tag", (tag) => [tag.outerHTML, tag.data])).toEqual([
      `<x-tag class="own b"></x-tag>`,
      undefined,
    ]);
  },
);

test(
  "a component ships to spread an object onto a custom element, be it written there or loaded",
  {
    "Written.lspa": `<template><x-list l-spread="{ rows: [1] }"></x-list></template>`,
    "Loaded.lspa": component(
      `const options = await load(() => JSON.parse('{ "rows": [2] }'));`,
      `<x-list l-spread="options"></x-list>`,
      { async: true },
    ),
    "Plain.lspa": `<template><x-plain l-spread="{ title: 'plain-text', class: { a: true } }"></x-plain></template>`,
    "App.lspa": component("", `<Written /><Loaded /><Plain />`, { imports: ["Written", "Loaded", "Plain"] }),
  },
  async ({ page, html, scripts }) => {
    expect(html).not.toContain("rows=");
    await expect.poll(() => page.$$eval("x-list", (all) => all.map(({ rows }) => rows))).toEqual([[1], [2]]);
    expect(await scripts()).not.toContain("plain-text");
  },
);

test(
  "a tooltip is hidden while its element is scrolled out of view",
  `<template>
    <div style="height: 100px; overflow: auto"><button use:tooltip="'Saves'">Save</button><p style="height: 900px"></p></div>
    <p style="height: 5000px"></p>
  </template>`,
  async ({ page }) => {
    await page.focus("button");
    const isShown = () => expect.poll(() => page.isVisible("[role=tooltip]"));
    await isShown().toBe(true);
    for (const scroller of ["html", "div:has(> button)"]) {
      await page.$eval(scroller, (element) => (element.scrollTop = 400));
      await isShown().toBe(false);
      await page.$eval(scroller, (element) => (element.scrollTop = 0));
      await isShown().toBe(true);
    }
  },
);

test(
  "a custom element that is defined late gets its properties, and i-model binds it",
  component(
    `const state = { n: 1, text: "a", on: false };`,
    `<button @click="await import('../x-tag.ts')">define</button>
     <x-tag id="props" :userInfo="{ n: state.n }" :active="state.on"></x-tag>
     <x-tag id="text" i-model="state.text"></x-tag><x-tag id="flag" i-model="state.on"></x-tag><p>{{ state.text }} {{ state.on }}</p>`,
  ),
  async ({ page, html }) => {
    expect(html).toContain(`<x-tag id="text" value="a">`);
    await page.click("button");
    await expect.poll(() => page.$eval("#props", (tag) => JSON.stringify(tag.seen))).toBe(`[{"n":1},false]`);
    expect(await page.getAttribute("#props", "active")).toBe(null);
    await page.$eval("#text", (tag) => ((tag.value += "b"), tag.dispatchEvent(new Event("input"))));
    await page.$eval("#flag", (tag) => ((tag.checked = true), tag.dispatchEvent(new Event("change"))));
    await shows(page, "p", "ab true");
  },
);

test(
  "an editable element keeps its caret and its lines",
  component(
    `const state = { text: "", other: "" };`,
    `<div id="model" contenteditable i-model="state.text"></div><pre>{{ JSON.stringify(state.text) }}</pre>
     <div id="own" contenteditable @input="state.other = $event.currentTarget.innerText">
       {{ state.other }}
     </div><button @click="state.text = state.other = 'new'">reset</button>`,
  ),
  async ({ page }) => {
    await page.locator("#model").pressSequentially("a b\nc");
    await page.locator("#own").pressSequentially("x yz");
    await shows(page, "pre, #own", `"a b\\nc"`, "x yz");
    await page.click("button");
    await shows(page, "[contenteditable]", "new", "new");
  },
);

test(
  "what was folded or unfolded before the script loaded stays so",
  component(
    `const state = { a: false, b: true };`,
    `<details :open="state.a" @toggle="state.a = $event.currentTarget.open"><summary>a</summary></details>
     <details :open="state.b" @toggle="state.b = $event.currentTarget.open"><summary>b</summary></details>
     <p>{{ state.a }} {{ state.b }}</p><button @click="state.a = false">close</button>`,
  ),
  async ({ page }) => {
    await release(page, () => document.querySelectorAll("summary").forEach((summary) => summary.click()));
    await shows(page, "p", "true false");
    await page.click("button");
    await expect.poll(() => page.locator("[open]").count()).toBe(0);
  },
  HELD,
);

test(
  "classes and styles that other code added survive the bindings",
  component(
    `const state = { on: false };`,
    `<button class="base" :class="state.on ? 'on' : 'off'" :style="state.on ? { color: 'red' } : { margin: '1px' }" @click="state.on = !state.on">a</button>
     <i l-spread="{ class: state.on ? 'on' : null }">b</i>`,
  ),
  async ({ page }) => {
    await page.$$eval("button, i", (all) => all.forEach((one) => (one.classList.add("seen"), (one.style.top = "2px"))));
    const looks = () => page.$$eval("button, i", (all) => all.map((one) => `${one.className}|${one.style.cssText}`));
    await page.click("button");
    await expect.poll(looks).toEqual(["base seen on|top: 2px; color: red;", "seen on|top: 2px;"]);
    await page.click("button");
    await expect.poll(looks).toEqual(["base seen off|top: 2px; margin: 1px;", "seen|top: 2px;"]);
  },
);

test(
  "a translated page stays live, in what was prerendered and in what was created",
  component(
    `const state = { n: 0 };`,
    `<button @click="state.n++">up</button><p>Sum {{ state.n }} <b>{{ state.n }}</b></p>
     <p i-for="i in range(state.n)"><b>{{ state.n }}</b> of {{ state.n }}</p>
     <p><template l-if="state.n === 1">one <i>only</i> {{ state.n }}</template><template l-else>other</template></p>`,
  ),
  async ({ page }) => {
    for (const shown of [
      ["Sum 1 1", "1 of 1", "one only 1"],
      ["Sum 2 2", "2 of 2", "2 of 2", "other"],
    ]) {
      await page.evaluate(translate);
      await page.click("button");
      await shows(page, "p", ...shown);
    }
  },
);

test(
  "elements that an extension inserts before the script runs are passed over",
  component(
    `const state = { note: "" };`,
    `<textarea i-model="state.note"></textarea><p :title="state.note">{{ state.note.length }} letters</p>`,
  ),
  async ({ page }) => {
    await release(page, () => {
      for (const one of document.querySelectorAll("textarea, p"))
        one.before(document.createElement("spell-helper"), document.createElement("div"));
    });
    await page.fill("textarea", "abc");
    await shows(page, "p[title=abc]", "3 letters");
  },
  HELD,
);

test(
  "a property that never changes is set, though nothing else needs a script",
  {
    "Box.lspa": `<input type="checkbox" indeterminate><input type="checkbox" :indeterminate="true">`,
    "Loaded.lspa": component(
      `const data = await load(() => JSON.parse('{ "user": { "n": 2 } }'));`,
      `<x-other :userInfo="data.user"></x-other>`,
      { async: true },
    ),
    "App.lspa": component("", `<Box /><x-other :userInfo="{ n: 1 }"></x-other><Loaded />`, {
      imports: ["Box", "Loaded"],
    }),
  },
  async ({ page }) => {
    await expect
      .poll(() => page.$$eval("input, x-other", (all) => all.map((one) => one.indeterminate ?? one.userInfo)))
      .toEqual([true, true, { n: 1 }, { n: 2 }]);
  },
);

test(
  "a class that was added before the script ran stays, and one that is off in the browser goes",
  component(
    `const state = { built: typeof window === "undefined" };`,
    `<button class="base" :class="{ built, live: !built }" @click="built = true">a</button>`,
  ),
  async ({ page }) => {
    await release(page, () => document.querySelector("button").classList.add("seen"));
    expect(await page.getAttribute("button", "class")).toBe("base seen live");
  },
  HELD,
);
