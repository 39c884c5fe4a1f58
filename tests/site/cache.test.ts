import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { component, createSite } from "../support/index.ts";
import type { Site } from "../support/site.ts";

const files = {
  "../node_modules/word/package.json": { name: "word", type: "module" },
  "../node_modules/word/index.js": `export const word = "package-one";`,
  "../node_modules/word/index.d.ts": `export const word: string;`,
  "helper.js": `export const picture = () => new URL("./picture.svg", import.meta.url).pathname;`,
  "picture.svg": "<svg>1</svg>",
  "note.txt": "note-one",
  "components/Counter.lspa": component(
    `const state = { text: "" };`,
    `<button @click="state.text = word + picture() + process.env.PUBLIC_WORD">{{ state.text }}</button>`,
    { top: `import { word } from "word"; import { picture } from "../helper";` },
  ),
  "pages/index.lspa": component(
    `const data = await load(async () => ({ note: readFileSync("src/note.txt", "utf8") }));`,
    `<p>{{ data.note }}</p><Counter />`,
    { async: true, top: `import { readFileSync } from "node:fs"; import Counter from "../components/Counter.lspa";` },
  ),
};

function cacheFiles(site: Site): string[] {
  const folder = site.path("node_modules", ".cache", "moonc");
  const paths = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  return paths.filter((path) => fs.statSync(path).isFile());
}

test("a rebuild sees every kind of change, and ends with the bytes of a cold build", async () => {
  const site = createSite();
  const everything = () => Object.entries(site.output()).join();
  const rebuild = (changes = {}) => site.build(changes, "--no-check");
  await rebuild(files);

  const bundle = cacheFiles(site).find((path) => path.endsWith("bundle"))!;
  const { ino } = fs.statSync(bundle);
  await rebuild({ "note.txt": "note-two" });
  expect(everything()).toContain("note-two");
  expect(fs.statSync(bundle).ino, "the bundle is reused").toBe(ino);
  expect(everything()).toContain("<svg>1</svg>");

  await rebuild({ "../node_modules/word/index.js": `export const word = "package-two";` });
  expect(everything()).toContain("package-two");
  await rebuild({ "picture.svg": "<svg>2</svg>" });
  expect(everything()).toContain("<svg>2</svg>");
  site.env.PUBLIC_WORD = "variable-two";
  await rebuild();
  expect(everything()).toContain("variable-two");
  await rebuild({ "helper.ts": `export const picture = () => "nearer-module";` });
  expect(everything()).toContain("nearer-module");

  const warm = site.output();
  for (const folder of ["dist", "node_modules/.cache"]) fs.rmSync(site.path(folder), { recursive: true });
  await rebuild();
  expect(site.output()).toEqual(warm);
});

test("a damaged cache is ignored, and no cache hides a type error", async () => {
  const site = createSite();
  await site.build({ ...files, "helper.ts": `export const picture = () => "a";` });
  const before = site.output();
  for (const path of cacheFiles(site)) {
    fs.writeFileSync(path, fs.readFileSync(path, "utf8").replaceAll("package-one", "tampered-with"));
  }
  await site.build();
  expect(site.output()).toEqual(before);

  const wrong = { "helper.ts": `export const picture = (needed: string) => needed;` };
  for (const _ of [1, 2]) await site.refuses(wrong, /Counter\.lspa:\d+:\d+ error/);
});

test("a warning about a slot follows the child, though the parent is as it was", async () => {
  const site = createSite();
  const first = await site.build({
    "../node_modules/.keep": "",
    "components/Card.lspa": "{{ slots.footer }}",
    "pages/index.lspa": `@import Card from '../components/Card.lspa'\n<Card><template slot="footer">a</template></Card>`,
  });
  expect(first.text).not.toContain("slot_unknown");
  expect((await site.build({ "components/Card.lspa": "{{ slots.end }}" })).text).toContain("slot_unknown");
  expect((await site.build({})).text).toContain("slot_unknown");
});

test.each(["app", "blog", "gallery"])("the sample %s is rebuilt to the bytes of a cold build", async (name) => {
  const site = createSite();
  site.copyFixture(name);
  fs.mkdirSync(site.path("node_modules"));
  await site.build({}, "--no-check");
  const paths = fs.readdirSync(site.path("src"), { recursive: true, encoding: "utf8" }).sort();
  const textOf = (path: string) => fs.readFileSync(site.path("src", path), "utf8");
  const edited = paths.findLast((path) => path.endsWith(".lspa") && textOf(path).includes("<h1"))!;
  await site.build({ [edited]: textOf(edited).replace("<h1", `<h1 title="edited"`) }, "--no-check");
  const warm = site.output();
  expect(Object.values(warm).join()).toContain("edited");
  fs.rmSync(site.path("node_modules", ".cache"), { recursive: true });
  await site.build({}, "--no-check");
  expect(site.output()).toEqual(warm);
});

