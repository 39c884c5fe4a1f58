import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse as parseJson } from "jsonc-parser";
import MarkdownIt from "markdown-it";
import { parseSync } from "oxc-parser";
import { describe, expect, test } from "vitest";
import { createSite, linkPackages, repository } from "../support/index.ts";
import { examplesIn, packagesOf, projectsOf } from "./examples.ts";

const manual = readdirSync(join(repository, "docs"), { recursive: true, encoding: "utf8" }).filter((name) =>
  name.endsWith(".md"),
);
const pages = ["README.md", ...manual.map((name) => `docs/${name}`)];
const tokensOf = (path) => new MarkdownIt().parse(readFileSync(path, "utf8"), {});

function syntaxErrors({ language, text }) {
  const errors = [];
  if (language === "json") parseJson(text, errors, { allowTrailingComma: true });
  return ["ts", "js"].includes(language) ? parseSync(`example.${language}`, text).errors : errors;
}

/** The fragments that GitHub gives a page's headings. */
function anchorsOf(path) {
  return tokensOf(path)
    .filter((_, index, tokens) => tokens[index - 1]?.type === "heading_open")
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, "")
        .replaceAll(" ", "-"),
    );
}

function leadsNowhere(link, from) {
  const [file, fragment] = decodeURI(link).split("#");
  const target = file ? join(dirname(from), file) : from;
  return !existsSync(target) || (fragment && target.endsWith(".md") && !anchorsOf(target).includes(fragment));
}

describe.each(pages)("%s", (page) => {
  const path = join(repository, page);
  const examples = examplesIn(readFileSync(path, "utf8"));

  test("its links lead somewhere, and its snippets parse", () => {
    const links = tokensOf(path)
      .flatMap((token) => token.children ?? [])
      .flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? [])
      .filter((link) => !URL.canParse(link));
    expect(links.filter((link) => leadsNowhere(link, path))).toEqual([]);
    expect(examples.filter((example) => syntaxErrors(example).length > 0)).toEqual([]);
  });

  test.each(projectsOf(examples))("its examples up to $section compile", async ({ files }) => {
    const site = createSite();
    if (page.includes("guides")) linkPackages(site, ...packagesOf(examples));
    if (page.endsWith("images.md"))
      site.write({ "pages/harbour.jpg": readFileSync(join(repository, "fixtures/blog/src/covers/seas.jpg")) });
    const hasHome = Object.keys(files).some((file) =>
      /^(pages\/(\[\[\w+\]\]\/)?index\.|components\/App\.lspa)/.test(file),
    );
    const config = parseJson(files["spa.config.json"] ?? "{}");
    if (!hasHome && !config.entry_component && !config.router?.routes) site.write({ "pages/index.md": "# Home" });
    // A build reads only what a route reaches; the check reads every file.
    expect((await site.check(files)).filter(({ severity }) => severity === "error")).toEqual([]);
    await site.build({}, "--no-check");
  });
});

test("docs/README.md lists every page", () => {
  const index = readFileSync(join(repository, "docs/README.md"), "utf8");
  const unlisted = manual.filter((name) => !index.includes(`](${name.replaceAll("\\", "/")}) |`));
  expect(unlisted).toEqual(["README.md"]);
});

test("docs/config.md has a row for every key of the config, with its default", () => {
  const page = readFileSync(join(repository, "docs/config.md"), "utf8");
  const schema = JSON.parse(readFileSync(join(repository, "schema/spa.config.schema.json"), "utf8"));
  const rowsOf = ({ properties }, prefix = "") =>
    Object.entries<{ properties; default }>(properties).flatMap(([key, value]) => {
      if (value.properties) return rowsOf(value, `${prefix}${key}.`);
      return `| \`${prefix}${key}\` |${"default" in value ? ` \`${JSON.stringify(value.default)}\` |` : ""}`;
    });
  const rows = [...rowsOf(schema), ...rowsOf(schema.definitions.route)];
  expect(rows.filter((row) => !page.includes(row))).toEqual([]);
});

test("a section that rewrites a file starts a new project", () => {
  const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;
  const markdown = `# One\n${fence('ts title="a.ts"', "1")}# Two\n${fence("html", "<p>")}${fence("sh", "ls")}# Three\n${fence('ts title="src/a.ts"', "2")}`;
  expect(projectsOf(examplesIn(markdown))).toEqual([
    { section: "Two", files: { "a.ts": "1\n", "components/Line6.lspa": "<p>\n" } },
    { section: "Three", files: { "a.ts": "2\n", "components/Line6.lspa": "<p>\n" } },
  ]);
});
