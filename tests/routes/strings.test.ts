// Any string in a slug, a title or front matter comes out as that string.
import fc from "fast-check";
import { expect, test } from "vitest";
import { FileClaims } from "../../compiler/site/output/claims.ts";
import { pageFile, pathProblem } from "../../compiler/site/project/page-path.ts";
import { component, sharedSite } from "../support/index.ts";
import { samples } from "../support/property.ts";

const awkward = [
  "</title>",
  "</script>",
  "<!--",
  "-->",
  "<!--@]-->",
  "<img src=x onerror=alert(1)>",
  "{{ 1 }}",
  "&amp;",
  "]]>",
];
awkward.push(
  "'",
  '"',
  "`${x}`",
  "$&",
  "%",
  "%20",
  "#",
  "?",
  "+",
  " ",
  ":",
  "/",
  ".",
  "\\",
  "\n---\n",
  "\r",
  "\u2028",
  "e\u0301",
  "😀",
  "__proto__",
);
const piece = fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: "grapheme", minLength: 1, maxLength: 4 }));
const text = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));

const texts = samples(text, 40);
const claims = new FileClaims();
const slugs = ["c#", "c++", "50%", "what?", "ci/cd", "node.js", "a:b", "it's", ...samples(text, 40)].filter(
  (slug) => !pathProblem(`/${slug}`) && slug !== "/" && !claims.claim(pageFile(`/${slug}`), slug),
);
const urlOf = (slug) => `/s/${slug.split("/").map(encodeURIComponent).join("/")}`;
const shown = (value) => `<p id="text" title="{{ ${value} }}">{{ ${value} }}</p>`;

const site = sharedSite(async (site) => {
  const { text: report } = await site.build({
    "spa.config.json": { site: "https://example.com", router: { navigation: "client" } },
    "slugs.json": JSON.stringify(slugs),
    "pages/index.lspa": component(``, `<li i-for="post in posts">{{ post.frontMatter.title }}</li>`, {
      top: `import { markdownPages } from "lspa/pages"; const posts = markdownPages("m", { title: "string" });`,
    }),
    "pages/s/[slug].lspa": component(
      `function mounted() { document.body.dataset.seen = JSON.stringify([props.slug, route.params.slug, route.path]); }`,
      `${shown("props.slug")}<a i-for="slug in slugs" href="/s/{{ slug.split('/').map(encodeURIComponent).join('/') }}">·</a>`,
      {
        props: "{ slug: string }",
        top: `import { route } from "lspa"; import slugs from "../../slugs.json";
        export async function paths() { return slugs.map((slug) => ({ params: { slug } })); }`,
        rest: `<head><title>{{ props.slug }}</title></head>`,
      },
    ),
    "pages/open/[value].lspa": component(``, shown("props.value"), { props: "{ value: string }" }),
    "pages/m/_layout.lspa": component(``, `${shown("props.title")}{{ children }}`, { props: "{ title: string }" }),
    ...Object.fromEntries(
      texts.map((title, index) => [
        `pages/m/${1000 + index}.md`,
        `---\ntitle: ${JSON.stringify(title)}\ndescription: ${JSON.stringify(title)}\n---\n`,
      ]),
    ),
  });
  // Some of the slugs make file names that not every host takes.
  expect(report.match(/warning \w+:/g)).toEqual(["warning file_name_unportable:"]);
});

const read = (page) =>
  page.evaluate(() => {
    const { textContent, title } = document.querySelector("#text");
    return [textContent, title, document.querySelector("title").textContent];
  });

test("a slug, loaded directly and through a link", async () => {
  expect(slugs.length).toBeGreaterThan(20);
  const page = await site.open();
  const seen = expect.poll(() => page.evaluate(() => JSON.parse(document.body.dataset.seen ?? "null")));
  for (const [index, slug] of slugs.entries()) {
    await page.goto(`${site.origin}${urlOf(slug)}${index % 2 ? "/" : ""}`);
    expect(await read(page)).toEqual([slug, slug, slug]);
    await seen.toEqual([slug, slug, `/s/${slug}`]);
  }
  for (const [index, slug] of slugs.entries()) {
    await page.$eval(`a >> nth=${index}`, (link) => link.click());
    await seen.toEqual([slug, slug, `/s/${slug}`]);
    expect(await read(page)).toEqual([slug, slug, slug]);
  }
  const listed = await page.evaluate(
    (xml) =>
      [...new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("loc")].map((loc) => loc.textContent),
    site.read("sitemap.xml"),
  );
  expect(listed).toEqual(expect.arrayContaining(slugs.map((slug) => `https://example.com${urlOf(slug)}/`)));
});

test("a param that the browser reads from the URL", async () => {
  const page = await site.open();
  for (const value of texts.filter((text) => !/^\.\.?$/.test(text)).slice(0, 15)) {
    await page.goto(`${site.origin}/open/${encodeURIComponent(value)}`);
    await expect.poll(() => page.textContent("#text")).toBe(value);
  }
});

test("front matter, in the layout, the head and a listing", async () => {
  const page = await site.open();
  expect(await page.locator("li").allTextContents()).toEqual(texts);
  for (const [index, title] of texts.entries()) {
    await page.goto(`${site.origin}/m/${1000 + index}`);
    expect([...(await read(page)), await page.getAttribute("[name=description]", "content")]).toEqual(
      Array(4).fill(title),
    );
  }
});
