import { describe, expect, test } from "vitest";
import { render } from "./render.ts";

const fence = (info: string, code = "a") => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const tip = (title: string, body: string) =>
  `<div class="callout callout-tip">\n<p class="callout-title">${title}</p>\n${body}</div>`;

describe("renders, and says nothing of", () => {
  test.each([
    ["## High water {#flood}", `<h2 id="flood">High water</h2>`],
    ["## Flood\n## Ebb {#flood .wide}", `<h2 id="flood-1">Flood</h2>\n<h2 id="flood" class="wide">Ebb</h2>`],
    ["## Sets \\{#a}", `<h2 id="sets-a">Sets {#a}</h2>`],
    ["## Old {: #a}\n## New {/* #b */}", `<h2 id="a">Old</h2>\n<h2 id="b">New</h2>`],
    ["- [x] a\n- [ ] b\n- [c] d", /checked="" disabled="" type="checkbox"> a.*\n.*<input disabled.*\n<li>\[c\] d/],
    ["~~old~~ ~so `a~` *b*~", "<del>old</del> <del>so <code>a~</code> <em>b</em></del>"],
    ["~/a:~/b (~5 ms) to (~9 ms) H~2~O", "~/a:~/b (~5 ms) to (~9 ms) H~2~O"],
    ["$A_B/$C_D, $5 or $6, a == b == c, f[i](a, b)", "$A_B/$C_D, $5 or $6, a == b == c, f[i](a, b)"],
    [fence("{.python}", "import a"), `class="language-python"><span class="hljs-keyword">import`],
    [fence("text:src/a.txt"), `<figcaption>src/a.txt</figcaption>`],
    ["(www.example.com/a_(b)).", `(<a href="http://www.example.com/a_(b)">www.example.com/a_(b)</a>).`],
    ["Ask a.b@example.com.", `<a href="mailto:a.b@example.com">a.b@example.com</a>.`],
    ["react@18.2.0 setup.md [www.a.com](/x)", `react@18.2.0 setup.md <a href="/x">www.a.com</a>`],
    ["# Fn1\nA.[^n]\n\n[^n]: Note", /id="fn1-1"[^]*href="#fn1"[^]*<li id="fn1".*Note/],
    ["The pattern ^[a-z] matches.", "^[a-z] matches"],
    ["::: tip Go *now*\nText\n:::", tip("Go <em>now</em>", "<p>Text</p>\n")],
    [":::tip[Go]\nText\n:::", tip("Go", "<p>Text</p>\n")],
    ["> [!TIP]\n> Text", tip("Tip", "<p>Text</p>\n")],
    ["> [!tip] Go\n>\n> > Text", tip("Go", "<blockquote>\n<p>Text</p>\n</blockquote>\n")],
    [
      `::: tip\n${fence("", ":::")}::: note\nIn\n:::\nAfter\n:::\nOut`,
      /:::\n<\/code>[^]*In<\/p>\n<\/div>\n<p>After<\/p>\n<\/div>\n<p>Out/,
    ],
    ["- a\n\n  :::tip\n  Text\n  :::\n- b", /<\/div>\n<\/li>\n<li>\n<p>b/],
    ["::: details A & B\nText\n:::", `<summary class="callout-title">A &amp; B</summary>`],
    [fence("rust,ignore", "fn a() {}"), `class="language-rust"><span class="hljs-keyword">fn`],
    [fence("js:line-numbers", "let a"), `class="language-js"><span class="hljs-keyword">let`],
    [fence(`text title="<a>.txt"`), `<figcaption>&lt;a&gt;.txt</figcaption><pre`],
    [fence(`title="a.txt"`), `<figcaption>a.txt</figcaption><pre class="code-block" tabindex="0"><code>a`],
    [
      fence("text{2,4-9} [a.txt]", "1\n2\n3\n4"),
      `1\n<span class="marked-line">2</span>\n3\n<span class="marked-line">4</span>\n</code>`,
    ],
    [
      fence("js {2}", "/* a\nb */"),
      `/* a</span>\n<span class="marked-line"><span class="hljs-comment">b */</span></span>`,
    ],
    [`A <sup class="badge" /> b <BR> <a href=/x/>c</a>`, `<sup class="badge" ></sup> b <BR> <a href=/x/>c</a>`],
    [
      "{{ name }} \\{{ a.b }} \\{% x %} `{% x %}` at 10:30:15 std::fmt::Debug $5",
      "{{ name }} {{ a.b }} {% x %} <code>",
    ],
  ])("%j", async (text, expected) => {
    const { html, said } = await render(text);
    expect(html).toMatch(expected);
    expect(said).toEqual([]);
  });
});

