// Which fields of which objects a component's browser code can read.
import type { Span } from "../../diagnostics/source.ts";
import {
  ANY,
  COPIED,
  type Heap,
  type HeapObject,
  HELD,
  ITSELF,
  keysOverlap,
  union,
  type Value,
  valueOf,
} from "../effects/heap.ts";
import type { Access } from "../effects/trace.ts";
import type { Published } from "./plan.ts";
import type { Reads } from "./reads.ts";

/** Past this a value counts as read whole, which also ends the growth through recursive components. */
const MAX_READ_DEPTH = 7;

export class BrowserReads {
  readonly #heap: Heap;
  readonly #keys = new Map<HeapObject, Set<string>>();
  readonly #whole = new Map<HeapObject, Published["whole"]>();
  readonly #called = new Set<HeapObject>();

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  /** Records an access, made by the code at `span`. */
  add({ type, object, key, why }: Access, span?: Span): void {
    if (type === "call") this.#called.add(object);
    // A key that is written must be there, or flat state would not follow it.
    if (type === "read" || (type === "write" && object.isCell)) this.#addKey(object, key);
    if (type !== "read all") return;
    // All that it reaches was marked with it.
    if (this.#whole.has(object) && (why === undefined || this.#whole.get(object))) return;
    const whole = why === undefined ? undefined : { why, span };
    for (const part of this.#heap.reach(valueOf(object))) this.#whole.set(part, this.#whole.get(part) ?? whole);
  }

  #addKey(object: HeapObject, key: string): void {
    if (key !== ITSELF) this.#keys.set(object, (this.#keys.get(object) ?? new Set<string>()).add(key));
  }

  /** The accesses of a child that reads this much of `value`. */
  accessesOf(value: Value, reads: Reads): Access[] {
    return [...value].flatMap((object): Access[] => {
      if (object.kind === "platform") return [];
      if (reads === true) return [{ type: "read all", object, key: ANY }];
      return Object.entries(reads).flatMap(([key, inner]) => [
        ...[...this.#heap.holders(object)].map((holder): Access => ({ type: "read", object: holder, key })),
        ...this.accessesOf(this.#heap.lookUp(object, key), inner),
      ]);
    });
  }

  isCalled(object: HeapObject): boolean {
    return this.#called.has(object);
  }

  get called(): Value {
    return this.#called;
  }

  /** Whether any of it is read. */
  touches(object: HeapObject): boolean {
    return this.#keys.has(object) || this.#whole.has(object);
  }

  /** What is read of a value. `note` is called with each complete path, and with the reason if it is needed whole. */
  of(
    value: Value,
    note?: (path: readonly string[], whole: Published["whole"]) => void,
    path: string[] = [],
    above: Value[] = [],
  ): Reads {
    const objects = [...value].filter((object) => object.kind !== "platform" && object.origin !== "module");
    const whole = objects.filter((object) => this.#whole.has(object));
    const isRecursive = objects.length > 0 && above.some((outer) => objects.every((object) => outer.has(object)));
    const keys = new Set(objects.flatMap((object) => [...(this.#keys.get(object) ?? [])]));
    if (objects.length === 0 || whole.length > 0 || (keys.size > 0 && (isRecursive || path.length >= MAX_READ_DEPTH))) {
      const told = whole.map((object) => this.#whole.get(object)).find(Boolean);
      note?.(path, whole.length > 0 || objects.length === 0 ? told : { why: "is read to any depth", span: undefined });
      return true;
    }
    if (keys.size === 0) note?.(path, undefined);
    const entries = [...keys].map((key) => {
      const holders = objects.filter((object) => this.#keys.get(object)?.has(key));
      const inner = union(...holders.map((object) => this.#heap.lookUp(object, key)));
      return [key, this.of(inner, note, [...path, key], [...above, value])] as const;
    });
    return Object.fromEntries(entries);
  }

  /** The objects that sending a value copies. `made`: those that its own expression makes. */
  objectsIn(value: Value, made?: Value): Value {
    const objects = new Set(value);
    for (const object of objects) {
      const keys = [...(this.#keys.get(object) ?? [])];
      const isRead = (key: string | symbol): boolean =>
        typeof key === "symbol"
          ? key !== HELD && (key === COPIED || object.kind === "map")
          : this.#whole.has(object) || keys.some((read) => keysOverlap(read, key));
      for (const [key, part] of object.parts ?? []) if (isRead(key)) objects.add(part);
      for (const [key, field] of object.fields) {
        const stored = made?.has(object) || object.unit?.phase === "render" ? field.objects : field.early;
        if (isRead(key)) for (const inner of stored ?? []) objects.add(inner);
      }
    }
    return objects;
  }
}
