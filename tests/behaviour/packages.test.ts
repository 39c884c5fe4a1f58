// What the compiler cannot see inside a package, and finds out only by running or bundling it.
import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const aPackage = (name: string, code: string) => ({
  [`../node_modules/${name}/package.json`]: { name, version: "1.0.0", type: "module", main: "index.js" },
  [`../node_modules/${name}/index.js`]: code,
});

const withLoad = (top: string, setup: string, template: string) =>
  component(`const record = await load(() => ({ text: "hi", hidden: "not-for-the-page" }));\n${setup}`, template, {
    top,
    async: true,
  });

const files = {
  ...aPackage("shelf", `export const shelf = {}; export const label = (text) => text + shelf.read();`),
  ...aPackage("stamp", `export const stamp = (text) => text + (Date.now() > 0 && typeof window);`),
  ...aPackage(
    "words",
    `class Word { constructor(text) { this.text = text; } }\nexport const word = (text) => new Word(text);`,
  ),
  ...aPackage("uptime", `import { uptime } from "node:os";\nexport const isUp = () => uptime() > 0;`),
  "spa.config.json": { router: { navigation: "browser" } },
  "count.ts": `import { store } from "lspa";
    import { shelf } from "shelf";
    export const count = store({ value: 1 });
    shelf.read = () => count.value;`,
  "components/Label.lspa": withLoad(`import { label } from "shelf";`, "", `<p>{{ label(record.text) }}</p>`),
  "components/More.lspa": component("", `<button @click="count.value++">{{ count.value }}</button>`, {
    top: `import { count } from "../count.ts";`,
  }),
  "pages/state.lspa": `@import More from "../components/More.lspa"
@import Label from "../components/Label.lspa"
<template><More /><Label /></template>`,
  "pages/clock.lspa": withLoad(
    `import { stamp } from "stamp";`,
    "const state = { n: 0 };",
    `<p>{{ stamp(record.text) }}</p><button @click="n++">{{ n }}</button>`,
  ),
  "pages/instance.lspa": withLoad(
    `import { word } from "words";`,
    "const made = word(record.text);\nconst state = { n: 0 };",
    `<button @click="n++">{{ made.text + n + Object.keys(made) }}</button>`,
  ),
  "pages/node.lspa": component(
    `const state = { text: "built" };\nsetTimeout(() => (state.text = String(isUp())), 60_000);`,
    `<p>{{ text }}</p>`,
    { top: `import { isUp } from "uptime";` },
  ),
};

describe("in a build", () => {
  let log: string;
  const site = sharedSite(async (made) => (log = (await made.build(files, "--no-check")).text));

  test("an expression whose package reads state follows that state", async () => {
    const page = await site.open("/state/");
    await page.click("button");
    await shows(page, "p", "hi2");
  });

  test("an expression whose package reads the clock is computed again", async () => {
    await shows(await site.open("/clock/"), "p", "hiobject");
  });

  test("a result that cannot be sent is made in the browser", async () => {
    const page = await site.open("/instance/");
    await page.click("button");
    await shows(page, "button", "hi1text");
  });

  test("fields that nothing reads stay private all the same", () => {
    expect(Object.values(site.output()).join()).not.toContain("not-for-the-page");
  });

  test("a component whose timer needs Node stays HTML, with a warning that gives the place and the chain", () => {
    expect(log).toMatch(/pages\/node\.lspa:\d+:1 warning effect_not_shipped/);
    expect(log).toContain("node:os");
    expect(site.read("node/index.html")).toContain("<p>built</p>");
    expect(site.read("node/index.html")).not.toContain("<script");
  });
});

test("moonc watch plans again in the same way", async () => {
  const site = createSite();
  site.write(files);
  await site.start("watch", "src");
  const page = await site.open("/state/");
  await page.click("button");
  await shows(page, "p", "hi2");
});

test("a browser's global that Node has too is missing at build time", async () => {
  const site = createSite();
  site.write({ "../newer-node.cjs": `globalThis.navigator ??= { userAgent: "Node.js" };` });
  site.env.NODE_OPTIONS = `--require ${JSON.stringify(site.path("newer-node.cjs"))}`;
  await site.refuses(component(`const agent = navigator.userAgent;`, `<p>{{ agent }}</p>`), "navigator");
});

test("a source map holds only what its script was made from", async () => {
  const site = createSite();
  await site.build(
    {
      "labels.ts": `export const KEY = "left-key", UNIT = String("kept-unit");\nexport const label = (n: number) => n + UNIT;`,
      "words.json": { shown: "kept-word", hidden: "left-word" },
      "components/App.lspa": component(
        `const state = { n: 0 };\nconst isLong = KEY.length > 99;`,
        `<p l-if="isLong">left-markup</p><button @click="n++">{{ label(n) + shown }}</button>`,
        { top: `import { KEY, label } from "../labels.ts";\nimport { shown } from "../words.json";` },
      ),
    },
    "--no-check",
    "--sourcemap",
  );
  const maps = Object.entries(site.output()).flatMap(([name, text]) => (name.endsWith(".map") ? text : []));
  expect(maps.join()).toContain("(n: number) => n + UNIT");
  expect(maps.join()).toContain("label(n) + shown");
  expect(maps.join()).not.toContain("left-");
});

test("--explain lists what is published, and why a value goes whole", async () => {
  const { text } = await createSite().build(
    component(
      `const { users, order } = await load(() => ({ users: [{ name: "Ann", role: "host", hash: "x" }], order: { id: 1 } }));
       const state = { filter: "" };`,
      `<input i-model="filter"><p i-for="user in users.filter(({ name }) => name.includes(filter))">{{ user.name }}</p>
       <i i-for="user in users" l-if="user.role.includes(filter)"></i>
       <button @click="console.log(order)">log</button>`,
      { async: true },
    ),
    "--no-check",
    "--explain",
  );
  expect(text).toContain("App publishes users[].name, users[].role\n");
  expect(text).toMatch(/App publishes all of order, since it is logged \(src\/components\/App\.lspa:\d+\)/);
});
