import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { repository, startProcess } from "../support/index.ts";

const built = (path: string) => JSON.stringify(pathToFileURL(join(repository, "lib/compiler/site", path)).href);

/** Runs `steps` in an empty folder as an ordinary user, since root may write anywhere. Gives what they print. */
async function asUser(steps: string): Promise<string[]> {
  // Another user may not enter the run's own temporary folder, nor perhaps the repository.
  const cwd = fs.realpathSync(fs.mkdtempSync("/tmp/lspa-user-"));
  fs.chmodSync(cwd, 0o777);
  onTestFinished(async () => {
    await startProcess("chmod", ["-R", "u+rwx", cwd]).finished;
    fs.rmSync(cwd, { recursive: true });
  });
  const script = `
    import * as fs from "node:fs";
    import { relative } from "node:path";
    import { OutputFolder } from ${built("output/folder.js")};
    import { createProject } from ${built("commands/create/index.js")};
    if (process.getuid() === 0) process.setuid(65534);
    const explain = ({ diagnostics: [{ file, message }] }) => console.log(relative(".", file.path) + ": " + message);
    async function build(label, ...files) {
      let output;
      try {
        output = await OutputFolder.open("dist");
        for (const file of files) output.write(file, label);
        output.prepare()();
      } catch (error) {
        explain(error);
      }
      output?.close();
      console.log(fs.readFileSync("dist/index.html", "utf8"), fs.readdirSync(".").length);
    }
    ${steps}`;
  const { text } = await startProcess(process.execPath, ["--input-type=module", "-e", script], { cwd }).finished;
  return text.trim().split("\n");
}

test.each([
  ["dist", "the output"],
  ["dist/kept", "a page that changes"],
  ["dist/gone", "a page that goes"],
])("a read-only %s (%s) is named before anything changes", async (folder) => {
  const printed = await asUser(`
    await build("old", "index.html", "kept/index.html", "gone/index.html");
    fs.chmodSync("${folder}", 0o555);
    await build("new", "index.html", "kept/index.html");
    fs.chmodSync("${folder}", 0o755);
    await build("new", "index.html", "kept/index.html");`);
  expect(printed).toEqual([
    "old 1",
    `${folder}: The output cannot be written: permission is denied.`,
    "old 1",
    "new 1",
  ]);
});

test("neither a read-only parent nor leftovers that cannot be removed stop a build", async () => {
  const printed = await asUser(`
    fs.mkdirSync("project/.dist.moonc-99999999-0/files", { recursive: true });
    process.chdir("project");
    fs.chmodSync(".dist.moonc-99999999-0", 0o555);
    await build("one", "index.html");
    fs.chmodSync(".", 0o555);
    await build("two", "index.html");`);
  expect(printed).toEqual(["one 2", "two 2"]);
});

test("a project cannot be made in a folder that cannot be read", async () => {
  const printed = await asUser(`
    fs.mkdirSync("closed", 0);
    try { createProject("closed", "."); } catch (error) { explain(error); }`);
  expect(printed).toEqual(["closed: This cannot be written: permission is denied."]);
});
