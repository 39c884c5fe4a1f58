import * as fs from "node:fs";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { toPosix } from "../../compiler/site/project/paths.ts";
import { open } from "./open.ts";

function resolver(files: Record<string, string | object>) {
  const { source, project } = open(files);
  const resolve = (specifier: string, target: "render" | "browser" = "render") => {
    const found = source.resolveModule(specifier, project.path("src", "pages", "index.lspa"), target);
    return "path" in found ? `${found.kind} ${toPosix(relative(source.root, found.path))}` : found;
  };
  return { resolve, source, project };
}

test("a relative import finds its file as TypeScript's would", () => {
  const { resolve } = resolver({
    "pages/index.lspa": "",
    "a.ts": "",
    "b/index.js": "",
    "Card.LSPA": "",
    "cafe\u0301.ts": "",
  });
  expect(["../a.ts", "../a.js", "../a"].map((one) => resolve(one))).toEqual(Array(3).fill("file a.ts"));
  expect(resolve("../b")).toBe("file b/index.js");
  expect(resolve("../Card.lspa")).toBe("file Card.LSPA");
  expect(resolve("../caf\u00e9.ts")).toBe("file cafe\u0301.ts");
});

test("an import that works only where case is ignored is missing everywhere, with its right spelling", () => {
  const { resolve } = resolver({ "pages/index.lspa": "", "parts/Card.lspa": "" });
  for (const specifier of ["../parts/card.lspa", "../Parts/Card.lspa", "../parts/Crad.lspa"]) {
    expect(resolve(specifier)).toEqual({ kind: "missing", similar: "../parts/Card.lspa" });
  }
});

test("packages answer by target, and tsconfig paths lead to files", () => {
  const { resolve } = resolver({
    "pages/index.lspa": "",
    "lib/a.ts": "",
    "../tsconfig.json": `{ /* kept */ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }`,
    "../node_modules/two/package.json": { exports: { browser: "./b.js", default: "./n.js" } },
    "../node_modules/two/b.js": "",
    "../node_modules/two/n.js": "",
  });
  expect(resolve("@/lib/a.ts")).toBe("file lib/a.ts");
  expect(resolve("two")).toBe("package ../node_modules/two/n.js");
  expect(resolve("two", "browser")).toBe("package ../node_modules/two/b.js");
  expect([resolve("fs"), resolve("node:fs"), resolve("absent")]).toEqual([
    { kind: "builtin" },
    { kind: "builtin" },
    { kind: "missing" },
  ]);
  expect(resolve("lspa")).toMatch(/^library .*runtime\/library\/index\.js$/);
});

test("a broken tsconfig is named, and packages still resolve", () => {
  const { resolve, source } = resolver({ "../tsconfig.json": "{ nope", "../node_modules/one/index.js": "" });
  expect(resolve("one")).toBe("package ../node_modules/one/index.js");
  expect(source.diagnostics.map(({ code }) => code)).toEqual(["tsconfig_unusable"]);
});

test("listing skips litter and earlier outputs, and follows links but not in circles", () => {
  const litter = ["._A.lspa", ".A.lspa.swp", "A.lspa~", "#A.lspa#", "Thumbs.db", "node_modules/x/B.lspa"];
  const { source, project } = resolver({
    ...Object.fromEntries(litter.map((name) => [`components/${name}`, ""])),
    "components/A.lspa": "",
    "../elsewhere/Linked.lspa": "",
    "out/.moonc-manifest.json": "{}",
    "out/page.html": "",
  });
  fs.symlinkSync(project.path("elsewhere"), project.path("src", "components", "shared"), "junction");
  fs.symlinkSync(project.path("src"), project.path("src", "components", "loop"), "junction");
  source.invalidate(source.root);
  expect(source.files().map((path) => source.displayPath(path))).toEqual([
    "components/A.lspa",
    "components/shared/Linked.lspa",
  ]);
});

test("a component is named by its path only where its name is shared", () => {
  const { source } = resolver({ "components/A.lspa": "", "components/x/B.lspa": "", "pages/B.lspa": "" });
  expect(source.components().map((path) => source.componentName(path))).toEqual(["A", "components/x/B", "pages/B"]);
});

test("a file is the same object until it is invalidated", () => {
  const { source, project } = resolver({ "a.ts": "1" });
  const path = project.path("src", "a.ts");
  const first = source.read(path);
  project.write({ "a.ts": "2" });
  expect(source.read(path)).toBe(first);
  source.invalidate(path);
  expect(source.read(path)?.text).toBe("2");
});
