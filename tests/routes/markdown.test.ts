import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite } from "../support/index.ts";

const guide = `---
title: "A <guide>"
description: Fish & chips
---
# Set \`up\`!
## Set up
## 서울 여행
## App

| a | b |
|---|--:|
| 1 | 2 |

[next](./next.md#top) [home](../index.md) [root](/docs/next) [bare](next) [file](<my file.pdf>) https://example.com/x setup.md
[script](javascript:alert(1)) {{ kept }} <!-- a private note -->

<img src="dot.svg" srcset="dot.svg 1x, /logo.svg 2x" alt="a &amp; b"> <a href='/docs/next' class=x>raw</a>

\`\`\`elixir title="a"
defmodule A do
\`\`\`

\`\`\`no-such-language
<b>
\`\`\`
`;

describe("a Markdown page under a base", () => {
  const site = sharedSite(async (site) => {
    const { text } = await site.build(
      {
        "pages/index.md": "---\n---\nHome",
        "pages/docs/guide.md": guide,
        "pages/docs/next.MD": Buffer.from("\ufeff---\r\ntitle: Next\r\nsitemap: false\r\n---\r\nText\r\n", "utf16le"),
        "pages/docs/dot.svg": "<svg/>",
        "pages/docs/my file.pdf": "pdf",
        "public/logo.svg": "<svg/>",
        "spa.config.json": { site: "https://example.com" },
      },
      "--base",
      "/b/",
    );
    expect(text).not.toMatch(/warning/);
  });

  test.each([
    `<title>A &lt;guide&gt;</title>`,
    `<meta name="description" content="Fish &amp; chips">`,
    `<h1 id="set-up">`,
    `<h2 id="set-up-1">`,
    `<h2 id="서울-여행">`,
    `<h2 id="app-1">`,
    `<td style="text-align:right">2</td>`,
    `<a href="/b/docs/next/#top">next</a> <a href="/b/">home</a> <a href="/b/docs/next">root</a> <a href="/b/docs/next/">bare</a>`,
    /<a href="\/b\/hashed\/my-file-\w+\.pdf">/,
    `<a href="https://example.com/x">https://example.com/x</a> setup.md`,
    `[script](javascript:alert(1)) {{ kept }} </p>`,
    /<img src="\/b\/hashed\/dot-\w+\.svg" srcset="\/b\/hashed\/dot-\w+\.svg 1x, \/b\/logo\.svg 2x" alt="a &amp; b">/,
    `<a href="/b/docs/next" class=x>raw</a>`,
    `<code class="language-elixir"><span class="hljs-class"><span class="hljs-keyword">defmodule</span>`,
    `<code class="language-no-such-language">&lt;b&gt;\n</code>`,
  ])("has %s", (expected) => expect(site.read("docs/guide/index.html")).toMatch(expected));

  test("a page without code has no styles for it, however it was saved", () => {
    expect(site.read("docs/next/index.html")).toMatch(/<title>Next<\/title>.*<p>Text<\/p>/s);
    expect(site.read("docs/next/index.html")).not.toContain("<style");
    expect(site.read("sitemap.xml")).not.toContain("next");
  });
});

const index = (use) =>
  component(``, `<p i-for="post in posts">{{ ${use} }}</p>`, {
    top: `import { markdownPages } from "lspa/pages"; const posts = markdownPages("posts", { date: "date", by: "string?" });`,
  });

test.each([
  ["bad YAML", { "pages/a.md": "---\nn: 1\ntitle: Yes: no\n---\n" }, /a\.md:3:11.*Quote a value/s],
  ["a no-break space", { "pages/a.md": "---\na: 1\nb:\u00a02\nc: 3\n---\n" }, /a\.md:3:3.*`b:` needs a plain space/],
  ["front matter without an end", { "pages/a.md": "---\ntitle: x\n\nText" }, /a\.md:1:1.*no line of `---` ends it/s],
  ["front matter that holds itself", { "pages/a.md": "---\na: &a [*a]\n---\n" }, /a\.md:1:1.*its aliases/],
  [
    "a listed page without a field",
    { "pages/index.lspa": index("post.slug"), "pages/posts/a.md": "" },
    /posts\/a\.md:1:1 .* has no `date`.*asked for at pages\/index\.lspa:2/s,
  ],
  [
    "a field of another kind",
    { "pages/index.lspa": index("post.slug"), "pages/posts/a.md": "---\ndate: 2025-02-30\n---" },
    /pages\/posts\/a\.md, `date` must be a date/,
  ],
  [
    "a use of a field that its type forbids",
    { "pages/index.lspa": index("post.frontMatter.by.length") },
    /possibly `undefined`/,
  ],
])("refuses %s", (_, files, message) =>
  createSite()
    .refuses(files, message)
    .then(() => {}),
);
