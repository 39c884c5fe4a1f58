import { describe } from "vitest";
import { component } from "../support/index.ts";
import { checkCases } from "./cases.ts";

const user = `const state = { user: null as { name: string } | null, n: 0, on: true };`;
const form = `const state = { text: "", n: 0, on: false, tags: [] as string[], size: "S" as "S" | "L", get twice() { return 2; } };`;
const field = (attributes: string) => component(form, `<input aria-label="x" ${attributes}>`);
const withRef = { top: `import { ref } from "lspa";` };

describe("templates", () =>
  checkCases(
    {
      "a misspelt key, after entities, wide characters and spellings": component(
        `const state = { count: 0 };`,
        `<p :title="1 &lt; 2 and '😀' and state.«type_error Did you mean \`count\`?¦cuont»">é {{ not True or state.«type_error¦nope» }}</p>`,
      ),
      "a short key gets a suggestion too": component(
        `const state = { sum: 0 };`,
        `{{ state.«type_error \`sum\`?¦smu» }}`,
      ),
      "an unknown name": component(
        `const state = { count: 0 };`,
        `{{ «name_unknown \`count\`?¦cuont» }} {{ { «name_unknown¦gone» } }}`,
      ),
      "names that only window has": `<p @click="console.log(event.clientX, event.«type_error¦key», history.length)">{{ «name_unknown¦name» }} {{ «name_unknown¦event» }}</p>`,
      "bare keys, py, helpers, actions and this": `<script lang="ts">
class Names extends Component {
  shout(text: string) { return text.toUpperCase(); }
  setup(props: { title: string }) {
    const state = { n: 0 };
    const data = { word: "a" };
    function twice(n: number) { return n * 2; }
  }
}
</script>
<template>{{ title.length + n + word.length + py.word.length + helpers.twice(n) + actions.twice(1) + len({ n }) }}
{{ this.shout(word) }} {{ helpers.shout(«type_error¦n») }} {{ word.«type_error¦toFixed»() }}</template>`,
      "a bare key that may be null": component(user, `{{ «type_error \`state.user\` is possibly¦user».name }}`),
      "keys that only the types know": component(
        `const data = await load(async () => Promise.resolve({ posts: [1] })); const state = JSON.parse("") as Shape;`,
        `{{ posts.length }} {{ open.valueOf() }} {{ «name_unknown¦post» }}`,
        { async: true, top: `import type { Shape } from "./shape.ts";` },
      ),
      "l-if narrows branches, handlers and loops": component(
        user,
        `<p l-if="state.user" @click="console.log(user.name)"><b i-for="c in user.name">{{ user.name }}{{ c.length }}</b></p>
       <p l-else-if="n">{{ «type_error¦state.user».name }}</p>
       <p l-if="not user">x</p><p l-else @click="console.log(state.user.name)">{{ user.name }}</p>`,
      ),
      "what a handler assigns narrows nothing": component(
        user,
        `<p @click="state.on = false; state.user = null">{{ state.on === true }}</p><p l-if="user">{{ user.name }}</p>`,
      ),
      "rows of lists, objects, maps, unions and nothing": component(
        `const data = { xs: [1], o: { a: 1, b: 2 }, m: new Map([["a", 1]]), u: [1] as number[] | string[], no: null as string[] | null, any: JSON.parse("") };`,
        `<p i-for="x in xs" :key="x">{{ x.«type_error¦length» }} {{ loop.index.toFixed() }} {{ loop.«type_error¦size» }}</p>
       <p i-for="k, v in o">{{ k.length + v.toFixed() }}</p><p i-for="k, v in m">{{ k.length + v.toFixed() }}</p>
       <p i-for="x in u">{{ x.toString() }}{{ x.«type_error¦length» }}</p><p i-for="x in no">{{ x.length }}</p>
       <p i-for="k, v in data.any">{{ k.a + v.b }}</p><p i-for="i, { size } in enumerate([new Set()])">{{ i + size }}</p>
       <p i-for="xs in xs">{{ xs.toFixed() }}</p><p i-for="i in range(1, 3)">{{ i.toFixed() }}</p>`,
      ),
      "a number has no rows": `<p i-for="x in «directive_type range(n)¦3»">{{ x.y }}</p>`,
      "two names need pairs": `<p i-for="«directive_type enumerate¦x, i» in [1]">{{ x }}</p>`,
      "a handler gets its event": component(
        `function key(event: KeyboardEvent) {} function any(event: Event) {} function custom(event: CustomEvent<number>) {} function two(a: Event, b: number) {}`,
        `<input aria-label="x" @keydown="key" @click="«handler_type KeyboardEvent¦key»" @blur="any" @picked="custom" @focus="«handler_type¦two»"
         @keyup="console.log($event.key, $event.target.value, $event.«type_error¦clientX»)" @input="(event) => event.currentTarget.valueAsNumber">
       <form @submit.prevent @reset="$event.currentTarget.elements; await any($event)"></form>`,
      ),
      "a server function is called without the event": component(
        `const buy = server(async (count: number = 1) => count); const sell = server((count: number) => count);`,
        `<p @click="buy" @keyup="«function_type no arguments¦sell»" @blur="buy(«type_error¦'2'»)">{{ buy.pending }}</p>`,
      ),
      "an unknown action is reported once": component(
        ``,
        `<p @click="«action_unknown¦nope»" @blur="«action_unknown¦helpers.gone»()">x</p>`,
      ),
      "text fields": field(`i-model="text"`),
      "a text field and a number": field(`i-model="«model_type a string¦state.n»"`),
      "a number field": field(
        `type="number" i-model="n"><input aria-label="x" type="range" i-model="«model_type¦text»"`,
      ),
      checkboxes: field(
        `type="checkbox" i-model="on"><input aria-label="x" type="checkbox" value="a" i-model="tags"><input aria-label="x" type="checkbox" :value="«directive_type¦1»" i-model="tags"><input aria-label="x" type="checkbox" i-model="«model_type¦text»"`,
      ),
      "radio buttons": field(
        `type="radio" value="S" i-model="size"><input aria-label="x" type="radio" value="1" i-model="n"><input aria-label="x" type="radio" value="M" i-model="«model_type "M"¦size»"`,
      ),
      selects: component(
        form,
        `<label><select i-model="size"></select><select multiple i-model="tags"></select><select multiple i-model="«model_type¦n»"></select></label>`,
      ),
      "a getter is no target": field(`type="number" i-model="state.«type_error read-only¦twice»"`),
      "a misspelt target is reported once": field(`type="checkbox" i-model="state.«type_error¦onn»"`),
      refs: component(
        `const box = ref(); const input = ref<HTMLInputElement>();`,
        `<p l-ref="box"></p><input aria-label="x" l-ref="input"><p l-ref="«directive_type¦input»"></p><p l-ref="«directive_type¦Math»"></p>`,
        withRef,
      ),
      "traits and transitions": component(
        `const focus = (input: HTMLInputElement) => input.focus(); const size = (element: Element, px: number) => {}; const bare = () => {};`,
        `<input aria-label="x" use:focus use:size="1" use:bare use:tooltip="'hi'" transition:fade><p transition:slide="{ duration: 1 }"></p>
       <p use:«directive_type¦focus»></p><p use:«directive_type an argument¦size»></p><p use:size="«directive_type¦'1'»"></p><p use:«name_unknown¦gone»></p>`,
      ),
      "l-html and l-spread": `<p l-html="'<b>'" l-spread="{ id: 1 }"></p><p l-html="«directive_type¦{}»" l-spread="«directive_type¦1»"></p>`,
      "children and slots": `<p l-if="children">{{ children }}</p><p l-if="slots.footer">{{ slots.footer }}</p>`,
      "the head": `<head><title>{{ «name_unknown¦titel» }}</title></head><template></template>`,
      "a script that does not parse hides nothing and adds nothing": `<script>const a = «script_syntax¦;»</script><template>{{ a.b }}<Gone /></template>`,
      "markup that does not parse": component(
        user,
        `<p l-if="state.user «expression_syntax¦x»">{{ state.user.name }}</p>`,
      ),
    },
    { "components/shape.ts": "export interface Shape { open: boolean }" },
  ));
