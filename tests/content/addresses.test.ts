import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const hrefs = (html: string) => [...html.matchAll(/<a href="([^"]*)"/g)].map(([, href]) => href);
const home = { "pages/index.md": "# Home" };

describe("content from elsewhere, under a base", () => {
  let text = "";
  const site = sharedSite(async (site) => {
    ({ text } = await site.build({
      "spa.config.ts": `import { defineConfig } from "lspa/config";
        export default defineConfig({
          site: "https://example.com",
          base: "/b/",
          content: { "/guide": "../guide", "/blog": "../_posts" },
          redirects: { "/start": "/guide/#go", "/café.html": "https://other.example/x?y=1" },
          markdown: { url: ({ file }) => /^blog\\/(\\d+)-(\\w+)/.exec(file)?.slice(1).join("/") },
        });`,
      "pages/_layout.lspa": component(``, `<b i-for="tag in props.tags">{{ tag }}</b>{{ children }}`, {
        top: `import type { Post as Own } from "../types/index.ts";`,
        props: "Partial<Own>",
      }),
      "types/index.ts": `export * from "./post.ts";`,
      "types/post.ts": `type Names = readonly string[];
        interface Tagged { tags: Names | undefined }
        export interface Post extends Tagged { title: string; series: { title: string[] } }`,
      "pages/index.lspa": component(
        ``,
        `<a i-for="post in posts" :href="post.href">{{ post.slug }} {{ post.frontMatter.title }}</a>`,
        {
          top: `import { markdownPages } from "lspa/pages"; const posts = markdownPages("blog", { title: "string" });`,
        },
      ),
      "../guide/README.md":
        "# Go\n[a](ebb.md#low) [b](ebb.html) [c](ebb) [d](/guide/ebb.md) [e](/guide/ebb) [f](../_posts/2025-one.markdown) [g](sub/)",
      "../guide/ebb.md": `+++\npermalink = "/de/ebbe.html"\naliases = ["old-ebb", "/x/index.html"]\nlang = "de"\ndir = "ltr"\n+++\n## Low\n[up](README.md)`,
      "../guide/sub/_index.md": "Sub",
      "../guide/sub/README.md": "Not the index",
      "../_posts/2025-one.markdown": "---\ntags: news\n---\n# One",
      "../_posts/2025-two.md": "---\ntitle: Two\ndraft: yes\naliases: /secret\ncover: ./secret.svg\n---\n",
      "../_posts/secret.svg": "<svg/>",
    }));
  });

  test("leads every form of a link to the page's address", () => {
    expect(text).not.toMatch(/warning/);
    const ebb = "/b/de/ebbe.html";
    expect(hrefs(site.read("guide/index.html"))).toEqual([
      `${ebb}#low`,
      ebb,
      ebb,
      ebb,
      ebb,
      "/b/2025/one/",
      "/b/guide/sub/",
    ]);
    expect(hrefs(site.read("de/ebbe.html"))).toEqual(["/b/guide/"]);
    expect(site.read("guide/sub/README/index.html")).toContain("Not the index");
  });

  test("gives a page its language, canonical link and lists", () => {
    expect(site.read("de/ebbe.html")).toMatch(`<html lang="de" dir="ltr">`);
    expect(site.read("de/ebbe.html")).toMatch(`<link rel="canonical" href="https://example.com/b/de/ebbe.html">`);
    expect(site.read("2025/one/index.html")).toContain("<b>news</b>");
  });

  test("leaves no trace of a draft, and counts it", () => {
    expect(site.read("index.html")).toContain(`<div id="app"><a href="/b/2025/one/">2025-one One</a></div>`);
    expect(JSON.stringify(site.output())).not.toMatch(/two|secret/i);
    expect(text).toContain("Left out 1 draft.");
  });

  test("lists pages in the sitemap, and no redirects", () => {
    const paths = [...site.read("sitemap.xml").matchAll(/example\.com\/b([^<]*)/g)].map(([, path]) => path);
    expect(paths).toEqual(["/", "/2025/one/", "/de/ebbe.html", "/guide/", "/guide/sub/", "/guide/sub/README/"]);
  });

  test("forwards on a static host, without a script", async () => {
    await site.host({ base: "/b/" });
    await shows(await site.open("/b/old-ebb", { javaScriptEnabled: false }), "h2", "Low");
  });

  test.each([
    ["serve", "dist"],
    ["watch", "src"],
  ])("%s answers 301", async (...command) => {
    const server = await site.start(...command);
    const moved = async (path) => {
      const { status, headers } = await site.fetch(path, { redirect: "manual" });
      return `${status} ${headers.get("location")}`;
    };
    expect(await moved("/b/start/?a=1")).toBe("301 /b/guide/?a=1#go");
    expect(await moved("/b/x/index.html")).toBe("301 /b/de/ebbe.html");
    expect(await moved("/b/caf%C3%A9.html?a=1")).toBe("301 https://other.example/x?y=1");
    expect(await moved("/b/de/ebbe.html")).toBe("200 null");
    expect(await moved("/b/2025/two/")).toBe(command[0] === "watch" ? "200 null" : "404 null");
    await server.stop();
  });

  test("--drafts builds the draft", async () => {
    await site.moonc("build", "src", "-o", "drafts", "--drafts", "--no-check");
    expect(site.output("drafts")["index.html"]).toContain("2025-two Two");
  });
});

