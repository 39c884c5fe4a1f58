import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeEach, expect, test } from "vitest";
import { component, repository, sharedSite } from "../support/index.ts";
import { LanguageClient, TSC } from "./language-client.ts";

const card = component(`props = { size: 1, ...props };`, `<p>{{ props.title }} {{ title }} {{ size }}</p>`, {
  props: "{\n/** The heading. */\ntitle: string; size?: number }",
});
const app = component(
  `const state = { count: 0, user: { name: "a" } };
   function reset() { state.count = 0; }
   return { state, actions: { reset, inc: { op: "add", state: "count" } } };`,
  `\n<Row gap="2"><Card title="é" size="2" /></Row>\n<p @click="reset" @blur="inc" l-if="True and count">{{ state.count }} {{ state.user.name }}</p>\n`,
  { imports: ["Card"] },
);

let client: LanguageClient;
const site = sharedSite(async (site) => {
  site.write({
    "components/App.lspa": app,
    "components/Card.lspa": card,
    "index.lspa": "<body>{{ SPA_OUTLET }}</body>",
  });
  const docs = readFileSync(join(repository, "docs", "editors.md"), "utf8");
  writeFileSync(site.path("tsconfig.json"), /```json\n(.*?)```/s.exec(docs)![1]!);
  mkdirSync(site.path("node_modules"));
  symlinkSync(repository, site.path("node_modules", "lspa"), "junction");
  symlinkSync(join(repository, "node_modules", "@types"), site.path("node_modules", "@types"), "junction");
  client = new LanguageClient(site.root);
  await client.initialize(site.root, repository);
});
const appPath = site.path("src", "components", "App.lspa");
beforeEach(() => client.show(appPath, app));
afterAll(() => client.close());

const textAt = (text: string, { start, end }) => text.split(/\r?\n/)[start.line]!.slice(start.character, end.character);
const errorsIn = async (text: string) => {
  client.show(appPath, text);
  const { items } = await client.ask("diagnostic", appPath);
  return items.filter(({ severity }) => severity === 1).map(({ range, message }) => [textAt(text, range), message]);
};
const completions = async (text: string, around: string) => {
  client.show(appPath, text);
  return (await client.ask("completion", appPath, around)).items.map(({ label }) => label);
};

test("a right component has no errors", async () => {
  expect(await errorsIn(app)).toEqual([]);
});

test.for(["\n", "\r\n"])("errors stand at the author's text, with line ends %j", async (lineEnd) => {
  const faulty = app
    .replace("{{ state.count", "{{ state.cuont")
    .replace("count = 0; }", "count = ''; }")
    .replace(`title="é"`, `:title="1"`);
  expect(await errorsIn(faulty.replaceAll("\n", lineEnd))).toEqual([
    ["state.count", expect.stringContaining("not assignable")],
    ["title", expect.stringContaining("not assignable")],
    ["cuont", expect.stringContaining("Did you mean 'count'?")],
  ]);
});

test("the compiler's own errors show, each once", async () => {
  expect(await errorsIn(app.replace(`@click="reset"`, `@click="rest"`).replace("<Card", "<Crad"))).toEqual([
    ["Crad", expect.stringContaining("Did you mean `Card`?")],
    ["rest", expect.stringContaining("Did you mean `reset`?")],
  ]);
});

test("hover", async () => {
  const hover = async (around: string) => JSON.stringify((await client.ask("hover", appPath, around)).contents);
  expect(await hover("and cou|nt")).toContain("count: number");
  expect(await hover("<Card ti|tle")).toContain("The heading.");
});

test("completion, also where the code is unfinished", async () => {
  expect(await completions(app, "state.user.|name")).toEqual(["name"]);
  expect(await completions(app.replace("state.user.name", "state.user."), "state.user.|")).toEqual(["name"]);
  expect(await completions(app.replace("state.count = 0;", "state.").replaceAll("\n", "\r\n"), "{ state.| }")).toEqual([
    "count",
    "user",
  ]);
});

test("definition", async () => {
  const definition = async (around: string) => {
    const [{ uri, range }] = await client.ask("definition", appPath, around);
    return [basename(uri), range.start.line, textAt(readFileSync(fileURLToPath(uri), "utf8"), range)];
  };
  expect(await definition(`@click="re|set`)).toEqual(["App.lspa", 6, "reset"]);
  expect(await definition(`@blur="i|nc`)).toEqual(["App.lspa", 7, "inc"]);
  expect(await definition("<Card ti|tle")).toEqual(["Card.lspa", 5, "title"]);
  expect((await definition("<Ca|rd"))[0]).toBe("Card.lspa");
});

async function rename(around: string, newName: string) {
  const { changes } = await client.ask("rename", appPath, around, { newName });
  const renamed = Object.entries<{ range; newText }[]>(changes).map(([uri, edits]) => {
    const lines = readFileSync(fileURLToPath(uri), "utf8").split("\n");
    for (const { range, newText } of edits.sort((a, b) => b.range.start.character - a.range.start.character)) {
      const line = lines[range.start.line]!;
      lines[range.start.line] = line.slice(0, range.start.character) + newText + line.slice(range.end.character);
    }
    return [basename(uri), lines.join("\n")];
  });
  return Object.fromEntries(renamed);
}

test("renaming a key reaches the script, the ops and bare names", async () => {
  expect(await rename("{{ state.cou|nt", "total")).toEqual({ "App.lspa": app.replaceAll("count", "total") });
});

test("renaming a prop reaches the component and its parents", async () => {
  expect(await rename("<Card ti|tle", "heading")).toEqual({
    "App.lspa": app.replace("title", "heading"),
    "Card.lspa": card.replaceAll("title", "heading"),
  });
});

test("tsc and moonc check agree under the tsconfig.json of the docs", async () => {
  const tsc = () => spawnSync(process.execPath, [TSC, "--runExternalCode"], { cwd: site.root, encoding: "utf8" });
  expect(tsc()).toMatchObject({ status: 0, stdout: "" });
  expect(await site.check()).toEqual([]);
  const [found] = await site.check({ "components/Other.lspa": "<template>\n<p>{{ Math.nope }}</p></template>" });
  expect(found).toMatchObject({ line: 2, column: 12 });
  expect(tsc().stdout).toMatch(/^src\/components\/Other\.lspa\(2,12\): error TS2339/);
});

test("the mapper answers the handshake without the compiler", () => {
  for (const file of ["cli/content-mapper.js", "compiler/check/json-rpc.js"]) {
    cpSync(join(repository, "lib", file), site.path("alone", file));
  }
  writeFileSync(site.path("alone/package.json"), `{ "type": "module" }`);
  const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize" });
  const input = `Content-Length: ${request.length}\r\n\r\n${request}`;
  const { stdout } = spawnSync(process.execPath, [site.path("alone/cli/content-mapper.js")], {
    input,
    encoding: "utf8",
  });
  expect(stdout).toContain(`"result":{"positionEncoding":"utf-16"`);
});
