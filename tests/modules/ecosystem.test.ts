// Real Tailwind, Sass, PostCSS, Fontsource, Leaflet and Lit, under `build` and under `watch`.
import { describe, expect, test } from "vitest";
import { component, createSite, linkPackages, sharedSite, shows } from "../support/index.ts";
import { drawing, installed, styleOf } from "./support.ts";

const utilities = (
  padding: string,
) => `<template><p class="${padding} text-brand">a</p><div class="whitespace-pre">a   b</div><h1>b</h1></template>
  <style scoped>h1 { @apply bg-brand md:p-2; }</style><style>h1 { margin-top: --spacing(3) }</style>`;

const FILES = {
  "../tsconfig.json": {
    compilerOptions: { strict: true, experimentalDecorators: true, useDefineForClassFields: false },
  },
  "../postcss.config.mjs": `export default { plugins: { "postcss-custom-media": {} } };`,
  "styles/app.css": `@import "tailwindcss";\n@import "./theme.css";`,
  "styles/theme.css": "@theme { --color-brand: rgb(1, 2, 3); }",
  "pages/tailwind/_layout.lspa": `<script>import "../../styles/app.css";</script><template>{{ children }}</template>`,
  "pages/tailwind/index.lspa": utilities("p-4"),

  "styles/parts/_tokens.scss": "$gap: 3px;",
  "styles/parts/_paper.scss": ".paper { background: url(./paper.svg) }",
  "styles/parts/paper.svg": drawing(2),
  "styles/look.scss": `@use "parts/paper";\n// A comment\nh1 { &.big { top: 2px * 4 } }`,
  "styles/media.css": "@custom-media --wide (width > 100px);",
  "pages/sass.lspa": `<template><h1 class="big paper">a</h1><p class="card card-wide">b</p><hr></template>
    <style src="../styles/look.scss"></style>
    <style lang="scss" scoped>@use "../styles/parts/tokens"; .card { &-wide { padding: tokens.$gap } }</style>
    <style lang="sass">
      hr
        top: 5px
    </style>
    <style>@import "../styles/media.css"; @media (--wide) { p { top: 7px } }</style>`,

  "fonts.ts": `import "@fontsource/inter";\nexport const family = "Inter";`,
  "pages/font.lspa": component("", `<p :style="{ fontFamily: family }">Text</p>`, {
    top: `import { family } from "../fonts.ts";`,
  }),
  "pages/map.lspa": component(
    `async function mounted() { (await import("leaflet")).map("map").setView([48, -4], 5); }`,
    `<div id="map" style="height: 99px"></div>`,
    { top: `import "leaflet/dist/leaflet.css";` },
  ),

  "styles/bell.css": "button { color: rgb(9, 8, 7) }",
  "bell.ts": `import { html, LitElement, unsafeCSS } from "lit";
    import { customElement, property } from "lit/decorators.js";
    import look from "./styles/bell.css?inline";
    @customElement("tide-bell")
    export class Bell extends LitElement {
      static styles = unsafeCSS(look);
      @property({ type: Number }) rings = 0;
      render() { return html\`<button @click=\${() => this.rings++}>\${this.rings}</button>\`; }
    }`,
  "pages/lit.lspa": component(`function mounted() { void import("../bell.ts"); }`, `<tide-bell rings="2"></tide-bell>`),
};

describe.each(["build", "watch"])("under %s", (command) => {
  const site = sharedSite(async (made) => {
    linkPackages(made, "tailwindcss", "@tailwindcss/postcss", "sass-embedded", "postcss", "postcss-custom-media");
    linkPackages(made, "@fontsource/inter", "leaflet", "@types/leaflet", "lit");
    made.write(FILES);
    if (command === "build") expect((await made.build()).text).not.toMatch(/warning/);
    else await made.start("watch", "src");
  });

  test("Tailwind needs no config, and `@apply` knows the project's theme", async () => {
    const page = await site.open("/tailwind/");
    expect(await styleOf(page, "p", "padding-top")).toBe("16px");
    expect(await styleOf(page, "p", "color")).toBe("rgb(1, 2, 3)");
    expect(await styleOf(page, "h1", "background-color")).toBe("rgb(1, 2, 3)");
    expect(await styleOf(page, "h1", "padding-top")).toBe("8px");
    expect(await styleOf(page, "h1", "margin-top")).toBe("12px");
    expect(await page.textContent(".whitespace-pre")).toBe("a   b");
  });

  test("Sass and PostCSS", async () => {
    const page = await site.open("/sass/");
    const styles = [
      ["h1", "top"],
      ["p", "padding-top"],
      ["hr", "top"],
      ["p", "top"],
    ];
    expect(await Promise.all(styles.map(([tag, name]) => styleOf(page, tag, name)))).toEqual([
      "8px",
      "3px",
      "5px",
      "7px",
    ]);
    expect(await styleOf(page, "h1", "background-image")).toMatch(/hashed\/paper-/);
  });

  test("a font package needs no script", async () => {
    const page = await site.open("/font/");
    expect(await page.evaluate(async () => (await document.fonts.load("1em Inter")).length)).toBeGreaterThan(0);
    if (command === "build") expect(site.read("font/index.html")).not.toContain("<script");
  });

  test("Leaflet gets its CSS, and other pages do not", async () => {
    const page = await site.open("/map/");
    await page.waitForSelector(".leaflet-pane", { state: "attached" });
    expect(await styleOf(page, ".leaflet-pane", "position")).toBe("absolute");
    const other = await site.open("/font/");
    expect(
      await other.evaluate(() =>
        [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)).join(),
      ),
    ).not.toContain("leaflet");
  });

  test("a Lit element with decorators reacts", async () => {
    const page = await site.open("/lit/");
    await page.click("button");
    await shows(page, "button", "3");
    expect(await styleOf(page, "button", "color")).toBe("rgb(9, 8, 7)");
  });

  test("edits of what Tailwind and Sass read are followed", async () => {
    const open = () => Promise.all([site.open("/tailwind/"), site.open("/sass/")]);
    let pages = command === "watch" ? await open() : undefined;
    site.write({
      "pages/tailwind/index.lspa": utilities("p-8"),
      "styles/theme.css": "@theme { --color-brand: rgb(3, 2, 1); }",
      "styles/parts/_tokens.scss": "$gap: 6px;",
    });
    if (command === "build") await site.build({}, "--no-check");
    const [tailwind, sass] = (pages ??= await open());
    await expect.poll(() => styleOf(tailwind, "p", "padding-top")).toBe("32px");
    await expect.poll(() => styleOf(tailwind, "h1", "background-color")).toBe("rgb(3, 2, 1)");
    await expect.poll(() => styleOf(sass, "p", "padding-top")).toBe("6px");
  });
});

