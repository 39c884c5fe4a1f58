import * as fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { component, createSite, MOONC } from "../support/index.ts";
import { startProcess } from "../support/processes.ts";
import type { Site } from "../support/site.ts";

const loading = (body: string, top = "") =>
  component(`const data = await load(async () => { ${body}; return { n: 1 }; });`, `<p>{{ data.n }}</p>`, {
    async: true,
    top,
  });

describe("code that fails at build time", () => {
  test("a throw names the page, the line and its callers, and changes nothing", async () => {
    const site = createSite();
    await site.build({ "pages/about.lspa": "<p>old</p>" }, "--no-check");
    const before = site.output();
    const text = await site.refuses(
      {
        "deep.ts": `interface Unused {\n  a: 1;\n}\nexport function fail(): void {\n  throw new RangeError("too far");\n}`,
        "pages/about.lspa": loading("fail()", `import { fail } from "../deep.ts";`),
      },
      /src\/deep\.ts:5:9 error build_threw: .*\/about: RangeError: too far/,
      /from pages\/about\.lspa:5:/,
    );
    expect(text).not.toMatch(/^\s+at /m);
    expect(site.output()).toEqual(before);
    expect(fs.readdirSync(site.root).sort()).toEqual(["dist", "src"]);
  });

  test("a browser's global gets advice", async () => {
    await createSite().refuses(
      component(`const width = window.innerWidth;`, `<p>{{ width }}</p>`),
      /App\.lspa:5:15/,
      /l-client/,
    );
  });

  test("a load that can never return is named at once", async () => {
    await createSite().refuses(
      loading("await new Promise(() => {})"),
      /App\.lspa:5:\d+ error build_stalled: This `load`.*never returns/,
    );
  });

  test("a load that keeps waiting is named when its time is up", async () => {
    const site = createSite();
    site.write(loading("await new Promise(() => setInterval(() => {}, 50))"));
    const { status, text } = await site.moonc("build", "--no-check", "--load-timeout", "0.5");
    expect([status, text]).toEqual([1, expect.stringMatching(/App\.lspa:5:\d+ .*did not return in 0\.5 s/)]);
  });

  test("a load that loops without waiting is named too", async () => {
    const site = createSite();
    site.write(loading("await 0; for (let n = 0; n >= 0; n = (n + 1) % 9);"));
    const { status, text } = await site.moonc("build", "--no-check", "--load-timeout", "3");
    expect([status, text]).toEqual([1, expect.stringMatching(/App\.lspa:5:\d+ .*did not return in 3 s/)]);
  });

  test("ending the process is no success", async () => {
    await createSite().refuses(loading("if (Date.now()) process.exit(0)"), "ended the process");
  });

  test("a package that needs a browser is named at its import", async () => {
    await createSite().refuses(
      {
        "../node_modules/widget/index.js": "document.title; exports.size = 1;",
        "components/App.lspa": loading("size", `import { size } from "widget";`),
      },
      /App\.lspa:2:23 error package_threw: .*document is not defined/,
    );
  });

  test("source code in another language is not published as a file", async () => {
    await createSite().refuses(
      { "components/a.tsx": "export default 1;", "components/App.lspa": loading("a", `import a from "./a.tsx";`) },
      /a\.tsx:1:1 error module_language_unknown/,
    );
  });

  test("a rejection that nobody awaits is a diagnostic too", async () => {
    await createSite().refuses(
      loading(`void Promise.reject(new Error("stray"))`),
      /App\.lspa:5:\d+ error build_threw: .*stray/,
    );
  });

  test("a timer that is left running does not keep the command alive", async () => {
    await createSite().build(loading("setInterval(() => {}, 1000)"), "--no-check");
  });
});

