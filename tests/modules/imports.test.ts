// The same imports go through the prerender, the browser and the server, under `build` and under `watch`.
import * as fs from "node:fs";
import { describe, expect, test } from "vitest";
import { component, createSite, linkPackages, sharedSite, shows } from "../support/index.ts";
import { drawing, everywhere, installed, styleOf } from "./support.ts";

const CONFIG = `import { readFileSync } from "node:fs";
import dsv from "@rollup/plugin-dsv";
import replace from "@rollup/plugin-replace";
import { defineConfig } from "lspa/config";
const motto = import.meta.dirname + "/../motto.txt";
export default defineConfig({
  plugins: [dsv(), false, [replace({ preventAssignment: true, __RELEASE__: '"1.2"', __INK__: "rgb(7, 8, 9)" })], {
    name: "motto",
    resolveId: { filter: { id: /^virtual:/ }, handler: (id) => "\\0" + id },
    load(id) {
      if (id === "\\0virtual:ink.css") return "u { color: rgb(4, 5, 6) }";
      if (id !== "\\0virtual:motto") return null;
      this.addWatchFile(motto);
      return 'import shout from "./shout.ts"; export default shout(' + JSON.stringify(readFileSync(motto, "utf8")) + ");";
    },
  }],
});`;

const FILES = {
  "spa.config.ts": CONFIG,
  "../motto.txt": "slack",
  "../.env": "PUBLIC_PORT=Brest\nTOKEN=marker-token",
  "globals.d.ts": "declare const __RELEASE__: string;",
  "shout.ts": "export default (text: string): string => text.toUpperCase();",
  "note.txt": 'a "note" </script>',
  "mark.svg": drawing(3),
  "ports.csv": "name\nCork\n",
  "ports.yaml": "base: &base { depth: 4 }\nvigo: { <<: *base, since: 2020-01-02 }\n",
  "tide.toml": "high = 5.5\nat = 1979-05-27\n",
  "words/de.ts": 'export default "Hallo";',
  "words/fr.ts": 'export default "Salut";',
  "words/skip.ts": 'export default "";',
  "release.ts": `export const release = __RELEASE__;
    export const texts = import.meta.glob<string>("./*.txt", { eager: true, query: "?raw", import: "default" });
    export const greet = async (code: string) => (await import(\`./words/\${code}.ts\`)).default;`,
  "newer.ts": `const twice = (method: () => string, _: ClassMethodDecoratorContext) => () => method() + method();
    class Bell { accessor count = 1; @twice ring() { return "ding"; } }
    export function newer() {
      const log = [new Bell().ring(), new Bell().count];
      { using _door = { [Symbol.dispose]: () => void log.push("closed") }; log.push("open"); }
      return log;
    }`,
  ...installed(
    "loose",
    { type: "module", main: "index.js" },
    {
      "index.d.ts": "export const loose: string;",
      "index.js": `import "./look.css"; import icon from "./icon.svg"; import { word } from "./parts"; export const loose = word + icon.slice(-4);`,
      "parts/index.js": `export const word = "loose";`,
      "look.css": "i { color: rgb(1, 2, 3) }",
      "icon.svg": drawing(5),
    },
  ),
  ...installed(
    "dated",
    {},
    {
      "index.d.ts": "export const dated: string;",
      "index.js": `exports.dated = require("./part");`,
      "part.js": `require("./look.css"); module.exports = "dated";`,
      "look.css": "b { color: __INK__ }",
    },
  ),
  "pages/index.lspa": everywhere(
    `import "virtual:ink.css";
    import motto from "virtual:motto";
    import { dated } from "dated";
    import { loose } from "loose";
    import note from "../note.txt?raw";
    import mark from "../mark.svg?url";
    import table from "../ports.csv";
    import ports from "../ports.yaml?data";
    import { high, at } from "../tide.toml?data";
    import { newer } from "../newer.ts";
    import { greet, release, texts } from "../release.ts";
    const later = import.meta.glob(["../words/*.ts", "!**/skip.ts"], { import: "default" });
    const inline = "data:text/javascript,export default 7";`,
    `[motto, dated, loose, note, /^.hashed.mark-\\w+.svg$/.test(mark), table, ports.vigo, high, at, newer(), release, texts,
      await greet("fr"), Object.keys(later), await later["../words/de.ts"]!(), (await import(inline)).default,
      import.meta.env.PUBLIC_PORT, process.env.PUBLIC_PORT, import.meta.env.BASE_URL]`,
  ),
};

