// Each folder here is a source folder whose page is `input.lspa`. Its `expected/` pins every stage of that file, the
// diagnostics as they are printed, and the size of the page's scripts. `npm run golden` writes them anew.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { OP_NAMES } from "../lib/compiler/analyze/script/ops.js";
import { renderDiagnostics } from "../lib/compiler/diagnostics/render.js";
import { directiveNames } from "../lib/compiler/parse/attributes.js";
import { buildSite } from "../lib/compiler/site/commands/build.js";
import { inspectComponent, stages } from "../lib/compiler/site/commands/inspect.js";

const EXTENSIONS: Record<string, string> = { render: "js", browser: "js", server: "js", css: "css", check: "ts" };
const entries = fs.readdirSync(import.meta.dirname, { withFileTypes: true });

async function outputsOf(folder: string): Promise<Record<string, string>> {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "golden-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const [source, out] = [join(root, "src"), join(root, "dist")];
  const components = join(source, "components");
  fs.cpSync(folder, components, { recursive: true, filter: (path) => path !== join(folder, "expected") });
  fs.writeFileSync(join(source, "spa.config.json"), JSON.stringify({ entry_component: "input" }));

  const { ok, diagnostics } = await buildSite({ source, out });
  const outputs: Record<string, string> = {
    "diagnostics.txt": renderDiagnostics(diagnostics, { cwd: components, color: false }),
  };
  for (const stage of stages) {
    const { text = "" } = await inspectComponent(join(components, "input.lspa"), stage, source);
    outputs[`${stage}.${EXTENSIONS[stage] ?? "txt"}`] = text.replaceAll(root, "");
  }
  if (ok) {
    const files = fs.readdirSync(out, { recursive: true, encoding: "utf8" });
    const scripts = files.filter((file) => file.endsWith(".js")).map((file) => fs.readFileSync(join(out, file)));
    const sum = (sizes: number[]) => sizes.reduce((total, size) => total + size, 0);
    outputs["bytes.txt"] =
      `${sum(scripts.map(({ length }) => length))} minified\n${sum(scripts.map((script) => brotliCompressSync(script).length))} Brotli\n`;
    outputs["page.html"] =
      `${/<div id="app">(.*)<\/div>/s.exec(fs.readFileSync(join(out, "index.html"), "utf8"))![1]}\n`;
  }
  return Object.fromEntries(Object.entries(outputs).filter(([, text]) => text.trim() !== ""));
}

test.for(entries.filter((entry) => entry.isDirectory()).map(({ name }) => name))("%s", async (name) => {
  const folder = join(import.meta.dirname, name);
  const expectedFolder = join(folder, "expected");
  expect(fs.existsSync(join(folder, "input.lspa")), "a case needs an input.lspa").toBe(true);
  const outputs = await outputsOf(folder);
  if (process.env.npm_lifecycle_event === "golden") {
    fs.rmSync(expectedFolder, { recursive: true, force: true });
    fs.mkdirSync(expectedFolder);
    for (const [file, text] of Object.entries(outputs)) fs.writeFileSync(join(expectedFolder, file), text);
  }
  // Compared as a whole, so that a file which nothing produces any more fails too.
  const expected = fs
    .readdirSync(expectedFolder)
    .map((file) => [file, fs.readFileSync(join(expectedFolder, file), "utf8")]);
  expect(outputs, "run `npm run golden`, and read the diff").toEqual(Object.fromEntries(expected));
});

test("every op and directive is in a case that builds", () => {
  const inputs = entries
    .map(({ name }) => join(import.meta.dirname, name))
    .filter((folder) => fs.existsSync(join(folder, "expected", "page.html")))
    .map((folder) => fs.readFileSync(join(folder, "input.lspa"), "utf8"))
    .join("\n");
  const wanted = [
    ...OP_NAMES.map((op) => `op: "${op}"`),
    ...directiveNames.map((name) => `\\s${name}[=\\s/>]`),
    ...[":key=", ":is=", ":class=", ":style=", ":action=", "@", "on:", "use:", "transition:"].map(
      (start) => `\\s${start}`,
    ),
  ];
  expect(wanted.filter((pattern) => !new RegExp(pattern).test(inputs))).toEqual([]);
});

test("no golden file lies outside a case", () => {
  expect(entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name)).toEqual(["golden.test.ts"]);
});
