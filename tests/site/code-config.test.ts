import { expect, test } from "vitest";
import { openSite } from "../../compiler/site/commands/open-site.ts";
import { diagnosticRecords } from "../../compiler/diagnostics/render.ts";
import { createSite, type Files } from "../support/index.ts";
import { open } from "./open.ts";

async function opened(files: Files, development = false) {
  const project = createSite();
  project.write(files);
  const site = await openSite({ source: project.path("src"), development });
  const records = diagnosticRecords(site.diagnostics, project.path("src"));
  return { ...site, faults: records.map(({ file, line, code }) => `${file}:${line} ${code}`) };
}

test("spa.config.ts runs, with its imports and the .env files", async () => {
  const { config, faults } = await opened({
    "../.env": "CONFIG_TEST_NAME=Tides",
    "title.ts": "export const title = (name: string): string => `${name}!`;",
    "spa.config.ts": `import { defineConfig } from "lspa/config";
      import { title } from "./title";
      const plugin = { name: "own", api: {} as object };
      plugin.api = plugin;
      export default defineConfig({ page_title: title(await process.env.CONFIG_TEST_NAME!), plugins: [plugin] });`,
  });
  expect(faults).toEqual([]);
  expect(config.pageTitle).toBe("Tides!");
  expect(config.plugins).toMatchObject([{ name: "own" }]);
});

test("spa.config.ts may generate a component, whose tag a Markdown plugin writes", async () => {
  const site = createSite();
  await site.build({
    "pages/index.md": "# Tides",
    "spa.config.ts": `import { writeFileSync } from "node:fs";
      writeFileSync(new URL("./Made.lspa", import.meta.url), "<p>{{ 6 * 7 }}</p>");
      const appendTag = (markdown: any) =>
        markdown.core.ruler.push("tag", (state: any) => {
          state.tokens.push(Object.assign(new state.Token("html_block", "", 0), { content: "<Made />" }));
        });
      export default { components: { Made: "./Made.lspa" }, markdown: { plugins: [appendTag] } };`,
  });
  expect(site.read("index.html")).toMatch(/Tides<\/h1>\s*<p>42<\/p>/);
});

test.each([
  ["export default {\n  pageTitle: 'a',\n};", "spa.config.ts:2 config_key_unknown"],
  [
    "const config = {\n  server: {\n    port: String(80) } };\nexport default config;",
    "spa.config.ts:3 config_value_invalid",
  ],
  ["export default {\n  plugins: {} };", "spa.config.ts:2 config_value_invalid"],
  ["export const base = '/docs/';", "spa.config.ts:1 config_value_invalid"],
  ["type A = 1;\n\nthrow new Error('no');", "spa.config.ts:3 config_threw"],
  ["\nimport yaml from 'absent';\nexport default { plugins: [yaml()] };", "spa.config.ts:2 import_missing"],
  ["export default {\n  base: ,\n};", "spa.config.ts:2 module_syntax"],
])("a fault is shown at its line: %j", async (text, fault) => {
  expect((await opened({ "spa.config.ts": text })).faults).toEqual([fault]);
});

test("an editor reads the literals without running the config", () => {
  const { config } = open({
    "spa.config.ts": `throw 1;\nexport default wrap({ callables: "server", base: where() });`,
  });
  expect(config).toMatchObject({ callables: "server", base: "/" });
});

test(".env files rank as in Vite, below the real environment", async () => {
  const files = {
    "../.env": "RANK_A=env\nRANK_B=env\nRANK_C=env\nPATH=lost\nRANK_URL=${RANK_C}/${RANK_NONE:-x}/pa$word",
    ".env.local": "\ufeffRANK_B=local\r\nRANK_C=local\r\n",
    "../.env.production": "RANK_C=production",
    "../.env.development": "RANK_C=development",
  };
  await opened(files);
  expect(process.env).toMatchObject({ RANK_A: "env", RANK_B: "local", RANK_URL: "production/x/pa$word" });
  expect(process.env.PATH).not.toBe("lost");
  await opened(files, true);
  expect(process.env.RANK_C).toBe("development");
  await opened({ "a.txt": "" });
  expect(process.env.RANK_A).toBeUndefined();
});
