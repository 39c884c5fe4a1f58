// What a piece of code does as it runs: the record that the interpreter leaves.
import type { Node } from "oxc-parser";
import type { Span } from "../../diagnostics/source.ts";
import type { HeapObject, Value } from "./heap.ts";

export type Mark =
  /** Its result may be another in the browser: it reads the clock, the locale or the platform. */
  | "varies"
  /** It uses what only a browser has. */
  | "browser"
  /** It acts on the world outside: a timer, a request, the DOM. */
  | "outside"
  /** It runs code that the analysis cannot see, such as a package's. */
  | "unknown"
  /** It runs such code and ignores the result, so it is there for its effect. */
  | "effect"
  /** It calls a function of a parent or of a context. */
  | "callback"
  /** It logs or throws. */
  | "report"
  /** It starts something that belongs to its component in the browser. */
  | "hook"
  /** It needs to know when its component's DOM changes. */
  | "updates"
  /** It uses `lspa`, so its component needs an owner of its own. */
  | "library"
  /** It reads state that others may change. */
  | "store"
  | "load"
  /** It calls server-only code. */
  | "server"
  /** It reads a server-only constant or a private environment variable. */
  | "secret"
  /** It draws a `uniqueId`. */
  | "id"
  | `provide:${string}`;

export interface Access {
  /**
   * - `read`, `write`: one key. `declare` gives a variable its first value.
   * - `copy` is a spread: it depends on every key, but needs only those that are read of the copy.
   * - `read all`, `write all`: the object and all that it reaches.
   */
  readonly type: "create" | "declare" | "read" | "copy" | "read all" | "write" | "write all" | "call";
  readonly object: HeapObject;
  readonly key: string;
  /** A write by unknown code whose result is used: it may happen, but nothing suggests it. */
  readonly unlikely?: boolean | undefined;
  /** Why a value is read whole, as in "is passed to `track`". */
  readonly why?: string | undefined;
}

/** When the code behind a link runs. Of `load` and `server` code, only the writes concern the browser. */
export type Timing = (typeof TIMINGS)[number];
const TIMINGS = ["now", "later", "load", "server"] as const;

export class Trace {
  readonly accesses: Access[] = [];
  readonly marks: Mark[] = [];
  readonly links: { readonly timing: Timing; readonly trace: Trace }[] = [];
  /** The expression that it is the trace of, and its value. */
  readonly node: Node | undefined;
  value?: Value;
  /** The objects of which it already records the worst, for code that was too large to follow. */
  assumedOf?: Set<HeapObject>;

  constructor(node?: Node) {
    this.node = node;
  }
}

/** A declaration, a statement, an expression of the template, a handler or a hook. */
export interface Unit {
  readonly id: number;
  /** The declaration, snippet or attribute by which it is known. */
  readonly key: object;
  readonly phase: "module" | "setup" | "render" | "later";
  readonly path: string;
  readonly span: Span;
  /** For a unit of a module: the name under which other components know what it makes. */
  readonly sharedAs?: string | undefined;
  /** Its place among the units, as they run. */
  order: number;
  trace: Trace;
  value: Value;
  /** By function. */
  readonly activationCounts: Map<Node, number>;
}

export interface Summary {
  readonly now: Access[];
  readonly later: Access[];
  /** The writes of its `load` functions. */
  readonly inLoad: Access[];
  readonly marks: Set<Mark>;
  readonly laterMarks: Set<Mark>;
  /** The expressions that it evaluates at once. */
  readonly nodes: Set<Node>;
}

export const isWrite = ({ type }: Access): boolean => type === "write" || type === "write all" || type === "declare";
export const isRead = ({ type }: Access): boolean => type === "read" || type === "read all" || type === "copy";

/** All that these traces do, through every call. The expressions for which `skips` holds are left out. */
export function summarize(traces: readonly Trace[], skips?: (node: Node) => boolean): Summary {
  const summary: Summary = {
    now: [],
    later: [],
    inLoad: [],
    marks: new Set(),
    laterMarks: new Set(),
    nodes: new Set(),
  };
  const reached: Record<Timing, Set<Trace> | undefined> = {
    now: new Set(traces),
    later: undefined,
    load: undefined,
    server: undefined,
  };
  for (const timing of TIMINGS) {
    const ofTiming = reached[timing];
    if (!ofTiming) continue;
    const isRemote = timing === "load" || timing === "server";
    const accesses = timing === "now" ? summary.now : timing === "load" ? summary.inLoad : summary.later;
    for (const { node, accesses: own, marks, links } of ofTiming) {
      if (node && timing === "now") summary.nodes.add(node);
      if (node && !isRemote && skips?.(node)) continue;
      for (const access of own) if (!isRemote || isWrite(access)) accesses.push(access);
      if (!isRemote) for (const mark of marks) (timing === "now" ? summary.marks : summary.laterMarks).add(mark);
      for (const link of links)
        (reached[isRemote || link.timing === "now" ? timing : link.timing] ??= new Set()).add(link.trace);
    }
  }
  return summary;
}
