import fc from "fast-check";
import { expect, test } from "vitest";
import { forAll } from "../../tests/support/property.ts";
import { findOrigins, longestRisingRun } from "./row-order.ts";

const keys = fc.array(fc.constantFrom(0, 1, 2, 3, 4, "0", undefined, NaN), { maxLength: 9 });

test("every row that can be kept is kept, once, under its own key", () =>
  forAll(
    fc.tuple(keys, keys),
    ([before, after]) => {
      const origins = findOrigins(before, after);
      const kept = origins.filter((origin) => origin >= 0);
      expect(new Set(kept).size).toBe(kept.length);
      expect(origins.map((origin, index) => (origin < 0 ? after[index] : before[origin]))).toEqual(after);
      const dropped = before.filter((_, index) => !kept.includes(index));
      expect(after.filter((key, index) => origins[index] < 0 && dropped.includes(key))).toEqual([]);
    },
    1000,
  ));

test("no more rows move than must", () =>
  forAll(
    fc.shuffledSubarray([-1, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8]),
    (values) => {
      const lengths = [];
      for (const value of values) {
        lengths.push(value < 0 ? 0 : 1 + Math.max(0, ...lengths.filter((_, at) => values[at] < value)));
      }
      const run = longestRisingRun(values);
      expect(run).toHaveLength(Math.max(0, ...lengths));
      expect(run.every((at, step) => at > (run[step - 1] ?? -1) && values[at] > (values[run[step - 1]] ?? -1))).toBe(
        true,
      );
    },
    1000,
  ));
