// The value of an `l-let` may hold whatever was passed to the child. That matters only where the value is changed: the
// child tells what is read. Linking the two anyway would have every record sent whole.
import { HELD, type HeapObject, union, type Value } from "./heap.ts";
import type { Machine } from "./machine.ts";
import { isWrite, summarize } from "./trace.ts";

export class SlotValues {
  readonly #machine: Machine;
  /** Each value, with what its child was passed. */
  readonly #passed = new Map<HeapObject, Value>();
  /** What goes to children and slots, whose writes are not known here. */
  readonly #handedOn: Value[] = [];

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  create(key: object, passed: Value): HeapObject {
    const value = this.#machine.singleton(key, "external", { origin: "callback" });
    this.#passed.set(value, passed);
    return value;
  }

  handOn(value: Value): void {
    this.#handedOn.push(value);
  }

  /** To be called at the end of each pass. */
  linkChanged(): void {
    if (this.#passed.size === 0) return;
    const { heap, units, cells, model, setupScope } = this.#machine;
    const writes = units.flatMap(({ trace, phase }) => {
      const { now, later } = summarize([trace]);
      return phase === "render" ? [] : [...(phase === "later" ? now : []), ...later].filter(isWrite);
    });
    const data = model.containers.data && heap.get(setupScope.object, model.containers.data.binding.name);
    const reactive = heap.reach(data ? union(cells, data) : cells);
    const handedOn = [...heap.reach(union(...this.#handedOn))];

    for (const [value, passed] of this.#passed) {
      const isChanged =
        writes.some(({ object }) => object.root === value) ||
        (handedOn.some(({ root }) => root === value) && [...heap.reach(passed)].some((object) => reactive.has(object)));
      if (!isChanged || [...passed].every((object) => heap.get(value, HELD).has(object))) continue;
      heap.add(value, HELD, passed);
      heap.isStale = true;
    }
  }
}
