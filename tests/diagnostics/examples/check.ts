import { APP, type Examples, script, setup, withCard } from "../example.ts";

export const check: Examples = {
  checker_failed: {
    when: "TypeScript's native compiler is not installed for this system, or dies.",
    at: "src",
    details: ["it was ended by SIGKILL"],
  },
  tsconfig_invalid: { files: { "tsconfig.json": `{ "compilerOptions": { "strcit": true } }`, [APP]: "<p>Hi</p>" } },
  type_error: setup(`const state = { count: 0 };`, `<p>{{ state.cuont }}</p>`),
  name_unknown: setup(`const state = { count: 0 };`, `<p>{{ cuont }}</p>`),
  prop_missing: withCard(`<Card />`),
  prop_unknown: withCard(`<Card titel="Hi" />`),
  prop_type: withCard(`<Card :title="5" />`),
  prop_literal_unconverted: withCard(
    `<Card size="5" />`,
    "Props",
    { "components/props.ts": "export interface Props { size: number }" },
    `import type { Props } from "./props.ts";`,
  ),
  handler_type: setup(`function remove(id: number) {}`, `<button @click="remove">Remove</button>`),
  function_type: setup(`const buy = server((count: number) => count);`, `<button @click="buy">Buy</button>`),
  model_type: setup(`const state = { age: 0 };`, `<label>Age <input i-model="state.age"></label>`),
  directive_type: `<p i-for="n in 3">{{ n }}</p>`,
  op_type: setup(`const state = { count: 0 };\nreturn { state, actions: { flip: { op: "toggle", state: "count" } } };`),
  route_prop_type: { files: { "pages/[id].lspa": setup("", "", "props: { id: number }") } },
  route_prop_missing: { files: { "pages/index.lspa": setup("", "", "props: { title: string }") } },
  import_untyped: {
    files: {
      "node_modules/shout/index.js": "exports.shout = (text) => text.toUpperCase();",
      [APP]: script(`import { shout } from "shout";`, `<p>{{ shout("hi") }}</p>`),
    },
  },
  import_unused: script(`import { ref } from "lspa";`),
  selector_unused: `<p class="note">Hi</p> <style scoped>.nots { color: red }</style>`,
  condition_array: setup(`const state = { items: [] as string[] };`, `<p l-if="items">Your cart has items.</p>`),
  signal_unread: setup(`const count = signal(0);`, `<p>{{ count }}</p>`, "", `import { signal } from "lspa";`),
  value_unprintable: setup(`const user = { name: "Ada" };`, `<p>Hello, {{ user }}</p>`),
  in_array: setup(`const tags = ["new"];`, `<p l-if="'new' in tags">New</p>`),
  slot_unknown: {
    files: {
      "components/Card.lspa": `<footer>{{ slots.footer }}</footer>`,
      [APP]: `@import Card from './Card.lspa'\n<Card><template slot="foter">Bye</template></Card>`,
    },
  },
  slot_element: `<h2><slot name="title"></slot></h2>`,
  slot_attribute: {
    files: {
      "components/Card.lspa": `<h2>{{ slots.title }}</h2>{{ children }}`,
      [APP]: `@import Card from './Card.lspa'\n<Card><b slot="title">Hi</b></Card>`,
    },
  },
  slot_value_missing: `<Row l-let="size">{{ size }}</Row>`,
  attribute_unknown: `<a herf="/">Home</a>`,
  image_alt_missing: `<img src="/logo.png">`,
  control_label_missing: `<input placeholder="Search">`,
};
