import * as fs from "node:fs";
import { expect, test } from "vitest";
import { component, createSite, shows } from "../support/index.ts";
import { counter, openMarked, textAt, wasReloaded, watching } from "./watching.ts";

const paragraph = (text: string) => `<template><p>${text}</p></template>`;

test("it follows helpers, JSON, files read with fs, Markdown, images and the config", async () => {
  const { site } = await watching({
    "a.ts": `export { word } from "../outside/b.ts";`,
    "../outside/b.ts": `export const word = "helper-1";`,
    "data.json": { word: "json-1" },
    "../content/note.txt": "file-1",
    "notes.server.ts": `import fs from "node:fs";
      export const notes = fs.readdirSync("content").map((name) => fs.readFileSync("content/" + name, "utf8")).join("+");`,
    "pages/post.md": "---\ntitle: title-1\n---\nbody-1",
    "pages/dot.svg": "<svg>1</svg>",
    "pages/index.lspa": component(
      "const titles = markdownPages('').map((page) => page.frontMatter.title).join();",
      `<p>{{ word }} {{ json.word }} {{ notes }} {{ titles }}</p><img src="./dot.svg" alt="">`,
      {
        top: `import { word } from "../a.ts"; import json from "../data.json";
              import { notes } from "../notes.server.ts"; import { markdownPages } from "lspa/pages";`,
      },
    ),
  });
  const page = await openMarked(site);
  await shows(page, "p", "helper-1 json-1 file-1 title-1");
  const edits = [
    [{ "../outside/b.ts": `export const word = "helper-2";` }, "helper-2 json-1 file-1 title-1"],
    [{ "data.json": { word: "json-2" } }, "helper-2 json-2 file-1 title-1"],
    [{ "../content/note.txt": "file-2" }, "helper-2 json-2 file-2 title-1"],
    [{ "../content/other.txt": "more" }, "helper-2 json-2 file-2+more title-1"],
    [{ "pages/post.md": "---\ntitle: title-2\n---\nbody-2" }, "helper-2 json-2 file-2+more title-2"],
    [{ "pages/post.md": "---\ntitle: title-3\n---\nbody-2" }, "helper-2 json-2 file-2+more title-3"],
  ] as const;
  for (const [files, text] of edits) {
    site.write(files);
    await shows(page, "p", text);
  }
  expect(await textAt(site, "/post")).toContain("body-2");
  site.write({ "pages/dot.svg": "<svg>2</svg>", "spa.config.json": { page_title: "Named" } });
  await expect.poll(async () => textAt(site, (await page.getAttribute("img", "src"))!)).toBe("<svg>2</svg>");
  await expect.poll(() => page.title()).toBe("Named");
  expect(await wasReloaded(page)).toBe(false);
});

test.each([[[]], [["--poll"]]])("folders come, are renamed, go and come again, with the flags %j", async (flags) => {
  const { site } = await watching({ "pages/index.lspa": paragraph("home") }, ...flags);
  const page = await site.open("/a/b/page");
  const reads = (text) => page.getByText(text, { exact: true }).waitFor();
  await reads("Page not found");
  site.write({ "pages/a/b/page.lspa": paragraph("new") });
  await reads("new");

  fs.renameSync(site.path("src/pages/a"), site.path("src/pages/z"));
  await reads("Page not found");
  site.write({ "pages/z/b/page.lspa": paragraph("moved") });
  await expect.poll(() => textAt(site, "/z/b/page")).toContain("moved");

  for (const folder of ["pages", "."]) {
    site.remove(folder === "." ? "" : folder);
    site.write({ "pages/a/b/page.lspa": paragraph(`after ${folder}`) });
    await reads(`after ${folder}`);
    site.write({ "pages/a/b/page.lspa": paragraph(`edited ${folder}`) });
    await reads(`edited ${folder}`);
  }
});

