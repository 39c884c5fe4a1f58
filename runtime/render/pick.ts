import { toRaw } from "../reactive/deep.ts";

/** Which parts of a value browser code reads: all of it, or some keys. `*` stands for every key, `[]` for the rows of a loop. */
export type Reads = true | { readonly [key: string]: Reads };

export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || prototype === Object.prototype || prototype === Array.prototype;
}

const isCollection = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  value instanceof Map || value instanceof Set;

function readsAt(reads: Reads | undefined, ...keys: string[]): Reads[] {
  if (reads === undefined || reads === true) return reads ? [reads] : [];
  return keys.flatMap((key) => (Object.hasOwn(reads, key) ? reads[key]! : []));
}

/** The rows of an object or a map are pairs, whose second half is the value. */
function readsOfEntries(reads: Reads): Reads[] {
  return readsAt(reads, "[]").flatMap((row) => [{}, ...readsAt(row, "1", "*", "[]")]);
}

/** Stands for all that a map or a set holds. */
const MEMBERS = "[]";

interface Original {
  readonly copy: object;
  /** As they were when it was first reached. What setup adds after that, the browser adds again. */
  readonly keys: readonly string[];
  readonly reads: Set<Reads>;
  readonly wanted: Set<string>;
  readonly copied: Set<string>;
}

/**
 * Copies values with only what is read of them. An object that is reached in two ways stays one object, also across
 * values. Each field is copied once, as it is when it is first asked for.
 */
export class Picker {
  readonly #originals = new Map<object, Original>();

  pick(value: unknown, reads: Reads): unknown {
    const touched = new Map<object, Original>();
    this.#want(value, reads, touched);
    for (const [part, original] of touched) this.#fill(part, original);
    return this.#copyOf(value);
  }

  #want(part: unknown, reads: Reads, touched: Map<object, Original>): void {
    if (!isPlain(part) && !isCollection(part)) return;
    let original = this.#originals.get(toRaw(part));
    if (!original) {
      original = {
        copy: emptyLike(part),
        keys: Object.keys(part),
        reads: new Set(),
        wanted: new Set(),
        copied: new Set(),
      };
      this.#originals.set(toRaw(part), original);
    }
    if (original.reads.has(reads)) return;
    original.reads.add(reads);
    touched.set(part, original);

    if (isCollection(part)) {
      const ofMembers = [{}, ...readsAt(reads, "[]", "*"), ...(part instanceof Map ? readsOfEntries(reads) : [])];
      part.forEach((member: unknown, key: unknown) => {
        if (part instanceof Map) this.#want(key, true, touched);
        for (const inner of ofMembers) this.#want(member, inner, touched);
      });
      return;
    }
    const ofEveryKey = Array.isArray(part)
      ? readsAt(reads, "*", "[]")
      : [...readsAt(reads, "*"), ...readsOfEntries(reads)];
    for (const key of original.keys) {
      for (const inner of [...readsAt(reads, key), ...ofEveryKey]) {
        original.wanted.add(key);
        this.#want(part[key], inner, touched);
      }
    }
  }

  #fill(part: object, { copy, keys, wanted, copied }: Original): void {
    if (isCollection(part) && isCollection(copy)) {
      if (copied.has(MEMBERS)) return;
      copied.add(MEMBERS);
      part.forEach((member: unknown, key: unknown) => {
        if (copy instanceof Map) copy.set(this.#copyOf(key), this.#copyOf(member));
        else copy.add(this.#copyOf(member));
      });
      return;
    }
    for (const key of keys.filter((one) => wanted.has(one) && !copied.has(one))) {
      copied.add(key);
      // Defined, not assigned, for a key named `__proto__`.
      Object.defineProperty(copy, key, { value: this.#copyOf(Reflect.get(part, key)), enumerable: true });
    }
  }

  #copyOf(part: unknown): unknown {
    return this.#originals.get(toRaw(part) as object)?.copy ?? part;
  }
}

function emptyLike(part: object): object {
  if (Array.isArray(part)) return part.map(() => null);
  if (part instanceof Map) return new Map();
  return part instanceof Set ? new Set() : {};
}

export function pick(value: unknown, reads: Reads): unknown {
  return new Picker().pick(value, reads);
}
