// Finds the writes that a read may see.
import {
  ANY,
  type Heap,
  type HeapObject,
  HELD,
  isWildcard,
  keysOverlap,
  pathsOverlap,
  union,
  valueOf,
} from "./heap.ts";
import { append } from "./machine.ts";
import type { Access, Unit } from "./trace.ts";

export interface Write {
  readonly unit: Unit;
  readonly access: Access;
  /** `setup` is with the unit itself, in setup or as a module loads. `load` is in a `load` function. */
  readonly when: "setup" | "load" | "render" | "later";
  /** A child makes it, to what it was passed. `setup`: before the child is shown. */
  readonly byChild?: "setup" | "later";
}

/** One key of one object. `deep`: and all below it. */
export interface Location {
  readonly object: HeapObject;
  readonly key: string;
  readonly deep: boolean;
}

/** Every location that an access may touch. */
export function locationsOf(heap: Heap, { type, object, key }: Access): Location[] {
  const deep = type === "read all" || type === "write all";
  const held = object.root.fields.get(HELD)?.objects;
  if (!deep && !held?.size) return [{ object, key, deep }];
  const objects = deep ? heap.reach(valueOf(object)) : union(valueOf(object), heap.reach(held!));
  // What unknown code made may show any part of what it holds, under any key.
  const keyIn = (holder: HeapObject): string => (deep || (holder !== object && type !== "write") ? ANY : key);
  return [...objects].flatMap((one) => (one.kind === "platform" ? [] : { object: one, key: keyIn(one), deep }));
}

export class WriteIndex {
  readonly all: Write[] = [];
  readonly #heap: Heap;
  readonly #byRoot = new Map<HeapObject, (Location & { readonly write: Write })[]>();

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  add(write: Write): void {
    this.all.push(write);
    for (const location of locationsOf(this.#heap, write.access))
      append(this.#byRoot, location.object.root, { ...location, write });
  }

  at(read: Location): Write[] {
    const written = this.#byRoot.get(read.object.root) ?? [];
    return written.flatMap((location) => (mayBeSame(read, location) ? location.write : []));
  }
}

/** Both have the same root. */
export function mayBeSame(read: Location, written: Location): boolean {
  if (read.object.kind !== "external") return keysOverlap(read.key, written.key);
  // An external value may hold one object in two places.
  if (read.key === written.key && !isWildcard(read.key)) return true;
  const readPath = [...read.object.path, read.key];
  const writtenPath = [...written.object.path, written.key];
  const covers = readPath.length > writtenPath.length ? written.deep : read.deep;
  return pathsOverlap(readPath, writtenPath) && (readPath.length === writtenPath.length || covers);
}
