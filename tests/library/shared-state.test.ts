// A site's script has only the parts of deep state that its code can need. Each case is a site of its own, since one
// component that needs a part brings it for all.
import { expect, test } from "vitest";
import { component, createSite, shows } from "../support/index.ts";

const top = `import { shared } from "../shared.ts";`;

/** One component changes a store, and another shows it. */
async function siteWith({ initial = "{ box: null }", options = "", change, setup = "", view, files = {} }) {
  const site = createSite();
  await site.build(
    {
      "shared.ts": `import { store } from "lspa"; export const shared = store(${initial}${options});`,
      "components/Writer.lspa": component(
        `let step = 0; ${setup} function next() { [${change.map((code) => `() => { ${code} }`).join()}][step++](); }`,
        `<button @click="next">next</button>`,
        { top },
      ),
      "components/Reader.lspa": component("", view, { top }),
      "components/App.lspa": component("", `<Writer /><Reader />`, { imports: ["Writer", "Reader"] }),
      ...files,
    },
    "--no-check",
  );
  return site;
}

const scriptOf = (site) =>
  Object.entries(site.output())
    .flatMap(([file, text]) => (file.endsWith(".js") ? text : []))
    .join();

test("plain objects and arrays bring none of the other parts", async () => {
  const site = await siteWith({
    initial: "{ rows: [] }",
    options: `, { persist: "rows" }`,
    change: ["shared.rows.push({ done: false })"],
    view: `<label i-for="row in shared.rows"><input type="checkbox" i-model="row.done"><p>{{ row.done }}</p></label>`,
  });
  expect(scriptOf(site)).not.toMatch(/Map\.prototype|isFrozen|lastIndexOf|fromJSON|native code/);
  const page = await site.open();
  await page.click("button");
  await page.check("input");
  await page.reload();
  await shows(page, "p", "true");
});

test.for([
  {
    name: "a map that one component makes and another only loops over",
    change: ["shared.box = new Map([[1, { n: 1 }]])", "for (const [, row] of shared.box) row.n++"],
    view: `<p><template i-for="key, row in shared.box">{{ row.n }}</template></p>`,
    texts: ["1", "2"],
  },
  {
    name: "a set that comes from the platform",
    change: ["shared.box = window.given", "for (const row of shared.box) row.n++"],
    view: `<p><template i-for="row in shared.box">{{ row.n }}</template></p>`,
    before: "window.given = new Set([{ n: 1 }])",
    texts: ["1", "2"],
  },
  {
    name: "a set that a script outside the bundle puts in",
    change: ["window.take(shared)", "window.add()"],
    view: `<p>{{ shared.box?.size }}</p>`,
    before: "window.take = (store) => { store.box = new Set(); window.add = () => store.box.add(1); }; 0",
    texts: ["0", "1"],
  },
  {
    name: "a frozen object",
    change: ["shared.box = Object.freeze({ inner: { n: 1 } })"],
    view: `<p>{{ shared.box?.inner.n }}</p>`,
    texts: ["1"],
  },
  {
    name: "a setter",
    change: ["shared.box = { n: 1, set twice(n) { this.n = 2 * n; } }", "shared.box.twice = 2"],
    view: `<p>{{ shared.box?.n }}</p>`,
    texts: ["1", "4"],
  },
  {
    name: "a search for an object that has no proxy",
    initial: "{ rows: [], at: 9 }",
    setup: "const row = {};",
    change: ["shared.rows.push(row); shared.at = shared.rows.indexOf(row)"],
    view: `<p>{{ shared.at }}</p>`,
    texts: ["0"],
  },
  {
    name: "a signal that is set to undefined",
    files: {
      "shared.ts": `import { signal, store } from "lspa"; export const shared = store({ box: signal(1) });`,
    },
    change: ["shared.box.value = undefined"],
    view: `<p>{{ shared.box.value ?? "none" }}</p>`,
    texts: ["none"],
  },
])("$name works", async ({ before, texts, ...sources }) => {
  const page = await (await siteWith(sources)).open();
  if (before) await page.evaluate(before);
  for (const text of texts) {
    await page.click("button");
    await shows(page, "p", text);
  }
});

test("a checkbox follows a list that another component has made", async () => {
  const site = await siteWith({
    change: [`shared.box = { picks: ["a"] }`],
    view: `<div l-if="shared.box"><input type="checkbox" value="b" i-model="shared.box.picks"><p>{{ shared.box.picks }}</p></div>`,
  });
  const page = await site.open();
  await page.click("button");
  await page.check("input");
  await shows(page, "p", "a,b");
});

test("the members of a set that an earlier version of the site stored are followed and saved", async () => {
  const stored = (n) => `{"version":1,"value":{"box":{"$":"Set","value":[{"n":${n}}]}}}`;
  const site = await siteWith({
    options: `, { persist: "key" }`,
    change: ["for (const row of shared.box) row.n++"],
    view: `<p i-for="row in shared.box">{{ row.n }}</p>`,
  });
  expect(scriptOf(site)).not.toContain("Map.prototype");
  const page = await site.open();
  await page.evaluate((text) => localStorage.setItem("key", text), stored(1));
  await page.reload();
  await page.click("button");
  await shows(page, "p", "2");
  expect(await page.evaluate(() => localStorage.getItem("key"))).toBe(stored(2));
});

test("a rebuild brings a part as soon as one component needs it", async () => {
  const site = await siteWith({ change: ["shared.box = 1"], view: `<p>{{ shared.box?.size }}</p>` });
  expect(scriptOf(site)).not.toContain("Map.prototype");
  const writer = component("", `<button @click="shared.box = new Set()">next</button>`, { top });
  await site.build({ "components/Writer.lspa": writer }, "--no-check");
  expect(scriptOf(site)).toContain("Map.prototype");
});