test("finds a file by where another generator would deploy it, and names one that is nowhere", async () => {
  const site = createSite();
  const { text } = await site.build(
    {
      "spa.config.json": { content: { "/": "../content" } },
      "public/img/logo.svg": "<svg/>",
      "../content/img/map.svg": "<svg>map</svg>",
      "../content/keys.server.ts": `export const key = "hush";`,
      "../content/ebb/index.md": "---\npermalink: /2025/ebb/\n---\n",
      "../content/ebb/low water.svg": "<svg>low</svg>",
      "../content/flood.md": `---\npermalink: /2025/flood/\n---
![](../ebb/low%20water.svg) ![](/2025/ebb/low%20water.svg#a) ![](/img/map.svg) ![](../../img/logo.svg)
![](/img/gone.png)
[keys](keys.server.ts)`,
    },
    "--no-check",
  );
  const sources = [...site.read("2025/flood/index.html").matchAll(/src="([^"]*)"/g)].map(([, url]) => url);
  expect(sources.map((url) => url!.replace(/-\w{8}\./, "."))).toEqual([
    "/hashed/low-water.svg",
    "/hashed/low-water.svg#a",
    "/hashed/map.svg",
    "/img/logo.svg",
    "/img/gone.png",
  ]);
  expect(text.match(/\d+:\d+ warning \w+/g)).toEqual(["5:5 warning link_broken", "6:8 warning link_broken"]);
  expect(JSON.stringify(site.output())).not.toContain("hush");
});

test("names the keys that do not do what they did elsewhere, and hides a draft in any case", async () => {
  const site = createSite();
  const { text } = await site.build(
    {
      "spa.config.json": { content: { "/": "../docs" } },
      "../docs/index.md": "---\nTitle: A\ntags: a, b\nheadless: true\nbuild: 12\n---\n",
      "../docs/b.md": "---\nDraft: true\n---\n",
    },
    "--no-check",
  );
  expect(text.match(/\d:1 warning \w+/g)).toEqual([
    "2:1 warning front_matter_foreign",
    "3:1 warning front_matter_list",
    "4:1 warning front_matter_foreign",
  ]);
  expect(text).toContain("Left out 1 draft.");
  expect((await site.moonc("build", "src", "-o", "docs")).text).toContain("output_overlaps_source");
});

test("a site's own server answers 301 too", async () => {
  const site = createSite();
  const middleware = "export default (request, next) => next();";
  await site.build({ "pages/index.md": "---\naliases: /old\n---\n", "middleware.server.js": middleware }, "--no-check");
  await site.start("serve", "dist");
  expect((await site.fetch("/old", { redirect: "manual" })).headers.get("location")).toBe("/");
});

