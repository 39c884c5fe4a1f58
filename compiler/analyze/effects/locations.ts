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
  readonly #flat = new ByObject<readonly [Location]>();
  readonly #deep = new ByObject<Location>();
  readonly #ofAccess = new ByObject<readonly Location[]>();

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  /** Equal locations are one object. */
  of({ type, object, key }: Access): readonly Location[] {
    const deep = type === "read all" || type === "write all";
    if (!deep && !object.root.fields.get(HELD)?.objects.size) return this.#alone(object, key);
    return this.#ofAccess.get(object, type + key, () => this.#find(type, object, key, deep));
  }

  /** Each location comes once. */
  ofAll(accesses: readonly Access[]): readonly Location[] {
    if (accesses.length <= 1) return accesses[0] ? this.of(accesses[0]) : [];
    const locations = new Set<Location>();
    const wideAnswers = new Set<readonly Location[]>();
    for (const access of accesses) {
      const some = this.of(access);
      if (wideAnswers.has(some)) continue;
      if (some.length > 1) wideAnswers.add(some);
      for (const one of some) locations.add(one);
    }
    return [...locations];
  }

  #find(type: Access["type"], object: HeapObject, key: string, deep: boolean): Location[] {
    const heap = this.#heap;
    const held = object.root.fields.get(HELD)?.objects;
    const objects = deep ? heap.reach(valueOf(object)) : union(valueOf(object), heap.reach(held!));
    // What unknown code made may show any part of what it holds, under any key.
    const keyIn = (holder: HeapObject): string => (deep || (holder !== object && type !== "write") ? ANY : key);
    return [...objects].filter(({ kind }) => kind !== "platform").map((one) => this.#at(one, keyIn(one), deep));
  }

  #at(object: HeapObject, key: string, deep: boolean): Location {
    return deep ? this.#deep.get(object, key, () => ({ object, key, deep })) : this.#alone(object, key)[0];
  }

  #alone(object: HeapObject, key: string): readonly [Location] {
    return this.#flat.get(object, key, () => [{ object, key, deep: false }]);
  }
}
