// Reading and writing the fields of objects.
import type { Node } from "oxc-parser";
import { callValue } from "./calls.ts";
import { readNative } from "./globals.ts";
import {
  ANY,
  COPIED,
  HELD,
  type HeapObject,
  isWildcard,
  ITEMS,
  MAP_KEYS,
  noteMethod,
  only,
  PRIMITIVE,
  union,
  type Value,
  valueOf,
} from "./heap.ts";
import { IGNORED, type Machine, USED } from "./machine.ts";
import { callUnknown, handOut, runHeld, share } from "./unknown-code.ts";

/** The methods that JavaScript calls by itself to turn an object into text or a number. */
const CONVERTERS = ["toString", "toJSON", "valueOf"];

export function readProperty(machine: Machine, value: Value, key: string, site: Node): Value {
  return union(...[...value].map((object) => readField(machine, object, key, site)));
}

function readField(machine: Machine, object: HeapObject, key: string, site: Node): Value {
  const { heap } = machine;
  if (object.kind === "platform") return valueOf(object);
  if (object === machine.promise) return PRIMITIVE;
  if (object.exported) return object.exported(key);
  if (object.kind === "function" && object.name) return readNative(machine, object.name, key);

  for (const holder of heap.holders(object)) machine.record("read", holder, key);
  // A URL's `searchParams` is a part of it.
  if (object.kind === "built-in") return valueOf(object);
  if (key === "length" && object.kind === "array") return PRIMITIVE;
  if (object.origin === "unknown") runHeld(machine, object);
  const isPrimitiveProp = object.origin === "props" && !object.parent && holdsPrimitive(machine, key);
  if (isPrimitiveProp) return PRIMITIVE;

  const found = new Set<HeapObject>();
  for (const stored of heap.lookUp(object, key)) {
    const { accessor } = stored;
    if (!accessor) found.add(stored);
    else if (accessor === "get") {
      const call = { site, receiver: valueOf(object), args: [], resultUse: USED };
      for (const result of callValue(machine, valueOf(stored), call)) found.add(result);
    }
  }
  const mayBeReplaced = object.kind !== "external" && (found.size === 0 || isWildcard(key));
  return mayBeReplaced ? union(found, storedByOthers(machine, object.sharedAs)) : found;
}

function holdsPrimitive({ model }: Machine, prop: string): boolean {
  const kind = model.props.kinds.get(prop);
  return kind === "string" || kind === "number" || kind === "boolean";
}

/** Stands for whatever other components have put under these module variables. */
export function storedByOthers(machine: Machine, sharedAs: readonly string[]): Value {
  const storedIn = (home: string): HeapObject =>
    machine.singleton(`stored in ${home}`, "external", { origin: "module", home, sharedAs: [home] });
  return new Set(sharedAs.map(storedIn));
}

export function writeProperty(machine: Machine, target: Value, key: string, value: Value, site: Node): void {
  for (const object of target) {
    if (object === machine.promise) continue;
    if (object.kind === "platform" || (object.kind === "function" && object.name)) {
      machine.mark(object.name?.startsWith("lspa.") ? "browser" : "outside");
      handOut(machine, value, site, "is stored outside the component");
      continue;
    }
    // A shorter `length` removes items.
    machine.record("write", object, key === "length" ? ANY : key);
    for (const alias of aliasesOf(machine, object)) machine.record("write", alias, key === "length" ? ANY : key);
    for (const setter of only(machine.heap.lookUp(object, key), ({ accessor }) => accessor === "set")) {
      callValue(machine, valueOf(setter), { site, receiver: valueOf(object), args: [value], resultUse: IGNORED });
    }
    storeInField(machine, object, key, value, site);
  }
}

/** What unknown code made may be any part of what that code was given. */
function aliasesOf({ heap }: Machine, { root }: HeapObject): Value {
  if (root.origin !== "unknown") return PRIMITIVE;
  return only(heap.reach(heap.get(root, HELD)), ({ kind }) => kind !== "platform" && kind !== "function");
}

/** Puts a value into a field, from where whoever can reach the object may take it. */
export function storeInField(
  machine: Machine,
  object: HeapObject,
  key: string | symbol,
  value: Value,
  site: Node,
): void {
  const { heap } = machine;
  heap.add(object, key, value);
  if (value.size === 0) return;
  for (const alias of heap.reach(heap.get(object.root, HELD))) heap.add(alias, key, value);
  const isOthers = object.origin === "context" || (object.origin === "props" && object.parent !== undefined);
  if (isOthers || object.sharedAs.length > 0) share(machine, value, object.sharedAs, site);
}

/** The value is printed, serialized or handed on, so that any part of it may be read. */
export function readAll(machine: Machine, value: Value, site: Node, why?: string): void {
  if (value.size === 0) return;
  const { heap } = machine;
  for (const object of value) machine.record("read all", object, ANY, { why });
  for (const object of heap.reach(value)) {
    object.exported?.(ANY);
    if (object.kind === "function" && object.name) readNative(machine, object.name, ANY);
    if (object.origin === "unknown" && value.has(object)) runHeld(machine, object);
    if (object.kind !== "object") continue;
    const getters = only(heap.lookUp(object, ANY), ({ accessor }) => accessor === "get");
    const converters = CONVERTERS.map((name) => only(heap.lookUp(object, name), ({ closure }) => !!closure));
    for (const method of union(getters, ...converters)) {
      const result = callValue(machine, valueOf(method), {
        site,
        receiver: valueOf(object),
        args: [],
        resultUse: USED,
      });
      for (const part of result) machine.record("read all", part, ANY, { why });
    }
  }
}

/** `{ ...source }` */
export function copyProperties(machine: Machine, copy: HeapObject, source: Value, site: Node): void {
  noteMethod(source, ANY);
  for (const object of source) {
    if (object.kind === "object" || object.kind === "external") {
      machine.record("copy", object);
      for (const getter of only(machine.heap.lookUp(object, ANY), ({ accessor }) => accessor === "get"))
        callValue(machine, valueOf(getter), { site, receiver: valueOf(object), args: [], resultUse: USED });
      object.exported?.(ANY);
      machine.heap.add(copy, COPIED, valueOf(object));
    } else {
      machine.heap.add(copy, ANY, readField(machine, object, ANY, site));
    }
  }
}

export function arrayOf(machine: Machine, items: Value, site: Node, role = ""): Value {
  const array = machine.allocate("array", site, role);
  machine.heap.add(array, ITEMS, items);
  return valueOf(array);
}

export function pairOf(machine: Machine, keys: Value, values: Value, site: Node): Value {
  const pair = machine.allocate("array", site, "pair");
  machine.heap.add(pair, "0", keys);
  machine.heap.add(pair, "1", values);
  return valueOf(pair);
}

/** What `for … of` gives. */
export function iterate(machine: Machine, value: Value, site: Node): Value {
  const rowsOf = (object: HeapObject): Value => {
    if (object === machine.promise) return PRIMITIVE;
    // An iterator is used up.
    if (object.isTransient) machine.record("write", object, ITEMS);
    if (object.kind === "object") {
      return callUnknown(machine, undefined, { site, receiver: valueOf(object), args: [], resultUse: USED });
    }
    const items = readField(machine, object, ITEMS, site);
    return object.kind === "map" ? pairOf(machine, machine.heap.get(object, MAP_KEYS), items, site) : items;
  };
  return union(...[...value].map(rowsOf));
}