describe("the output folder", () => {
  const PAGES = 300;
  const version = (label: string) => ({
    "pages/[id].lspa": component("", `<p>${label} {{ props.id }}</p>`, {
      props: "{ id: string }",
      top: `export const paths = () => Array.from({ length: ${PAGES} }, (_, id) => ({ params: { id: String(id) } }));`,
      rest: `<style>p::after { content: "${label}" }</style>`,
    }),
  });

  function expectWholePages(site: Site) {
    const output = site.output();
    const pages = Object.entries(output).filter(([file]) => file.endsWith(".html"));
    expect(pages).toHaveLength(PAGES);
    for (const [, html] of pages) {
      expect(html).toMatch(/<\/html>$/);
      expect(output[/href="\/(hashed\/.*?)"/.exec(html)![1]!]).toContain(/<p>(\w+)/.exec(html)![1]);
    }
  }

  test("a kill at any step leaves whole pages, and the next build tidies up", async () => {
    const site = createSite();
    await site.build(version("old"), "--no-check");
    // The build kills itself at the n-th step that changes the output: the manifest, the stylesheet, pages, the end.
    fs.writeFileSync(
      site.path("kill.cjs"),
      `const fs = require("node:fs"), { renameSync } = fs;
       let left = Number(process.env.STEPS);
       fs.renameSync = (...paths) => (left-- === 0 && process.kill(process.pid, "SIGKILL"), renameSync(...paths));
       require("node:module").syncBuiltinESMExports();`,
    );
    for (const steps of [0, 1, 2, PAGES / 2, PAGES + 2]) {
      site.write(version(`new${steps}`));
      Object.assign(site.env, { STEPS: String(steps), NODE_OPTIONS: "--require ./kill.cjs" });
      expect((await site.moonc("build", "--no-check")).status).not.toBe(0);
      expectWholePages(site);
    }
    delete site.env.NODE_OPTIONS;
    await site.build(version("last"), "--no-check");
    expectWholePages(site);
    expect(fs.readdirSync(site.path("dist", "hashed"))).toHaveLength(1);
    expect(fs.readdirSync(site.root).sort()).toEqual(["dist", "kill.cjs", "src"]);
  });

  test("what an interrupted build has staged goes with the next build", async () => {
    const site = createSite();
    site.write(loading("await new Promise((done) => setTimeout(done, 60_000))"));
    const running = site.spawn("build", "--no-check");
    while (fs.readdirSync(site.root).length === 1) await sleep(20);
    await running.stop();
    await site.build("<p>x</p>", "--no-check");
    expect(fs.readdirSync(site.root).sort()).toEqual(["dist", "src"]);
  });

  test("two builds at once leave one of the two sites", async () => {
    const site = createSite();
    site.write(version("one"));
    fs.renameSync(site.path("src"), site.path("other"));
    site.write(version("two"));
    const outcomes = await Promise.all(["src", "other"].map((source) => site.moonc("build", source, "--no-check")));
    expect(outcomes.map(({ status }) => status)).toEqual([0, 0]);
    expectWholePages(site);
    expect(fs.readdirSync(site.path("dist", "hashed"))).toHaveLength(1);
  });

  test.each([
    ["ENOSPC", "writeFileSync", "the disk is full"],
    ["EROFS", "mkdirSync", "the disk is read-only"],
  ])("%s is explained, and leaves the last build", async (code, call, reason) => {
    const site = createSite();
    await site.build(version("old"), "--no-check");
    const before = site.output();
    site.write(version("new"));
    // A full or read-only disk takes a mount, so the call itself fails. Like Node's own, it may hide the cause.
    fs.writeFileSync(
      site.path("fail.cjs"),
      `const fs = require("node:fs"), real = fs.${call};
       let left = 100;
       fs.${call} = (path, ...rest) => {
         if (/dist/.test(path) && left-- <= 0)
           throw Object.assign(new Error(), { code: rest[0]?.recursive ? "ENOENT" : "${code}" });
         return real(path, ...rest);
       };
       require("node:module").syncBuiltinESMExports();`,
    );
    const arguments_ = ["--require", "./fail.cjs", MOONC, "build", "--no-check"];
    const { status, text } = await startProcess(process.execPath, arguments_, { cwd: site.root }).finished;
    expect([status, text]).toEqual([1, expect.stringContaining(`The output cannot be written: ${reason}.`)]);
    expect(site.output()).toEqual(before);
    expect(fs.readdirSync(site.root).sort()).toEqual(["dist", "fail.cjs", "src"]);
  });

  test.each([0, 100])("a limit of %i blocks on file size is explained, and leaves the last build", async (blocks) => {
    const site = createSite();
    await site.build(version("old"), "--no-check");
    const before = site.output();
    site.write({ ...version("new"), "public/large.txt": "x".repeat(200_000) });
    const { status, text } = await site.mooncUnder(`-f ${blocks}`, "build", "--no-check");
    expect([status, text]).toEqual([1, expect.stringMatching(/larger than the system allows[^]*ulimit/)]);
    expect(site.output()).toEqual(before);
    expect(fs.readdirSync(site.root).sort()).toEqual(["dist", "src"]);
  });

  test("it may not overlap the source, by a link either", async () => {
    const site = createSite();
    site.write({ "pages/index.lspa": "<p>x</p>", "public/a.txt": "" });
    fs.symlinkSync(site.path("src"), site.path("link"), "junction");
    for (const out of [".", "src", "link", "src/public/new", "link/pages"]) {
      expect(await site.moonc("build", "-o", out)).toMatchObject({
        status: 1,
        text: expect.stringContaining("output_overlaps_source"),
      });
    }
  });

  test("inside the source folder, it is not taken for source", async () => {
    const site = createSite();
    site.write({ "pages/index.lspa": "<p>x</p>", "public/Sample.lspa": "<python>" });
    for (const _ of [1, 2]) expect((await site.moonc("build", "-o", "src/dist", "--no-check")).status).toBe(0);
  });
});
