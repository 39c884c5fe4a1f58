import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { startBuilt, valueOf } from "../server/support.ts";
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

const transpiled = installed(
  "transpiled",
  {},
  {
    "index.js": `Object.defineProperty(exports, "__esModule", { value: true });
      exports.default = "default";
      for (const name of ["count"]) exports[name] = 0;
      exports.bump = () => ++exports.count;`,
  },
);

test("components of two packages may have one name", async () => {
  const button = (word: string) => ({ "Button.lspa": showing("", `'${word}' + Math.abs(1)`) });
  const site = createSite();
  await site.build(
    {
      ...installed("first", {}, button("first")),
      ...installed("second", {}, button("second")),
      "components/App.lspa": component("", "<First /><Second />", {
        top: `import First from "first/Button.lspa"; import Second from "second/Button.lspa";`,
      }),
    },
    "--no-check",
  );
  const page = await site.open();
  for (const button of await page.locator("button").all()) await button.click();
  await shows(page, "button", "first1", "second1");
});

test("CommonJS means the same at build time and in the browser", async () => {
  const site = createSite();
  await site.build(
    {
      ...transpiled,
      ...installed(
        "old",
        {},
        {
          "index.js": `(function (root, make) {
              if (typeof require === "function" && typeof module === "object") module.exports = make(require("./list.json"));
            })(this, (list) => [list.length, typeof global.Math, require("./optional")].join("-"));`,
          "list.json": "[1, 2, 3]",
          "optional.js": `let code
            try { require("fs").readFileSync } catch {}
            try { require("absent") } catch (error) { code = error.code }
            module.exports = code;`,
        },
      ),
      ...installed(
        "wary",
        { type: "module" },
        { "index.js": `export default typeof require === "function" ? require("fs") : "no-require";` },
      ),
      "own.mjs": `export { default as fromOwn } from "transpiled";`,
      "components/App.lspa": showing(
        `import word from "transpiled"; import old from "old"; import wary from "wary"; import { fromOwn } from "../own.mjs";`,
        `[word, fromOwn, old, wary].join()`,
      ),
    },
    "--no-check",
  );
  const expected = "default,default,3-object-MODULE_NOT_FOUND,no-require";
  expect(site.read("index.html")).toContain(expected);
  const page = await site.open();
  await page.click("button");
  await shows(page, "button", expected);
});

test("the server imports the packages that stay outside it in every way, and their names are live", async () => {
  const site = createSite();
  await site.build(
    {
      ...transpiled,
      ...installed("callable", {}, { "index.js": `module.exports = () => "called";` }),
      ...installed("modern", { type: "module" }, { "index.js": `export let n = 0; export const add = () => n++;` }),
      "own.cjs": `exports.required = require("callable")() + require("./list.json").length + require("node:path").posix.sep;`,
      "list.json": "[1, 2]",
      "all.ts": `export * from "modern";`,
      "probe.mts": `import word, { bump, count } from "transpiled";
        import callable from "callable";
        import * as modern from "modern";
        import { add, n } from "./all.ts";
        import { required } from "./own.cjs";
        export async function probe() {
          bump();
          add();
          const { url, dirname } = import.meta;
          const later = [(await import("transpiled")).default, (await import("modern")).n];
          return [word, count, callable(), n, modern.n, ...later, required, url.slice(-13), dirname.slice(-3)];
        }`,
      "components/App.lspa": component(`const ask = server(() => probe());`, `<button @click="ask()">ask</button>`, {
        top: `import { probe } from "../probe.mts";`,
      }),
    },
    "--no-check",
  );
  const output = site.output("dist-server");
  expect(Object.keys(JSON.parse(output["package.json"]).dependencies)).toEqual(["callable", "modern", "transpiled"]);
  expect(Object.values(output).join()).not.toContain(site.root);
  const server = await startBuilt(site);
  onTestFinished(() => void server.stop());
  site.origin = server.origin;
  expect((await valueOf(site, "ask")).join()).toBe("default,1,called,1,1,default,1,called2/,src/probe.mts,src");
});

test("the bundler's own errors are told plainly, where they are", async () => {
  const site = createSite();
  site.env.FORCE_COLOR = "1";
  const errorsWith = async (browserCode: string, imported = "word") => {
    site.write({
      ...installed(
        "split",
        { type: "module", browser: "./browser.js" },
        { "index.js": `export const word = 1, other = 2;`, "browser.js": browserCode },
      ),
      "components/App.lspa": showing(`import { ${imported} } from "split";`, imported),
    });
    const { status, text } = await site.moonc("build", "src", "-o", "dist", "--no-check");
    expect(status).toBe(1);
    const plain = stripVTControlCharacters(text);
    expect(plain).not.toMatch(/[╭│]|\[[A-Z_]+\]|^\s+at /m);
    return plain;
  };
  expect(await errorsWith(`export const word = 1;\nconst = 2;`)).toMatch(
    /split\/browser\.js:2:7 error bundle_failed: .*: Unexpected token `=`.*$/m,
  );
  expect(await errorsWith(`export const word = 1;`, "other")).toMatch(
    /App\.lspa:2:10 error bundle_failed: .*`other` is not exported by node_modules\/split\/browser\.js/,
  );
  expect(await errorsWith(`import "gone";\nimport "lost";\nexport const word = 1;`)).toMatch(
    /browser\.js:1:9 error import_missing[^]*browser\.js:2:9 error import_missing/,
  );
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

test("a script that imports names from a stylesheet is told what to write", async () => {
  await createSite().refuses(
    {
      "components/a.css": "",
      "components/App.lspa": component("", "<p>x</p>", { top: `import styles from "./a.css";` }),
    },
    /App\.lspa:2:\d+/,
    `import "./a.css"`,
  );
});
