import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { component, createSite, repository, type Site } from "../support/index.ts";

const places = (found) => found.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);

function writeBeside(site: Site, files: Record<string, string | object>) {
  for (const [name, body] of Object.entries(files)) {
    mkdirSync(dirname(site.path(name)), { recursive: true });
    writeFileSync(site.path(name), typeof body === "string" ? body : JSON.stringify(body));
  }
}

test("warnings fail only under --strict, and nothing is written", async () => {
  const site = createSite();
  site.write(`<img src="/a.png">`);
  mkdirSync(site.path("node_modules"));
  expect(await site.moonc("check")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Checked 1 component.*1 warning/),
  });
  expect(await site.moonc("check", "--strict", "--format", "github")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^::warning file=src\/components\/App.lspa,line=1,col=2,.*title=image_alt_missing::.*\n$/,
    ),
  });
  expect(readdirSync(site.root, { recursive: true })).toHaveLength(4);
});

test("a wrong call and a missing folder", async () => {
  const site = createSite();
  expect((await site.moonc("check", "--format", "xml")).status).toBe(2);
  expect(await site.moonc("check", "nowhere")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("source_missing"),
  });
});

test("a type error fails a build and leaves the last one whole, unless the check is skipped", async () => {
  const site = createSite();
  await site.build("<p>right</p>");
  await site.refuses(component(`const n: number = "wrong";`, `<p>{{ n }}</p>`), /App\.lspa:5:7 error type_error/);
  expect(site.read("index.html")).toContain("right");
  await site.build({}, "--no-check");
  expect(site.read("index.html")).toContain("wrong");
});

test("a mistake that also makes a page throw is told once", async () => {
  expect(await createSite().refuses(`<p>{{ gone.length }}</p>`, "name_unknown")).toContain("with 1 error.");
});

test("imported files are checked, in any encoding, and others are left alone", async () => {
  const found = await createSite().check({
    "components/App.lspa": component(``, `{{ a }}`, { top: `import { a } from "../a.ts";` }),
    "a.ts": Buffer.from(`export { b as a } from "./b.server.js";\r\n// é😀\r\nconst 𝒳 = 1, n: string = 𝒳;`, "utf16le"),
    "b.server.ts": `import db from "./gone.ts"; db.each((row) => row);\nexport const b: number = Buffer.from("");`,
    "middleware.server.ts": `export default 1 satisfies string;`,
    "pages/feed.xml.ts": `export default () => "".nope;`,
    "unused.test.ts": `import "vitest";`,
  });
  expect(places(found)).toEqual([
    "src/a.ts:3:15 type_error",
    "src/b.server.ts:1:16 import_missing",
    "src/b.server.ts:2:14 type_error",
    "src/middleware.server.ts:1:18 type_error",
    "src/pages/feed.xml.ts:1:25 type_error",
  ]);
});

test("under `callables: server`, an action tells how its call goes", async () => {
  const found = await createSite().check({
    "spa.config.json": { callables: "server" },
    "components/App.lspa": component(
      `function save() {}`,
      `<p @click="save">{{ save.pending }} {{ save.error?.status }}</p>`,
    ),
  });
  expect(found).toEqual([]);
});

test("Node's globals need no import", async () => {
  expect(
    await createSite().check(component(`const data = { a: process.cwd(), b: Buffer.from("") };`, `{{ a }}`)),
  ).toEqual([]);
});

test("the project's tsconfig.json and declarations are honoured", async () => {
  const site = createSite();
  const compilerOptions = {
    paths: { "~/*": ["./src/*"] },
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    noImplicitAny: false,
    lib: ["es2022"],
    module: "nodenext",
    types: ["node"],
    outDir: "out",
    composite: true,
  };
  writeBeside(site, { "tsconfig.json": { compilerOptions }, "globals.d.ts": "declare const VERSION: string;" });
  const found = await site.check({
    "list.ts": "export const list = [1];",
    "components/App.lspa": component(
      `const state = { n: 0 }; function go(event) { return event; }`,
      `\n{{ list[0].toFixed() }}<p i-for="x in list" @click="go">{{ x + n + VERSION }}</p>`,
      { top: `import { list } from "~/list.ts";` },
    ),
  });
  expect(places(found)).toEqual(["src/components/App.lspa:10:4 type_error"]);

  writeFileSync(
    site.path("tsconfig.json"),
    `{ "compilerOptions": { "paths": { "~/*": ["./src/*"] },\n "noImplicitAny": false, "strcit": true } }`,
  );
  expect(places(await site.check())).toEqual(["tsconfig.json:2:26 tsconfig_invalid"]);
});

