import { describe } from "vitest";
import { component } from "../support/index.ts";
import { checkCases } from "./cases.ts";

const children = {
  List: `<script>class List<Row> extends Component { setup(props: { rows: Row[] }) {} }</script>
<template><p i-for="row in rows">{{ slots.cell({ row, index: loop.index }) ?? "none" }}</p>{{ slots.end }}</template>`,
  Maybe: `<script>class Maybe extends Component { async setup<Value>({ value }: { value: Value | null }) { const state = { n: 0 }; return { state }; } }</script>
<template><p l-if="value !== null">{{ children(value) }}</p></template>`,
  Tree: `<script>import Tree from "./Tree.lspa";
class Tree extends Component { setup(props: { depth: number }) {} }</script>
<template>{{ children(depth) }}<Tree l-if="depth > 0" :depth="depth - 1" l-let="inner">{{ children(inner) }}</Tree></template>`,
  Bare: `{{ children({ size: 1 }) }}`,
  Btn: `<script>class Btn extends Component { setup({ tone, onPick, ...rest }: { tone?: "dark"; onPick?: (id: number) => void }) {} }</script>
<template><button aria-label="x" :title="tone" l-spread="rest" @focus="onPick?.(1)"></button></template>`,
  Card: component("", "{{ title }}", { props: "{ title: string; wide?: boolean }" }),
  Note: component("", "{{ title }}", { props: "{ title: string; lines?: number }" }),
};
const shared = Object.fromEntries(Object.entries(children).map(([name, text]) => [`components/${name}.lspa`, text]));
const using = (template: string) =>
  component("const state = { on: false, users: [{ name: 'a' }], view: null as Component | null };", template, {
    imports: Object.keys(children).filter((name) => new RegExp(`\\b${name}\\b`).test(template)),
  });

describe("slots, forwarding and chosen components", () =>
  checkCases(
    {
      "a slot's value has the type of the parent's rows": using(
        `<List :rows="users"><template slot="cell" l-let="{ row, index }">{{ row.name.trim() + index.toFixed() }} {{ row.«type_error¦age» }}</template></List>`,
      ),
      "a key that the value lacks": using(
        `<List :rows="users"><template slot="cell" l-let="{ «type_error¦rwo» }">{{ rwo }}</template></List>`,
      ),
      "a generic, async setup, narrowed by l-if": using(
        `<Maybe :value="on ? 'a' : null" l-let="text">{{ text.length }}{{ text.«type_error¦toFixed»() }}</Maybe>`,
      ),
      "a child that imports itself": using(`<Tree :depth="2" l-let="depth">{{ depth.«type_error¦length» }}</Tree>`),
      "a child without a script": using(`<Bare l-let="{ size }">{{ size.«type_error¦length» }}</Bare>`),
      "a slot without a value": using(
        `<List :rows="users"><template slot="end" l-let="«slot_value_missing¦all»">{{ all }}</template></List>`,
      ),
      "the variable ends with its slot": using(`<Bare l-let="{ size }">{{ size }}</Bare>{{ «name_unknown¦size» }}`),
      "a slot is tested, but not printed": `<p :class="{ on: slots.a }" :hidden="!children">{{ slots.a ? "yes" : "no" }}</p>
<p>{{ 1 < 2 ? «slot_printed¦slots».a : "" }}</p>`,
      "a rest takes attributes and events": using(
        `<Btn data-testid="a" aria-expanded="true" type="submit" formnovalidate tabindex="0" @keydown="$event.key.trim()" @pick="$event.toFixed()" @my-event="on = true" />`,
      ),
      "a rest takes a library's attribute": using(`<Btn hx-get="/" />`),
      "a rest hides no slip": using(
        `<Btn «prop_unknown¦tonne»="dark" /><Btn «prop_type¦tone»="light" /><Btn @click="$event.«type_error¦key».trim()" />`,
      ),
      "the props of one chosen component": using(
        `<component :is="on ? Card : null" «prop_type¦title»="{{ 1 }}" /><«prop_missing¦component» :is="Card" />`,
      ),
      "the props of several": using(
        `<component :is="on ? Card : Note" title="a" wide :lines="2" /><component :is="on ? Card : Note" title="a" «prop_unknown¦lnes»="2" />`,
      ),
      "any props, where the component is not known": using(
        `<component :is="view" a="1" /><component :is="on ? Card : 'p'" title="a" id="b" />`,
      ),
      "a chosen element has an element's events": using(
        `<component :is="on ? 'a' : 'button'" href="/" @click.prevent="$event.clientX + $event.«type_error¦key»" />`,
      ),
      "props that are taken apart need no type": `<script>class A extends Component { setup({ variant = "a", ...rest }) {} }</script><template><p :title="variant" l-spread="rest"></p></template>`,
      "a key is checked": using(`<p :key="«name_unknown¦round»">a</p>`),
      "attribute names": `<p «attribute_unknown \`class\`¦className»="a" «attribute_unknown \`aria-label\`¦aria-lable»="b" «attribute_unknown data-href¦href»="/" hx-get="/" data-x popover></p>
<x-card anything></x-card><svg viewBox="0 0 1 1"><path fill-rule="evenodd" «attribute_unknown \`stroke-width\`¦strokeWidth»="1" /></svg>`,
    },
    shared,
  ));
