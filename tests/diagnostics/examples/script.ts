import { APP, type Examples, script as block, setup, withCard } from "../example.ts";

const withOp = (op: string) => setup(`const state = { count: 0 };\nreturn { state, actions: { go: ${op} } };`);

export const script: Examples = {
  action_unknown: setup(`function save() {}`, `<button @click="svae">Save</button>`),
  component_class_duplicate: block(`class One extends Component {}\nclass Two extends Component {}`),
  component_class_parentless: block(`class Example { setup() {} }`),
  component_unknown: `<Card />`,
  component_not_lspa: block(`const Card = "div";`, `<Card />`),
  effect_not_shipped: block(
    `import { hostname } from "node:os";\n\nclass Example extends Component {\n  setup() {\n    const state = { host: "" };\n    setTimeout(() => (state.host = hostname()), 10);\n  }\n}`,
    `<p>{{ host }}</p>`,
  ),
  import_missing: `@import Card from './Card.lspa'\n<Card />`,
  load_misplaced: setup(`const refresh = () => load(() => 1);`),
  load_in_browser: {
    files: {
      "components/News.lspa": setup(`const data = await load(() => ({ count: 3 }));`, `<p>{{ count }}</p>`),
      [APP]: `@import News from './News.lspa'\n<News l-client />`,
    },
  },
  load_write_lost: {
    files: {
      "components/shop.ts": `import { store } from "lspa";\n\nexport const shop = store({ stock: 0 });`,
      [APP]: block(
        `import { shop } from "./shop.ts";\n\nclass Example extends Component {\n  async setup() {\n    await load(() => (shop.stock = 5));\n  }\n}`,
        `<p>{{ shop.stock }}</p>`,
      ),
    },
  },
  loop_variable_assigned: `<p i-for="n in [1, 2]" @click="n = 0">{{ n }}</p>`,
  loop_variable_hides: setup(`const state = { names: ["Ohio"] };`, `<p i-for="state in names">Hi</p>`),
  name_ambiguous: setup(`const state = { title: "" };`, `<h1>{{ title }}</h1>`, "props: { title?: string }"),
  name_duplicate: `@import Row from 'lspa/ui/Row.lspa'\n@import Row from 'lspa/ui/Column.lspa'`,
  op_js_syntax: withOp(`{ op: "js", value: "state.count *=" }`),
  op_server_function_unknown: withOp(`{ op: "server_call", name: "save" }`),
  op_state_unknown: withOp(`{ op: "add", state: "cuont" }`),
  prop_literal_invalid: withCard(`<Card size="big" />`, "{ size: number }"),
  slot_printed: `<h2 :title="slots.title">Hi</h2>`,
  props_pattern_unsupported: setup("", "", "{ user: { name } }"),
  script_default_export: block(`export default { name: "App" };`),
  server_misplaced: setup(`const calls = [server(() => 1)];`),
  server_only_in_browser: block(
    `import { hostname } from "node:os";`,
    `<button @click="alert(hostname())">Where?</button>`,
  ),
  setup_choice_unknown: withOp(`{ op: "togle", state: "count" }`),
  setup_field_missing: withOp(`{ op: "set", state: "count" }`),
  setup_field_unknown: setup(`return { action: {} };`),
  setup_not_method: block(`class Example extends Component {\n  setup = () => {};\n}`),
  setup_returns_early: setup(`if (Date.now() > 0) return {};`),
  setup_value_not_literal: setup(`return { actions: Object.freeze({}) };`),
  state_field_misplaced: setup(`const count = StateField({ default: 0 });`),
  variable_not_reactive: setup(`let count = 0;`, `<button @click="count++">{{ count }}</button>`),
  template_writes: setup(`const state = { names: ["b", "a"] };`, `<p>{{ state.names.sort() }}</p>`),
};
