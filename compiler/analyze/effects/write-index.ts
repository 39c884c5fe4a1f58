// Finds the writes that a read may see.
import { type HeapObject, isWildcard, keysOverlap, pathsOverlap } from "./heap.ts";
import { ByObject, type Location, type Locations } from "./locations.ts";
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

export class WriteIndex {
  readonly all: Write[] = [];
  readonly #locations: Locations;
  readonly #byRoot = new Map<HeapObject, Map<Location, Write[]>>();
  #answers = new ByObject<readonly Write[]>();

  constructor(locations: Locations) {
    this.#locations = locations;
  }

  add(write: Write): void {
    this.all.push(write);
    this.#answers = new ByObject();
    for (const location of this.#locations.of(write.access)) {
      const { root } = location.object;
      if (!this.#byRoot.has(root)) this.#byRoot.set(root, new Map());
      append(this.#byRoot.get(root)!, location, write);
    }
  }

  at(read: Location): readonly Write[] {
    const written = this.#byRoot.get(read.object.root);
    if (!written) return [];
    return this.#answers.get(read.object, read.deep ? `deep ${read.key}` : `flat ${read.key}`, () => {
      const seen = new Set<Write>();
      for (const [location, writes] of written)
        if (mayBeSame(read, location)) for (const write of writes) seen.add(write);
      return [...seen];
    });
  }
}

/** Both have the same root. */
function mayBeSame(read: Location, written: Location): boolean {
  if (read.object.kind !== "external") return keysOverlap(read.key, written.key);
  // An external value may hold one object in two places.
  if (read.key === written.key && !isWildcard(read.key)) return true;
  const readPath = [...read.object.path, read.key];
  const writtenPath = [...written.object.path, written.key];
  const covers = readPath.length > writtenPath.length ? written.deep : read.deep;
  return pathsOverlap(readPath, writtenPath) && (readPath.length === writtenPath.length || covers);
}
