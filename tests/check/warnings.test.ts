import { describe } from "vitest";
import { component } from "../support/index.ts";
import { checkCases } from "./cases.ts";

const lists = `const state = { list: [1], maybe: null as number[] | null, any: JSON.parse(""), on: true };`;
const styled = (template: string, css: string, setup = "const state = { on: true, kind: 'a' };") =>
  component(setup, template, { rest: `<style scoped>${css}</style>` });

describe("warnings", () =>
  checkCases(
    {
      "unused imports": `@import «import_unused¦Other» from './App.lspa'\n${component(
        `const n: Used = { ref: 1 }.ref; const save = server(() => basename(""));`,
        `<App />{{ signal(1).value }}`,
        {
          imports: ["App"],
          top: `import { «import_unused¦ref», signal } from "lspa"; import { basename } from "node:path"; import type { Used, «import_unused¦Unused» } from "./types.ts";`,
        },
      )}`,
      "an array as a condition": component(
        lists,
        `<p l-if="«condition_array list.length¦list»">x</p><p l-else-if="on and not «condition_array¦state.list»">x</p>{{ «condition_array¦list.filter(Boolean)» ? 1 : 0 }}
       <p l-if="maybe && maybe.length" :title="«condition_array¦list» or 'none'">x</p><p l-if="any or list.length">{{ maybe or list }}</p>`,
      ),
      "a signal without its value": component(
        `const on = signal(true), box = ref(), field = { value: 1, label: "" }, any = JSON.parse("");`,
        `<p l-if="«signal_unread on.value¦on»" l-ref="box" title="{{ «signal_unread¦on» }}">{{ «signal_unread¦on» }} {{ on.value }} {{ any }}</p><p l-if="field" :hidden="«signal_unread¦on»" :id="«signal_unread¦on»">x</p>`,
        { top: `import { ref, signal } from "lspa";` },
      ),
      "values of a type parameter": `<script>class A<T> extends Component { setup(props: { a: T; b?: T[] | T }) { const own = props.a; } }</script><p l-if="a && b && own">{{ own }}</p>`,
      "a type parameter that may have a value": `<script>class A<T extends { value: string }> extends Component { setup(props: { a: T }) { const own = props.a; } }</script><p l-if="own">x</p>`,
      "a warning of any pass is silenced": `<!-- moonc-ignore directive_foreign, attribute_unknown -->
        <p v-if="a" titel="1">x</p>
        <p «directive_foreign¦v-if»="a">x</p>`,
      "a mention of classList sets no class": styled(
        `<p :title="'lit'">classList</p>`,
        `«selector_unused¦.lit» { top: 0 }`,
      ),
      "values that make no sense as text": component(
        `const user = { name: "a" } as { name: string } | null, later = Promise.resolve(1); function total() { return 1; }`,
        `<a :href="«value_unprintable [object Object]¦user»" title="a {{ «value_unprintable Call it¦total» }}">{{ «value_unprintable Await¦later» }}</a>
         <input aria-label="a" :value="«value_unprintable¦user»">`,
      ),
      "objects that do, and places that take any": component(
        `const user = { name: "a" }, url = new URL("a:b"), own = { toString: () => "" }, either = user as typeof user | string;
         const all = [new Date(), new Error(), /a/, [1]] as const, vague = user as object, unknown = 1 as unknown;`,
        `<a :href="url" :class="user" :style="user">{{ own }} {{ either }} {{ all[0] }} {{ all[1] }} {{ all[2] }} {{ all[3] }} {{ vague }} {{ unknown }}</a>
         <my-list :items="user"></my-list><label><input type="radio" :value="user"><select :value="user"><option :value="user">a</option></select></label>`,
      ),
      "an array in a boolean attribute, and after `in`": component(
        lists,
        `<p :hidden="«condition_array¦list»" l-if="1 in «in_array list.includes¦list» or 'a' in { a: 1 } or 1 in any">x</p>`,
      ),
      "content that has no place": component(
        ``,
        `<Panel>a«slot_unknown Did you mean \`footer\`?¦<template slot="foter">b</template>»<template slot="tested">c</template></Panel>
         <«slot_unknown no place for children¦App»>a</App><App l-client>a</App><App> </App><component :is="App">a</component>
         <Listing><template slot="any">a</template></Listing>`,
        { imports: ["App", "Panel", "Listing"] },
      ),
      images: `<«image_alt_missing¦img» src="/a.png"><img src="/a.png" alt=""><img :alt="1"><img l-spread="{}"><img role="presentation"><«image_alt_missing¦input» type="image">`,
      controls: `<«control_label_missing¦input» placeholder="x"><«control_label_missing¦select» id="a"></select><«control_label_missing¦button»><svg></svg></button>
      <label>a <input></label><label for="b">b</label><textarea id="b"></textarea><input aria-label="c"><input type="hidden"><input type="submit">
      <button>go</button><button>{{ 1 }}</button><button><img alt="go"></button><div hidden><input></div>`,
      "unused selectors": styled(
        `<p id="a" class="b c-{{ kind }}" :class="{ d: on }"><i :class="on ? 'e' : ''"></i></p>`,
        `#a, p.b:hover > i.e, .c-x, .d, :global(.z) p, «selector_unused¦.gone», «selector_unused¦i.b», «selector_unused¦p b» { top: 0 }`,
      ),
      "classes that only the running code knows": styled(
        `<p :class="kind"></p>`,
        `.any, «selector_unused¦b.any» { top: 0 }`,
      ),
      "classes that the script adds": styled(
        `<p @click="$event.currentTarget.classList.add('lit')"></p>`,
        `.lit { top: 0 }`,
      ),
      "each is silenced in place": component(
        lists,
        `
       <!-- moonc-ignore image_alt_missing -->
       <!-- moonc-ignore condition_array -->
       <img src="/a.png"
         l-if="list">
       <«image_alt_missing¦img» src="/b.png">
       <input> <!-- moonc-ignore control_label_missing, image_alt_missing -->
       <«control_label_missing¦input»>
       <!-- moonc-ignore condition_array, name_unknown -->
       <«image_alt_missing¦img» :src="«name_unknown¦gone»">`,
        {
          top: `// moonc-ignore import_unused\nimport { ref } from "lspa";`,
          rest: `<style scoped>\n/* moonc-ignore selector_unused */\n.a { top: 0 }\n«selector_unused¦.b» { top: 0 }</style>`,
        },
      ),
    },
    {
      "components/types.ts": "export type Used = number; export type Unused = string;",
      "components/Panel.lspa": `{{ children }}{{ slots.footer }}<hr l-if="slots.tested">`,
      "components/Listing.lspa": `{{ Object.keys(slots).length }}`,
    },
  ));
