// Random components, and random things to do to their state.
import fc from "fast-check";
import { component } from "../support/index.ts";

export interface Item {
  id: number;
  label: string;
  tags: string[];
}

export interface State {
  n: number;
  text: string;
  on: boolean;
  items: Item[];
  byKey: Record<string, number>;
}

const text = fc.constantFrom("", "a", " ", "b c", "<i>", "&amp;", "-->", "\n", '"', "é😀");
const item = fc.record(
  { id: fc.nat(5), label: text, tags: fc.array(text, { maxLength: 2 }) },
  { noNullPrototype: true },
);
const json = (arbitrary: fc.Arbitrary<unknown>) => arbitrary.map((value) => JSON.stringify(value));

export const state: fc.Arbitrary<State> = fc.record({
  n: fc.nat(3),
  text,
  on: fc.boolean(),
  items: fc.array(item, { maxLength: 4 }),
  byKey: fc.dictionary(fc.constantFrom("x", "y", "z"), fc.nat(3), { noNullPrototype: true }),
});

/** A statement that changes `state`. */
export const action = fc.oneof(
  fc.constantFrom(
    "state.n = (state.n + 1) % 4",
    "state.on = !state.on",
    "state.items.reverse()",
    "state.items.shift()",
    "state.items.length = 0",
    "state.items.sort((a, b) => a.id - b.id)",
    "state.items = state.items.filter((one) => one.id % 2)",
    "state.items = state.items.map((one) => ({ ...one, label: one.label + '!' }))",
    "state.items.forEach((one) => one.tags.unshift('t'))",
    "state.items.push(...state.items.splice(0, 2))",
    "state.byKey.w = state.n",
    "delete state.byKey.x",
  ),
  json(text).map((value) => `state.text = ${value}`),
  json(item).map((value) => `state.items.splice(1, 0, ${value})`),
  json(fc.array(item, { maxLength: 5 })).map((value) => `state.items = ${value}`),
);

/** The components that generated markup may use. */
export const children: Record<string, string> = {
  Wrap: `<template><section>[{{ children }}]{{ slots.extra }}</section></template>`,
  Bare: `<template>{{ children }}</template>`,
  Twice: `<template><template i-for="i in range(2)">{{ i }}{{ children }}</template></template>`,
  Show: component(`props = { value: "none", ...props };`, `<em :title="value">{{ value }}</em>{{ value }}`, {
    props: "{ value?: unknown }",
  }),
  Maybe: component(``, `<template l-if="props.when">{{ children }}</template><s l-else>no</s>`, {
    props: "{ when: unknown }",
  }),
  Island: component(
    `const state = { n: 0 }; function mounted() { state.n = 0; }`,
    `<q l-if="n == 0">{{ props.value }}{{ children }}</q>`,
    { props: "{ value?: unknown }" },
  ),
  Relay: `@import Island from './Island.lspa'\n<template><Island>{{ children }}</Island></template>`,
};

const VALUES = [
  "n",
  "state.text",
  "on",
  "items.length",
  "data.fixed",
  "data.nothing",
  "props.initial.n",
  "total",
  "n ? text : null",
];
const CONDITIONS = ["on", "n > 1", "not text", "items.length", "data.yes", "not data.yes"];

function markup(depth: number, values: string[]): fc.Arbitrary<string> {
  const value = fc.constantFrom(...values);
  const leaf = fc.oneof(
    fc.constantFrom("t", " ", "<br>"),
    value.map((one) => `{{ ${one} }}`),
    value.map((one) => `<Show :value="${one}" />`),
    value.map((one) => `<Show class="k" :class="{ on }" :value="[${one}].join()" />`),
    value.map((one) => `<img :alt="${one}" :hidden="!(${one})" class="a" :class="{ b: ${one} }">`),
  );
  if (depth === 0) return fc.array(leaf, { maxLength: 2 }).map((parts) => parts.join(""));

  const inner = (...more: string[]) => markup(depth - 1, [...values, ...more, ...more]);
  const condition = fc.constantFrom(...CONDITIONS, ...values);
  const holder = fc.constantFrom("div", "template", "Wrap");
  const loop = (head: string, ...more: string[]) =>
    fc.tuple(holder, inner(...more)).map(([tag, body]) => `<${tag} ${head}>${body}</${tag}>`);
  const [row, word, key] = ["row", "word", "key"].map((name) => name + depth);
  const plain = inner();
  const node = fc.oneof(
    leaf,
    fc.tuple(value, plain).map(([title, body]) => `<div title="t {{ ${title} }}">${body}</div>`),
    fc.tuple(holder, condition, plain).map(([tag, test, body]) => `<${tag} l-if="${test}">${body}</${tag}>`),
    fc
      .tuple(condition, condition, plain, plain)
      .map(
        ([a, b, first, second]) =>
          `<template l-if="${a}">${first}</template><div l-else-if="${b}">${second}</div><template l-else>e</template>`,
      ),
    loop(
      `i-for="${row} in items" :key="${row}.id"`,
      `${row}.label`,
      `${row}.tags.join()`,
      "loop.index",
      `(${row}.id === n)`,
    ),
    loop(`i-for="${row} in items"`, `${row}.id`, "loop.last", `(state.text !== ${row}.label)`, "(loop.index === n)"),
    loop(`i-for="${word} in items.flatMap((one) => one.tags)"`, word!, "loop.length"),
    loop(`i-for="${key}, ${word} in byKey"`, key!, word!),
    loop(`i-for="${word} in data.words"`, word!, "loop.first"),
    fc.tuple(fc.constantFrom("Wrap", "Bare", "Twice", "Relay"), plain).map(([tag, body]) => `<${tag}>${body}</${tag}>`),
    fc.tuple(plain, plain).map(([body, extra]) => `<Wrap>${body}<template slot="extra">${extra}</template></Wrap>`),
    fc.tuple(condition, plain).map(([test, body]) => `<Maybe :when="${test}">${body}</Maybe>`),
    fc.tuple(value, plain).map(([passed, body]) => `<Island :value="${passed}">${body}</Island>`),
    fc.tuple(condition, plain).map(([test, body]) => `<component :is="(${test}) ? Bare : Twice">${body}</component>`),
  );
  return fc.array(node, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
}

export const template = markup(3, VALUES);

/** A component that runs the next of `actions` at each click of its button. */
export function subject(body: string, actions: string[]): string {
  return component(
    `const first = props.start ?? props.initial;
     const state = { n: first.n, text: first.text, on: first.on, items: structuredClone(first.items), byKey: { ...first.byKey },
       get total() { return this.items.reduce((sum, one) => sum + one.id, 0); } };
     const data = { fixed: "f", nothing: "", yes: true, words: ["u", ""] };
     const steps = [${actions.map((statement) => `() => { ${statement}; }`).join(", ")}];
     function next() { steps.shift()(); }`,
    `<button @click="next"></button>${body}`,
    { props: "{ initial: any; start?: any }", imports: Object.keys(children) },
  );
}
