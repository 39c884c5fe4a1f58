// What each export adds to a page, pinned so that growth shows in review. Accept a change with `vitest run -u`.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { expect, test } from "vitest";
import { buildSite } from "../../lib/compiler/site/commands/build.js";
import * as library from "../../lib/runtime/library/index.js";
import { component, createSite, repository } from "../support/index.ts";

const COUNTER = `<button @click="state.count++">{{ state.count }}</button>`;
const CALLS = {
  store: `store({})`,
  "store, persisted": `store({}, { persist: 'key' })`,
  worker: `worker(() => import('../job.ts'))`,
};
const PROPS = {
  Dialog: `title="x"`,
  Field: `label="x"`,
  Image: `src="https://example.com/a.png" alt="" width="1" height="1"`,
  Link: `href="/"`,
  MenuBar: `:menus="[]"`,
  Switch: `label="x"`,
  Tabs: `:labels="[]"`,
};

async function bytesOf(markup, top = "") {
  const site = createSite();
  site.write({
    "spa.config.json": { router: { navigation: "browser" } },
    "job.ts": "export default () => {};",
    "pages/index.lspa": component(`const state = { count: 0 };`, markup, { top }),
  });
  const { diagnostics } = await buildSite({ source: site.path("src"), out: site.path("dist"), check: false });
  expect(diagnostics).toEqual([]);
  const files = Object.entries(site.output());
  const total = (extension) =>
    files.reduce((sum, [name, text]) => sum + (name.endsWith(extension) ? brotliCompressSync(text).length : 0), 0);
  return [total(".js"), total(".css")];
}

test("the bytes that each export costs", async () => {
  const [counter] = await bytesOf(COUNTER);
  const row = (name, script, style = "") =>
    `${name.padEnd(16)}${String(script).padStart(6)}${String(style).padStart(6)}`.trimEnd();
  const rows = [];
  for (const name of [...new Set([...Object.keys(library), ...Object.keys(CALLS)])].sort()) {
    const use = CALLS[name] ?? name;
    const [script] = await bytesOf(
      COUNTER.replace("++", `++; console.log(${use})`),
      `import { ${name.split(",")[0]} } from "lspa";`,
    );
    rows.push(row(name, script - counter));
  }
  for (const file of readdirSync(join(repository, "runtime", "ui")).sort()) {
    const name = /^(\w+)\.lspa$/.exec(file)?.[1];
    if (!name) continue;
    const [script, style] = await bytesOf(`${COUNTER}<${name} ${PROPS[name] ?? ""} />`);
    rows.push(row(`<${name}>`, script - counter, style));
  }
  const heading =
    "Brotli bytes that each export adds to a page with a counter. Exports share code, so several cost less than their sum.";
  await expect([heading, "", row("", "JS", "CSS"), ...rows, ""].join("\n")).toMatchFileSnapshot("costs.txt");
});

test("an import that is not used costs nothing", async () => {
  // Importing `theme` is what makes a site follow the remembered choice.
  const names = Object.keys(library).filter((name) => name !== "theme");
  expect(await bytesOf(COUNTER, `import { ${names.join()} } from "lspa";`)).toEqual(await bytesOf(COUNTER));
});

test("pages that share the code of stores get none for options that no call passes", async () => {
  const page = (name, options) =>
    component("", `<button @click="shared.${name}++">{{ shared.${name} }}</button>`, {
      top: `import { store } from "lspa"; const shared = store({ ${name}: 0 }${options});`,
    });
  const scriptsWith = async (options) => {
    const site = createSite();
    await site.build({ "pages/a.lspa": page("a", ""), "pages/b.lspa": page("b", options) }, "--no-check");
    return Object.values(site.output()).join();
  };
  expect(await scriptsWith("")).not.toContain("localStorage");
  expect(await scriptsWith(`, { persist: "key" }`)).toContain("localStorage");
});
