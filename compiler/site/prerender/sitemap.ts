import { escapeXml } from "../../../runtime/pages/xml.ts";

/** The limit that sitemaps.org sets for one file. */
const urlsPerFile = 50_000;

/** `sitemap.xml` for absolute `urls`; past the limit it is an index of `sitemap-1.xml` and so on, under `root`. */
export function* sitemapFiles(urls: readonly string[], root: string): Generator<[file: string, xml: string]> {
  const sorted = urls.toSorted();
  if (sorted.length <= urlsPerFile) return yield ["sitemap.xml", listOf("urlset", "url", sorted)];
  const parts = Array.from(
    { length: Math.ceil(sorted.length / urlsPerFile) },
    (_, index) => `sitemap-${index + 1}.xml`,
  );
  const partUrls = parts.map((file) => root + file);
  yield ["sitemap.xml", listOf("sitemapindex", "sitemap", partUrls)];
  for (const [index, file] of parts.entries()) {
    yield [file, listOf("urlset", "url", sorted.slice(index * urlsPerFile, (index + 1) * urlsPerFile))];
  }
}

function listOf(list: string, item: string, urls: readonly string[]): string {
  const items = urls.map((url) => `  <${item}><loc>${escapeXml(url)}</loc></${item}>\n`).join("");
  const namespace = "http://www.sitemaps.org/schemas/sitemap/0.9";
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${list} xmlns="${namespace}">\n${items}</${list}>\n`;
}
