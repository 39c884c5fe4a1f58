import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const textOf = (html) =>
  /<p>(.*?)<\/p>/s
    .exec(html)[1]
    .replace(/<!--.*?-->/g, "")
    .trim();

test("no state passes from one page to the next, and nothing starts", async () => {
  const site = createSite();
  await site.build({
    "shared.ts": `import { derived, form, reactive, signal, store } from "lspa";
export const visits = store({ names: [] as string[], get count(): number { return this.names.length; } });
export const kept = store({ n: 0 }, { persist: "kept", validators: { n: (n) => Math.min(n, 1) } });
export const cell = signal(0);
export const list = reactive<string[]>([]);
export const seen = reactive(new Set<string>());
export const draft = form({ text: "" });
export const total = derived(() => visits.count + cell.value);
visits.names.push("start");`,
    "pages/[name].lspa": component(
      `visits.names.push(props.name);
      kept.n += 5;
      cell.value++;
      list.push(props.name);
      seen.add(props.name);
      draft.values.text += props.name;
      const scheme = theme.value;
      theme.value = "dark";
      await new Promise((resolve) => setTimeout(resolve, 5));
      const never = () => { throw new Error("ran at build time"); };
      for (const hook of [effect, onMount, onCleanup, onBeforeUpdate]) hook(never);
      watch(never, never);
      onChange(visits, never);
      debounce(never, 0)();
      const job = task(never);
      void job.run();
      const answer = resource(never);
      const line = socket("/line");
      line.send("x");`,
      `<p>{{ visits.names.join() }} {{ kept.n }} {{ total.value }} {{ list.join() }} {{ seen.size }} {{ draft.values.text }} {{ scheme }} {{ job.pending }} {{ answer.pending }} {{ line.status }} {{ measure("m", () => 1) + measure.summary()[0]!.calls }}</p>`,
      {
        async: true,
        props: "{ name: string }",
        top: `import { debounce, effect, measure, onBeforeUpdate, onChange, onCleanup, onMount, resource, socket, task, theme, watch } from "lspa";
import { cell, draft, kept, list, seen, total, visits } from "../shared.ts";
export const paths = () => ["a", "b", "c"].map((name) => ({ params: { name } }));`,
      },
    ),
  });
  for (const name of "abc") {
    expect(textOf(site.read(`${name}/index.html`))).toBe(
      `start,${name} 1 3 ${name} 1 ${name} system true true connecting 2`,
    );
  }
});

test("nor does it through a module that a page imports as it is rendered", async () => {
  const site = createSite();
  await site.build({
    "late.ts": `import { signal } from "lspa"; export const cell = signal(0);`,
    "pages/[name].lspa": component(
      `const data = await load(async () => ({ n: ++(await import("../late.ts")).cell.value }));`,
      `<p>{{ data.n }}</p>`,
      { async: true, top: `export const paths = () => ["a", "b"].map((name) => ({ params: { name } }));` },
    ),
  });
  expect(["a", "b"].map((name) => textOf(site.read(`${name}/index.html`)))).toEqual(["1", "1"]);
});

describe("what ships", () => {
  const using = (names, setup, template) =>
    component(setup, template, { top: `import { ${names} } from "lspa"; import { Name, cart } from "../shared.ts";` });
  const staying = {
    layout: `<template><Theme value="dark"><Row gap="8" wrap><Column grow><Grid columns="2"><Stack span="2"><Scroll height="9rem">x</Scroll></Stack></Grid></Column></Row></Theme></template>`,
    imported: component(``, `<Row>x</Row>`, { top: `import { Row } from "lspa/ui";` }),
    widgets: `<template><Link href="/">home</Link><form action="/find"><Field label="Word" name="q" /><Button type="submit">Find</Button></form><StatusBar message="Loaded">ok</StatusBar><Switch label="On" checked /><Stack selected="1"><p>a</p><p>b</p></Stack></template>`,
    context: component(`provide(Name, "constant");`, `<Greeting />`, {
      top: `import { provide } from "lspa"; import { Name } from "../shared.ts"; import Greeting from "../components/Greeting.lspa";`,
    }),
    constant: using("derived, signal", `const n = signal(1), twice = derived(() => n.value * 2);`, `{{ twice.value }}`),
  };
  const shipping = {
    store: using("ref", ``, `{{ cart.n }}`),
    effect: using("effect", `effect(() => console.log("effect"));`, `x`),
    task: using("task", `const job = task(async () => 1); void job.run();`, `{{ job.value }}`),
    trait: `<template><p use:tooltip="'tip'">x</p></template>`,
    handler: `<template><Button @click="console.log('clicked')">x</Button></template>`,
  };
  const site = sharedSite((site) =>
    site.build({
      "spa.config.json": { router: { navigation: "browser" }, components: { Tabs: "./components/Mine.lspa" } },
      "shared.ts": `import { createContext, store } from "lspa"; export const Name = createContext(""), cart = store({ n: 0 });`,
      "components/Greeting.lspa": component(`const name = inject(Name);`, `<p>{{ name }}</p>`, {
        top: `import { inject } from "lspa"; import { Name } from "../shared.ts";`,
      }),
      "components/Mine.lspa": `<template><p>mine</p></template>`,
      "pages/index.lspa": `<template><Tabs /></template>`,
      ...Object.fromEntries(
        Object.entries({ ...staying, ...shipping }).map(([name, text]) => [`pages/${name}.lspa`, text]),
      ),
    }),
  );

  test.each(Object.keys(staying))("the page %s is HTML alone", (name) => {
    expect(site.read(`${name}/index.html`)).not.toContain("<script");
  });

  test.each(Object.keys(shipping))("the page %s ships", (name) => {
    expect(site.read(`${name}/index.html`)).toContain('<script type="module"');
  });

  test("a constant context is in the HTML, and the config replaces a built-in component", () => {
    expect(textOf(site.read("context/index.html"))).toBe("constant");
    expect(textOf(site.read("index.html"))).toBe("mine");
  });

  test("a task that setup starts runs in the browser, and a Button calls its handler", async () => {
    await shows(await site.open("/task"), "body", "1");
    const page = await site.open("/handler");
    await page.click("button");
    expect(page.logs).toEqual(["clicked"]);
  });
});