describe("names the line of", () => {
  test.each([
    ["{% include note.html %}", "markdown_foreign"],
    ["{{< youtube abc >}}", "markdown_foreign"],
    ["{{<youtube abc>}}", "markdown_foreign"],
    ["{{#include a.rs}}", "markdown_foreign"],
    ["[a]({{site.url}}/b)", "markdown_foreign"],
    ["By {{ title }}", "markdown_foreign"],
    ["{: .note}", "markdown_foreign"],
    ["[[toc]]", "markdown_foreign"],
    ["See [[Other page]]", "markdown_foreign"],
    ["##\u00a0Heading", "markdown_foreign"],
    ["So $a_1 + b$.", "markdown_foreign"],
    ["![a](a.png =10x20)", "markdown_foreign"],
    ["[a](my page.md)", "markdown_foreign"],
    ["So ==marked==.", "markdown_foreign"],
    ["*[HTML]: A language", "markdown_foreign"],
    ["A <Tabs.Item />", "markdown_foreign"],
    [fence("mermaid"), "markdown_foreign"],
    ["!!! note", "markdown_foreign"],
    ["$$ a^2 $$", "markdown_foreign"],
    ["Done :tada:", "markdown_foreign"],
    ["Lag.[^none]", "markdown_foreign"],
    [`import Tabs from "@theme/Tabs";`, "markdown_foreign"],
    [`<span v-if="a">b</span>`, "markdown_foreign"],
    ["@import A from './A.lspa'", "markdown_foreign"],
    ["A Vec<T> grows", "markdown_tag_unknown"],
    ["<Tabs>", "markdown_tag_unknown"],
    ["::: tip", "callout_unclosed"],
    ["::: tpi\n:::", "callout_unknown"],
    ["[^unused]: Text", "footnote_unused"],
    ["![a](./none.png)", "asset_not_found"],
  ])("%j", async (text, code) => {
    expect((await render(`---\ntitle: T\n---\n\nFirst\nsecond\n${text}\n`)).said).toEqual([`7 ${code}`]);
  });
});

describe("front matter", () => {
  test.each([
    "\n\n---\ntitle: T\nn: 2\n---\n",
    "\ufeff--- \r\ntitle: T\r\nn: 2\r\n---\r\n",
    "<!-- MIT -->\n---\ntitle: T\nn: 2\n...\n",
    `+++\ntitle = "T"\nn = 2\n+++\n`,
    `---toml\ntitle = "T"\nn = 2\n---\n`,
    `{\n  "title": "T", // "}"\n  "n": 2\n}\n`,
    `;;;\n"title": "T",\n"n": 2\n;;;\n`,
    `---\n{ "title": "T", "n": 2 }\n---\n`,
  ])("is read from %j", async (start) => {
    expect(await render(`${start}Text`)).toMatchObject({
      frontMatter: { title: "T", n: 2 },
      html: "<p>Text</p>\n",
      said: [],
    });
  });

  test.each([
    [`+++\na = 1\ntitle = T\n+++\n`, 3],
    [`+++\ntitle = "T"\n\nText`, 1],
    [`{\n"a": 1\n"b": 2\n}\n`, 3],
    ["\n---\na: 1\na: 2\n---\n", 4],
    ["---js\n{ title: 'T' }\n---\n", 1],
    ["----\ntitle: T\n----\n", 1],
    ["title: T\nlayout: post\n---\n", 1],
    ["Title: T\nDate: 2025-01-01\n\nText", 1],
  ])("is refused in %j", async (text, line) => {
    expect((await render(text)).said).toEqual([`${line} front_matter_invalid`]);
  });

  test("gives a TOML date as text, as YAML does", async () => {
    const { frontMatter } = await render("+++\nday = 2025-03-31\nat = [2025-03-31T10:00:00+02:00]\n+++\n");
    expect(frontMatter).toEqual({ day: "2025-03-31", at: ["2025-03-31T10:00:00+02:00"] });
  });

  test.each([
    ["Intro\n\n## The `first` {#a}\n# Second", "The first"],
    [`<h1 align="center"><b>Fish</b> &amp; chips</h1>\n\n## Install`, "Fish & chips"],
    ["---\ntitle: Own\n---\n# Other", "Own"],
    ["\n---\n\nA rule\n\n---\n", undefined],
  ])("has its title from %j", async (text, title) => {
    expect((await render(text)).frontMatter.title).toBe(title);
  });
});

describe("the config's", () => {
  test("plugins get their options, and what they read is not reported", async () => {
    const emoji = (markdown, { tada }) =>
      markdown.core.ruler.after("linkify", "emoji", ({ tokens }) => {
        for (const child of tokens.flatMap((token) => token.children ?? []))
          child.content = child.content.replace(":tada:", tada);
      });
    const { html, said } = await render("Done :tada:", { markdown: { plugins: [[emoji, { tada: "🎉" }]] } });
    expect([html, said]).toEqual(["<p>Done 🎉</p>\n", []]);
  });

  test("plugins that make attributes of a fence's braces leave its marks in force", async () => {
    const attributes = (markdown) =>
      markdown.core.ruler.push("attributes", ({ tokens: [token] }) => {
        Object.assign(token, { info: "text", attrs: [["1", ""]] });
      });
    expect((await render(fence("text {1}"), { markdown: { plugins: [attributes] } })).html).toContain("marked-line");
  });

  test("highlight may be async, give a whole block, or fail", async () => {
    const highlight = async (code, language) => {
      if (language === "js") throw new Error("unknown");
      return language === "whole" ? `<pre style="color:red" class="own"><code>${code}</code></pre>` : `<b>${code}</b>`;
    };
    const { html, said } = await render(fence("whole {1}") + fence("part") + fence("js", "let"), {
      markdown: { highlight },
    });
    expect(html).toContain(
      `<pre class="code-block own" style="color:red"><code><span class="marked-line">a</span></code>`,
    );
    expect(html).toContain(`<code class="language-part"><b>a</b></code>`);
    expect(html).toContain(`<span class="hljs-keyword">let</span>`);
    expect(said).toEqual(["7 highlight_failed"]);
  });
});
