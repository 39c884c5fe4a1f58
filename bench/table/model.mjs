import { labelOf } from "./rows.js";

/** What the table must show after each click. */
export class TableModel {
  #rows = [];
  #nextId = 1;
  #selected;

  #make(count) {
    return Array.from({ length: count }, () => ({ id: this.#nextId, label: labelOf(this.#nextId++) }));
  }

  apply(action, index) {
    const rows = this.#rows;
    const actions = {
      create: () => (this.#rows = this.#make(1000)),
      "create-many": () => (this.#rows = this.#make(10_000)),
      append: () => rows.push(...this.#make(1000)),
      update: () => rows.forEach((row, at) => at % 10 || (row.label += " !!!")),
      clear: () => (this.#rows = []),
      swap: () => ([rows[1], rows[998]] = [rows[998], rows[1]]),
      select: () => (this.#selected = rows[index]),
      remove: () => rows.splice(index, 1),
    };
    actions[action]();
  }

  text() {
    return this.#rows.map((row) => `${row.id} ${row.label} ${row === this.#selected ? "selected" : ""}`).join("\n");
  }
}
