import { describe, expect, test } from "vitest";
import { sharedSite, shows } from "../support/index.ts";

describe.each(["/", "/notes/"])("the blog under %s", (base) => {
  const site = sharedSite(async (site) => {
    site.copyFixture("blog");
    const { text } = await site.build({}, "--base", base);
    expect(text).not.toMatch(/warning/);
    await site.host({ base });
  });

  test("pages through the posts, newest first", async () => {
    const page = await site.open(base, { javaScriptEnabled: false });
    await shows(
      page,
      "h2",
      "The Moon's phase in a few lines",
      "Four seas to learn first",
      "Earthshine",
      "Why not every month?",
    );
    await page.click("[rel=next]");
    await shows(page, "h2", "Always the same face, almost", "The rising Moon is no bigger");
    await page.click("[rel=prev]");
    await shows(page, "h1", "Look up");
  });

  test("lists the posts of a tag with a space in it", async () => {
    const page = await site.open(`${base}tags`);
    await page.click("text=naked eye");
    await shows(
      page,
      "h1, h2",
      "Tagged “naked eye”",
      "Four seas to learn first",
      "Earthshine",
      "The rising Moon is no bigger",
    );
  });

  test("searches, and leads to the post", async () => {
    const page = await site.open(base);
    await page.fill("input", "zebra");
    await shows(page, "[role=search] li", "Nothing matches “zebra”.");
    await page.fill("input", "Lava");
    await page.click("[role=search] a");
    await shows(page, "h1, th", "Four seas to learn first", "Name", "In English", "Look for");
    expect(await page.title()).toBe("Four seas to learn first · Terminator");
  });

  test.each(["", "/"])("a post has its image, colours and links, with %j at the end of its URL", async (end) => {
    const page = await site.open(`${base}posts/phase-in-code${end}`);
    expect(await page.$eval("article img", (image) => image.naturalWidth)).toBeGreaterThan(0);
    expect(await page.$eval(".hljs-keyword", (word) => getComputedStyle(word).color)).toBe("rgb(211, 170, 255)");
    expect(await page.locator("script:not([type$=json])").count()).toBe(0);
    await page.click("text=an eclipse");
    await shows(page, ":target", "The tilt");
  });

  test("a post has a cover, structured data, a working component and a translation", async () => {
    const page = await site.open(`${base}posts/ashen-light`);
    await shows(page, "h1, .callout-title, .footnote-ref", "Earthshine", "[1]", "When to look");
    expect(await page.getAttribute(".cover", "srcset")).toMatch(/\.webp 664w/);
    expect(JSON.parse((await page.textContent("script[type$=json]"))!)).toMatchObject({ headline: "Earthshine" });
    const before = await page.textContent("output");
    await page.fill("[type=range]", "12");
    await expect.poll(() => page.textContent("output")).not.toBe(before);
    await page.click("text=Auf Deutsch");
    await shows(page, "html[lang=de] h1", "Erdschein");
    expect(JSON.stringify(site.output())).not.toContain("blue moon");
  });

  test("has a well-formed feed and sitemap whose URLs exist", async () => {
    const page = await site.open(base);
    const texts = (file, selector) =>
      page.evaluate(
        ([xml, selector]) =>
          [...new DOMParser().parseFromString(xml, "text/xml").querySelectorAll(selector)].map(
            (node) => node.textContent,
          ),
        [site.read(file), `${selector}, parsererror`],
      );
    const posts = await texts("feed.xml", "entry id");
    const all = await texts("sitemap.xml", "loc");
    expect(posts).toHaveLength(6);
    expect(all).toEqual(expect.arrayContaining([...posts, `https://example.com${base}tags/naked%20eye/`]));
    for (const url of all) expect((await site.fetch(new URL(url).pathname)).status, url).toBe(200);
    expect((await texts("feed.xml", "content"))[1]).toContain("<td>Mare Crisium</td>");
  });

  test("answers an unknown URL with its 404 page", async () => {
    await shows(await site.open(`${base}tags/cheese`), "h1", "The far side");
  });
});
