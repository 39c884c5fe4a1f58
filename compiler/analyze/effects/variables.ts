// What a name stands for.
import type { Node } from "oxc-parser";
import { readGlobal } from "./globals.ts";
import { type HeapObject, ITSELF, PRIMITIVE, union, type Value, valueOf } from "./heap.ts";
import { importedValue, runDeclaration, sharedName } from "./imports.ts";
import type { Machine } from "./machine.ts";
import { arrayOf, readProperty, storedByOthers, writeProperty } from "./properties.ts";
import { type Scope, scopeOf } from "./scope.ts";
import { handOut, share } from "./unknown-code.ts";

/** Runs `work` in a new scope, which belongs to `node`. */
export function inScope<Result>(machine: Machine, node: Node, names: ReadonlySet<string>, work: () => Result): Result {
  if (names.size === 0) return work();
  const parent = machine.at.scope;
  const object = machine.allocate("scope", node, node.type);
  return machine.within({ scope: { object, names, parent, source: parent.source } }, work);
}

const nameOf = (node: Node): string => (node.type === "Identifier" ? node.name : "this");

/** `node` is an identifier, `this`, or a name that the template spells in its own way. */
export function readName(machine: Machine, node: Node): Value {
  const place = spelledPlace(machine, node);
  if (!place) return readVariable(machine, nameOf(node), machine.at.scope, node);
  return place.key === undefined ? place.holders : readProperty(machine, place.holders, place.key, node);
}

export function writeName(machine: Machine, node: Node, value: Value): void {
  const place = spelledPlace(machine, node);
  if (place?.key !== undefined) return writeProperty(machine, place.holders, place.key, value, node);
  const name = machine.at.scope.source.links?.get(node)?.binding?.name ?? nameOf(node);
  const scope = scopeOf(name, machine.at.scope);
  if (!scope) {
    machine.mark("outside");
    return handOut(machine, value, node, "is stored in a global");
  }
  machine.record("write", scope.object, name);
  machine.heap.add(scope.object, name, value);
  const sharedAs = sharedNames(scope, name);
  if (sharedAs.length > 0) share(machine, value, sharedAs, node);
}

/** A bare `count` in a template is a key of the state, and `helpers.f` is the function `f`. */
export function spelledPlace(machine: Machine, node: Node): { holders: Value; key?: string } | undefined {
  const link = machine.at.scope.source.links?.get(node);
  if (!link) return undefined;
  const { binding, holders, path, reference, name, provided } = link;
  if (provided)
    return { holders: valueOf(nativeFunction(machine, `${provided === "library" ? "lspa" : "python"}.${name}`)) };
  const read = (variable: string): Value => readVariable(machine, variable, machine.setupScope, node);
  if (holders) return { holders: union(...holders.map((holder) => read(holder.name))), key: name };
  if (binding!.kind === "slots" || binding!.kind === "loop") return { holders: PRIMITIVE };
  const isKey = path.length > reference!.path.length || (binding!.kind === "this" && node !== reference!.node);
  return { holders: read(binding!.name), key: isKey ? path[0] : undefined };
}

export function nativeFunction(machine: Machine, name: string): HeapObject {
  return machine.singleton(name, "function", { name });
}

export function readVariable(machine: Machine, name: string, from: Scope, site: Node): Value {
  const scope = scopeOf(name, from);
  if (!scope) return name === "this" ? PRIMITIVE : readGlobal(machine, name);
  if (scope.object === machine.setupScope.object && machine.standIns.has(name)) return valueOf(machine.standIn(name));
  const declarations = scope.declarations?.get(name) ?? [];
  const [first] = declarations;
  if (first?.form === "import")
    return importedValue(machine, first.specifier, first.imported!, scope.source.path, site);
  // Functions are hoisted, and those of a module are made only when they are needed.
  if (first?.node?.type === "FunctionDeclaration" || first?.server) runDeclaration(machine, first, scope);

  machine.record("read", scope.object, name);
  const value = machine.heap.get(scope.object, name);
  if (name === "arguments") return arrayOf(machine, value, site);
  const mayBeReplaced = scope.declarations ? first?.form === "variable" && first.keyword !== "const" : value.size === 0;
  const others = mayBeReplaced ? storedByOthers(machine, sharedNames(scope, name)) : PRIMITIVE;
  for (const object of others) machine.record("read", object, ITSELF);
  return union(value, others);
}

/** The names under which other components know a variable: one of a module, or one that a module's closure holds. */
function sharedNames(scope: Scope, name: string): readonly string[] {
  return scope.parent ? scope.object.sharedAs : [sharedName(scope.source.path, name)];
}

export function declareVariable(machine: Machine, name: string, value: Value, site: Node): void {
  const scope = scopeOf(name, machine.at.scope);
  if (!scope) return handOut(machine, value, site, "is stored in a global");
  machine.record("declare", scope.object, name);
  machine.heap.add(scope.object, name, value);
}

/** A function declaration is there from the start of its scope, so no code has to wait for it. */
export function hoistFunction(machine: Machine, name: string, value: Value): void {
  const scope = scopeOf(name, machine.at.scope);
  if (scope) machine.heap.add(scope.object, name, value);
}