test("--poll follows a disk that sends no events", async () => {
  const site = createSite();
  site.write({
    "components/App.lspa": paragraph("one"),
    "../silent.cjs": `const fs = require("node:fs");
      fs.watch = () => Object.assign(new (require("node:events"))(), { close() {} });
      require("node:module").syncBuiltinESMExports();`,
  });
  site.env.NODE_OPTIONS = `--require ${JSON.stringify(site.path("silent.cjs"))}`;
  await site.start("watch", "src", "--poll");
  expect(await textAt(site, "/")).toContain("<p>one");
  site.write(paragraph("two"));
  await expect.poll(() => textAt(site, "/")).toContain("<p>two");
});

test("it serves ranges of media, and no hidden file", async () => {
  const { site } = await watching({
    "components/App.lspa": `<template><video src="./clip.mp4"></video></template>`,
    "components/clip.mp4": "0123456789",
    ...Object.fromEntries(["public/.env", "static/.git-old/a", "public/.well-known/a"].map((name) => [name, "x"])),
  });
  const [, url] = /<video src="([^"]+)"/.exec(await textAt(site, "/"));
  const answer = async (range) => {
    const response = await site.fetch(url, { headers: { range } });
    return [response.status, response.headers.get("content-range"), await response.text()];
  };
  expect(await answer("bytes=2-4")).toEqual([206, "bytes 2-4/10", "234"]);
  expect(await answer("bytes=10-")).toEqual([416, "bytes */10", ""]);
  const paths = ["/.env", "/%2Eenv", "/static/.git-old/a", "/.well-known/a"];
  expect(await Promise.all(paths.map(async (path) => (await site.fetch(path)).status))).toEqual([404, 404, 404, 200]);
});

test("it follows links to files and folders", async () => {
  const site = createSite();
  site.write({ "../kept/App.lspa": paragraph("one"), "../kept/static/a.txt": "one", "components/.gitkeep": "" });
  fs.symlinkSync(site.path("kept/App.lspa"), site.path("src/components/App.lspa"));
  fs.symlinkSync(site.path("kept/static"), site.path("src/static"));
  fs.symlinkSync(site.path("src"), site.path("src/components/loop"));
  await site.start("watch", "src");
  expect(await textAt(site, "/")).toContain("<p>one");
  site.write({ "../kept/App.lspa": paragraph("two"), "../kept/static/b.txt": "two" });
  await expect.poll(() => textAt(site, "/")).toContain("<p>two");
  await expect.poll(() => textAt(site, "/static/b.txt")).toBe("two");
});

test("a switch of branch that touches hundreds of files ends in the new state", async () => {
  const branch = (name: string) => ({
    ...Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`pages/${name}/${i % 10}/p${i}.md`, `${name} ${i}`])),
    [`components/${name}.lspa`]: paragraph(name),
    "pages/index.lspa": counter(name, { top: `import Part from "../components/${name}.lspa";` }).replace(
      "</template>",
      "<Part /></template>",
    ),
  });
  const { site } = await watching(branch("Main"));
  const page = await site.open();
  await page.click("button");
  for (const name of ["pages/Main", "components", "pages/index.lspa"]) site.remove(name);
  site.write(branch("Next"));
  await shows(page, "button, p", "Next 1", "Next");
  await expect.poll(() => textAt(site, "/Next/9/p299")).toContain("Next 299");
  expect((await site.fetch("/Main/9/p299")).status).toBe(404);
});

test("-o keeps a build current, and equal to a plain build", async () => {
  const { site, server } = await watching(counter("one"), "-o", "dist");
  const patience = { timeout: 90_000 };
  const builds = () => server.text().match(/Built 1 page|Build failed/g) ?? [];
  await expect.poll(builds, patience).toEqual(["Built 1 page"]);
  site.write(counter("{{ 1 + }}"));
  await expect.poll(() => builds().at(-1), patience).toBe("Build failed");
  expect(site.read("index.html")).toContain("one 0");
  site.write(counter("two"));
  await expect.poll(() => builds().at(-1), patience).toBe("Built 1 page");
  await site.moonc("build", "src", "-o", "plain", "--no-check");
  expect(site.output()).toEqual(site.output("plain"));
}, 240_000);
