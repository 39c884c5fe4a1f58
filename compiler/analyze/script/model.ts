// What a component's script declares and what its template's names mean. It depends on no other file.
import type { AwaitExpression, CallExpression, Class, Function, Node, ObjectExpression } from "oxc-parser";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { ComponentNode, ForNode, ParsedComponent, Snippet, Statements } from "../../parse/tree.ts";
import type { ServerPlan } from "../server-functions/plan.ts";
import type { PrimitiveKind } from "../../syntax/nodes.ts";
import type { Reference, Use, Uses } from "../../syntax/references.ts";

export interface ComponentModel {
  readonly parsed: ParsedComponent;
  /** In the order in which they run: the module's, the class's members, then setup's. */
  readonly declarations: readonly Declaration[];
  readonly componentClass?: Class;
  readonly setup?: Function;
  /** Setup's parameter; a generated one if it has none. */
  readonly propsParameter: Binding;
  readonly containers: Readonly<Partial<Record<ContainerName, Container>>>;
  readonly props: PropsModel;
  readonly actions: ReadonlyMap<string, Binding>;
  readonly hooks: Readonly<Record<HookName, readonly Link[]>>;
  readonly loads: readonly Load[];
  readonly stateFields: readonly StateFieldCall[];
  readonly serverFunctions: readonly ServerFunction[];
  readonly serverPlans: ReadonlyMap<ServerFunction, ServerPlan>;
  /** What each expression, handler and loop pattern of the template and the head refers to. */
  readonly templateUses: ReadonlyMap<Snippet, Linked>;
  /** The links of the script and the template together, `load` and server code included. */
  readonly links: readonly Link[];
  /** The variables of each `i-for`. */
  readonly rowBindings: ReadonlyMap<ForNode["source"], readonly Binding[]>;
  /** The import or local that a tag names. A tag with none may be a built-in or come from the config. */
  readonly tagBindings: ReadonlyMap<ComponentNode["tagSpan"], Binding>;
  readonly diagnostics: readonly Diagnostic[];
}

export type ContainerName = "props" | "state" | "data";
export const HOOK_NAMES = ["created", "mounted", "updated", "unmounted"] as const;
export type HookName = (typeof HOOK_NAMES)[number];

export interface Container {
  readonly binding: Binding;
  readonly keys: ReadonlySet<string>;
  /** It may have keys that its syntax does not show. */
  readonly open: boolean;
  readonly initializer?: Node;
  readonly writtenType?: Node;
}

/** `other`: written, but no number, boolean or string. `unknown`: only the type checker could tell. */
export type PropKind = PrimitiveKind | "other" | "unknown";

export interface PropsModel {
  readonly kinds: ReadonlyMap<string, PropKind>;
  readonly open: boolean;
  /** Object literals of the form `{ title: "x", ...props }`, which must stay live. */
  readonly merges: readonly { readonly object: ObjectExpression; readonly spread: Node }[];
  /** `setup({ title = "x" })`: the defaults, by prop. */
  readonly parameterDefaults: ReadonlyMap<string, Node>;
  /** `setup({ variant, ...rest })`: the local, and the props that it leaves out. */
  readonly rest?: { readonly name: string; readonly omitted: readonly string[] };
  /** The props that `set_prop` or an assignment writes. */
  readonly overridden: ReadonlySet<string>;
}

/** A name that code can refer to. */
export interface Binding {
  /** Its name in generated code. */
  readonly name: string;
  /** `props` is the parameter or a live copy of it; `row` a variable of an `i-for` or `l-let`; `loop` its `loop`. */
  kind: "value" | "function" | "import" | "props" | "state" | "data" | "this" | "load" | "row" | "loop" | "slots";
  readonly declarations: Declaration[];
  /** What it is another name for, as after `const posts = data.posts`. */
  alias?: Link;
  /** For `data` and `this`, whose keys ship one by one. */
  parts?: ReadonlyMap<string, Piece>;
  /** For `row` and `loop`: the source of the loop, or the pattern of the `l-let`. */
  readonly rowsOf?: Snippet;
  /** For a destructured parameter: the prop that it stands for. */
  readonly prop?: string;
  readonly load?: Load;
}

/** A reference, resolved to the binding that it means. */
export interface Link {
  /** Absent for a global. */
  readonly binding?: Binding;
  readonly name: string;
  /** From the binding: the bare `count` has the binding `state` and the path `count`. */
  readonly path: readonly string[];
  readonly use: Use;
  readonly deferred: boolean;
  readonly span: Span;
  /** Absent for a link that no code spells out, as in an op. */
  readonly reference?: Reference;
  /** Where generated code must spell it otherwise: `count` as `state.count`, `helpers.f` as `f`. */
  readonly spelling?: { readonly replaces: Span; readonly text: string };
  /** A bare name that may be a key of any of these. */
  readonly holders?: readonly Binding[];
  /** It tests the prop `children`, and content that is passed counts too. */
  readonly orSlot?: boolean;
  /** It is provided by the compiler: `len` by the runtime, `fade` by the library. */
  readonly provided?: "runtime" | "library";
}

export interface Linked {
  readonly links: readonly Link[];
  readonly uses: Uses;
}

/** Code that ships whole or not at all. */
export interface Piece {
  readonly node?: Node;
  readonly span: Span;
  /** What it needs in the browser. */
  links: Link[];
  /** What only its `load` and server code need. */
  remoteLinks: Link[];
  readonly uses: Uses;
}

export type Declaration = Piece &
  DeclarationForm & {
    readonly scope: "module" | "class" | "setup";
    readonly names: readonly string[];
    readonly exported?: boolean;
    server?: ServerFunction;
  };

export type DeclarationForm =
  /** `imported` is `default`, `*` or a name; absent for an import that only runs the module. */
  | {
      readonly form: "import";
      readonly specifier: string;
      readonly specifierSpan: Span;
      readonly imported?: string;
      readonly attributes?: Span;
    }
  /** `node` is one declarator. */
  | { readonly form: "variable"; readonly keyword: string; readonly initializer?: Node }
  /** A function, a class, a member or any other statement, kept as written. */
  | { readonly form: "statement" }
  /** A value written inside setup's `return`, which gets a name in generated code. `method`: as in `save() {…}`. */
  | { readonly form: "returned"; readonly initializer: Node; readonly method: boolean }
  | { readonly form: "op"; readonly op: Op };

export interface Load {
  readonly call: CallExpression;
  readonly awaited?: AwaitExpression;
}

export interface StateFieldCall {
  readonly call: CallExpression;
  readonly prop?: string;
  readonly fallback?: Node;
  readonly cast: "int" | "float" | "str" | "bool" | "raw";
}

export interface ServerFunction {
  /** Its name on the wire. */
  readonly name: string;
  readonly kind: "action" | "lifecycle";
  readonly declaration: Declaration;
  /** `server(fn, …middleware)`; absent where `"callables": "server"` made it one. */
  readonly call?: CallExpression;
}

export interface OpCondition {
  readonly key: string;
  readonly operator: string;
  readonly right: Node;
}

export type Op = { readonly node: ObjectExpression; readonly condition?: OpCondition } & (
  | { readonly op: "set" | "add" | "sub" | "toggle"; readonly key: string; readonly value?: Node }
  | { readonly op: "multi"; readonly steps: readonly Op[] }
  | { readonly op: "log"; readonly value?: Node }
  | { readonly op: "js"; readonly statements: Statements; links?: readonly Link[] }
  | { readonly op: "set_prop"; readonly prop: string; readonly value?: Node }
  | { readonly op: "server_call"; readonly kind: "action" | "lifecycle"; readonly name: string; target?: Binding }
);
