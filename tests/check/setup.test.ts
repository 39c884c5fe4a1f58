import { describe } from "vitest";
import { component } from "../support/index.ts";
import { checkCases } from "./cases.ts";

const withActions = (actions: string, rest = "") =>
  component(
    `const state = { n: 0, text: "", on: false, mode: "a" as "a" | "b", get twice() { return 2; } };
     const save = server((n: number) => n);
     return { state, actions: { ${actions} }, ${rest} };`,
    `<p>x</p>`,
    { props: "{ label?: string }" },
  );

describe("setup", () =>
  checkCases(
    {
      "right ops need no `as const`":
        withActions(`go: { op: "multi", cond: { left: "on", op: "==", right: true }, steps: [
      { op: "set", state: "mode", value: "b" }, { op: "set", state: "mode", value: "a", cond: { left: "mode", op: "==", right: "a" } },
      { op: "add", state: "n" }, { op: "add", state: "text", value: "!" }, { op: "sub", state: "n", value: 2 }, { op: "toggle", state: "on" },
      { op: "js", value: "state.n *= event.detail; console.log(props.label)" }, { op: "set_prop", prop: "label", value: "x" }, { op: "log", value: state.n } ] }`),
      "an unknown key is reported once": withActions(`go: { op: "add", state: «op_state_unknown¦"m"» }`),
      "toggle needs a boolean": withActions(`go: { op: "toggle", state: "«op_type a boolean¦text»" }`),
      "add needs a number": withActions(
        `a: { op: "add", state: "«op_type¦on»" }, b: { op: "add", state: "n", value: «op_type¦"1"» }, c: { op: "sub", state: "«op_type¦text»", value: 1 }`,
      ),
      "set needs the key's type": withActions(
        `a: { op: "set", state: "«op_type¦mode»", value: "c" }, b: { op: "set", state: "«type_error read-only¦twice»", value: 1 }`,
      ),
      set_prop: withActions(
        `a: { op: "set_prop", prop: "«op_type¦label»", value: 1 }, b: { op: "set_prop", prop: "«type_error \`label\`?¦lable»", value: "" }`,
      ),
      "a condition": withActions(
        `go: { op: "toggle", state: "on", cond: { left: "«type_error¦n", op: "==", right: "1"» } }`,
      ),
      "the text of a js op": withActions(`go: { op: "js", value: "console.log(\\"a\\");\\nstate.«type_error¦m»++" }`),
      "server_call gives no arguments": withActions(`save, go: { op: "server_call", name: «function_type¦"save"» }`),
      "an action is a function": withActions(`go: «function_type¦5», again: «type_error¦gone»`),
      hooks: withActions(
        `inc: { op: "add", state: "n" }, step(by: number) { state.n += by; }`,
        `lifecycle: { async created() { await 1; }, mounted: ["inc", () => state.«type_error¦m», «action_unknown¦"dec"»], updated: «function_type¦"step"» }`,
      ),
      "values that are written in the return": component(
        `return { state: { n: 0 }, data: { word: "a" }, actions: { alert: () => alert("!"), add(by: number) {}, inc: { op: "add", state: "n" } } };`,
        `<p @click="alert" @blur="add(«type_error¦word»)" @keyup="inc" @focus="inc()">{{ n.toFixed() }}</p>`,
      ),
      StateField: component(
        `const state = {
         n: StateField({ from_prop: "start", default: 7, cast: "int" }), maybe: StateField({ from_prop: "start", cast: "float" }),
         size: StateField({ default: "s" }), start: StateField({}), own: StateField({ default: 0 }), on: StateField({ cast: "bool", default: false }),
         a: StateField({ from_prop: "«type_error \`start\`?¦strat»", cast: "str" }), b: StateField({ cast: "int", «type_error¦default»: "1" }),
       };
       state.n = state.own = 3; state.on = true; const size: "s" | "l" = state.size;`,
        `{{ n.toFixed() }} {{ «type_error¦maybe».toFixed() }} {{ state.start?.length }}`,
        { props: `{ start?: string; size?: "s" | "l" }` },
      ),
      "an empty list needs a type": component(`const state = { list: [] }; state.list.push(«type_error [] as¦1»);`, ``),
      "a parameter needs a type": component(`function go(«type_error¦event») {}`, ``),
      "imports of every kind": component(
        `const all: [string, number, number, string] = [logo + model, numbers.one, double(1), basename(process.cwd())];
       let timer = 0; timer = setTimeout(() => {}); clearTimeout(timer); const shape: import("./shape.ts").Shape = { «type_error¦n»: "" };`,
        ``,
        {
          top: `import { basename } from "node:path"; import logo from "./logo.svg"; import model from "./a.glb"; import numbers from "./numbers.json"; import { double } from "./plain.js";`,
        },
      ),
      "the language's names may be imported": component(
        `const save = server(() => request()), box = ref(); box.«type_error¦nope»;`,
        `<p @click="save">x</p>`,
        {
          top: `import { Component, ref, type Ref } from "lspa"; import { server, request } from "lspa/server"; export type Box = Ref;`,
        },
      ),
      "the class may share its name with an import": `@import App from './App.lspa'\n<script>class App extends Component { setup(props: { a?: 1 }) {} }</script><App />`,
      "the entries of a type parameter": `<script>class A<T extends object> extends Component { setup(props: { row?: T }) {} }</script><p i-for="k, v in row">{{ k.length }} {{ v }}</p>`,
      "a stylesheet may be imported": component(``, ``, { top: `import "./a.css";` }),
      "the author's own `load` and `server`": component(`const n: number = load() + server;`, ``, {
        top: `const load = () => 1, server = 2;`,
      }),
      "a class without setup, and a script without a class": `<script>const word = "a"; class A extends Component { size() { return 1; } }</script><template>{{ word.length + this.size() + helpers.size().«type_error¦length» }}</template>`,
      "a class that is no component hides nothing else": `<script>class «component_class_parentless¦A» { setup() { const state = { n: 0 }; } }</script><template>{{ state.n }}</template>`,
      "@ts-expect-error": component(`// @ts-expect-error\nconst n: number = "x";`, ``),
    },
    {
      "components/logo.svg": "<svg/>",
      "components/a.glb": "glTF",
      "components/a.css": "p {}",
      "components/numbers.json": { one: 1 },
      "components/plain.js": "export const double = (n) => n * 2;",
      "components/shape.ts": "export interface Shape { n: number }",
    },
  ));
