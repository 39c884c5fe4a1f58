// From 200 interactive components on, rollup gets only their outlines. With source maps it still gets all the code.
import * as fs from "node:fs";
import { expect, test } from "vitest";
import { component, sharedSite, shows } from "../support/index.ts";

const names = Array.from({ length: 200 }, (_, index) => `Part${index}`);
const part = (word: string, step = 1) =>
  component(
    `const state = { count: 0 };`,
    `<button @click="state.count += ${step}">{{ state.count }}</button><p l-if="state.count > 0">${word}</p>`,
  );
/** Shows the value of `code` after a click. */
const probe = (top: string, code: string, setup = "") =>
  component(
    `const state = { shown: "" };\n${setup}\nasync function run() { state.shown = String(${code}); }`,
    `<a @click="run">run</a><output>{{ state.shown }}</output>`,
    { top },
  );

const probes: Record<string, [source: string, shown: string]> = {
  // Its variables have the names that the runtime's functions and its own imports have in the bundle.
  Names: [
    probe(
      `import { label as title } from "../labels.ts";`,
      `[text, flatState, label, JSON.stringify({ title })]`,
      `let text = 1, flatState = 2, label = 3; function mounted() { text++; flatState++; label++; }`,
    ),
    `2,3,4,{"title":"label"}`,
  ],
  Globals: [probe(`import { location as place } from "../labels.ts";`, `[place(), location.pathname]`), "here,/"],
  Namespace: [
    probe(`import * as tally from "../tally.ts";`, `[tally.add(), tally.total, new tally.Box().size]`),
    "1,1,7",
  ],
  // The only call that rollup sees leaves out the second argument.
  Arguments: [
    probe(
      `import * as tally from "../tally.ts";`,
      `[tally.say("a" + performance.now() * 0, true), tally.sayPlainly(state.shown)]`,
    ),
    "a0!,",
  ],
  Methods: [
    probe(`import { meter } from "../tally.ts";`, "[meter.read(true), meter.tag`a`, meter?.read(false)]"),
    "5 m,am,5",
  ],
  CommonJs: [probe(`import old, { twice } from "old";`, `[twice(2), old.twice(3)]`), "4,6"],
  Data: [probe(`import facts from "../facts.json";`, `facts.open + performance.now() * 0`), "8"],
  Shadow: [probe(`import { label } from "../labels.ts";`, `[label, [1].map((label) => label + 1)]`), "label,2"],
  Assigned: [probe(`let clicks = 0;`, `++clicks`), "1"],
  Lazy: [probe(``, `(await import("../lazy.ts")).word`), "lazy"],
  Flag: [
    probe(`import { debug, inspect } from "../debug.ts";`, `(debug ? inspect() : "quiet") + performance.now() * 0`),
    "quiet0",
  ],
  Member: [
    `<script lang="ts">
import { label } from "../labels.ts";
class Member extends Component {
  #word() { return label + performance.now() * 0; }
  setup() {
    const state = { shown: "" };
    const run = () => { state.shown = this.#word(); };
  }
}
</script>
<template><a @click="run">run</a><output l-if="state.shown">{{ state.shown }}</output></template>`,
    "label0",
  ],
};

const page = (used: string[]) =>
  `${used.map((name) => `@import ${name} from '../components/${name}.lspa'\n`).join("")}<template>${used
    .map((name) => `<div id="${name}"><${name} /></div>`)
    .join("")}</template>`;

const site = sharedSite(async (made) => {
  made.write({
    ...Object.fromEntries(names.map((name) => [`components/${name}.lspa`, part(name)])),
    ...Object.fromEntries(Object.entries(probes).map(([name, [source]]) => [`components/${name}.lspa`, source])),
    "labels.ts": `export const label = "label"; export const location = () => "here";`,
    "tally.ts": `export let total = 0;
      export const add = () => ++total;
      export const unused = () => "marker-unused";
      export function say(text: string, isLoud?: boolean) { return isLoud ? text + "!" : text; }
      export const sayPlainly = (text: string) => say(text);
      export class Box { size = 7; }
      export const meter = {
        value: 5, unit: "m",
        read(withUnit?: boolean) { return withUnit ? this.value + " " + this.unit : this.value; },
        tag(texts: TemplateStringsArray) { return texts[0] + this.unit; },
      };`,
    "lazy.ts": `export const word = "lazy";`,
    "debug.ts": `export const debug = false; export const inspect = () => "marker-debug" + Math.random();`,
    "facts.json": { open: 8, closed: "marker-closed" },
    "../node_modules/old/package.json": { name: "old" },
    "../node_modules/old/index.js": `exports.twice = (value) => value * 2;`,
    "pages/index.lspa": page([...Object.keys(probes), "Part0"]),
    "pages/parts.lspa": page(names),
    "pages/other.lspa": page(["Part1"]),
  });
  await made.build({}, "--no-check");
  await made.start("serve", "dist");
});

const scripts = (folder = "dist") => Object.entries(site.output(folder)).filter(([name]) => name.endsWith(".js"));
const size = (folder: string) =>
  scripts(folder).reduce((sum, [, code]) => sum + code.replace(/\/\/# .*/, "").length, 0);

/** What rollup last gave. */
function cachedChunks() {
  const folder = site.path("node_modules", ".cache", "moonc");
  const [json] = fs.readFileSync(`${folder}/${fs.readdirSync(folder)[0]}/bundle`, "utf8").split("\n");
  return JSON.stringify((JSON.parse(json!) as { files: unknown }).files);
}

test("components work as they do when rollup sees them whole", async () => {
  const opened = await site.open();
  for (const [name, [, shown]] of Object.entries(probes)) {
    await opened.click(`#${name} a`);
    await shows(opened, `#${name} output`, shown);
  }
  const outlined = Object.keys(probes).filter((name) => cachedChunks().includes(`$runStub(\\"${name}\\"`));
  expect(outlined).toEqual(["Names", "Globals", "Namespace", "Arguments", "Methods", "CommonJs", "Data", "Member"]);
});

test("what is not used stays out, and the scripts are no larger", async () => {
  expect(scripts().join()).not.toMatch(/marker-|\$stub/);
  await site.moonc("build", "src", "-o", "whole", "--no-check", "--sourcemap");
  expect(size("dist")).toBeLessThan(size("whole") * 1.01);
});

test("an edit inside a component needs no rollup, renames only what it must, and gives a cold build's bytes", async () => {
  const [chunks, before] = [cachedChunks(), new Map(scripts())];
  await site.build({ "components/Part0.lspa": part("edited", 5) }, "--no-check");
  expect(cachedChunks()).toBe(chunks);
  const kept = scripts().filter(([name]) => before.has(name));
  expect(kept.map(([name]) => before.get(name))).toEqual(kept.map(([, code]) => code));
  expect(kept.map(([name]) => name)).toContainEqual(expect.stringContaining("/other-"));

  const opened = await site.open("/parts");
  await opened.click("#Part0 button");
  await shows(opened, "#Part0 button, #Part0 p", "5", "edited");

  fs.rmSync(site.path("node_modules", ".cache"), { recursive: true });
  await site.moonc("build", "src", "-o", "cold", "--no-check");
  expect(site.output("cold")).toEqual(site.output());
});

test("a missing export is reported as on a small site", async () => {
  site.write({ "components/Lazy.lspa": probe(`import { absent } from "../labels.ts";`, `absent()`) });
  const { text } = await site.moonc("build", "src", "-o", "dist", "--no-check");
  expect(text).toMatch(/Lazy\.lspa:7:\d+ error.*`absent`/s);
});
