import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CodeCache } from "./code-cache.ts";

function setUp(cacheName = "cache") {
  const folder = mkdtempSync(join(tmpdir(), "code-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [script, cacheFolder] = [join(folder, "script.js"), join(folder, cacheName)];
  writeFileSync(script, "(() => 1)()");
  const run = () => {
    const cache = new CodeCache(cacheFolder);
    const value = cache.run(script);
    cache.save();
    return value;
  };
  const file = () => join(cacheFolder, readdirSync(cacheFolder)[0]!);
  return { script, cacheFolder, file, run };
}

test("is written once, while the scripts stay as they are", () => {
  const { file, run } = setUp();
  expect(run()).toBe(1);
  const { ino } = statSync(file());
  expect(run()).toBe(1);
  expect(statSync(file()).ino).toBe(ino);
});

test("does not run the bytecode of an earlier script of the same length", () => {
  const { script, run } = setUp();
  run();
  writeFileSync(script, "(() => 2)()");
  utimesSync(script, 0, 0);
  expect(run()).toBe(2);
});

test("replaces a damaged file", () => {
  const { file, run } = setUp();
  run();
  const bytes = readFileSync(file());
  writeFileSync(file(), bytes.fill(0xff, bytes.length - 100, bytes.length - 20));
  expect(run()).toBe(1);
  expect(readFileSync(file()).equals(bytes)).toBe(false);
});

test("does without a folder that it cannot write", () => {
  const { cacheFolder, run } = setUp("script.js/cache");
  expect(run()).toBe(1);
  expect(existsSync(cacheFolder)).toBe(false);
});