test("the shell's stylesheet may use Tailwind", async () => {
  const site = createSite();
  linkPackages(site, "tailwindcss", "@tailwindcss/postcss");
  await site.build(
    {
      "index.lspa": `<link rel="stylesheet" href="./app.css">{{ SPA_OUTLET }}`,
      "app.css": `@import "tailwindcss";`,
      "pages/index.lspa": `<p class="m-1">a</p>`,
    },
    "--no-check",
  );
  expect(Object.keys(site.output()).filter((file) => file.endsWith(".css"))).toHaveLength(1);
  expect(await styleOf(await site.open(), "p", "margin-top")).toBe("4px");
  await site.start("watch", "src");
  const page = await site.open();
  site.write({ "pages/index.lspa": `<p class="m-2">a</p>` });
  await expect.poll(() => styleOf(page, "p", "margin-top").catch(String)).toBe("8px");
});

test("a tool that is installed is not loaded until a stylesheet needs it", async () => {
  const site = createSite();
  for (const name of ["sass-embedded", "postcss", "@tailwindcss/postcss"])
    site.write(installed(name, {}, { "index.js": `throw new Error("${name} was loaded.");` }));
  await site.build("<p>a</p><style>p { top: 0 }</style>", "--no-check");
  await site.refuses(
    `<p>a</p><style lang="scss">p { top: 0 }</style>`,
    /App\.lspa:1:\d+ error tool_broken: .*sass-embedded was loaded/,
  );
  await site.refuses(
    `<p>a</p><style>p { @apply p-1 }</style>`,
    /App\.lspa:1:\d+ error tool_broken: .*postcss was loaded/,
  );
});

test("a tool's errors are shown where they are, and a missing tool says how to install it", async () => {
  const site = createSite();
  const files = {
    "_part.scss": "a {\n  top: $lost;\n}",
    "pages/a.lspa": `<p>a</p>\n<style lang="scss">\n@use "../part";\n</style>`,
    "pages/b.lspa": `<p class="p-huge">b</p>\n<style>\np { @apply p-huge; }\n</style>`,
  };
  await site.refuses(
    files,
    /a\.lspa:2:\d+ error tool_missing[^]*npm install --save-dev sass-embedded/,
    /b\.lspa:3:5 error tool_missing[^]*tailwindcss @tailwindcss\/postcss/,
  );
  linkPackages(site, "tailwindcss", "@tailwindcss/postcss", "sass-embedded");
  await site.refuses(
    {},
    /_part\.scss:2:8 error style_tool_failed: Sass: Undefined variable/,
    /b\.lspa:3:12 error style_tool_failed: .*p-huge/,
  );
});

test("a stylesheet that a handler in the template imports is on the page", async () => {
  const site = createSite();
  const files = { "late.css": "p { top: 3px }", "pages/index.lspa": `<p @click="import('../late.css')">a</p>` };
  await site.build(files, "--no-check");
  expect(await styleOf(await site.open(), "p", "top")).toBe("3px");
});

test("a stylesheet that is imported twice wins from its last place, and orders layers from its first", async () => {
  const site = createSite();
  const files = {
    "pages/a.css": "p { top: 1px } @layer a { p { left: 1px } }",
    "pages/b.css": "p { top: 2px } @layer b { p { left: 2px } }",
    "pages/index.lspa": `<p>a</p><style>@import "./a.css"; @import "./b.css"; @import "./a.css";</style>`,
  };
  await site.build(files, "--no-check");
  const page = await site.open();
  expect([await styleOf(page, "p", "top"), await styleOf(page, "p", "left")]).toEqual(["1px", "2px"]);
});

test("scoped keyframes can be named in `style`, plain or computed", async () => {
  const site = createSite();
  await site.build(
    `<template><p style="animation: pulse 9s">a</p><p :style="{ animation: 'spin 9s' }">b</p></template>
    <style scoped>@keyframes pulse { to { opacity: 0 } } @keyframes spin { to { rotate: 9deg } }</style>`,
    "--no-check",
  );
  const names = await (
    await site.open()
  ).evaluate(() => document.getAnimations().map((one) => (one as CSSAnimation).animationName));
  expect(names).toEqual([expect.stringMatching(/^pulse-/), "spin"]);
});
