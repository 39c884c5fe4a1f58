// Makes docs/diagnostics.md from the catalogue, by running an example of each code.
import { extname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { catalogue } from "../../compiler/diagnostics/catalogue/index.ts";
import { type Diagnostic, diagnose } from "../../compiler/diagnostics/diagnostic.ts";
import { renderDiagnostics } from "../../compiler/diagnostics/render.ts";
import { buildSite } from "../../compiler/site/commands/build.ts";
import { problemsOf } from "../../compiler/site/commands/check.ts";
import { FILE_START, fileAt } from "../../compiler/site/project/locations.ts";
import { openSite } from "../../compiler/site/commands/open-site.ts";
import { TypeChecker } from "../../compiler/site/typecheck/checker.ts";
import { createSite, repository } from "../support/index.ts";
import { APP, type Example } from "./example.ts";
import { check } from "./examples/check.ts";
import { content } from "./examples/content.ts";
import { markup } from "./examples/markup.ts";
import { modules } from "./examples/modules.ts";
import { routing } from "./examples/routes.ts";
import { script } from "./examples/script.ts";
import { server, watch } from "./examples/server.ts";
import { site } from "./examples/site.ts";

const SECTIONS = {
  "Markup and styles": markup,
  Setup: script,
  "Types and warnings": check,
  Routes: routing,
  "Markdown and images": content,
  "Files, config and output": site,
  "Modules, styles and plugins": modules,
  Server: server,
  "Watching and scaffolding": watch,
};

const INTRODUCTION = `# Diagnostics

Every error and warning that moonc reports, by its code. A code never changes its meaning. An error fails \`moonc build\`
and \`moonc check\`; a warning fails only \`moonc check --strict\`. [Checking](checking.md) says how to silence one.

This page is made by tests/diagnostics, which runs each example that shows its source.`;

const HOW_TO_ADD =
  "Each code needs an example in tests/diagnostics/examples (example.ts lists the forms). " +
  "Then `npx vitest run tests/diagnostics -u` rewrites docs/diagnostics.md.";

const fenced = (text: string, language = "text") => `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;

async function illustrate(code: string, example: Example, types: TypeChecker): Promise<string[]> {
  if (typeof example !== "string" && "when" in example) {
    const diagnostic = diagnose(fileAt(example.at), FILE_START, code as never, ...((example.details ?? []) as never));
    return [example.when, fenced(renderDiagnostics([diagnostic]))];
  }
  const { files, runs, says } = typeof example === "string" ? { files: { [APP]: example } } : example;
  const project = createSite();
  project.write(files);
  const source = project.path("src");
  const found: readonly Diagnostic[] = runs
    ? (
        await buildSite({
          source,
          out: project.path("dist"),
          check: false,
          loadTimeout: 2,
          ...(runs === true ? {} : runs),
        })
      ).diagnostics
    : await problemsOf(await openSite({ source }), types);
  const printed = renderDiagnostics(found, { cwd: project.root });
  // One mistake gives one diagnostic.
  expect
    .soft(
      found.map((diagnostic) => diagnostic.code),
      `the example of ${code}:\n${printed}`,
    )
    .toEqual([code]);

  const entries = Object.entries<string | Uint8Array>(files);
  const isInFrame = (text) => entries.length === 1 && printed.includes(`1 | ${text}\n`);
  const sources = entries.flatMap(([name, text]) =>
    says || isInFrame(text)
      ? []
      : [`\`${name}\`\n\n${fenced(text as string, extname(name) === ".lspa" ? "lspa" : "text")}`],
  );
  return [...(says ? [says] : sources), fenced(printed)];
}

test("every code has an example", () => {
  const illustrated = Object.values(SECTIONS).flatMap((examples) => Object.keys(examples));
  expect(illustrated.sort(), HOW_TO_ADD).toEqual(Object.keys(catalogue).sort());
});

test("each example gives its code alone, and the docs show it", { timeout: 300_000 }, async () => {
  const types = new TypeChecker(repository);
  onTestFinished(() => types.close());
  const parts = [INTRODUCTION];
  for (const [title, examples] of Object.entries(SECTIONS)) {
    parts.push(`## ${title}`);
    for (const code of Object.keys(examples).sort()) {
      parts.push(`### \`${code}\``, ...(await illustrate(code, examples[code]!, types)));
    }
  }
  await expect(`${parts.join("\n\n")}\n`).toMatchFileSnapshot(join(repository, "docs", "diagnostics.md"), HOW_TO_ADD);
});