const expected = (motto = "SLACK", port = "Brest") =>
  JSON.stringify([
    motto,
    "dated",
    "loose.svg",
    FILES["note.txt"],
    true,
    [{ name: "Cork" }],
    { depth: 4, since: "2020-01-02" },
    5.5,
    "1979-05-27",
    ["dingding", 1, "open", "closed"],
    "1.2",
    { "./note.txt": FILES["note.txt"] },
    "Salut",
    ["../words/de.ts", "../words/fr.ts"],
    "Hallo",
    7,
    port,
    port,
    "/",
  ]);

describe.each(["build", "watch"])("under %s", (command) => {
  const site = sharedSite(async (made) => {
    linkPackages(made, "@rollup/plugin-dsv", "@rollup/plugin-replace");
    made.write(FILES);
    if (command === "build") expect((await made.build()).text).not.toMatch(/warning/);
    await made.start(...(command === "build" ? ["serve", "dist"] : ["watch", "src"]));
  });

  async function showsEverywhere(text: string) {
    const page = await site.open();
    await page.click("button");
    await shows(page, "i, b, u", text, text, text);
    return page;
  }

  test("every kind of import gives the same in all three places", async () => {
    const page = await showsEverywhere(expected());
    const colors = await Promise.all(["i", "u", "b"].map((tag) => styleOf(page, tag, "color")));
    expect(colors).toEqual(["rgb(1, 2, 3)", "rgb(4, 5, 6)", "rgb(7, 8, 9)"]);
  });

  test("what a plugin reads is followed, and so is .env", async () => {
    for (const [files, word, text] of [
      [{ "../motto.txt": "flood" }, "FLOOD", expected("FLOOD")],
      [{ "../.env": "PUBLIC_PORT=Vigo\nTOKEN=marker-token" }, "Vigo", expected("FLOOD", "Vigo")],
    ] as const) {
      site.write(files);
      if (command === "build") {
        await site.build({}, "--no-check");
        expect(JSON.stringify([site.output(), site.output("dist-server")])).not.toContain("marker-token");
        await site.start("serve", "dist");
      }
      await expect.poll(async () => (await site.fetch("/")).text()).toContain(word);
      await showsEverywhere(text);
      await site.closePages();
    }
  });
});

