// A build of this size drops its syntax trees before it bundles, and parses again what it still needs.
import { expect, test } from "vitest";
import { component, createSite, shows } from "../support/index.ts";

const names = Array.from({ length: 200 }, (_, index) => `Part${index}`);
const files = {
  ...Object.fromEntries(names.map((name) => [`components/${name}.lspa`, `<template><i>${name}</i></template>`])),
  "components/Doubler.lspa": component(
    `const state = { count: 1, shown: "" };
    const double = server(async (count: number) => count * 2);
    effect(() => { state.shown = "count " + state.count; });
    async function ask() { state.count = await double(state.count); }`,
    `<button @click="ask">double</button><p>{{ state.shown }}</p>`,
    { top: `import { effect, server } from "lspa";` },
  ),
  "components/App.lspa": component(``, `<Doubler />${names.map((name) => `<${name} />`).join("")}`, {
    imports: ["Doubler", ...names],
  }),
};

test("a site of many components has its server functions, and its effects have their lines", async () => {
  const site = createSite();
  await site.build(files);
  expect(Object.values(site.output()).join("")).toContain("effect at Doubler.lspa:7");
  await site.start("serve", "dist");
  const page = await site.open();
  await page.click("button");
  await shows(page, "p", "count 2");
});

test("a type error in such a site has its line", async () => {
  const broken = component(`const count: number = "one";`, `<i>{{ count }}</i>`);
  await createSite().refuses({ ...files, "components/Part7.lspa": broken }, /Part7\.lspa:5:\d+ error/);
});

test("`check`, which asks for the types of such a site before planning it, finds each error once", async () => {
  const found = await createSite().check({
    ...files,
    "components/Part7.lspa": component(`const count: number = "one";`, `<i>{{ count }}</i>`),
    "pages/index.lspa": component(``, `<App />`, { top: `import App from "../components/App.lspa";` }),
    "pages/[id].lspa": component(``, `{{ props.id }}`, { props: `{ id: boolean }` }),
  });
  const errors = found.filter(({ severity }) => severity === "error");
  expect(errors.map(({ file, line }) => `${file}:${line}`)).toEqual([
    "src/components/Part7.lspa:5",
    "src/pages/[id].lspa:4",
  ]);
});
