import { describe } from "vitest";
import { component } from "../support/index.ts";
import { checkCases } from "./cases.ts";

const children = {
  Card: component(``, `<p>{{ props.title }}</p>`, {
    props: `{ title: string; count?: number; open?: boolean; size?: "small" | "large"; maxItems?: number; "aria-label"?: string; user?: { name: string; age: number }; onSave?: (id: number) => void }`,
  }),
  Defaults: component(`props = { title: "x", step: 1, ...props };`, `<p>{{ title.length + step }}</p>`, {
    props: "{ title: string }",
  }),
  Untyped: `<script>class Untyped extends Component { setup(props) { props = { step: 1, list: [], ...props }; } }</script><template>{{ step.toFixed() + list[0].x + other }}</template>`,
  Plain: `<p>{{ props.label }}</p>`,
  Flag: component(``, `<p>{{ isOn }}</p>`, { props: "{ isOn?: boolean; onFlip?: () => void }" }),
  Empty: `<p>x</p>`,
  Slotted: `{{ slots.a }}`,
  Imported: component(``, `<p>{{ start }}</p>`, { props: "Props", top: `import type { Props } from "./props.ts";` }),
  List: `<script>class List<T> extends Component { setup(props: { items: T[]; label?: (item: T) => string; onPick?: (item: T) => void; gap?: number }) { props = { gap: 1, ...props }; } }</script>
<template><p i-for="item in items" @click="props.onPick?.(item)">{{ props.label?.(item) }} {{ gap.toFixed() }}</p></template>`,
  Apart: `<script>export default class extends Component { setup<T>({ value, size: width = 1 }: { value: T; size?: number }) {} }</script>
<template>{{ value }} {{ width.toFixed() + size.toFixed() + props.size.toFixed() }}</template>`,
  Bound: component(``, `<p @click="props.onInput?.('x')">{{ value }}</p>`, {
    props: "{ value?: string; onInput?: (value: string) => void }",
  }),
};
const shared = {
  ...Object.fromEntries(Object.entries(children).map(([name, text]) => [`components/${name}.lspa`, text])),
  "components/props.ts": "export interface Props { start: number; on?: boolean }",
  "spa.config.json": { components: { Text: "./components/Card.lspa" } },
};
const using = (template: string, setup = "const state = { n: 0, text: '', user: null as { name: string } | null };") =>
  component(setup, template, {
    imports: Object.keys(children).filter((name) => new RegExp(`\\b${name}\\b`).test(template)),
  });

describe("props", () =>
  checkCases(
    {
      "literals become what the prop asks for": using(
        `<Card title="5" count="3" open size="small" max-items="2" aria-label="x" class="a" :class="{ b: n }" style="top: 0" /><Card title open="false" /><Card title="a {{ n }}" count="{{ n }}" />`,
      ),
      "a boolean's own name, as in HTML": using(`<Flag isOn="isOn" /><Flag is-on="is-on" />`),
      "a handler that only mentions $event": using(`<Flag @flip="text = '$event'" />`),
      "a comment in setup's parameter": `<script>class A extends Component { setup(props // mine
        ?: { a?: number }) {} }</script><p>x</p>`,
      missing: using(`<«prop_missing \`title\`¦Card» />`),
      "misspelt, and not also missing": using(`<Card «prop_unknown Did you mean \`title\`?¦titel»="x" />`),
      "unknown, where the type has a name": using(
        `<Imported :start="1" «prop_unknown Did you mean \`start\`?¦starts»="1" /><Bound «prop_unknown Its props are \`value\`, \`onInput\`.¦other»="1" />`,
      ),
      "wrong type": using(
        `<Card :«prop_type takes \`string\`, not \`number\`¦title»="n" «prop_type¦size»="huge" :«prop_type \`age\`¦user»="{ name: 'a' }" />`,
      ),
      "a literal that is no number is reported once": using(`<Card title="x" count="«prop_literal_invalid¦many»" />`),
      "a literal for an imported type": using(
        `<Imported «prop_literal_unconverted :start="5"¦start»="5" on /><Imported :start="5" «prop_literal_unconverted :on="false"¦on»="false" />`,
      ),
      "a default makes a prop optional, and types it": using(
        `<Defaults /><Defaults title="y" step="2" /><Defaults :«prop_type¦step»="text" />`,
      ),
      "untyped props take anything but what a default rules out": using(
        `<Untyped step="2" other="x" /><Untyped :«prop_type¦step»="text" /><Plain label="x" more="y" />`,
      ),
      "a component that reads no props takes none": using(`<Empty class="a" /><Empty «prop_unknown¦label»="x" />`),
      callbacks: using(
        `<Card title="x" @save="save" /><Card l-if="user" title="x" @save="n = $event + user.name.length" /><Card title="x" @save="buy" />
       <Card title="x" @«prop_type¦save»="shout" /><Card title="x" @«prop_unknown \`onSave\`?¦saev»="save" /><Card title="x" @save="«type_error¦text» = $event" />`,
        `const state = { n: 0, text: "", user: null as { name: string } | null }; function save(id: number) {} function shout(text: string) {} const buy = server((text = "") => text);`,
      ),
      "generic components": using(
        `<List :items="[{ id: 1 }]" :label="(item) => item.id.toFixed()" @pick="n = $event.id" gap="2" /><List :items="[1]" @pick="n = $event.«type_error¦id»" /><Apart :value="1" size="2" /><«prop_missing¦Apart» />`,
      ),
      spreads: using(`<Card l-spread="{ title: 'x' }" /><«prop_missing¦Card» l-spread="{ count: 1 }" />`),
      "i-model": using(`<Bound i-model="text" /><Bound «prop_type¦i-model="n"» />`),
      "chosen at run time": using(
        `<component :is="n ? Card : Empty" title="x" @save="n = $event" /><component :is="«directive_type¦1»" />`,
      ),
      "from the config and from lspa/ui": `<template><Text title="x" /><«prop_missing¦Text» /><Row>{{ new Text("a").data }}</Row><Row «prop_unknown¦gapp»="1" /></template>`,
      "imported from lspa/ui": component(``, `<Line «prop_unknown¦gapp»="1" />`, {
        top: `import { Row as Line } from "lspa/ui";`,
      }),
      "an unknown component is reported once": `<«component_unknown¦Gone» :a="«name_unknown¦b»" @save="console.log($event)" />`,
      "a missing file is reported once": `@import Gone from «import_missing¦'./Gone.lspa'»\n<Gone a="1" />`,
      "slots are checked in the parent": using(
        `<Slotted><template slot="a">{{ n.«type_error¦length» }}</template></Slotted>`,
      ),
      "before its defaults a prop is optional, and after them not": component(
        `const early = «type_error \`props.size\` is possibly¦props.size».length; function late() { return props.size.length + props.tags.length; }
       props = { size: "s", tags: [], ...props }; const exact: "s" | "l" = props.size;`,
        `{{ props.«type_error¦nope» }}`,
        { props: `{ size?: "s" | "l"; tags?: string[] }` },
      ),
      "a default of the wrong type": component(
        `props = { «type_error¦size»: "big", ...props };`,
        `{{ size.toFixed() }}`,
        { props: "{ size?: number }" },
      ),
      "defaults in the return, or under another name": `<script>class A extends Component { setup(given: { a?: string }) { return { props: { a: "x", ...given } }; } }</script><template>{{ a.length + props.a.length }}</template>`,
      "routeParams and routeMeta need no declaration": component(
        `const id: string | undefined = props.routeParams.id;`,
        `{{ props.routeMeta.area }}`,
        { props: "{ a?: string }" },
      ),
    },
    shared,
  ));
