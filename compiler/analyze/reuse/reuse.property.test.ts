import { posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { component } from "../../../tests/support/component.ts";
import { forAll } from "../../../tests/support/property.ts";
import { inReadingOrder } from "../../diagnostics/diagnostic.ts";
import { emitSides } from "../../emit/index.ts";
import type { ProjectHost, RouteChain } from "../host.ts";
import { analyzeProject } from "../project.ts";

type Files = Record<string, string>;

function hostOf(files: Files): ProjectHost {
  const known = new Map(Object.entries(files).map(([path, text]) => [path, { path, text }]));
  return {
    read: (path) => known.get(path),
    resolve(specifier) {
      if (specifier === "lspa") return { kind: "library" };
      const path = posix.join("/", specifier);
      return known.has(path) ? { kind: "file", path } : { kind: "missing" };
    },
    componentName: (path) => posix.parse(path).name,
    displayPath: (path) => path.slice(1),
    assetUrl: (specifier) => files[posix.join("/", specifier)],
  };
}

/** One build. Its memory goes through JSON, as it does on the disk. */
function build(files: Files, routes: RouteChain[], earlier?: string) {
  const options = { base: "/", callables: "browser", components: {}, globalStyles: [], development: false } as const;
  const others = Object.keys(files).filter((path) => path.endsWith(".lspa"));
  const memory = earlier === undefined ? undefined : JSON.parse(earlier);
  const project = analyzeProject({ routes, others, host: hostOf(files), options, memory });
  const diagnostics = inReadingOrder(project.diagnostics);
  const emitted: string[] = [];
  const emit = (path: string) => (emitted.push(path), emitSides(project.planned(path), project));
  const code = project.memory() ? others.map((path) => project.derive(path, "code", () => emit(path))) : [];
  const result = JSON.parse(JSON.stringify({ diagnostics, code, summaries: [...project.components.values()] }));
  return { result, emitted, memory: JSON.stringify(project.memory()) ?? earlier };
}

const NAMES = ["PageA", "PageB", "PageC", "Layout", "Panel", "Card", "Badge", "Icon"];
const FIRST_CHILD = NAMES.indexOf("Panel");

/** Between them, they make every kind of demand. `X` is a component further down the list. */
const MARKUP = [
  "<b> plain   text </b>",
  '<b class="kept"> a   b </b>',
  "<b>{{ props.value }}</b>",
  '<b @click="state.count++">{{ state.count }}</b>',
  '<b @click="props.onPick?.($event)">pick</b>',
  "{{ children }}",
  '<b l-if="state.count">{{ children }}</b>',
  '<b l-if="props.value">{{ slots.side }}</b>',
  '<b class="kept">{{ children }}</b>',
  "<pre>{{ children }}</pre>",
  "<p>{{ children }}</p>",
  "<div>block</div>",
  "<b>{{ setting() }} {{ tone }}</b>",
  '<img alt="" src="./picture.svg"><img alt="" src="./absent.svg">',
  "<X />",
  '<X class="wide" />',
  '<X style="top: 0" />',
  '<X :value="state.count" />',
  '<X :value="props.value" />',
  '<X @pick="state.count++" />',
  '<X l-if="state.count" />',
  "<X l-client />",
  "<X>{{ state.count }}</X>",
  '<X>fixed<template slot="side">{{ children }}</template></X>',
  '<b class="kept"><X /></b>',
  '<b :title="X_NAME" @click="state.count = X_NAME">name</b>',
  '<component :is="state.count ? X : null" />',
  '<component :is="props.shown" />',
];
const SETUPS = ["", "", "provide(Tone, state);", "provide(Tone, { count: 1 });"];
const STYLES = [
  "",
  "",
  "<style scoped>b { top: 0 }</style>",
  "<style>.kept { white-space: pre }</style>",
  '<style src="./shared.css"></style>',
];
const OTHER_FILES: Record<string, string[]> = {
  "/setting.ts": [
    `export const setting = () => 1;`,
    `import { store } from "lspa"; const kept = store({ n: 1 }); export const setting = () => kept.n;`,
    `export const setting = () => Date.now();`,
  ],
  "/tone.ts": [`import { createContext } from "lspa"; export const Tone = createContext({ count: 0 });`],
  "/shared.css": ["b { left: 0 }", ".kept { white-space: pre-wrap }"],
  "/picture.svg": ["/one.svg", "/two.svg"],
};

const design = fc.record({
  parts: fc.array(fc.tuple(fc.constantFrom(...MARKUP), fc.nat(3)), { maxLength: 3 }),
  setup: fc.constantFrom(...SETUPS),
  style: fc.constantFrom(...STYLES),
  layout: fc.boolean(),
  created: fc.constantFrom(0, 0, 0, 0, 1, 2),
});
type Design = typeof design extends fc.Arbitrary<infer Value> ? Value : never;

function sourceOf({ parts, setup, style }: Design, index: number): string {
  const children = NAMES.slice(Math.max(FIRST_CHILD, index + 1));
  const childFor = (pick: number) => children[pick % children.length];
  const possible = parts.filter(([markup, pick]) => !markup.includes("X") || childFor(pick));
  const markup = possible.map(([text, pick]) => text.replaceAll("X", childFor(pick)!)).join("\n  ");
  const top = [
    `import { inject, provide } from "lspa"; import { Tone } from "./tone.ts"; import { setting } from "./setting.ts";`,
    ...children.flatMap((name) =>
      markup.includes(name) ? `import ${name}, { ${name}_NAME } from "./${name}.lspa";` : [],
    ),
    `export const ${NAMES[index]}_NAME = ${index};`,
  ];
  const injects = markup.includes("tone") ? "const tone = inject(Tone);" : "";
  return component(`const state = { count: 0 }; ${setup} ${injects}`, markup, {
    props: "{ value?: number; shown?: object; onPick?: () => void }",
    top: top.join("\n"),
    rest: style,
  });
}

function siteOf(designs: Design[], variant: number): [Files, RouteChain[]] {
  const files = Object.fromEntries([
    ...designs.map((one, index) => [`/${NAMES[index]}.lspa`, sourceOf(one, index)]),
    ...Object.entries(OTHER_FILES).map(([path, texts], index) => [path, texts[(variant >> index) % texts.length]]),
  ]);
  const routes = designs.slice(0, NAMES.indexOf("Layout")).map(({ layout, created }, index) => ({
    components: [...(layout ? ["/Layout.lspa"] : []), `/${NAMES[index]}.lspa`],
    createdInBrowser: created,
  }));
  return [files, routes];
}

test("after any edits, an analysis that remembers gives what a fresh one gives", async () => {
  const start = fc.array(design, { minLength: NAMES.length, maxLength: NAMES.length });
  const edit = fc.oneof(
    { weight: 5, arbitrary: fc.tuple(fc.nat(NAMES.length - 1), design) },
    { weight: 1, arbitrary: fc.nat(15) },
  );
  let [emitted, all] = [0, 0];
  await forAll(
    fc.tuple(start, fc.array(edit, { minLength: 1, maxLength: 5 })),
    ([first, edits]) => {
      const designs = [...first];
      let variant = 0;
      let { memory } = build(...siteOf(designs, variant));
      for (const change of edits) {
        if (typeof change === "number") variant = change;
        else designs[change[0]] = change[1];
        const [warm, cold] = [build(...siteOf(designs, variant), memory), build(...siteOf(designs, variant))];
        expect(warm.result).toEqual(cold.result);
        memory = warm.memory;
        emitted += warm.emitted.length;
        all += cold.emitted.length;
      }
    },
    40,
  );
  expect(emitted, "the memory was used").toBeLessThan(all * 0.9);
});

test("an edit compiles the file and its users again, and a shared child only if more is asked of it", () => {
  const page = (markup: string) => component("const state = { n: 0 };", markup, { imports: ["Card"] });
  const files = {
    "/Card.lspa": component("", "<b>{{ props.value }}</b>", { props: "{ value?: number }" }),
    "/A.lspa": page("<Card />"),
    "/B.lspa": page("<Card />"),
    "/C.lspa": "<template>alone</template>",
  };
  const routes = ["/A.lspa", "/B.lspa", "/C.lspa"].map((path) => ({ components: [path] }));
  const { memory } = build(files, routes);
  const emittedAfter = (changes: Files) => build({ ...files, ...changes }, routes, memory).emitted.sort();
  const usersOfCard = ["/A.lspa", "/B.lspa", "/Card.lspa"];
  expect(emittedAfter({})).toEqual([]);
  expect(emittedAfter({ "/A.lspa": page("<Card /> more") })).toEqual(["/A.lspa"]);
  expect(emittedAfter({ "/Card.lspa": "<template>new</template>" })).toEqual(usersOfCard);
  expect(emittedAfter({ "/A.lspa": page(`<i @click="state.n++"><Card :value="state.n" /></i>`) })).toEqual(usersOfCard);
});

test("what modules in a cycle reach does not depend on which is asked first", () => {
  const page = (name: string) => component("", `{{ ${name}(3) }}`, { top: `import { ${name} } from "./${name}.ts";` });
  const files = {
    "/even.ts": `import { odd } from "./odd.ts"; import { store } from "lspa"; const kept = store({ n: 1 });
      export function even(n) { return n ? odd(n - 1) : kept.n; }`,
    "/odd.ts": `import { even } from "./even.ts"; export function odd(n) { return even(n - 1); }`,
    "/A.lspa": page("even"),
    "/B.lspa": page("odd"),
  };
  expect(build(files, []).result.summaries).toMatchObject([{ interactive: true }, { interactive: true }]);
});