describe.each(["build", "watch"])("files by their URL, under %s", (command) => {
  const site = sharedSite(async (made) => {
    made.write({
      "spa.config.json": { base: "/docs/" },
      "art/a.svg": drawing(1),
      "art/b.svg": drawing(2),
      "private.json": '"marker-private"',
      "factor.ts": "export const factor: number = 2;",
      "double.ts": `import { factor } from "./factor.ts"; onmessage = ({ data }: MessageEvent<number>) => postMessage(data * factor);`,
      "classic.js": `postMessage(typeof importScripts);`,
      "where.ts": `export const privateFile = new URL("./private.json", import.meta.url);`,
      "pages/index.lspa": component(
        `const name = "b";
        const first = new URL("../art/a.svg", import.meta.url).href;
        const second = new URL(\`../art/\${name}.svg\`, import.meta.url);
        const size = await load(() => readFileSync(privateFile).length + readFileSync(new URL("../private.json", import.meta.url)).length);`,
        `<img alt="" :src="first"><img alt="" :src="String(second)"><p style="background: url(../art/a.svg)">{{ size }}</p>`,
        { top: `import { readFileSync } from "node:fs"; import { privateFile } from "../where.ts";`, async: true },
      ),
      "pages/workers.lspa": component(
        `const state = { doubled: 0, kind: "" };
        function mounted() {
          const helper = new Worker(new URL("../double.ts", import.meta.url));
          helper.onmessage = ({ data }) => (state.doubled = data);
          helper.postMessage(21);
          new Worker(new URL("../classic.js", import.meta.url)).onmessage = ({ data }) => (state.kind = data);
        }`,
        `<p>{{ state.doubled }} {{ state.kind }}</p>`,
      ),
    });
    if (command === "build") await made.build();
    await made.start(...(command === "build" ? ["serve", "dist"] : ["watch", "src"]));
  });

  test("a page shows hashed copies, and server code reads the real file", async () => {
    const page = await site.open("/docs/");
    await shows(page, "p", "32");
    expect(await page.$$eval("img", (images) => images.map((image) => image.naturalWidth))).toEqual([1, 2]);
    expect(await styleOf(page, "p", "background-image")).toMatch(/\/docs\/hashed\/a-\w+\.svg/);
    if (command === "build") expect(JSON.stringify(site.output())).not.toMatch(/marker-private|file:\/\//);
  });

  test("a worker's module is compiled, and a classic script stays one", async () => {
    await shows(await site.open("/docs/workers/"), "p", "42 function");
  });
});

test("a glob finds components and their CSS, ships nothing, and follows new files", async () => {
  const site = createSite();
  const card = (name: string) => ({
    [`cards/${name}.lspa`]: `<template><p>${name}</p></template><style scoped>p { top: 1px }</style>`,
  });
  await site.build({
    ...card("a"),
    "pages/index.lspa": component(
      `const cards = Object.values(import.meta.glob("../cards/*.lspa", { eager: true, import: "default" }));`,
      `<component i-for="card in cards" :is="card" />`,
    ),
  });
  expect(site.read("index.html")).not.toContain("<script");
  await site.start("watch", "src");
  const page = await site.open();
  expect(await styleOf(page, "p", "top")).toBe("1px");
  site.write(card("b"));
  await shows(page, "p", "a", "b");
});

test("watch follows a linked workspace package, in the prerender and the browser", async () => {
  const site = createSite();
  site.write({
    "../packages/shared/package.json": { name: "shared", type: "module", main: "index.js" },
    "../packages/shared/index.js": `export { answer } from "./answer.js";`,
    "../packages/shared/answer.js": "export const answer = 42;",
    "pages/index.lspa": everywhere(`import { answer } from "shared";`, "answer"),
  });
  fs.mkdirSync(site.path("node_modules"));
  fs.symlinkSync(site.path("packages/shared"), site.path("node_modules/shared"), "junction");
  await site.start("watch", "src");
  await shows(await site.open(), "i", "42");
  await site.closePages();
  site.write({ "../packages/shared/answer.js": "export const answer = 43;" });
  await expect.poll(async () => (await site.fetch("/")).text()).toContain(">43<");
  const page = await site.open();
  await page.click("button");
  await shows(page, "i, b, u", "43", "43", "43");
});

test("a store that a plugin makes is no constant", async () => {
  const site = createSite();
  await site.build({
    "spa.config.ts": `export default { plugins: [{ name: "stores", transform: (text, id) =>
      id.endsWith(".store") ? 'import { store } from "lspa"; export default store(' + text + ");" : null }] };`,
    "cart.store": "{ count: 0 }",
    "components/Count.lspa": component("", "<p>{{ cart.count }}</p>", { top: `import cart from "../cart.store";` }),
    "components/App.lspa": component("", `<Count /><button @click="cart.count++">add</button>`, {
      top: `import cart from "../cart.store";`,
      imports: ["Count"],
    }),
  });
  const page = await site.open();
  await page.click("button");
  await shows(page, "p", "1");
});

test("a plugin that throws is named, with its file and line", async () => {
  await createSite().refuses(
    {
      "spa.config.ts": `export default { plugins: [{ name: "picky", transform(text, id) { if (id.endsWith(".txt")) this.error("No b.", text.indexOf("b")); } }] };`,
      "list.txt": "a\nb\n",
      "components/App.lspa": component("", "<p>{{ list }}</p>", { top: `import list from "../list.txt";` }),
    },
    /list\.txt:2:1 error plugin_threw: The plugin `picky` fails on list\.txt: No b\./,
    "with 1 error",
  );
});
