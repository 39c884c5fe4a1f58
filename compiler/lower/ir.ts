// The one form from which both the render module and the browser module are written. Directives, ops and names are
// gone from it: what is left is markup, plain code, and which of it the browser binds. A `ref` names a node or a
// frame in browser code; a node without one exists in the HTML alone.
import type { Declaration, HookName } from "../analyze/script/model.ts";
import type { Namespace } from "../parse/tree.ts";
import type { Code } from "./code.ts";

export interface ComponentIr {
  readonly statements: readonly StatementIr[];
  /** At build time, at the end of setup: the statements that take values for the browser. */
  readonly sends: readonly Code[];
  /** Declares what makes the stand-ins of server functions in the browser. */
  readonly serverCalls?: Code | undefined;
  /** Runs between setup and the view: what forms and refreshes need of an instance. */
  readonly afterSetup: Code;
  readonly hooks: Readonly<Record<HookName, readonly Code[]>>;
  readonly view: ViewIr;
  readonly head: readonly NodeIr[];
}

export interface StatementIr {
  readonly declaration: Declaration;
  readonly code: Code;
}

/** The markup of one frame. */
export interface ViewIr {
  readonly nodes: readonly NodeIr[];
  /** The browser may have to create it, and so gets its markup. */
  readonly creatable: boolean;
  /** At build time, before its markup: the statements that take values for the browser. */
  readonly sends?: readonly Code[];
}

/** Text, or an expression whose value is printed. */
export type TextIr = readonly (string | { readonly code: Code })[];

export type NodeIr = MarkupIr | PrintIr | RawIr | ElementIr | BranchesIr | RowsIr | ChildIr | OutletIr | HeadTagIr;

export interface MarkupIr {
  readonly kind: "markup";
  readonly html: string;
}

export interface PrintIr {
  readonly kind: "print";
  readonly text: TextIr;
  readonly ref?: string;
}

/** `l-html` */
export interface RawIr {
  readonly kind: "raw";
  readonly value: Code;
}

export interface ElementIr {
  readonly kind: "element";
  readonly tag: string;
  readonly namespace: Namespace;
  /** The code that gives the element's name, where `tag` is only a placeholder. */
  readonly chosenTag?: Code | undefined;
  /** The HTML of the attributes that never change, with a space before each. */
  readonly staticAttributes: string;
  readonly attributes: readonly AttributeIr[];
  readonly children: readonly NodeIr[];
  /** Its children are only rendered; browser code never looks at them. */
  readonly opaque: boolean;
  /** The value that chooses among the options of a `<select>`. */
  readonly selection?: Code;
  readonly ref?: string;
  /** What the browser does with the element before it binds the children, and after. */
  readonly bindings: readonly BindingIr[];
  readonly behaviours: readonly Code[];
}

/** At build time: an attribute and its value, or code that gives the HTML of any number of them. */
export type AttributeIr = { readonly name: string; readonly value: Code } | { readonly html: Code };

/** A function of the browser's runtime that keeps one aspect of an element in step with a value. */
export interface BindingIr {
  readonly writer: string;
  readonly name?: string;
  readonly value: Code;
}

export interface BranchesIr {
  readonly kind: "branches";
  readonly branches: readonly { readonly condition?: Code; readonly view: ViewIr }[];
  /** Its one branch is made anew when this value changes. */
  readonly remade?: { readonly by: "key" | "tag"; readonly value: Code } | undefined;
  readonly ref?: string;
  readonly live: boolean;
}

export interface RowsIr {
  readonly kind: "rows";
  readonly source: Code;
  readonly pattern: Code;
  /** The names in the pattern; `simple` if it is just one. */
  readonly names: readonly string[];
  readonly simple: boolean;
  readonly pairs: boolean;
  readonly usesLoop: boolean;
  readonly key?: Code;
  /** The declarations of the selectors that its rows share, with those of the loops inside it. */
  readonly selectors: readonly Code[];
  /** The browser computes the source, since it needs the variables of the rows. */
  readonly computed: boolean;
  /** The values that are sent for each row: the name of a row's, and where in `outer` those of all rows are. */
  readonly record?: { readonly name: string; readonly outer: string; readonly index: number } | undefined;
  readonly view: ViewIr;
  readonly ref?: string;
  readonly live: boolean;
}

export interface ChildIr {
  readonly kind: "child";
  readonly component: Code;
  /** `<component :is>` */
  readonly dynamic: boolean;
  /** For `l-client`: what the child needs from the build, as code, and the markup that stands in for it. */
  readonly client?: { readonly needs: Code; readonly fallback: readonly NodeIr[] };
  readonly props: readonly PropIr[];
  /** For a dynamic one: the arguments by which the runtime shows an element's name. */
  readonly elementArguments: readonly Code[];
  /** `l-lazy`, and how to import the child. */
  readonly lazy?: { readonly when: string; readonly specifier: string } | undefined;
  readonly slots: readonly SlotIr[];
  /** As in `UsagePlan`. */
  readonly mode?: "owned" | "transparent";
  readonly ref?: string;
}

export interface SlotIr {
  readonly name: string;
  readonly view: ViewIr;
  readonly bound: boolean;
  /** `l-let` */
  readonly variables?: { readonly pattern: Code; readonly names: readonly string[] } | undefined;
  /** It is passed only if this holds: the slots that it passes on are filled, or its fixed `l-if` is true. */
  readonly filledIf?: Code | undefined;
  /** It is passed in any case, and counts as filled while this holds. */
  readonly filledWhile?: Code | undefined;
}

export interface PropIr {
  /** Absent for a spread. */
  readonly name?: string;
  readonly value: Code;
  /** How the browser passes it, if at all. A `cached` one is costly or would be a new object at each read. */
  readonly passed?: "once" | "live" | "cached";
}

export interface OutletIr {
  readonly kind: "outlet";
  readonly name: string;
  readonly value?: Code | undefined;
  readonly ref?: string;
}

export interface HeadTagIr {
  readonly kind: "headTag";
  readonly key: Code;
  readonly element: ElementIr;
}
