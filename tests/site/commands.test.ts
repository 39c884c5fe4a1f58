import { expect, test } from "vitest";
import { component, createSite } from "../support/index.ts";

test.each([
  [[], /Usage: moonc/],
  [["biuld"], /Did you mean build\?/],
  [["build", "--nope"], /unknown option/],
  [["build", "a", "b"], /too many arguments/],
  [["build", "--shard", "3/2"], /from 1 to n/],
  [["build", "--base", "https://a.test/"], /no origin/],
  [["build", "-o", ""], /folder/],
  [["inspect", "a.lspa", "--stage", "browsr"], /Did you mean `browser`\?/],
  [["inspect", "a.txt", "--stage", "browser"], /not a \.lspa file/],
])("moonc %j is a wrong call", async (call, message) => {
  expect(await createSite().moonc(...call)).toMatchObject({ status: 2, text: expect.stringMatching(message) });
});

test("help and the version succeed", async () => {
  const site = createSite();
  expect(await site.moonc("build", "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Examples:"),
  });
  expect(await site.moonc("--version")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  });
});

test("a missing source folder is a fault of the project", async () => {
  const site = createSite();
  await site.refuses({}, "There is no such source folder.");
  expect(site.has("")).toBe(false);
});

test("the faults of config, shell and components come in one run", async () => {
  await createSite().refuses(
    {
      "spa.config.json": { mount_id: 1 },
      "index.lspa": "{{ SPA_OUTLET }}{{ SPA_NOPE }}",
      "components/App.lspa": `<p>x</p><style>p { background: url(./no.png) }</style>`,
      "components/Unused.lspa": "<python></python>",
    },
    /spa\.config\.json:1:13/,
    /index\.lspa:1:17/,
    /App\.lspa:1:36/,
    /Unused\.lspa:1:1/,
    "Build failed with 3 errors, 1 warning.",
  );
});

test("inspect prints a stage, or the faults", async () => {
  const site = createSite();
  site.write({
    "components/deep/Good.lspa": component(
      `const state = { clicks: 0 };`,
      `<p @click="state.clicks++">{{ clicks }}</p>`,
    ),
    "components/Bad.lspa": "<p>{{ 1 + }}</p>",
  });
  const inspect = (file: string) => site.moonc("inspect", `src/components/${file}.lspa`, "--stage", "browser");
  expect(await inspect("deep/Good")).toMatchObject({ status: 0, stdout: expect.stringContaining("clicks") });
  expect(await inspect("Bad")).toMatchObject({ status: 1, stdout: "", text: expect.stringMatching(/Bad\.lspa:1:/) });
  expect(await inspect("Absent")).toMatchObject({ status: 1, text: expect.stringContaining("does not exist") });
});
