// The fields that an access may touch. They are asked for once the heap is complete, so each answer is kept.
import { ANY, type Heap, type HeapObject, HELD, union, valueOf } from "./heap.ts";
import type { Access } from "./trace.ts";

/** One key of one object. `deep`: and all below it. */
export interface Location {
  readonly object: HeapObject;
  readonly key: string;
  readonly deep: boolean;
}

/** Keeps one value for each object and name. */
export class ByObject<Kept> {
  readonly #kept = new Map<HeapObject, Map<string, Kept>>();

  get(object: HeapObject, name: string, make: () => Kept): Kept {
    let byName = this.#kept.get(object);
    if (!byName) this.#kept.set(object, (byName = new Map<string, Kept>()));
    let kept = byName.get(name);
    if (kept === undefined) byName.set(name, (kept = make()));
    return kept;
  }
}

export class Locations {
  readonly #heap: Heap;
  readonly #unique = new ByObject<Location>();
  readonly #ofAccess = new ByObject<readonly Location[]>();

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  /** Equal locations are one object. */
  of({ type, object, key }: Access): readonly Location[] {
    return this.#ofAccess.get(object, type + key, () => this.#find(type, object, key));
  }

  /** Each location comes once. */
  ofAll(accesses: readonly Access[]): Location[] {
    const locations = new Set<Location>();
    for (const some of new Set(accesses.map((access) => this.of(access)))) for (const one of some) locations.add(one);
    return [...locations];
  }

  #find(type: Access["type"], object: HeapObject, key: string): Location[] {
    const heap = this.#heap;
    const deep = type === "read all" || type === "write all";
    const held = object.root.fields.get(HELD)?.objects;
    if (!deep && !held?.size) return [this.#at(object, key, deep)];
    const objects = deep ? heap.reach(valueOf(object)) : union(valueOf(object), heap.reach(held!));
    // What unknown code made may show any part of what it holds, under any key.
    const keyIn = (holder: HeapObject): string => (deep || (holder !== object && type !== "write") ? ANY : key);
    return [...objects].filter(({ kind }) => kind !== "platform").map((one) => this.#at(one, keyIn(one), deep));
  }

  #at(object: HeapObject, key: string, deep: boolean): Location {
    return this.#unique.get(object, deep ? `deep ${key}` : `flat ${key}`, () => ({ object, key, deep }));
  }
}
