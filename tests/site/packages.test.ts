import { expect, test } from "vitest";
import { component, createSite, shows } from "../support/index.ts";

const installed = (name: string, manifest: object, files: Record<string, string>) => ({
  [`../node_modules/${name}/package.json`]: { name, ...manifest },
  ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`../node_modules/${name}/${file}`, text])),
});

/** Shows the expression as it is at build time, and after a click as it is in the browser. */
const showing = (top: string, expression: string) =>
  component(
    `const state = { out: "" };`,
    `<i>{{ ${expression} }}</i><button @click="state.out = ${expression}">{{ state.out }}</button>`,
    { top },
  );

test("modules of every kind run at build time and in the browser", async () => {
  const site = createSite();
  await site.build(
    {
      ...installed("modern", { type: "module", exports: "./a.js" }, { "a.js": `export default () => "esm";` }),
      ...installed(
        "classic",
        { browser: { fs: false } },
        {
          "index.js": `require("fs"); Object.assign(module.exports, require("./part"), require("./data.json"));`,
          "part.js": `exports.word = process.env.NODE_ENV === "never" ? "" : "cjs";`,
          "data.json": `{ "more": "json" }`,
        },
      ),
      ...installed(
        "hooks",
        { type: "module", peerDependencies: { lspa: "*" } },
        {
          "index.js": `import { signal } from "lspa"; export const cell = signal("hook");`,
        },
      ),
      "../tsconfig.json": { compilerOptions: { paths: { "~/*": ["./src/*"] } } },
      "ring/a.ts": `import { b } from "./b.js"; export enum Kind { A = "ring" } export const a = () => b();`,
      "ring/b.ts": `import { Kind } from "./a"; export const b = (): string => Kind.A;`,
      "ring/index.ts": `export * from "./a.ts";`,
      "components/App.lspa": showing(
        `import modern from "modern"; import { word, more } from "classic"; import { cell } from "hooks"; import { a } from "~/ring";`,
        `[modern(), word, more, cell.value, a()].join()`,
      ),
    },
    "--no-check",
  );
  expect(site.read("index.html")).toContain("esm,cjs,json,hook,ring");
  const page = await site.open();
  await page.click("button");
  await shows(page, "button", "esm,cjs,json,hook,ring");
});

const reader = {
  ...installed("outer", { type: "module" }, { "index.js": `export { size } from "inner";` }),
  ...installed("inner", {}, { "index.js": `const fs = require("fs"); exports.size = () => typeof fs.readFileSync;` }),
  "helper.ts": `// @ts-nocheck\nimport { size } from "outer";\nexport const measure = () => size();`,
};

test("a package that needs Node is refused in the browser, with the chain", async () => {
  await createSite().refuses(
    { ...reader, "components/App.lspa": showing(`import { measure } from "../helper.ts";`, "measure()") },
    /helper\.ts:2:23 error bundle_server_only/,
    /App\.lspa\s+→ helper\.ts\s+→ node_modules\/outer\/index\.js\s+→ node_modules\/inner\/index\.js\s+→ fs/,
  );
});

test("the same package serves a load", async () => {
  const site = createSite();
  await site.build({
    ...reader,
    "components/App.lspa": component(
      `const data = await load(async () => ({ kind: measure() })); const state = { n: 0 };`,
      `<button @click="state.n++">{{ data.kind }} {{ state.n }}</button>`,
      { async: true, top: `import { measure } from "../helper.ts";` },
    ),
  });
  const page = await site.open();
  await page.click("button");
  await shows(page, "button", "function 1");
});

test("a private variable never reaches a script", async () => {
  const site = createSite();
  site.env.TOKEN = "private-value";
  const text = await site.refuses(
    {
      "token.ts": `export const token = () =>\n  String(process.env.TOKEN);`,
      "components/App.lspa": showing(`import { token } from "../token.ts";`, "token()"),
    },
    /App\.lspa/,
    /token\.ts/,
    /process\.env/,
  );
  expect(text).not.toContain("private-value");
});

test("a script that imports a stylesheet is told what to write", async () => {
  await createSite().refuses(
    { "components/a.css": "", "components/App.lspa": component("", "<p>x</p>", { top: `import "./a.css";` }) },
    /App\.lspa:2:\d+/,
    `<style src="./a.css">`,
  );
});
