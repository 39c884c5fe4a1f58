import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createSite } from "../support/index.ts";
import { Build, type BuiltPage, MODES } from "./support/build.ts";
import { sourceFiles } from "./support/program.ts";
import { type Sample, outputByRoute, readSamples } from "./support/samples.ts";
import { Visitor } from "./support/visitor.ts";

const BUILD_LIMIT_MS = 600_000;

const samples = readSamples();

describe.each(MODES)("in %s mode", (mode) => {
  // Source maps are public files too.
  const build = new Build(mode, { flags: mode === "normal" ? ["--sourcemap"] : [] });
  let visitor: Visitor;
  let outputOf: ReturnType<typeof outputByRoute>;

  beforeAll(async () => {
    await build.add(samples);
    outputOf = outputByRoute(Object.assign({}, ...build.sites.map((site) => site.output())));
    visitor = await Visitor.open();
  }, BUILD_LIMIT_MS);

  afterAll(async () => {
    await build.dispose();
    await visitor?.close();
  });

  async function expectSteps({ expected }: Sample, page: BuiltPage): Promise<void> {
    const { observations, errors } = await visitor.visit(page);
    expect(errors, "errors in the page").toEqual([]);
    const steps = observations[0]!.map(({ paragraphs, missed }, index) => ({
      ...expected.steps[index],
      shows: missed ? "no such button or field" : paragraphs,
    }));
    expect(steps).toEqual(expected.steps);
  }

  function expectLeastOutput(sample: Sample, page: BuiltPage): void {
    const { expected } = sample;
    const leaks = (expected.private ?? []).flatMap((secret) =>
      outputOf(page.route)
        .filter(([, text]) => text.includes(secret))
        .map(([file]) => `${secret} in ${file}`),
    );
    expect(leaks, "private text in public files").toEqual([]);
    if (expected.static === "true") expect(page.site.read(`${page.route}/index.html`)).not.toContain("<script");
    const warnings = expected.warning ? [expect.stringContaining(`warning ${expected.warning}:`)] : [];
    expect(build.warnings(sample), "warnings").toEqual(warnings);
  }

  test.for(samples.map((sample) => [sample.name, sample] as const))("%s", async ([, sample]) => {
    expect(build.refusals.get(sample), "the build's errors").toBeUndefined();
    const page = build.pages.find(({ route }) => route === sample.name)!;
    await expectSteps(sample, page);
    if (mode === "normal") expectLeastOutput(sample, page);
    // Were the mode ignored, both runs would be the same one.
    else expect(page.site.read(`${page.route}/index.html`), "a page of the reference").toContain("<script");
  });
});

test("the samples pass the type check", async () => {
  const diagnostics = await createSite().check(sourceFiles(new Map(samples.map((sample) => [sample.name, [sample]]))));
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  expect(errors.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([]);
});