test("a remembered component still has its warnings, its server functions, and its lines in errors", async () => {
  const site = createSite();
  const shown = component(
    `const state = { count: 0 };
const add = server(async (step: number) => { state.count += step; });
const { note } = await load(async () => JSON.parse(readFileSync("src/note.txt", "utf8")) as { note: string[] });`,
    `<img src="/a.png">\n<button @click="add(1)">{{ note.length }} {{ state.count }}</button>`,
    { async: true, top: `import { readFileSync } from "node:fs";` },
  );
  const first = await site.build({
    "../node_modules/.keep": "",
    "note.txt": `{ "note": [] }`,
    "pages/index.lspa": shown,
    "pages/other.lspa": "<template>one</template>",
  });
  const [warning] = /index\.lspa:\d+:\d+ warning.*/.exec(first.text)!;
  const server = site.output("dist-server");

  const second = await site.build({ "pages/other.lspa": "<template>two</template>" });
  expect(second.text).toContain(warning);
  expect(site.output("dist-server")).toEqual(server);
  const line = shown.split("\n").findIndex((text) => text.includes("note.length")) + 1;
  await site.refuses({ "note.txt": "{}" }, new RegExp(`index\\.lspa:${line}:\\d+ error.*length`));
});

test.each([
  ["beside its script", { "lib/dist/index.d.ts": "TYPES" }],
  ["through its manifest", { "lib/package.json": { name: "lib", main: "dist/index.js", types: "spare.d.ts" } }],
])("no cache hides a type error once a package has types of its own, %s", async (_, change) => {
  const strict = "export declare const greet: (name: string) => string;";
  const installed = (files) =>
    Object.fromEntries(
      Object.entries(files).map(([name, body]) => [`../node_modules/${name}`, body === "TYPES" ? strict : body]),
    );
  const site = createSite();
  await site.build({
    ...installed({
      "lib/package.json": { name: "lib", main: "dist/index.js" },
      "lib/dist/index.js": `exports.greet = () => "Hello";`,
      "lib/spare.d.ts": "TYPES",
      "@types/lib/index.d.ts": "export declare const greet: () => string;",
    }),
    "components/App.lspa": component("", "<p>{{ greet() }}</p>", { top: `import { greet } from "lib";` }),
  });
  await site.refuses(installed(change), /App\.lspa:\d+:\d+ error/);
});

test("a rebuild of Markdown equals a cold build after every kind of change, and warns as that does", async () => {
  const site = createSite();
  const rebuild = (changes = {}) => site.build(changes, "--no-check");
  const pack = () => cacheFiles(site).find((path) => path.endsWith("markdown"))!;
  const post = "# App\n\n[other](./other.md) ![sea](./sea.svg) <a href='./late.txt'>late</a>\n\n```ts\nlet a;\n```\n";
  await rebuild({
    "../node_modules/.keep": "",
    "pages/_layout.lspa": "<template><p>{{ props.title }}</p>{{ children }}</template>",
    "pages/a/post.md": post,
    "pages/b/post.md": post,
    "pages/a/other.md": "# Other",
    "pages/b/other.md": "# Other\n\n{% foreign %} ![lost](./lost.svg)",
    "pages/a/sea.svg": "<svg>a</svg>",
    "pages/b/sea.svg": "<svg>b</svg>",
    "pages/index.md": "# Home\n\nA [broken link](/nowhere/).",
  });

  const changes = [
    {},
    { "pages/index.md": "# Home again" },
    { "pages/a/other.md": "---\nslug: moved\n---\n# Other" },
    { "pages/a/sea.svg": "<svg>new</svg>", "pages/a/late.txt": "late" },
    { "pages/b/lost.svg": "<svg>found</svg>" },
    { "spa.config.json": { base: "/docs/", mount_id: "home-again" } },
  ];
  for (const change of changes) {
    const warm = { stderr: (await rebuild(change)).stderr, output: site.output() };
    for (const folder of ["dist", "node_modules/.cache"]) fs.rmSync(site.path(folder), { recursive: true });
    expect({ stderr: (await rebuild()).stderr, output: site.output() }).toEqual(warm);
    expect(warm.stderr).toContain("markdown_foreign");
  }

  const cold = site.output();
  const whole = fs.readFileSync(pack(), "latin1");
  expect(whole).toContain("Home again");
  for (const damaged of [whole.replaceAll("Home again", "Tampered!!"), whole.slice(0, -9), ""]) {
    fs.writeFileSync(pack(), damaged, "latin1");
    await rebuild();
    expect(site.output()).toEqual(cold);
  }
});