test.each([
  ["permalink: ../../outside", /a\.md:3:1 error page_address_invalid/],
  ["permalink: /a/%2e%2e/%2e%2e/b", /a\.md:3:1 error page_address_invalid/],
  ["aliases: ['C:\\x']", /a\.md:3:1 error page_address_invalid/],
  ["permalink: /", /a\.md:3:1 error route_collision/],
  ["aliases: [/index.html]", /a\.md:3:1 error route_collision/],
  ["permalink: /Robots.txt/x", /a\.md:3:1 error route_collision/],
])("refuses %s", async (line, message) => {
  await createSite().refuses({ ...home, "public/robots.txt": "", "pages/a.md": `---\nn: 1\n${line}\n---\n` }, message);
});

test("names each file with a fault in JSON, and only the first few in the terminal", async () => {
  const site = createSite();
  const many = Array.from({ length: 9 }, (_, index) => [`pages/${index}.md`, "Text\n\n[gone](./gone.md)"]);
  const { text } = await site.build({
    ...Object.fromEntries(many),
    "pages/index.lspa": `<p id="here"><a href="#here">a</a> <a href="#top">b</a>\n<a href="#there">c</a>\n<a href="/a/#ebb">d</a></p>`,
    "pages/a.md": "---\nslug: b\npublished: false\n---\n## Flood\n[a](#flood) [b](/#here)\n[c](#flod)\n[d](0.md#x)",
    "pages/b.mdx": "",
    "pages/_index.md": "",
    "pages/_quiet.html": "",
  });
  expect(text.match(/\.md:3:8 warning link_broken/g)).toHaveLength(5);
  expect(text).toContain("link_broken: 4 more in 4 files");
  expect(text).toContain("Did you mean `flood`?");

  const places = (found) => found.map(({ file, line, code }) => `${file.replace("src/pages/", "")}:${line} ${code}`);
  const ofMarkdown = [
    ...many.map((_, index) => `${index}.md:3 link_broken`),
    "_index.md:1 page_skipped",
    "a.md:2 page_address_ignored",
    "a.md:3 front_matter_foreign",
    "a.md:7 link_fragment_missing",
    "a.md:8 link_fragment_missing",
    "b.mdx:1 page_skipped",
  ];
  expect(places(await site.check())).toEqual(ofMarkdown);
  const { stdout } = await site.moonc("build", "src", "--format", "json");
  expect(places(JSON.parse(stdout))).toEqual([
    ...ofMarkdown,
    "index.lspa:2 link_fragment_missing",
    "index.lspa:3 link_fragment_missing",
  ]);
});

test("watch follows a folder from elsewhere: its text, addresses, titles and components", async () => {
  const site = createSite();
  site.write({
    "spa.config.json": { content: { "/blog": "../posts" }, components: { Hi: "./components/Hi.lspa" } },
    "components/Hi.lspa": component(``, `<i>Hi {{ name }}</i>`, { props: "{ name: string }" }),
    "pages/index.lspa": component(``, `<a i-for="post in posts" :href="post.href">{{ post.frontMatter.title }}</a>`, {
      top: `import { markdownPages } from "lspa/pages"; const posts = markdownPages("blog");`,
    }),
    "../posts/a.md": "# One",
  });
  await site.start("watch", "src");
  const served = (path) => expect.poll(async () => (await site.fetch(path)).text(), { timeout: 10_000 });
  await served("/").toContain(`<a href="/blog/a/">One</a>`);
  site.write({ "../posts/a.md": "# Two" });
  await served("/").toContain(`<a href="/blog/a/">Two</a>`);
  site.write({ "../posts/a.md": `---\npermalink: /moved\n---\n# Two`, "../posts/b.md": "[a](a.md)" });
  await served("/").toContain(`<a href="/moved/">Two</a>`);
  await served("/blog/b").toContain(`<a href="/moved/">a</a>`);

  const page = await site.open("/blog/b");
  for (const name of ["Ann", "Bo"]) {
    site.write({ "../posts/b.md": `For ${name}: <Hi name="${name}" />` });
    await shows(page, "p", `For ${name}: Hi ${name}`);
  }
});
