// A site gets only the parts of the router that it can need, and navigates the same without the others.
import { describe, expect, test } from "vitest";
import { openSite } from "../../lib/compiler/site/commands/open-site.js";
import { compileSite } from "../../lib/compiler/site/routes/compile-site.js";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const counter = (handler = "state.n++", more = "", parts = {}, setup = "") =>
  component(`const state = { n: 0, text: "" }; ${setup}`, `<button @click="${handler}">{{ n }}</button>${more}`, parts);

test("only a component that reaches beyond its own nodes and state needs an owner", async () => {
  const without = {
    Static: component("const now = Date.now(); console.log(fetch);", "<p>{{ now }}</p>"),
    Counter: counter(),
    Blocks: counter("state.n++", `<p l-if="n > 1" :title="text">many</p><i i-for="letter in text">{{ letter }}</i>`),
    Field: counter("state.text = ''", `<input i-model="state.text">`),
    Constant: counter("state.n += STEPS[0]", "", { top: "const STEPS = [2];" }),
  };
  const within = {
    Timer: counter("setInterval(() => state.n++, 10)"),
    Request: counter("load()", "", {}, `async function load() { state.n = (await fetch("/")).status; }`),
    Listener: counter("addEventListener('resize', () => state.n++)"),
    Hook: counter("state.n++", "", {}, "function unmounted() {}"),
    Head: counter("state.n++", "", { rest: "<head><title>{{ n }}</title></head>" }),
    Trait: counter("state.n++", "<p use:mark></p>", {}, "function mark() { return () => {}; }"),
    Custom: counter("state.n++", `<x-chart :points="state"></x-chart>`),
    Context: counter("state.n += step", "", { top: `import { inject } from "lspa";` }, `const step = inject("step");`),
    Variable: counter("count()", "", { top: "let total = 0;" }, "function count() { state.n = ++total; }"),
    Enlisted: counter("enlist(() => state.n++)", "", { top: `import { enlist } from "../listeners.ts";` }),
    Store: counter("cart.n++", "", { top: `import { cart } from "../cart.ts";` }),
    Lazy: component("", `<Counter l-lazy="idle" />`, { imports: ["Counter"] }),
  };
  const all = Object.entries({ ...without, ...within });
  const site = createSite();
  site.write({
    "listeners.ts": "const all = []; export function enlist(one) { all.push(one); all.forEach((each) => each()); }",
    "cart.ts": `import { store } from "lspa"; export const cart = store({ n: 0 });`,
    ...Object.fromEntries(all.map(([name, source]) => [`pages/${name}.lspa`, source])),
  });
  const { project, diagnostics } = await compileSite(await openSite({ source: site.path("src") }));
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const found = all.filter(([name]) => project.components.get(site.path(`src/pages/${name}.lspa`)).needsOwner);
  expect(found.map(([name]) => name)).toEqual(Object.keys(within));
});

describe.each([
  ["swapped", ""],
  [
    "patched",
    `<Toggle l-if="props.title === 'Two'" id="some" /><p l-if="props.title === 'One'">A</p><p l-else><a></a></p>`,
  ],
])("%s pages that share one script, with islands that need no owner", (kind, varying) => {
  const paths = ["/", "/one", "/two"];
  const page = (title) => `---\ntitle: ${title}\ndescription: About ${title}\n---\n# ${title}`;
  const site = sharedSite((site) =>
    site.build({
      "components/Toggle.lspa": component(
        "const state = { on: false };",
        `<button :id="props.id" @click="state.on = !state.on">{{ on }}</button><b l-if="on">on</b>`,
        { props: "{ id: string }" },
      ),
      "pages/_layout.lspa": `@import Toggle from '../components/Toggle.lspa'\n${component(
        // It looks like the start of a frame.
        `const comment = "<" + "!-- [to do] -->";`,
        `<svg height="0"><defs><rect id="icon" width="20" height="20" /></defs></svg><Toggle id="always" />${paths.map((path) => `<a href="${path}"><svg width="20" height="20"><use href="#icon" /></svg></a>`).join("")}<div l-html="comment"></div>${varying}{{ children }}`,
        { props: varying && "{ title?: string }" },
      )}`,
      "pages/index.md": page("Home"),
      "pages/one.md": page("One"),
      "pages/two.md": page("Two"),
    }),
  );
  const markupOf = (page) => page.evaluate(() => [document.head.innerHTML, document.querySelector("#app").innerHTML]);

  test("the script has no code to run others, or to wait for stylesheets", () => {
    const scripts = Object.entries(site.output()).filter(([file]) => file.endsWith(".js"));
    expect(scripts).toHaveLength(1);
    expect(scripts[0][1]).toContain("lspa:navigate");
    expect(scripts[0][1]).not.toMatch(/type=module|stylesheet/);
    expect(scripts[0][1].includes("nodeName")).toBe(kind === "patched");
  });

  test("the document comes to equal a direct load", async () => {
    const page = await site.open();
    await page.evaluate(() => (window.stayed = true));
    for (const [path, heading] of [
      ["/one", "One"],
      ["/two", "Two"],
      ["/one", "One"],
      ["/", "Home"],
    ]) {
      await page.click(`a[href="${path}"]`);
      await shows(page, "h1", heading);
      expect(await markupOf(page)).toEqual(await markupOf(await site.open(path)));
    }
    expect(await page.evaluate(() => window.stayed)).toBe(true);
  });

  test("an island keeps its state, and one that comes with a page starts afresh", async () => {
    const page = await site.open();
    await page.click("#always");
    for (let round = 0; round < 2; round++) {
      await page.click(`a[href="/two"]`);
      await shows(page, "#always, h1", "true", "Two");
      if (varying) {
        await page.click("#some");
        await shows(page, "b", "on", "on");
      }
      await page.goBack();
      await shows(page, "b, h1", "on", "Home");
    }
  });
});

test.each([
  ["its own styles", `<style>h1 { color: red }</style>`],
  ["a link in its head", `<head><link rel="stylesheet" href="/red.css"></head>`],
])("a page with %s is shown only once they have loaded", async (_, styles) => {
  const site = createSite();
  await site.build(
    {
      "public/red.css": "h1 { color: red }",
      "pages/_layout.lspa": counter("state.n++", `<a href="/red">red</a>{{ children }}`),
      "pages/index.lspa": "<h1>Home</h1>",
      "pages/red.lspa": `<template><h1>Red</h1></template>${styles}`,
    },
    "--no-check",
  );
  const page = await site.open();
  const requested = new Promise((resolve) => void page.route("**/*.css", resolve));
  await page.click("button");
  await page.click("a");
  const stylesheet = await requested;
  expect(await page.textContent("h1")).toBe("Home");
  await stylesheet.continue();
  await shows(page, "button, h1", "1", "Red");
});
