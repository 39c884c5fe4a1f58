import { expect, test } from "vitest";
import { assemblePage, type HeadTag } from "../../runtime/render/assemble.ts";
import { pageTemplate } from "../../compiler/site/prerender/fill-shell.ts";
import { open } from "./open.ts";

function page(files: Parameters<typeof open>[0], head: HeadTag[] = [], scripted = true) {
  const site = open(files);
  const template = pageTemplate(site.shell, { script: "/s.js", stylesheets: ["/s.css"] });
  return { ...site, html: assemblePage(template, { body: "BODY $& $'", head, scripted }) };
}

const link = '<link rel="stylesheet" href="/s.css">';
const script = '<script type="module" src="/s.js"></script>';

test("the default shell has a script only for a page that needs it", () => {
  expect(page({ a: "" }).html).toContain(`${link}</head><body><div id="app">BODY $& $'</div>${script}</body>`);
  expect(page({ a: "" }, [], false).html).not.toContain("<script");
});

test("placeholders stay text, wherever they stand", () => {
  const { html, faults } = page({
    "spa.config.json": { page_title: `A "&" </script>`, mount_id: "root" },
    "index.lspa": `<!DOCTYPE html><HTML><HEAD><meta charset=utf-8><TITLE>{{SPA_PAGE_TITLE}}</TITLE></HEAD><body><!-- {{ SPA_OUTLET }} --><main id="{{ SPA_MOUNT_ID }}">{{ SPA_OUTLET }}</main><script>t = "{{ SPA_PAGE_TITLE }}"; {{ mine }}</script>{{ SPA_BOOTSTRAP }}</body></HTML>`,
  });
  expect(faults).toEqual([]);
  expect(html).toBe(
    `<!DOCTYPE html><HTML><HEAD><meta charset=utf-8><TITLE>A &quot;&amp;&quot; &lt;/script&gt;</TITLE>${link}</HEAD><body><!-- {{ SPA_OUTLET }} --><main id="root">BODY $& $'</main><script>t = "A \\u0022&\\u0022 \\u003c/script>"; {{ mine }}</script>${script}</body></HTML>`,
  );
});

test("a page's title and meta take the place of the shell's", () => {
  const { html } = page(
    {
      "index.lspa": `<head><meta charset="utf-8"><title>old</title><meta name="description" content="old"><meta name="author" content="kept"></head><svg><title>icon</title></svg>{{ SPA_OUTLET }}`,
    },
    [
      { key: "meta:name:description", html: "<meta new>" },
      { html: "<link extra>" },
      { key: "title", html: "<title>first</title>" },
      { key: "title", html: "<title>last</title>" },
    ],
  );
  expect(html).toBe(
    `<head><meta charset="utf-8"><title>last</title><meta new><meta name="author" content="kept"><link extra>${link}</head><svg><title>icon</title></svg>BODY $& $'${script}`,
  );
});

test.each([`<meta charset="UTF-16">`, `<meta http-equiv="Content-Type" content="text/html; charset=iso-8859-1">`])(
  "%s comes to tell the truth about the page",
  (declaration) => {
    const { html } = page({ "index.lspa": `<head>${declaration}</head>{{ SPA_OUTLET }}` });
    expect(html).toMatch(/^<head><meta charset="utf-8"><title>/);
  },
);

test("what a shell leaves out is supplied", () => {
  expect(page({ "index.lspa": `<!doctype html><div id="app"></div>` }).html).toBe(
    `<!doctype html><meta charset="utf-8"><title>moon-spa</title>${link}<div id="app">BODY $& $'</div>${script}`,
  );
});

test("styles are inlined with their imports, and URLs follow the base", () => {
  const { html, faults, source, options } = page({
    "spa.config.json": { base: "/docs" },
    "index.lspa": `<head><style src="./css/a.css" media="screen" /><link rel=icon href=./logo.svg><link rel=preload href='static/f.woff2'></head><a href="/about?a&amp;b">a</a><a href="//other.test/">b</a><img srcset="/a.png 1x, ./logo.svg 2x"><script src="/static/own.js"></script>{{ SPA_OUTLET }}`,
    "css/a.css": `@import "b.css" print; @import "https://fonts.test/c"; a { background: url(../logo.svg#x), url(/b.png); content: "</style>" }`,
    "css/b.css": `@import "a.css"; pre { white-space: pre }`,
    "logo.svg": "<svg/>",
  });
  const logo = `/docs/${[...source.assets.images.keys()].join()}`;
  expect(faults).toEqual([]);
  expect(logo).toMatch(/^\/docs\/hashed\/logo-\w{8}\.svg$/);
  expect(html).toContain(
    `<style media="screen">@import "https://fonts.test/c";@media print{pre{white-space:pre}}a{background:url(${logo}#x),url(/docs/b.png);content:"<\\/style>"}</style>`,
  );
  expect(html).toContain(`<link rel=icon href="${logo}"><link rel=preload href="/docs/static/f.woff2">`);
  expect(html).toContain(
    `<a href="/docs/about?a&amp;b">a</a><a href="//other.test/">b</a><img srcset="/docs/a.png 1x, ${logo} 2x"><script src="/docs/static/own.js">`,
  );
  expect(options.globalStyles.map(({ text }) => text).join()).toContain("white-space:pre");
});

test("a stylesheet with a syntax error loses nothing", () => {
  const { html, faults } = page({
    "index.lspa": `<style src="a.css"></style>{{ SPA_OUTLET }}`,
    "a.css": "a {\n  --kept: 1;\n  *zoom: 1;\n}",
  });
  expect(faults).toEqual([expect.stringMatching(/^a\.css:3:\d+ stylesheet_faulty$/)]);
  expect(html).toContain("--kept:1");
});

test.each([
  [`<template><h1>Home</h1></template>`, "1:1 shell_outlet_missing"],
  [`{{ SPA_OUTLET }}\n{{ SPA_TITLE }}`, "2:1 shell_placeholder_unknown"],
  [`{{ SPA_OUTLET }}\n{{ SPA_OUTLET }}`, "2:1 shell_placeholder_misplaced"],
  [`{{ SPA_OUTLET }}\n<p title="{{ SPA_BOOTSTRAP }}">`, "2:11 shell_placeholder_misplaced"],
  [`<style src="./no.css"></style>{{ SPA_OUTLET }}`, "1:8 import_missing"],
  [`<style>\na { b: url(no.png) }</style>{{ SPA_OUTLET }}`, "2:12 asset_not_found"],
])("a fault is placed: %s", (shell, fault) => {
  expect(open({ "index.lspa": shell }).faults).toEqual([`index.lspa:${fault}`]);
});
