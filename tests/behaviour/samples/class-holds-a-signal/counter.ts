import { signal } from "lspa";

export class Counter {
  #count = signal(0);
  get count() {
    return this.#count.value;
  }
  raise() {
    this.#count.value++;
  }
}
