import { expect, test } from "vitest";
import { component, sharedSite, shows } from "../support/index.ts";

const long = (title) =>
  `<h1>${title}</h1><div style="height: 2000px"></div><h2 id="end">End</h2><div style="height: 2000px"></div>`;
const site = sharedSite((built) =>
  built.build({
    "pages/_layout.lspa": component(
      "const state = { n: 0 };",
      `<button @click="state.n++">{{ n }}</button><a id="next" href="/next">next</a><a id="toc" href="#end">end</a>
       <aside style="height: 50px; overflow: auto"><div style="height: 500px"></div></aside>
       <main style="height: 300px; overflow: auto">{{ children }}</main>`,
    ),
    "pages/index.lspa": long("Home"),
    "pages/next.lspa": long("Next"),
    "pages/[[lang]]/about.lspa": component("", `<h1>About {{ props.lang ?? "default" }} {{ props.word }}</h1>`, {
      props: "{ lang?: string; word: string }",
      top: `export const paths = () => [{ params: {}, props: { word: "hi" } }, { params: { lang: "de" }, props: { word: "hallo" } }];`,
    }),
    "pages/[[lang]]/open.lspa": component("", `<h1>Open {{ props.lang }}</h1><a href="/fr/open">fr</a>`, {
      props: "{ lang?: string }",
    }),
  }),
);

test("a layout's pane starts at the top of a new page, and Back restores it and `:target`; a sidebar stays", async () => {
  const page = await site.open();
  const tops = () => page.$$eval("aside, main", (all) => all.map((pane) => pane.scrollTop));
  await page.click("#toc");
  await page.$$eval("aside, main", ([aside, main]) => ((aside.scrollTop = 100), (main.scrollTop = 1500)));
  await page.click("#next");
  await shows(page, "h1", "Next");
  expect(await tops()).toEqual([100, 0]);
  await page.goBack();
  await shows(page, "h1", "Home");
  await shows(page, ":target", "End");
  expect(await tops()).toEqual([100, 1500]);
});

test("an optional param gives a page with it and one without", () => {
  const heading = (path) => /<h1>(.*?)<\/h1>/.exec(site.read(`${path}/index.html`).replace(/<!--.*?-->/g, ""))[1];
  expect(["about", "de/about", "open", "fr/open"].map(heading)).toEqual([
    "About default hi",
    "About de hallo",
    "Open ",
    "Open fr",
  ]);
});
