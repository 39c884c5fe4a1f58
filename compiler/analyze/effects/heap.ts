// The objects that a component's code can meet. One `HeapObject` stands for all that one place in the code makes.
import type { Class, Node } from "oxc-parser";
import type { Call } from "./calls.ts";
import type { Activation } from "./machine.ts";
import type { Scope } from "./scope.ts";
import type { Unit } from "./trace.ts";

/** The objects that an expression may give. It is empty for a primitive. */
export type Value = ReadonlySet<HeapObject>;
export const PRIMITIVE: Value = new Set();

/** The key of the items of a collection. */
export const ITEMS = "[]";
/** A key that only the running program knows. */
export const ANY = "*";

/** Stands in the place of a key where code gets hold of an external value, and reads no part of it yet. */
export const ITSELF = "";

export const PROTOTYPE = Symbol("prototype");
/** The objects that a spread has copied into this one. Their fields are looked up when they are read. */
export const COPIED = Symbol("copied");
/** What unknown code was given. Any part of an object that it made may be any part of these. */
export const HELD = Symbol("held");
export const MAP_KEYS = Symbol("map keys");
/** A result that is gathered over the passes, such as that of a function. */
export const RESULT = Symbol("result");
export type Key = string | symbol;

export type Kind =
  | "scope"
  | "object"
  | "array"
  | "map"
  | "set"
  /** A date, a URL or the like, which holds no other objects. */
  | "built-in"
  | "function"
  /** A part of the browser or of Node. */
  | "platform"
  /** A value that was made elsewhere. Its parts come into being as the code reads them. */
  | "external";

/** Where an external value is from. */
export type Origin =
  | "props"
  | "load"
  /** Plain data, such as a JSON file. */
  | "data"
  | "context"
  /** What another component may have stored in a module. */
  | "module"
  /** What a parent's or a child's function gives or is given. */
  | "callback"
  /** The exports of a package, or of server-only code. */
  | "package"
  | "server"
  /** What unknown code returns. */
  | "unknown";

export interface Closure {
  readonly node: Extract<Node, { params: unknown; async: boolean }> | Class;
  readonly scope: Scope;
}

interface Field {
  readonly objects: Set<HeapObject>;
  /** The `objects` that may be there by the end of setup. */
  early?: Set<HeapObject>;
  /** Whether anything was stored, even a primitive. */
  isSet: boolean;
  readInPass: number;
}

/** Past this depth, the parts of an external value count as one. */
const DEEPEST_PART = 8;
/** A value that has more parts, and still gains some in a late pass, is being fed back into the code that reads it. */
const MOST_PARTS_WHEN_LATE = 40;

export class HeapObject {
  readonly kind: Kind;
  /** The code that makes it. */
  readonly unit: Unit | undefined;
  readonly fields = new Map<Key, Field>();
  /** The last pass that read all of its fields. */
  scannedInPass = 0;

  /** Its fields are reactive. */
  isCell = false;
  /** It cannot be serialized: a promise, an iterator, a component. */
  isTransient = false;
  /** The module variable whose declaration made it. */
  home?: string | undefined;
  /** The module variables through which other components can reach it. */
  sharedAs: readonly string[] = [];
  /** The built-in methods that are called on it. `ANY` stands for a function that works on its list of keys. */
  methods?: Set<string>;
  closure?: Closure;
  accessor?: "get" | "set" | undefined;
  /** On the exports of a package: it depends on `lspa`, so its functions may be hooks. */
  usesLibrary = false;
  activations?: Map<string, Activation>;
  /** The name of a global or of an export of `lspa`; the key of a context. */
  name?: string;
  /** For a module's namespace: looks up one export. */
  exported?: (name: string) => Value;
  /** For a function that the compiler provides. */
  run?: (call: Call) => Value;

  origin?: Origin;
  /** The external value of which this is a part, and the keys that lead here from it. */
  root: HeapObject = this;
  path: readonly string[] = [];
  parent?: HeapObject;
  parts?: Map<string, HeapObject>;
  /** On a root: the number of its parts, at any depth. */
  partCount = 0;
  /** On a root: its parts into which something was stored. */
  filled?: Set<HeapObject>;

  constructor(kind: Kind, unit: Unit | undefined) {
    this.kind = kind;
    this.unit = unit;
  }
}

export const isWildcard = (key: Key): boolean => key === ANY || key === ITEMS;

const isIndex = (key: string): boolean => key !== "" && Number.isInteger(Number(key));

export function keysOverlap(a: string, b: string): boolean {
  return a === b || isWildcard(a) || isWildcard(b);
}

/** Whether two paths may lead the same way, as far as the shorter one goes. */
export function pathsOverlap(a: readonly string[], b: readonly string[]): boolean {
  return a.every((key, index) => index >= b.length || keysOverlap(key, b[index]!));
}

export function union(...values: readonly Value[]): Value {
  let first = PRIMITIVE;
  let joined: Set<HeapObject> | undefined;
  for (const value of values) {
    if (first.size === 0) first = value;
    else if (value !== first) for (const object of value) (joined ??= new Set(first)).add(object);
  }
  return joined ?? first;
}

export function noteMethod(value: Value, name: string): void {
  for (const object of value) (object.methods ??= new Set()).add(name);
}

export function valueOf(...objects: readonly HeapObject[]): Value {
  return new Set(objects);
}

