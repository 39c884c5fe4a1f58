// What the behaviour samples cannot see: fetching, styles, and the elements themselves.
import { expect } from "vitest";
import { component, shows } from "../support/index.ts";
import { pageTests } from "./cases.ts";

const test = pageTests();
const marked = (marker, rest = "") =>
  component(`const state = { text: "waits" };`, `<button id="${marker}" use:start>{{ text }}</button>`, {
    top: `const start = (button: Element) => button.setAttribute("data-code", "${marker}-code");`,
    rest,
  });
const started = (page) => page.$$eval("[data-code]", (all) => all.map(({ id }) => id));

test(
  "each lazy component is fetched when it is due, and no sooner",
  {
    "Far.lspa": marked("far"),
    "Idle.lspa": marked("idle"),
    "Wide.lspa": marked("wide"),
    "App.lspa": component(
      "",
      `<Idle l-lazy="idle" /><Wide l-lazy="(min-width: 900px)" /><div style="height: 5000px"></div><Far l-lazy="visible" />`,
      { imports: ["Far", "Idle", "Wide"] },
    ),
  },
  async ({ page, scripts }) => {
    await expect.poll(() => started(page)).toEqual(["idle"]);
    expect(await scripts()).not.toMatch(/far-code|wide-code/);
    await page.setViewportSize({ width: 1000, height: 600 });
    await expect.poll(() => started(page)).toEqual(["idle", "wide"]);
    await page.locator("#far").scrollIntoViewIfNeeded();
    await expect.poll(() => started(page)).toEqual(["idle", "wide", "far"]);
  },
  { viewport: { width: 600, height: 600 } },
);

test(
  "an early click on a lazy checkbox or form counts once",
  {
    "Form.lspa": component(
      `const state = { on: false, sent: 0 };`,
      `<form @submit="state.sent++"><label><input type="checkbox" i-model="on"> On</label><button>Send</button></form><p>{{ on }} {{ sent }}</p>`,
    ),
    "App.lspa": component("", `<Form l-lazy="print" />`, { imports: ["Form"] }),
  },
  async ({ page }) => {
    await page.$$eval("label, button", (all) => all.forEach((one) => one.click()));
    await shows(page, "p", "true 1");
  },
);

test(
  "an imported component comes in a chunk of its own, and has its styles",
  {
    "Heavy.lspa": marked("heavy", "<style scoped>button { color: rgb(1, 2, 3) }</style>"),
    "App.lspa": component(
      "const view = signal<Component | null>(null);",
      `<a @click="view.value = (await import('./Heavy.lspa')).default">show</a><component :is="view.value" />`,
      { top: `import { signal } from "lspa";` },
    ),
  },
  async ({ page, scripts }) => {
    expect(await scripts()).not.toContain("heavy-code");
    await page.click("a");
    expect(await page.locator("#heavy").evaluate((button) => getComputedStyle(button).color)).toBe("rgb(1, 2, 3)");
  },
);

test(
  "a chosen element has its namespace, its attributes and the file's scoped styles",
  component(
    `const state = { on: false, tag: "h2" };`,
    `<button @click="state.on = true; state.tag = 'h3'">go</button>
     <main><component :is="on ? 'hr' : 'br'" id="void" /><component :is="tag" class="a" :title="tag">Text</component>
     <svg><component :is="on ? 'circle' : 'rect'" r="1" /></svg>
     <table><tr><component :is="on ? 'th' : 'td'">{{ on }}</component></tr></table></main>`,
    { rest: "<style scoped>h2, h3 { color: rgb(1, 2, 3) }</style>" },
  ),
  async ({ page }) => {
    const seen = () =>
      page.$$eval("#void, .a, [r], tr > *", (all) =>
        all.map((one) =>
          `${one.constructor.name} ${one.localName} ${one.textContent} ${one.getAttribute("title") ? getComputedStyle(one).color : ""}`.trim(),
        ),
      );
    expect(await seen()).toEqual([
      "HTMLBRElement br",
      "HTMLHeadingElement h2 Text rgb(1, 2, 3)",
      "SVGRectElement rect",
      "HTMLTableCellElement td false",
    ]);
    await page.click("button");
    await expect
      .poll(seen)
      .toEqual([
        "HTMLHRElement hr",
        "HTMLHeadingElement h3 Text rgb(1, 2, 3)",
        "SVGCircleElement circle",
        "HTMLTableCellElement th true",
      ]);
  },
);

test(
  "a name that is chosen at run time cannot be `script`",
  component(
    `const state = { tag: "b" };`,
    `<button @click="state.tag = 'script'">go</button><ErrorBoundary><component :is="tag">document.title = "ran"</component></ErrorBoundary>`,
  ),
  async ({ page }) => {
    await page.click("button");
    await page.getByRole("alert").waitFor();
    expect(await page.locator("#app script").count()).toBe(0);
  },
);

test(
  "the built-in components forward attributes and listeners to their control",
  component(
    `const state = { text: "", keys: 0 };`,
    `<Field label="Name" i-model="text" maxlength="2" data-testid="name" @keydown="state.keys++" />
     <Field label="Own" data-testid="own"><input></Field>
     <Link href="/" download data-testid="link">Save</Link><p>{{ text }} {{ keys }}</p>`,
  ),
  async ({ page }) => {
    await page.getByTestId("name").pressSequentially("abc");
    await shows(page, "p", "ab 3");
    await shows(page, "label[data-testid=own], a[data-testid=link][download='']", "Own", "Save");
  },
);

test(
  "a transition plays when the key changes, and when the l-if beside it ends",
  component(
    `const state = { n: 1, log: "" };
     const note = (_: Element, direction: string) => void queueMicrotask(() => (state.log += " " + direction));`,
    `<button @click="state.n++">up</button><b l-if="n < 3" :key="n" transition:note>{{ n }}</b><p>{{ log }}</p>`,
  ),
  async ({ page }) => {
    await page.click("button");
    await shows(page, "b, p", "2", "leave enter");
    await page.click("button");
    await shows(page, "b, p", "leave enter leave");
  },
);

const wrapper = (markup) =>
  `<script>class Wrapper extends Component { setup({ ...rest }) {} }</script><template>${markup}</template>`;

test(
  "i-model goes through a wrapper that forwards everything to its field",
  {
    "Line.lspa": wrapper(`<input l-spread="rest">`),
    "Area.lspa": wrapper(`<textarea l-spread="rest"></textarea>`),
    "Pick.lspa": wrapper(`<select l-spread="rest">{{ children }}</select>`),
    "App.lspa": component(
      `const state = { n: 1, text: "a", size: "M" };`,
      `<template i-for="copy in range(n > 1 ? 2 : 1)"><Area i-model="text" /><Pick i-model="size"><option>S</option><option>M</option><option>L</option></Pick></template>
       <Line type="number" i-model="n" /><p>{{ JSON.stringify(state) }}</p>`,
      { imports: ["Line", "Area", "Pick"] },
    ),
  },
  async ({ page }) => {
    const values = () => page.$$eval("textarea, select", (all) => all.map(({ value }) => value));
    expect(await values()).toEqual(["a", "M"]);
    await page.fill("textarea", "b");
    await page.selectOption("select", "L");
    await page.locator("input").press("End");
    await page.locator("input").pressSequentially(".5");
    await shows(page, "p", `{"n":1.5,"text":"b","size":"L"}`);
    expect(await values()).toEqual(["b", "L", "b", "L"]);
  },
);
