import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { loopLimiter } from "./loop-limit.ts";

const run = (code: string): unknown => runInThisContext(loopLimiter(0.05)(code));

test.each(["while (true);", "for (;;) {}", "do continue; while (true)", "for (let i = 0; i < 1; ) while (false);"])(
  "`%s` is stopped",
  (code) => expect(() => run(code)).toThrow("may never end"),
);

test("loops that end mean what they did", () => {
  const code = `(() => { let n = 0; outer: for (let i = 0; i < 3; i++) while (true) { n++; continue outer; }
    do n++; while (n < 5)
    return n; })()`;
  expect(run(code)).toBe(5);
});
