import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite } from "../support/index.ts";

const listing = (name, values) =>
  component(``, `<h1>${name} {{ props.${name} }}</h1>`, {
    props: `{ ${name}: string }`,
    top: `export async function paths() { return ${JSON.stringify(values)}.map((${name}) => ({ params: { ${name} } })); }`,
  });
const routes = (...routes) => ({ "spa.config.json": { router: { routes } }, "components/Page.lspa": "<h1>Page</h1>" });

describe("one table from the config and pages/", () => {
  let report;
  const site = sharedSite(async (site) => {
    ({ text: report } = await site.build({
      "spa.config.json": {
        site: "https://example.com",
        router: {
          navigation: "browser",
          routes: [
            {
              path: "/team",
              component: "Frame",
              meta: { a: 1 },
              children: [
                {
                  path: "/team/:who",
                  component: "Aliased",
                  props: { greeting: "Hi" },
                  meta: { b: 2 },
                  paths: [{ who: "ada" }, { who: 7 }],
                },
              ],
            },
            { path: "/hidden", component: "deep/Frame", meta: { sitemap: false } },
          ],
        },
      },
      "components/App.lspa": `@import Aliased from './Member.lspa'\n<template><Aliased l-if="false" greeting="" who="" :routeMeta="{}" /></template>`,
      "components/Frame.lspa": `<section>{{ children }}</section>`,
      "components/deep/Frame.lspa": `<h1>Deep</h1>`,
      "components/Member.lspa": component(``, `<h1>{{ greeting }} {{ who }} {{ Object.keys(routeMeta) }}</h1>`, {
        props: "{ greeting: string; who: string; routeMeta: object }",
      }),
      "pages/_layout.lspa": `<main>{{ children }}</main>`,
      "pages/index.lspa": `<a href="/docs/new">1</a> <a href="docs/one">2</a> <a href="/docs/x/y#top">3</a>\n<a href="/hiden">4</a>
        <a href="/robots.txt">5</a> <a href="https://example.org/x">6</a> <a href="/sitemap.xml">7</a> <a href="mailto:a@example.com">8</a>`,
      "pages/_draft.lspa": `<h1>Draft</h1>`,
      "pages/helper.ts": `export const a = 1;`,
      "pages/docs/_layout.lspa": `<article>{{ children }}</article>`,
      "pages/docs/new.lspa": `<h1>fixed</h1>`,
      "pages/docs/[page].lspa": component(``, `<h1>page {{ props.page }}</h1>`, { props: "{ page: string }" }),
      "pages/docs/[...rest].lspa": component(``, `<h1>rest {{ props.rest }}</h1>`, { props: "{ rest: string }" }),
      "pages/part-[n].lspa": listing("n", [1, 2]),
      "pages/api/[id].json.ts": `export const paths = () => [{ params: { id: "a" }, props: { size: 3 } }];
        export default ({ params, props, url }: import("lspa/pages").EndpointContext) => ({ ...params, ...props, home: url("/") });`,
      "pages/pixel.png.ts": `export default () => new Response(new Uint8Array([1, 2, 3]));`,
      "public/robots.txt": "",
    }));
  });

  test.each([
    ["team", "<section></section>"],
    ["team/ada", "<section><h1>Hi ada a,b</h1></section>"],
    ["team/7", "<h1>Hi 7 a,b</h1>"],
    ["hidden", "<h1>Deep</h1>"],
    ["docs/new", "<main><article><h1>fixed</h1></article></main>"],
    ["docs/one", "<h1>page one</h1>"],
    ["docs/x/y", "<h1>rest x/y</h1>"],
    ["part-2", "<h1>n 2</h1>"],
  ])("/%s", (path, html) => {
    expect(site.read(`${path}/index.html`).replace(/<!--.*?-->/g, "")).toContain(html);
    expect(site.read(`${path}/index.html`)).not.toContain("<script");
  });

  test("endpoints write other files; helpers and drafts write none", () => {
    expect(JSON.parse(site.read("api/a.json"))).toEqual({ id: "a", size: 3, home: "https://example.com/" });
    expect(site.read("pixel.png")).toBe("\x01\x02\x03");
    expect(Object.keys(site.output()).join()).not.toMatch(/draft|helper/);
  });

  test("the sitemap has every page but the hidden one", () => {
    const paths = [...site.read("sitemap.xml").matchAll(/example\.com(.*?)</g)].map(([, path]) => path);
    expect(paths).toEqual([
      "/",
      "/docs/new/",
      "/docs/one/",
      "/docs/x/y/",
      "/part-1/",
      "/part-2/",
      "/team/",
      "/team/7/",
      "/team/ada/",
    ]);
  });

  test("only the link to no page is a warning, at its place", () => {
    expect(report.match(/link_broken/g)).toHaveLength(1);
    expect(report).toMatch(/index\.lspa:2:\d+[^]*`\/hiden`[^]*Did you mean `\/hidden`/);
  });
});

