import { mkdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { NativeCompiler } from "../../compiler/site/typecheck/native/compiler.ts";
import { compileSite } from "../../compiler/site/routes/compile-site.ts";
import { openSite } from "../../compiler/site/commands/open-site.ts";
import { TypeChecker } from "../../compiler/site/typecheck/checker.ts";
import { component, createSite, type Site } from "../support/index.ts";

function checkerOf(site: Site, executable?: string) {
  const checker = new TypeChecker(site.path("src"), executable);
  onTestFinished(() => checker.close());
  return async (files = {}) => {
    site.write(files);
    const opened = await openSite({ source: site.path("src") });
    return checker.check(opened, await compileSite(opened));
  };
}

test("a compiler that is missing or dies is an error, never a clean check", async () => {
  const site = createSite();
  site.write("<p>x</p>");
  expect(await checkerOf(site, site.path("gone"))()).toMatchObject([
    { code: "checker_failed", severity: "error", message: expect.stringContaining("could not be started") },
  ]);
  // Node refuses the compiler's flags, and exits.
  expect(await checkerOf(site, process.execPath)()).toMatchObject([
    { code: "checker_failed", message: expect.stringContaining("exited with status") },
  ]);
});

test("a second check looks at all that a change can affect, and at no more", async () => {
  let looked: string[] = [];
  const open = NativeCompiler.prototype.open;
  const spy = vi.spyOn(NativeCompiler.prototype, "open").mockImplementation(async function (
    this: NativeCompiler,
    input,
  ) {
    const program = await open.call(this, input);
    return {
      ...program,
      problemsIn: (paths) => (
        (looked = paths.map((path) => basename(path).split(".")[0]!).sort()),
        program.problemsIn(paths)
      ),
    };
  });
  onTestFinished(() => spy.mockRestore());

  const site = createSite();
  const check = checkerOf(site);
  const after = async (files = {}) => {
    looked = [];
    const found = await check(files);
    return { looked, faulty: found.map(({ file }) => basename(file.path)) };
  };
  const declare = (type: string) =>
    writeFileSync(site.path("node_modules", "sizes", "index.d.ts"), `export type Size = ${type};`);
  mkdirSync(site.path("node_modules", "sizes"), { recursive: true });
  declare("number");
  const all = ["App", "Card", "Other", "globals", "title"];

  expect(
    await after({
      "title.ts": "export type Title = string;",
      "globals.d.ts": "declare const VERSION: string;",
      "components/Card.lspa": component(``, `<p>x</p>`, { props: `{ title: import("../title.ts").Title }` }),
      "components/App.lspa": component(``, `<Card :title="'a'" />`, { imports: ["Card"] }),
      "components/Other.lspa": component(`const size: import("sizes").Size = VERSION.length;`, `<p>x</p>`),
    }),
  ).toEqual({ looked: all, faulty: [] });
  expect(
    await after({ "components/App.lspa": component(``, `Words <Card :title="'a'" />`, { imports: ["Card"] }) }),
  ).toEqual({ looked: [], faulty: [] });
  expect(await after({ "title.ts": "export type Title = number;" })).toEqual({
    looked: ["App", "Card", "title"],
    faulty: ["App.lspa"],
  });
  expect(await after()).toEqual({ looked: ["App"], faulty: ["App.lspa"] });
  expect((await after({ "title.ts": "export type Title = string;" })).faulty).toEqual([]);
  expect(await after({ "globals.d.ts": "declare const VERSION: number;" })).toEqual({
    looked: all,
    faulty: ["Other.lspa"],
  });
  expect((await after({ "globals.d.ts": "declare const VERSION: string;" })).faulty).toEqual([]);
  declare("boolean");
  expect(await after()).toEqual({ looked: all, faulty: ["Other.lspa"] });
});
