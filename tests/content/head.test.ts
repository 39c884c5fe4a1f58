import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const values = (page, selector, name) =>
  page.locator(selector).evaluateAll((tags, name) => tags.map((tag) => tag.getAttribute(name)), name);
const jsonOf = (page) =>
  page.locator('[type="application/ld+json"]').evaluateAll((tags) => tags.map((tag) => JSON.parse(tag.textContent)));
const rootOf = (page) => page.evaluate(() => `${document.documentElement.lang}|${document.body.className}`);

describe("the head of a static page", () => {
  const site = sharedSite(async (site) => {
    await site.build({
      "spa.config.json": { site: "https://example.com", base: "/b/" },
      "index.lspa": `<!doctype html><!-- <html> --><html lang=en><head>
        <meta name="keywords" content="a"><meta name="keywords" content="b"><link rel="canonical" href="https://shell.example">
        <meta name="twitter:image" content="./card.svg"></head><body class='shell'><div id="app"></div></body></html>`,
      "card.svg": "<svg/>",
      "public/wide.svg": "<svg/>",
      "pages/_layout.lspa": `<head html:lang="de" html:dir="ltr"><link rel="canonical" href="https://layout.example">
        <meta property="og:image" content="/one.png"><meta property="og:image" content="/two.png"></head><template>{{ children }}</template>`,
      "pages/plain.lspa": "<p>Plain</p>",
      "pages/index.lspa": component(
        `const post = { name: "a </" + "script> <!-- b" }; const lang = 'f"r';`,
        `<p>Post</p>`,
        {
          rest: `<head html:lang="{{ lang }}" :body:class="{ wide: true, narrow: false }">
          <link rel="canonical" href="https://page.example"><meta name="keywords" content="c">
          <meta property="og:image" content="../card.svg"><meta property="og:image:width" content="1">
          <meta property="og:image" content="/wide.svg"><meta property="og:image:width" content="2">
          <meta i-for="tag in ['tea', 'jam']" property="article:tag" :content="tag">
          <script type="application/ld+json"> {{ post }} </script>
          <script type="application/ld+json" l-html="JSON.stringify([post])"></script></head>`,
        },
      ),
    });
    await site.host({ base: "/b/" });
  });

  test("keeps what one file repeats, in its order, and drops the outer files' tags of that name", async () => {
    const page = await site.open("/b/");
    expect(await values(page, "[property^=og]", "content")).toEqual([
      expect.stringMatching(/^https:\/\/example\.com\/b\/hashed\/card-\w+\.svg$/),
      "1",
      "https://example.com/b/wide.svg",
      "2",
    ]);
    expect(await values(page, "[property='article:tag']", "content")).toEqual(["tea", "jam"]);
    expect(await values(page, "[name=keywords]", "content")).toEqual(["c"]);
    expect(await values(page, "[rel=canonical]", "href")).toEqual(["https://page.example"]);
  });

  test("leaves the outer files' tags to a page that has none", async () => {
    const page = await site.open("/b/plain");
    expect(await values(page, "[name=keywords]", "content")).toEqual(["a", "b"]);
    expect(await values(page, "[rel=canonical]", "href")).toEqual(["https://layout.example"]);
    expect((await values(page, "[name='twitter:image']", "content"))[0]).toMatch("https://example.com/b/hashed/card-");
    expect(await rootOf(page)).toBe("de|shell");
  });

  test("sets attributes of html and body, with no script and no trace", async () => {
    const page = await site.open("/b/");
    expect(await rootOf(page)).toBe('f"r|shell wide');
    expect(await page.getAttribute("html", "dir")).toBe("ltr");
    expect(site.read("index.html")).not.toMatch(/lspa:|data-shell|type="module"/);
  });

  test("writes structured data that cannot end its script", async () => {
    const post = { name: "a </script> <!-- b" };
    expect(await jsonOf(await site.open("/b/"))).toEqual([post, [post]]);
  });
});

test("the head follows state and client navigation", async () => {
  const site = createSite();
  await site.build({
    "pages/_layout.lspa": component(
      `const state = { n: 0 };`,
      `<button id="count" @click="state.n++">{{ n }}</button><a href="/">Home</a><a href="/de">German</a>{{ children }}`,
    ),
    "pages/index.lspa": "<h1>Home</h1>",
    "pages/de.lspa": component(`const state = { tags: ["a"] };`, `<h1 @click="tags.push('b')">Hallo</h1>`, {
      rest: `<head html:lang="de" body:class="tags-{{ tags.length }}">
        <meta i-for="tag in tags" property="article:tag" :content="tag"><link rel="canonical" href="/{{ tags.length }}">
        <script type="application/ld+json">{{ { tags } }}</script></head>`,
    }),
  });
  const page = await site.open("/de");
  await page.click("#count");
  await page.click("h1");
  await expect.poll(() => rootOf(page)).toBe("de|tags-2");
  expect(await values(page, "[property]", "content")).toEqual(["a", "b"]);
  expect(await values(page, "[rel=canonical]", "href")).toEqual(["/2"]);
  expect(await jsonOf(page)).toEqual([{ tags: ["a", "b"] }]);

  await page.click("text=Home");
  await expect.poll(() => rootOf(page)).toBe("en|");
  await page.click("text=German");
  await expect.poll(() => rootOf(page)).toBe("de|tags-1");
  await shows(page, "#count", "1");
});
