import * as fs from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { OutputFolder } from "../../compiler/site/output/folder.ts";
import { createSite } from "../support/index.ts";

const MANIFEST = ".moonc-manifest.json";

function folder() {
  const site = createSite();
  const build = async (files: Record<string, string>) => {
    const output = await OutputFolder.open(site.path("dist"));
    try {
      for (const [file, text] of Object.entries(files)) output.write(file, text);
      output.prepare()();
      return output.diagnostics.map(({ code }) => code);
    } finally {
      output.close();
    }
  };
  const put = (file: string, text: string) => {
    fs.mkdirSync(dirname(site.path(file)), { recursive: true });
    fs.writeFileSync(site.path(file), text);
  };
  const contents = () => {
    const { [MANIFEST]: _, ...files } = site.output();
    return files;
  };
  return { site, build, put, contents };
}

test("it removes what it wrote before, with the folders that this empties, and nothing else", async () => {
  const { site, build, put, contents } = folder();
  await build({ "a/b/index.html": "1", "c/index.html": "1", "index.html": "1" });
  put("dist/c/mine.txt", "mine");
  await build({ "index.html": "2" });
  expect(contents()).toEqual({ "c/mine.txt": "mine", "index.html": "2" });
  expect(site.has("a")).toBe(false);
  expect(JSON.parse(site.read(MANIFEST))).toEqual({ version: 1, files: ["index.html"] });
  expect(fs.readdirSync(site.root)).toEqual(["dist"]);
});

test("an unchanged file is left in place, and a damaged one is written again", async () => {
  const { site, build, put, contents } = folder();
  await build({ a: "same", b: "same" });
  const { ino } = fs.statSync(site.path("dist", "a"));
  put("dist/b", "sane");
  await build({ a: "same", b: "same" });
  expect(fs.statSync(site.path("dist", "a")).ino).toBe(ino);
  expect(contents()).toEqual({ a: "same", b: "same" });
});

test("a file may become a folder, and a folder a file", async () => {
  const { build, contents } = folder();
  await build({ feed: "1", "docs/a/index.html": "1" });
  await build({ "feed/index.html": "2", docs: "2" });
  expect(contents()).toEqual({ "feed/index.html": "2", docs: "2" });
});

test("someone else's file in the way stops it before anything changes", async () => {
  const { build, put, contents } = folder();
  await build({ "index.html": "1" });
  put("dist/about", "mine");
  put("dist/feed/mine", "mine");
  await expect(build({ "index.html": "2", "about/index.html": "2" })).rejects.toThrow("needs a folder");
  await expect(build({ "index.html": "2", feed: "2" })).rejects.toThrow("needs a file");
  expect(contents()).toEqual({ "index.html": "1", about: "mine", "feed/mine": "mine" });
});

test.each([
  ["a.txt", "A.txt"],
  ["a", "a/b"],
  ["a/b", "a"],
  ["A", "a/b"],
  ["caf\u00e9", "cafe\u0301"],
])("%s and %s cannot both be written", async (first, second) => {
  const { site, build } = folder();
  await expect(build({ [first]: "", [second]: "" })).rejects.toThrow("cannot both");
  expect(fs.readdirSync(site.root)).toEqual([]);
});

test("a manifest cannot make it delete outside the output", async () => {
  const { site, build, put } = folder();
  put("outside/file", "mine");
  put(`dist/${MANIFEST}`, JSON.stringify({ version: 1, files: ["../outside/file"] }));
  expect(await build({ a: "" })).toEqual(["output_manifest_damaged"]);
  fs.symlinkSync(site.path("outside"), site.path("dist", "link"), "junction");
  put(`dist/${MANIFEST}`, JSON.stringify({ version: 1, files: ["link/file"] }));
  await build({ a: "" });
  expect(site.output("outside")).toEqual({ file: "mine" });
});

test("the manifest of a later release is still read", async () => {
  const { build, put, contents } = folder();
  put("dist/old", "");
  put(`dist/${MANIFEST}`, JSON.stringify({ version: 2, files: ["old"], more: true }));
  await build({ a: "" });
  expect(contents()).toEqual({ a: "" });
});

test("a manifest that an editor has saved again is still read", async () => {
  const { build, put, contents, site } = folder();
  put("dist/old", "");
  fs.writeFileSync(site.path("dist", MANIFEST), `\ufeff{"version": 1,\r\n"files": ["old"]}`, "utf16le");
  expect(await build({ a: "" })).toEqual([]);
  expect(contents()).toEqual({ a: "" });
});

test("builds that start together take turns", async () => {
  const { build, contents } = folder();
  await Promise.all(["a", "b", "c"].map((name) => build({ [name]: name, "index.html": name })));
  const { "index.html": winner, ...rest } = contents();
  expect(rest).toEqual({ [winner!]: winner });
});
