import type { Node } from "oxc-parser";
import type { Declaration, Link } from "../script/model.ts";
import type { HeapObject } from "./heap.ts";

export interface SourceContext {
  readonly path: string;
  /** In the component's own file: the names that do not mean what plain JavaScript would take them for. */
  readonly links?: ReadonlyMap<Node, Link>;
}

/** A lexical scope. Its variables are the fields of `object`. */
export interface Scope {
  readonly object: HeapObject;
  readonly names: { has(name: string): boolean };
  readonly parent: Scope | undefined;
  readonly source: SourceContext;
  /** At the top of a module and in setup: what declares each name. */
  readonly declarations?: ReadonlyMap<string, readonly Declaration[]>;
}

export function scopeOf(name: string, innermost: Scope): Scope | undefined {
  let scope: Scope | undefined = innermost;
  while (scope && !scope.names.has(name)) scope = scope.parent;
  return scope;
}
