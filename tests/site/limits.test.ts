// Each build here has a small heap and little processor time: far more than it needs, and far less than a runaway takes.
import * as fs from "node:fs";
import { expect, test } from "vitest";
import { component, createSite, type Files, type Site } from "../support/index.ts";

function buildCapped(site: Site) {
  site.env.NODE_OPTIONS = "--max-old-space-size=256";
  return site.mooncUnder("-t 30", "build");
}

const times = <Item>(count: number, make: (index: number) => Item) => Array.from({ length: count }, (_, n) => make(n));
const nested = (open: string, close: string) => open.repeat(100_000) + close.repeat(100_000);
const chainOf = (count: number, inside: (next: string) => string, last: string) =>
  Object.fromEntries(
    times(count, (n) => [
      `components/${n === 0 ? "App" : `C${n}`}.lspa`,
      n === count - 1 ? last : `@import Next from './C${n + 1}.lspa'\n<template>${inside("<Next />")}</template>`,
    ]),
  );

test.each([
  ["components/App.lspa", "5.0 MB"],
  ["components/a.css", "25.0 MB"],
  ["components/a.ts", "25.0 MB"],
  ["pages/a.md", "25.0 MB"],
  ["components/a.json", "250.0 MB"],
])("%s past %s is refused unread", async (file, limit) => {
  const site = createSite();
  const top = `import "./a.ts"; import "./a.json";`;
  site.write(component("", "<p>x</p>", { top, rest: `<style src="./a.css"></style>` }));
  site.write({ "components/a.css": "", "components/a.ts": "", "components/a.json": "1", [file]: "" });
  // It takes no room on the disk.
  fs.truncateSync(site.path("src", file), 1e9);
  const { status, text } = await buildCapped(site);
  expect([status, text]).toEqual([1, expect.stringMatching(`${file}:1:1 error file_too_large: .*${limit}`)]);
});

test.each<[string, Files, RegExp]>([
  ["tags", nested("<b>", "</b>"), /App\.lspa:1:\d+ error markup_too_deep: .*256/],
  ["brackets", `<p>{{ ${nested("[", "]")} }}</p>`, /App\.lspa:1:\d+ error code_too_deep: .*200/],
  ["operators", `<p>{{ ${"1 + ".repeat(100_000)}1 }}</p>`, /App\.lspa:1:\d+ error code_too_deep: .*1000/],
  [
    "brackets in a module",
    {
      "components/App.lspa": component("", "<p>{{ a }}</p>", { top: `import { a } from "./a.ts";` }),
      "components/a.ts": `export const a = ${nested("[", "]")};`,
    },
    /a\.ts:1:\d+ error .*too deeply/,
  ],
  [
    "brackets in JSON",
    {
      "components/App.lspa": component("", "<p>{{ a.length }}</p>", { top: `import a from "./a.json";` }),
      "components/a.json": nested("[", "]"),
    },
    /a\.json:1:\d+ error json_syntax: .*200 deep/,
  ],
  ["CSS rules", `<p>x</p><style>${nested("p{", "}")}</style>`, /App\.lspa:1:\d+ error .*100/],
  [
    "CSS rules in an import",
    { "components/App.lspa": `<p>x</p><style>@import "./a.css";</style>`, "components/a.css": nested("p{", "}") },
    /a\.css:1:\d+ error .*100/,
  ],
  [
    "CSS rules in the shell",
    { "components/App.lspa": "<p>x</p>", "index.lspa": `<style>${nested("p{", "}")}</style>{{ SPA_OUTLET }}` },
    /index\.lspa:1:\d+ error .*100/,
  ],
  [
    "the config",
    { "components/App.lspa": "<p>x</p>", "spa.config.json": nested("[", "]") },
    /spa\.config\.json:1:1 error json_syntax: .*200 deep/,
  ],
  ["front matter", { "pages/a.md": `---\na: ${nested("[", "]")}\n---\n` }, /a\.md:2:\d+ error front_matter_invalid/],
  [
    "aliases in front matter",
    { "pages/a.md": `---\na0: &a0 1\n${times(40, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`).join("")}---\n` },
    /a\.md:1:1 error front_matter_invalid: .*100000 values/,
  ],
  [
    "a component that renders itself",
    `@import Again from './App.lspa'\n<template><div><Again l-if="Date.now() > 0" /><Again l-if="Date.now() > 0" /></div></template>`,
    /App\.lspa:\d+:\d+ error .*nested 500 components deep/,
  ],
  ["a chain of components", chainOf(501, (next) => next, "<p>x</p>"), /nested 500 components deep/],
  [
    "the pages of a route",
    {
      "pages/[id].lspa": component("", "<p>x</p>", {
        top: `export const paths = () => Array.from({ length: 1_000_001 }, (_, id) => ({ params: { id } }));`,
      }),
    },
    /\[id\]\.lspa:\d+:\d+ error paths_invalid: .*the limit is 1000000/,
  ],
])("past the limit: %s", async (_, files, message) => {
  const site = createSite();
  site.write(files);
  const { status, text } = await buildCapped(site);
  expect([status, text.slice(0, 2000)]).toEqual([1, expect.stringMatching(message)]);
});

test("stylesheets that import each other many times over are linked once each", async () => {
  const site = createSite();
  const sheet = (n: number) => `${`@import "./${(n + 1) % 40}.css";`.repeat(2)}.c${n}{order:${n}}`;
  site.write(Object.fromEntries(times(40, (n) => [`components/${n}.css`, sheet(n)])));
  site.write(`<p>x</p><style src="./0.css"></style>`);
  expect(await buildCapped(site)).toMatchObject({ status: 0 });
  expect(Object.values(site.output()).join()).toContain(times(40, (n) => `.c${39 - n}{order:${39 - n}}`).join(""));
});

test("many equal headings each get an id", async () => {
  const site = createSite();
  site.write({ "pages/index.md": "## Example\n".repeat(30_000) });
  expect(await buildCapped(site)).toMatchObject({ status: 0 });
  expect(site.read("index.html")).toContain('id="example-29999"');
});

test("misplaced markup is found however many levels lie above it", async () => {
  const site = createSite();
  site.write(chainOf(12, (next) => `${"<span>".repeat(200)}${next}${"</span>".repeat(200)}`, "<div>x</div>"));
  site.write(`@import Next from './C1.lspa'\n<template><p><Next /></p></template>`);
  const { status, text } = await buildCapped(site);
  expect([status, text]).toEqual([1, expect.stringMatching(/App\.lspa:2:\d+ error element_misplaced[^]*C11\.lspa/)]);
});

test("a chain of declarations may be longer than the call stack", async () => {
  const site = createSite();
  const chain = times(4000, (n) => `const v${n + 1}: number = v${n} + 1;\n`).join("");
  site.write(component(`const v0 = 0;\n${chain}`, "<p>{{ v4000 }}</p>"));
  expect(await buildCapped(site)).toMatchObject({ status: 0 });
  expect(site.read("index.html")).toContain("<p>4000</p>");
});
