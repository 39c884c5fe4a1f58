import * as fs from "node:fs";
import { expect, test } from "vitest";
import { component, createSite, sharedSite } from "../support/index.ts";

const files: Record<string, string> = {
  "spa.config.json": `{\n  "page_title": "Café"\n}\n`,
  "index.lspa": `<!doctype html>\n<html>\n<head>\n<style src="./base.css"></style>\n</head>\n<body>{{ SPA_OUTLET }}</body>\n</html>\n`,
  "base.css": `@import "./more.css";\nbody::after {\n  content: "é";\n}\n`,
  "more.css": `pre {\n  color: red;\n}\n`,
  "words.json": `{\n  "word": "naïve"\n}\n`,
  "helper.ts": "export const lines = `ü\nö`;\n",
  "components/Card.css": `b::after {\n  content: "서울";\n}\n`,
  "components/Card.lspa": component(
    `const state = { n: 0 };`,
    `\n<b @click="state.n++">{{ word + lines + state.n }}</b>\n`,
    {
      top: `import { word } from "../words.json";\nimport { lines } from "../helper.ts";`,
      rest: `<style scoped src="./Card.css"></style>`,
    },
  ),
  "pages/index.lspa": `@import Card from '../components/Card.lspa'\n<template>\n<pre>\na\n b</pre>\n<Card />\n</template>\n`,
  "pages/guide.md": `---\ntitle: Ça va\n---\n\n# Été\n\n    code\n    more\n`,
};

const clean = sharedSite((site) => site.build(files));

const saved = (save: (text: string) => string | Uint8Array) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));

test.each(
  Object.entries({
    "a byte order mark and CRLF": saved((text) => `\ufeff${text.replaceAll("\n", "\r\n")}`),
    "CR alone": saved((text) => text.replaceAll("\n", "\r")),
    "UTF-16 LE": saved((text) => Buffer.from(`\ufeff${text}`, "utf16le")),
    "UTF-16 BE": saved((text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()),
    "upper-case extensions": Object.fromEntries(
      Object.entries(files).map(([name, text]) => [
        name.replace(/\.\w+$/, (extension) => extension.toUpperCase()),
        text,
      ]),
    ),
    litter: {
      ...files,
      ...Object.fromEntries(
        ["._index.lspa", ".index.lspa.swp", "index.lspa~", "#index.lspa#", ".#index.lspa", ".DS_Store", "Thumbs.db"]
          .flatMap((name) => [`pages/${name}`, `components/${name}`, `static/${name}`, `public/${name}`])
          .map((name) => [name, "\0\x05\x16\x07 <python>"]),
      ),
    },
  }),
)("%s: the same site", async (_, variant) => {
  const site = createSite();
  await site.build(variant);
  expect(site.output()).toEqual(clean.output());
});

test("linked folders and a linked output: the same site", async () => {
  const site = createSite();
  site.write(files);
  fs.mkdirSync(site.path("real out"));
  fs.symlinkSync(site.path("real out"), site.path("dist"), "junction");
  for (const folder of ["src/components", "src/pages", "src"]) {
    const moved = site.path(`déplacé ${folder.replace("/", " ")}`);
    fs.renameSync(site.path(folder), moved);
    fs.symlinkSync(moved, site.path(folder), "junction");
  }
  await site.build();
  expect(site.output()).toEqual(clean.output());
});

test("a legacy code page is named in every file, and is the only fault", async () => {
  const latin = ["spa.config.json", "base.css", "helper.ts", "words.json"];
  const text = await createSite().refuses({
    ...files,
    ...Object.fromEntries(latin.map((name) => [name, Buffer.from(files[name]!, "latin1")])),
  });
  expect(text.match(/^src\/\S+(?=:\d+:\d+ error file_encoding)/gm)).toEqual(latin.map((name) => `src/${name}`).sort());
  expect(text).toContain("with 4 errors");
});

test("names that differ only in case are reported", async () => {
  await createSite().refuses(
    {
      ...files,
      "pages/index.lspa": files["pages/index.lspa"]!.replace("Card.lspa", "card.lspa"),
      "Public/robots.txt": "",
    },
    /index\.lspa:1:\d+[^]*components\/Card\.lspa/,
    /Public:1:1 error folder_case/,
  );
});

test("a link that leads nowhere is named", async () => {
  const site = createSite();
  site.write({ ...files, "static/a.txt": "" });
  fs.symlinkSync(site.path("gone"), site.path("src", "static", "logo.png"));
  await site.refuses({}, /static\/logo\.png:1:1 error file_unreadable/);
});

test("a missing image is one warning, wherever it is named", async () => {
  const site = createSite();
  const { text } = await site.build({
    "index.lspa": `<link rel="icon" href="./Logo.png">{{ SPA_OUTLET }}`,
    "logo.png": "",
    "pages/index.lspa": `<img src="../Logo.png" alt="">\n<style>img { background: url(../Logo.png) }</style>`,
    "pages/guide.md": "Text\n\n![x](../Logo.png)",
  });
  const found = text.matchAll(/^src\/(\S+):\d+ warning asset_not_found: [^]*?Did you mean `(.*?)`/gm);
  expect([...found].map(([, place, similar]) => `${place} ${similar}`)).toEqual([
    "index.lspa:1 ./logo.png",
    "pages/guide.md:3 ../logo.png",
    "pages/index.lspa:1 ../logo.png",
    "pages/index.lspa:2 ../logo.png",
  ]);
});

test("upper-case tags: the same site", async () => {
  const site = createSite();
  const shouted = (text: string) => text.replace(/<\/?(?:template|script|style|pre|b)\b/g, (tag) => tag.toUpperCase());
  await site.build({
    ...files,
    "pages/index.lspa": shouted(files["pages/index.lspa"]!),
    "components/Card.lspa": shouted(files["components/Card.lspa"]!),
  });
  expect(site.output()).toEqual(clean.output());
});
