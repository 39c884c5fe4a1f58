import { afterEach, expect, test, vi } from "vitest";
import { inlineEnvironment } from "./environment.ts";

const inline = (code: string, isPackage = false) =>
  inlineEnvironment(code, {
    isPackage,
    target: "browser",
    builtIn: { SSR: false },
    onUnset() {},
  }).toString();

afterEach(() => void vi.unstubAllEnvs());

test("public variables are inlined, as text", () => {
  vi.stubEnv("PUBLIC_A", '"é"');
  expect(inline(`f("é", process.env.PUBLIC_A, process.env["PUBLIC_UNSET"], "process.env.PUBLIC_A")`)).toBe(
    String.raw`f("é", "\"é\"", undefined, "process.env.PUBLIC_A")`,
  );
});

test("any other use becomes an import that the bundler can trace", () => {
  vi.stubEnv("KEY", "hidden");
  const code = inline(`f(process.env.KEY, process.env[name])`);
  expect(code).toMatch(/^f\(\$secret0, \$secret1\[name\]\)\nimport \$secret0 from ".*process\.env\.KEY"/);
  expect(code).not.toContain("hidden");
});

test("a package is in production, and finds other variables unset", () => {
  vi.stubEnv("DEBUG", "hidden");
  expect(inline(`f(process.env.NODE_ENV, process.env.DEBUG)`, true)).toBe(`f("production", undefined)`);
});

test("a module's own `process` is left alone", () => {
  const code = `function run(process) { return process.env.name; }`;
  expect(inline(code)).toBe(code);
});

test("import.meta.env holds nothing secret", () => {
  vi.stubEnv("KEY", "hidden");
  const code = inline(`f(import.meta.env.SSR, import.meta.env.KEY, import.meta.env[name])`);
  expect(code).toMatch(/^f\(false, undefined, Object\(\{"SSR":false.*\}\)\[name\]\)$/);
  expect(code).not.toContain("hidden");
});