test.each([
  [
    "slugs that differ in case",
    { "pages/[slug].lspa": listing("slug", ["Oslo", "oslo"]) },
    /route_collision.*"Oslo".*"oslo"/s,
  ],
  [
    "a slug that is also a page",
    { "pages/[slug].lspa": listing("slug", ["a"]), "pages/a.md": "" },
    /pages\/a\.md.*slug "a"/,
  ],
  ["a page and a public file", { "pages/a.md": "", "public/a/index.html": "" }, /public\/a\/index\.html.*pages\/a\.md/],
  [
    "a path out of the output",
    { "pages/[...rest].lspa": listing("rest", ["a/../../b"]) },
    /route_value_invalid.*a\/\.\.\/\.\.\/b/s,
  ],
  ["a missing param", { "pages/[id].lspa": listing("slug", ["a"]) }, /entry 1 has no string or number for `id`/],
  [
    "paths() that throws",
    { "pages/[slug].lspa": listing("slug", null).replace("null", "JSON.parse('null')") },
    /\[slug\]\.lspa:2:/,
  ],
  ["an unknown component", routes({ path: "/", component: "Pgae" }), /spa\.config\.json:1:\d+.*Did you mean `Page`/s],
  ["a rest in the middle", routes({ path: "/*/edit", component: "Page" }), /must come last/],
  [
    "an endpoint without a function",
    { "pages/index.md": "", "pages/feed.xml.ts": "export const a = 1;" },
    /endpoint_invalid/,
  ],
  ["no page at all", { "components/Apq.lspa": "<p></p>" }, /entry_missing/],
  [
    "links that never end",
    {
      "pages/index.lspa": `<a href="/day/1">1</a>`,
      "pages/day/[n].lspa": component(``, `<a href="/day/{{ +n + 1 }}">next</a>`, { props: "{ n: string }" }),
    },
    /route `\/day\/:n` never end/,
  ],
  [
    "links that grow",
    { "pages/index.md": "[a](/a/b)", "pages/a/[...rest].lspa": `<a href="more">more</a>` },
    /route `\/a\/\*rest` never end/,
  ],
])("refuses %s", async (_, files, message) => {
  const site = createSite();
  await site.refuses(files, message);
  expect(site.has("")).toBe(false);
});

test("the first match wins, and the loser is told", async () => {
  const site = createSite();
  const { text } = await site.build(
    routes({ path: "/users/:id", component: "Page" }, { path: "/users/new", component: "Page" }),
  );
  expect(text).toMatch(/`\/users\/new` is never shown.*`\/users\/:id`/);
});

describe("--shard", () => {
  test("the shards, copied together, are the site of a single build", async () => {
    const site = createSite();
    site.copyFixture("blog");
    await site.build({}, "--no-check");
    const counts = [];
    for (const index of [1, 2, 3]) {
      const { status, text } = await site.moonc(
        "build",
        "src",
        "-o",
        `part${index}`,
        "--no-check",
        "--shard",
        `${index}/3`,
      );
      expect(status, text).toBe(0);
      expect(text).not.toMatch(/warning/);
      counts.push(Object.keys(site.output(`part${index}`)).filter((file) => file.endsWith(".html")).length);
      cpSync(site.path(`part${index}`), site.path("joined"), { recursive: true });
    }
    expect(site.output("joined")).toEqual(site.output());
    expect(Math.min(...counts)).toBeGreaterThan(0);
    expect(counts[0] + counts[1] + counts[2]).toBe(
      Object.keys(site.output()).filter((file) => file.endsWith(".html")).length,
    );
  });

  test("refuses an open route", async () => {
    const site = createSite();
    site.write(routes({ path: "/users/:id", component: "Page" }));
    const { status, text } = await site.moonc("build", "src", "-o", "dist", "--shard", "1/2");
    expect([status, text]).toEqual([1, expect.stringMatching(/`\/users\/:id` finds its pages by following links/)]);
  });
});