export function only(value: Value, test: (object: HeapObject) => boolean): Value {
  let passed: Set<HeapObject> | undefined;
  for (const object of value) if (test(object)) (passed ??= new Set()).add(object);
  return passed ?? PRIMITIVE;
}

/** The abstract heap. The code is run again for as long as a field gains an object after it was read. */
export class Heap {
  pass = 0;
  isStale = false;
  isInSetup = true;
  /** The objects that `reach` has come to, over all its calls. */
  visits = 0;
  /** Code without loops or callbacks has read all that it will by now. */
  isLate = false;

  /** What was stored under exactly this key. */
  get(object: HeapObject, key: Key): Value {
    const field = fieldOf(object, key);
    field.readInPass = this.pass;
    return field.objects;
  }

  add(object: HeapObject, key: Key, value: Value): void {
    const field = fieldOf(object, key);
    const { size } = field.objects;
    this.isStale ||= !field.isSet && object.kind === "object" && object.scannedInPass === this.pass;
    field.isSet = true;
    for (const stored of value) {
      field.objects.add(stored);
      if (this.isInSetup) (field.early ??= new Set()).add(stored);
    }
    if (field.objects.size === size) return;
    if (object.kind === "external") (object.root.filled ??= new Set()).add(object);
    this.isStale ||= field.readInPass === this.pass || object.root.scannedInPass === this.pass;
  }

  /** The keys that an object is known to have. */
  keysOf(object: HeapObject): string[] {
    object.scannedInPass = this.pass;
    return [...object.fields].flatMap(([key, { isSet }]) => (isSet && typeof key === "string" ? key : []));
  }

  /** The object itself, its prototypes, and the objects that were copied into it. */
  holders(object: HeapObject): Value {
    const holders = new Set([object]);
    for (const holder of holders) {
      if (holder.kind !== "object" && holder.kind !== "function") continue;
      for (const key of [PROTOTYPE, COPIED]) for (const next of this.get(holder, key)) holders.add(next);
    }
    return holders;
  }

  /** All that `object[key]` may be, accessors included. */
  lookUp(object: HeapObject, key: string): Value {
    const found = new Set<HeapObject>();
    for (const holder of this.holders(object)) {
      if (holder.kind === "external") this.#lookUpExternal(holder, key, found);
      else this.#lookUpStored(holder, key, found);
    }
    return found;
  }

  #lookUpStored(holder: HeapObject, key: string, found: Set<HeapObject>): void {
    if (isWildcard(key)) holder.scannedInPass = this.pass;
    const keys = isWildcard(key) ? [...holder.fields.keys()] : isIndex(key) ? [key, ANY, ITEMS] : [key, ANY];
    for (const one of keys) if (typeof one === "string") for (const stored of this.get(holder, one)) found.add(stored);
  }

  #lookUpExternal(holder: HeapObject, key: string, found: Set<HeapObject>): void {
    const { root, path } = holder;
    root.scannedInPass = this.pass;
    found.add(partOf(holder, key, this.isLate));
    for (const other of root.filled ?? []) {
      const isSamePlace = other.path.length === path.length && pathsOverlap(other.path, path);
      if (isSamePlace) this.#lookUpStored(other, key, found);
      // An external value may hold one object in two places.
      else if (!isWildcard(key)) for (const stored of this.get(other, key)) found.add(stored);
    }
  }

  /**
   * These objects and all that can be reached from them. What a closure has captured is not among it, and what unknown
   * code holds only `withHeld`.
   */
  reach(value: Value, withHeld = true): Value {
    const reached = new Set(value);
    const openedRoots = new Set<HeapObject>();
    for (const object of reached) {
      if (object.kind === "scope") continue;
      object.root.scannedInPass = this.pass;
      for (const part of object.parts?.values() ?? []) reached.add(part);
      for (const [key, { objects }] of object.fields)
        if (key !== HELD) for (const stored of objects) reached.add(stored);
      const held = withHeld ? object.root.fields.get(HELD)?.objects : undefined;
      if (!held || openedRoots.has(object.root)) continue;
      openedRoots.add(object.root);
      for (const stored of held) reached.add(stored);
    }
    this.visits += reached.size;
    return reached;
  }
}

function fieldOf(object: HeapObject, key: Key): Field {
  let field = object.fields.get(key);
  if (!field) object.fields.set(key, (field = { objects: new Set(), isSet: false, readInPass: 0 }));
  return field;
}

/** A key that comes twice on a path, as `children` does in a tree, leads back to its first part. */
export function partOf(whole: HeapObject, key: string, isLate = false): HeapObject {
  let part = whole.parts?.get(key);
  if (part) return part;
  const isFedBack = isLate && whole.parent !== undefined && whole.root.partCount > MOST_PARTS_WHEN_LATE;
  part = isFedBack || whole.path.length >= DEEPEST_PART ? whole : undefined;
  for (let outer = whole; outer.parent && !isWildcard(key) && !isIndex(key); outer = outer.parent) {
    if (outer.path.at(-1) === key) part ??= outer;
  }
  if (!part) {
    part = new HeapObject("external", whole.unit);
    whole.root.partCount++;
    part.origin = whole.origin;
    part.root = whole.root;
    part.parent = whole;
    part.path = [...whole.path, key];
    part.sharedAs = whole.sharedAs;
  }
  (whole.parts ??= new Map()).set(key, part);
  return part;
}
