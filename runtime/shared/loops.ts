type Collection = Iterable<unknown> | Record<string, unknown> | null | undefined;

export interface Loop {
  readonly index: number;
  readonly first: boolean;
  readonly last: boolean;
  readonly length: number;
}

/** The rows of an `i-for`: what an iterable yields, or an object's entries. */
export function rowsOf(source: Collection): readonly unknown[] {
  if (Array.isArray(source)) return source;
  return Symbol.iterator in Object(source) ? [...(source as Iterable<unknown>)] : Object.entries(source ?? {});
}

export function loopAt(index: number, length: number): Loop {
  return { index, first: !index, last: index === length - 1, length };
}

/** Python's `len`. */
export function len(value: Collection): number {
  return typeof value === "string" ? value.length : rowsOf(value).length;
}

/** Python's `range`. */
export function range(from: number, to?: number, step = 1): number[] {
  if (to === undefined) return range(0, from);
  return Array.from({ length: (to - from) / step > 0 ? Math.ceil((to - from) / step) : 0 }, (_, i) => from + i * step);
}

/** Python's `enumerate`. */
export function enumerate(source: Collection, start = 0): [number, unknown][] {
  return rowsOf(source).map((row, index) => [index + start, row]);
}
