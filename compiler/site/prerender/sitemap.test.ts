import { expect, test } from "vitest";
import { sitemapFiles } from "./sitemap.ts";

test("more than 50,000 URLs are split under an index", () => {
  const urls = Array.from({ length: 50_001 }, (_, index) => `https://example.com/${index}/`);
  const files = [...sitemapFiles(urls, "https://example.com/")];
  expect(files.map(([name, xml]) => [name, xml.split("<loc>").length - 1])).toEqual([
    ["sitemap.xml", 2],
    ["sitemap-1.xml", 50_000],
    ["sitemap-2.xml", 1],
  ]);
  expect(files[0][1]).toContain("<sitemap><loc>https://example.com/sitemap-2.xml</loc></sitemap>");
});
