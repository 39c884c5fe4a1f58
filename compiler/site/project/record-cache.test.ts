import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { RecordCache } from "./record-cache.ts";

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "records-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function build(path: string, reused: string[], added: Record<string, string> = {}, installation = "one") {
  const cache = new RecordCache(path, installation);
  const found = reused.map((key) => cache.reuse(key, (text) => text));
  for (const [key, text] of Object.entries(added)) cache.add(key, text);
  cache.commit();
  cache.close();
  return found;
}

test("keeps what the last build added or reused, for the same installation", () => {
  const path = join(newFolder(), "cache", "pages");
  const large = "海".repeat(200_000);
  build(path, [], { a: large, b: "two", c: "three" });
  expect(build(path, ["b", "a", "x"], { d: "four" })).toEqual(["two", large, undefined]);
  expect(build(path, ["a", "b", "c", "d"])).toEqual([large, "two", undefined, "four"]);
  expect(build(path, ["b"], {}, "another")).toEqual([undefined]);
});

test("is written anew only once more than a few of its texts differ", () => {
  const path = join(newFolder(), "pages");
  const keys = Array.from({ length: 400 }, (_, index) => `key ${index}`);
  build(path, [], Object.fromEntries(keys.map((key) => [key, key])));
  build(path, keys, { a: "one" });
  expect(build(path, [...keys, "a"], { a: "one", b: "two", c: "three" })).toEqual([...keys, undefined]);
  expect(build(path, [...keys, "a"])).toEqual([...keys, "one"]);
});

test("leaves no draft, and does without a cache that it cannot write", () => {
  const folder = newFolder();
  writeFileSync(join(folder, "pages.1-killed"), "");
  build(join(folder, "pages"), [], { a: "one" });
  const failed = new RecordCache(join(folder, "pages"), "one");
  failed.add("a", "x".repeat(1e6));
  failed.close();
  expect(readdirSync(folder)).toEqual(["pages"]);
  expect(build(join(folder, "pages", "below-a-file"), ["a"], { a: "one" })).toEqual([undefined]);
  expect(build(join(folder, "pages"), ["a"])).toEqual(["one"]);
});
