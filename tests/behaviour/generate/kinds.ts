// The kinds of value that a generated program works on. Every read gives a number, and no read or write can throw.
import type { Draft } from "./draft.ts";
import type { ModuleFile } from "./files.ts";

export interface Kind {
  /** Expressions over the value. */
  reads(value: string): string[];
  /** Statements that change it by a number. */
  writes(value: string, amount: string): string[];
  /** Values that share objects with it. */
  parts?(value: string): [Kind, string][];
}

export interface CreatableKind extends Kind {
  create(draft: Draft, file: ModuleFile): string;
  /** Whether `load` can send it and `state` looks into it. */
  isPlainData: boolean;
}

const digit = (draft: Draft): number => draft.random.between(1, 9);
const digest = (numbers: string): string => `${numbers}.reduce((sum, next) => (sum * 3 + next) % 997, 0)`;

/** The one kind that is no object: its code is a variable or a property, and it has no aliases. */
export const number: CreatableKind = {
  isPlainData: true,
  create: (draft) => String(digit(draft)),
  reads: (value) => [value, `(${value} * 2)`],
  writes: (value, amount) => [`${value}++;`, `${value} += ${amount};`, `[${value}] = [${amount} + 10];`],
};

const list: CreatableKind = {
  isPlainData: true,
  create: (draft) => `[${digit(draft)}, ${digit(draft)}, ${digit(draft)}]`,
  reads: (value) => [
    digest(value),
    digest(`[...${value}].sort()`),
    digest(`${value}.filter((each) => each % 3)`),
    `(${value}.length + (${value}[0] ?? 0))`,
    `Math.max(0, ...${value})`,
    `Number(${value}.join('').slice(-6))`,
  ],
  writes: (value, amount) => [
    `${value}.push(${amount});`,
    `${value}.unshift(${amount});`,
    `${value}.shift();`,
    `${value}.reverse();`,
    `${value}.sort((a, b) => b - a);`,
    `${value}.splice(1, 1, ${amount}, 0);`,
    `${value}.fill(${amount}, 1);`,
    `${value}[0] = ${amount} + 10;`,
    `${value}.length = Math.min(${value}.length, 1);`,
    `${value}['push'](${amount});`,
    `Array.prototype.push.call(${value}, ${amount});`,
  ],
};

const record: CreatableKind = {
  isPlainData: true,
  create: (draft, file) => `{ n: ${digit(draft)}, list: ${list.create(draft, file)} }`,
  reads: (value) => [
    `(${value}.n + (${value}.extra ?? 0))`,
    `(${value}.n + ${digest(`${value}.list`)})`,
    `(({ n, list }) => n + list.length)(${value})`,
    `({ ...${value} }).n`,
    `(Object.keys(${value}).length + ${value}['n'])`,
    `JSON.stringify(${value}).length`,
  ],
  writes: (value, amount) => [
    `${value}.n++;`,
    `${value}.n += ${amount};`,
    `${value}.extra ??= ${amount};`,
    `${value}.list = [${amount}];`,
    `Object.assign(${value}, { n: ${amount} + 10 });`,
    `Reflect.set(${value}, 'n', ${amount} + 20);`,
    `for (const key of ['n']) ${value}[key] += ${amount};`,
  ],
  parts: (value) => [
    [list, `${value}.list`],
    [list, `({ ...${value} }).list`],
  ],
};

/** Never empty. */
const rows: CreatableKind = {
  isPlainData: true,
  create: (draft, file) => `[${record.create(draft, file)}, ${record.create(draft, file)}]`,
  reads: (value) => [
    digest(`${value}.map((row) => row.n)`),
    digest(`${value}.flatMap((row) => [row.n, ...row.list])`),
    `(${value}.length + ${value}.filter(({ n }) => n % 2).length)`,
  ],
  writes: (value, amount) => [
    `${value}.push({ n: ${amount}, list: [] });`,
    `${value}.reverse();`,
    `${value}.sort((a, b) => b.n - a.n);`,
    `${value}.forEach((row) => { row.n += 1; });`,
    `${value}.map((row) => row.n++);`,
    `for (const row of ${value}) row.list.push(4);`,
  ],
  parts: (value) => [
    [record, `${value}[0]`],
    [record, `${value}.at(-1)`],
    [record, `${value}.find((row) => row.list)`],
    [record, `[...${value}].reverse()[0]`],
    [record, `${value}.filter(Boolean)[0]`],
    [record, `${value}.reduce((best, row) => (row.n > best.n ? row : best))`],
  ],
};

/** Always has the key 'a'. */
const map: CreatableKind = {
  isPlainData: true,
  create: (draft, file) => `new Map([['a', ${list.create(draft, file)}]])`,
  reads: (value) => [digest(`[...${value}.values()].flat()`), `(${value}.size + ${value}.get('a').length)`],
  writes: (value, amount) => [`${value}.set('k' + ${amount}, [1]);`, `${value}.set('a', [${amount}]);`],
  parts: (value) => [[list, `${value}.get('a')`]],
};

const set: CreatableKind = {
  isPlainData: true,
  create: (draft) => `new Set([${digit(draft)}, 10])`,
  reads: (value) => [`${value}.size`, digest(`[...${value}]`), digest(`Array.from(${value})`)],
  writes: (value, amount) => [`${value}.add(${amount} + 10);`, `${value}.delete(10);`, `${value}.clear();`],
};

export const signal: CreatableKind = {
  isPlainData: false,
  create: (draft, file) => `${file.use("signal")}(${digit(draft)})`,
  reads: (value) => [`${value}.value`],
  writes: (value, amount) => [`${value}.value++;`, `${value}.value += ${amount};`],
};

/** An object with `add(amount)` and `total()`. */
export const counter: CreatableKind = {
  isPlainData: false,
  create(draft, file) {
    const body = "let count = start; return { add(amount) { count += amount; }, total: () => count };";
    return `${draft.helper(file, "start", () => body)}(${digit(draft)})`;
  },
  reads: (value) => [`${value}.total()`],
  writes: (value, amount) => [`${value}.add(${amount});`],
};

export const instance: CreatableKind = {
  isPlainData: false,
  create(draft, file) {
    const name = draft.fresh("Tally");
    const members = [
      "#count = 0; log = [];",
      "add(amount) { this.#count += amount; this.log.push(amount); return this; }",
      "get total() { return this.#count + this.log.length; }",
      "set total(count) { this.#count = count; }",
    ];
    return `new ${draft.declare(file, name, () => `class ${name} { ${members.join(" ")} }`, true)}()`;
  },
  reads: (value) => [`${value}.total`],
  writes: (value, amount) => [`${value}.add(${amount}).add(1);`, `${value}.total = ${amount};`],
  parts: (value) => [[list, `${value}.log`]],
};

/** A function that changes some other value. */
export const writer: Kind = {
  reads: () => [],
  writes: (value, amount) => [`${value}(${amount});`, `${value}?.(${amount});`],
};

/** A function that reads some other value. */
export const reader: Kind = {
  reads: (value) => [`${value}()`],
  writes: () => [],
};

export const OBJECT_KINDS = [list, list, record, record, rows, rows, map, set, signal, counter, instance];

export const canRead = (kind: Kind): boolean => kind !== writer;
export const canWrite = (kind: Kind): boolean => kind !== reader;
