import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const components = {
  "spa.config.json": { components: { Aside: "./components/Aside.lspa", Badge: "./components/Badge.lspa" } },
  "components/Aside.lspa": `<template><aside><header>{{ slots.title }}</header>{{ children }}</aside></template><style>aside { color: red }</style>`,
  "components/Badge.lspa": component(``, `<mark>{{ text }}{{ children }}</mark>`, { props: "{ text?: string }" }),
  "components/Fold.lspa": component(
    `const state = { clicks: props.start };`,
    `<button @click="state.clicks++">{{ clicks }}</button><div l-if="clicks > start">{{ children }}</div>`,
    { props: "{ start: number }" },
  ),
};

const post = `---
title: Post
---

@import Fold from '../components/Fold.lspa'

Prose with <Badge text="{{ "a" + 1 }}" /> <Badge>*b*</Badge>, \`<Badge />\` and {{ braces }}.

<Fold
  :start="[1, 2].filter((n) => n > 1)[0]!"
>
    ## Hidden

    - tide --> <Badge text="c" />
</Fold>

> <Aside>
>   <template slot="title">
>     **Title**
>   </template>
>   Quoted
> </Aside>

<Aside>_One line_</Aside>

<div><Badge text="d" /><!-- <Badge text="no" /> --></div>

\`\`\`text
<Fold />
\`\`\`
`;

describe("components in Markdown", () => {
  const site = sharedSite(async (site) => {
    const { text } = await site.build({
      ...components,
      "pages/_layout.lspa": "<template><main>{{ children }}</main></template>",
      "pages/post.md": post,
      "pages/static.md": `<Badge text="still" />`,
      "pages/plain.md": "`<Aside />`",
      "pages/all.txt.ts": `import { markdownPages } from "lspa/pages";
        export default async () => (await markdownPages()[1]!.content()).html;`,
    });
    expect(text).not.toMatch(/warning/);
  });

  test("take props and Markdown, and work", async () => {
    const page = await site.open("/post");
    await shows(page, "main > p", "Prose with a1 b, <Badge /> and {{ braces }}.");
    await shows(
      page,
      "mark em, header strong, aside > p, aside > em, div > mark, pre",
      "b",
      "Title",
      "Quoted",
      "One line",
      "d",
      "<Fold />",
    );
    await page.click("button");
    await shows(page, "button, h2, li", "3", "Hidden", "tide --> c");
  });

  test("ship alone, and only to their page", () => {
    const scripts = Object.entries(site.output()).filter(([name]) => name.endsWith(".js"));
    expect(scripts).toHaveLength(1);
    expect(scripts.join()).not.toMatch(/Prose|Hidden|Quoted|mark/);
    expect(site.read("static/index.html")).toMatch(/<main><mark>still<\/mark>\s*<\/main><\/div><\/body>/);
    expect(site.read("plain/index.html")).not.toMatch(/<script|stylesheet/);
  });

  test("leave their children to a feed", () => {
    expect(site.read("all.txt")).toMatch(/<p>Prose with +<em>b<\/em>,.*<\/p>[^]*Hidden/);
  });
});

test("a fault in a tag is shown where the Markdown has it", async () => {
  const site = createSite();
  const start = "---\nn: 1\n---\n@import Fold from '../components/Fold.lspa'\n\nSome *text*.\n\n";
  const found = await site.check({
    ...components,
    "pages/a.md": `${start}> A <Badge /> and <Badge :text="4" />.`,
    "pages/b.md": `${start}<Fold :start="1">\n\nNever closed.`,
    "pages/c.md": `${start}In a sentence: <Aside />`,
    "pages/d.md": "@import Gone from './Gone.lspa'\n\n<Gone />",
  });
  expect(found.map(({ file, line, column, severity }) => `${file} ${line}:${column} ${severity}`)).toEqual([
    "src/pages/a.md 4:9 warning",
    "src/pages/a.md 8:27 error",
    "src/pages/b.md 8:2 error",
    "src/pages/c.md 4:9 warning",
    "src/pages/c.md 8:17 error",
    "src/pages/d.md 1:19 error",
  ]);
});

test("they work in a page that is rendered on demand", async () => {
  const site = createSite();
  await site.build({
    ...components,
    "pages/_layout.lspa": `<script lang="ts">export const prerender = false;</script><template>{{ children }}</template>`,
    "pages/index.md": `---\nlang: de\n---\n@import Fold from '../components/Fold.lspa'\n\n<Fold :start="0">*Ebbe*</Fold>`,
  });
  await site.start("serve", "dist");
  const page = await site.open();
  await page.click("button");
  await shows(page, "[lang=de] em", "Ebbe");
});
