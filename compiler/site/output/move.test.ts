import { renameSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { move } from "./move.ts";

vi.mock("node:fs");
afterEach(() => (vi.restoreAllMocks(), vi.resetAllMocks()));

/** How often `move` tries on this system, if the first attempts fail, and what it then throws. */
function attempts(platform, code, failures) {
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  let count = 0;
  vi.mocked(renameSync).mockImplementation(() => {
    if (count++ < failures) throw Object.assign(new Error(code), { code });
  });
  try {
    move("a", "b");
    return [count];
  } catch (error) {
    return [count, error.code];
  }
}

test.each([
  ["win32", "EPERM", 3, [4]],
  ["win32", "EBUSY", Infinity, [10, "EBUSY"]],
  ["win32", "ENOSPC", 3, [1, "ENOSPC"]],
  ["linux", "EPERM", 3, [1, "EPERM"]],
])("on %s, a rename that meets %s %d times", (platform, code, failures, outcome) => {
  expect(attempts(platform, code, failures)).toEqual(outcome);
});