test("packages: their types are used, their faults are theirs, and what cannot run in a browser is found", async () => {
  const site = createSite();
  writeBeside(site, {
    "node_modules/typed/package.json": { name: "typed", type: "module", main: "index.js" },
    "node_modules/typed/index.js": `import { statSync } from "node:fs"; export const size = () => statSync(".").size;`,
    "node_modules/typed/index.d.ts": `export function size(): number;`,
    "node_modules/untyped/package.json": { name: "untyped", main: "index.js" },
    "node_modules/untyped/index.js": `exports.any = 1;`,
    "node_modules/untyped/Box.lspa": component(`const n: string = 1;`, `<img>`, { props: "{ size: number }" }),
  });
  const found = await site.check(
    component(`const state = { text: "" };`, `<p @click="text = size()"></p><Box />{{ any }}`, {
      top: `import { size } from "typed"; import { any } from "untyped"; import Box from "untyped/Box.lspa";`,
    }),
  );
  expect(found.map(({ code }) => code).sort()).toEqual([
    "bundle_server_only",
    "import_untyped",
    "prop_missing",
    "type_error",
  ]);
});

test("what routes give is checked against the props", async () => {
  const page = (props: string, top = "") => component(``, `<p>x</p>`, { props, top });
  const paths = (props: string) => `export const paths = async () => [{ params: { id: "a" }, props: ${props} }];`;
  const found = await createSite().check({
    "spa.config.json": `{ "router": { "routes": [
{ "path": "/a/:id", "component": "Right", "props": { "size": "s", "more": 1 } },
{ "path": "/b/:id", "component": "Right", "props": { "size": "xl" } },
{ "path": "/c", "component": "Right" } ] } }`,
    "components/Right.lspa": page(`{ id: string; size?: "s" | "l"; routeParams: { id: string } }`),
    "pages/_layout.lspa": component(``, `{{ children }}`, { props: "{ title?: string }" }),
    "pages/guide.md": "---\ntitle: [\n---\n",
    "pages/number/[id].lspa": page("{ id: number }"),
    "pages/right/[id].lspa": page("{ id: string; n: number }", paths("{ n: 1 }")),
    "pages/wrong/[id].lspa": page("{ id: string; n: number }", paths(`{ n: "1" }`)),
  });
  expect(found.map(({ file, line, code }) => `${file}${file.endsWith("json") ? `:${line}` : ""} ${code}`)).toEqual([
    "src/pages/guide.md front_matter_invalid",
    "src/pages/number/[id].lspa route_prop_type",
    "src/pages/wrong/[id].lspa route_prop_type",
    "src/spa.config.json:3 route_prop_type",
    "src/spa.config.json:4 route_prop_missing",
  ]);
});

describe("is clean under --strict:", () => {
  // One with packages of its own is built, and must give no warning, in the test that installs them.
  const has = (name: string, file: string) => existsSync(join(repository, "fixtures", name, file));
  const fixtures = readdirSync(join(repository, "fixtures")).filter(
    (name) => has(name, "src") && !has(name, "package.json"),
  );
  test.for(fixtures)("fixtures/%s", async (name) => {
    const site = createSite();
    const { status, text } = await site.moonc("check", join(repository, "fixtures", name, "src"), "--strict");
    expect(status, text).toBe(0);
  });

  test("lspa/ui", async () => {
    const { stdout } = await createSite().moonc("check", join(repository, "runtime", "ui"), "--format", "json");
    expect(
      JSON.parse(stdout).map(({ code }) => code),
      stdout,
    ).toEqual(["entry_missing"]);
  });
});
