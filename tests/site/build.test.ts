import * as fs from "node:fs";
import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const counter = (label: string, rest = "") =>
  component(`const state = { n: 0 };`, `<button @click="state.n++">${label} {{ state.n }}</button>`, { rest });
const using = (name: string, rest = "") =>
  `@import ${name} from '../components/${name}.lspa'\n<template><${name} /></template>${rest}`;
const filler = Array.from({ length: 200 }, (_, index) => `.filler-${index} { order: ${index} }`).join("\n");
const svg = (size: number) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"/>`;

const files = {
  "spa.config.json": { base: "/docs/", router: { navigation: "browser" } },
  "pages/_layout.lspa": `<template><main>{{ children }}</main></template><style>button { color: red } ${filler}</style>`,
  "pages/index.lspa": using("First"),
  "pages/second.lspa": using("Second", `<style>button { color: green }</style>`),
  "pages/plain.lspa": `<template><img src="../art/in template.svg" alt=""><p>plain</p></template><style src="../art/art.css"></style>`,
  "pages/data.lspa": component(
    `const state = { out: "" };
     function go() { state.out = [label, process.env.PUBLIC_NAME, picture, mine.first_, Object.keys(mine)].join("|"); }`,
    `<button @click="go">go</button><p>{{ state.out }}</p>`,
    {
      top: `import { label } from "../data.json"; import picture from "../art/Écrit.SVG"; import { mine } from "../mine.js";`,
    },
  ),
  "data.json": { label: "from-json", unused: "never-shipped" },
  "mine.js": `export const mine = { first_: "own" };`,
  "components/First.lspa": counter("first"),
  "components/Second.lspa": counter("second", `<style>button { color: blue }</style>`),
  "art/art.css": `p { background: url(in-css.svg) }`,
  "art/in-css.svg": svg(1),
  "art/in template.svg": svg(2),
  "art/Écrit.SVG": svg(3),
  "art/unused.svg": svg(4),
  "static/favicon.ico": "icon",
  "static/deep/note.txt": "note",
  "static/.DS_Store": "litter",
  "public/robots.txt": "robots",
  "public/.well-known/security.txt": "contact",
};

describe("a site with several pages", () => {
  let summary = "";
  const site = sharedSite(async (site) => {
    site.env.PUBLIC_NAME = "from-env";
    summary = (await site.build(files, "--explain")).stdout;
    await site.host({ base: "/docs/" });
  });
  const linked = (page: string, extension: string) =>
    [...site.read(page).matchAll(/(?:src|href)="\/docs\/(hashed\/[^"]+)"/g)]
      .map(([, file]) => file!)
      .filter((file) => file.endsWith(extension));
  const loaded = (page: string, extension: string) =>
    linked(page, extension)
      .map((file) => site.read(file))
      .join();

  test("each page loads its own code, and shares the runtime", async () => {
    expect(loaded("index.html", ".js")).not.toContain("second");
    expect(linked("plain/index.html", ".js")).toEqual([]);
    expect(linked("index.html", ".js").filter((file) => linked("second/index.html", ".js").includes(file))).not.toEqual(
      [],
    );
    const page = await site.open("/docs/second");
    await page.click("button");
    await shows(page, "button", "second 1");
  });

  test("a layout's CSS is shared, and the page's wins over its components'", async () => {
    expect(linked("second/index.html", ".css")).toEqual([...linked("index.html", ".css"), expect.any(String)]);
    const page = await site.open("/docs/second");
    expect(await page.locator("button").evaluate((button) => getComputedStyle(button).color)).toBe("rgb(0, 128, 0)");
  });

  test("files that CSS and templates name are hashed and served under the base", async () => {
    const page = await site.open("/docs/plain");
    expect(await page.locator("img").evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(2);
    const [, background] = /url\(\/docs\/(.*?)\)/.exec(loaded("plain/index.html", ".css"))!;
    expect(site.read(background!)).toBe(svg(1));
    expect(Object.values(site.output())).not.toContain(svg(4));
  });

  test("scripts get JSON, public variables and files, and keep their own names", async () => {
    const page = await site.open("/docs/data");
    await page.click("button");
    await expect
      .poll(() => page.innerText("p"))
      .toMatch(/^from-json\|from-env\|\/docs\/hashed\/ecrit-\w{8}\.svg\|own\|first_$/);
    expect(Object.values(site.output()).join()).not.toContain("never-shipped");
  });

  test("static/ and public/ are copied, without litter", () => {
    expect(site.output()).toMatchObject({
      "favicon.ico": "icon",
      "static/favicon.ico": "icon",
      "static/deep/note.txt": "note",
      "robots.txt": "robots",
      ".well-known/security.txt": "contact",
    });
    expect(site.has("static/.DS_Store")).toBe(false);
  });

  test("it explains what ships, and ends with pages, time and bytes", () => {
    expect(summary).toMatch(/\/plain +no JavaScript/);
    expect(summary).toMatch(/\/second +[\d.]+ k?B of JavaScript \([\d.]+ k?B Brotli\)/);
    expect(summary).toMatch(/First\n +src\/components\/First\.lspa:\d+:\d+ +\w/);
    expect(summary).toMatch(/Built 4 pages into dist in [\d.]+ s \([\d.]+ kB in all, [\d.]+ kB of JavaScript\)\n$/);
  });

  test("another folder gives the same bytes", async () => {
    const other = createSite();
    other.env.PUBLIC_NAME = "from-env";
    other.write(files);
    fs.renameSync(other.path("src"), other.path("söme (other) place"));
    expect((await other.moonc("build", "söme (other) place", "--no-check")).status).toBe(0);
    expect(other.output()).toEqual(site.output());
  });
});

test("a source map leads back to the line, and holds no build-time code and no path of the machine", async () => {
  const { TraceMap, originalPositionFor } = await import("@jridgewell/trace-mapping");
  const site = createSite();
  const source = component(
    `const data = await load(async () => ({ size: "build-time-only".length }));
     const state = { n: 0 };
     function fail() { state.n++; throw new Error("marked" + state.n + data.size); }`,
    `<button @click="fail">{{ state.n }}</button>`,
    { async: true },
  );
  await site.build(source, "--sourcemap", "--no-check");
  const output = site.output();
  const file = Object.keys(output).find((name) => name.endsWith(".js") && output[name]!.includes("marked"))!;
  const before = output[file]!.slice(0, output[file]!.indexOf("marked")).split("\n");
  const found = originalPositionFor(new TraceMap(output[`${file}.map`]!), {
    line: before.length,
    column: before.at(-1)!.length,
  });
  expect(found.source).toMatch(/components\/App\.lspa$/);
  expect(source.split("\n")[found.line! - 1]).toContain("marked");
  expect(Object.values(output).join()).not.toMatch(/build-time-only|node_modules|\\u0000/);
  expect(Object.values(output).join()).not.toContain(site.root);
});
