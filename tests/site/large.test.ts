import { expect, test } from "vitest";
import { component, createSite, shows } from "../support/index.ts";

const PAGES = 4000;
const pages = (label: string, count: number) => ({
  "pages/[id].lspa": component("", `<p>{{ Number(props.id) % 2 ? "${label}" : "even" }} {{ props.id }}</p>`, {
    props: "{ id: string }",
    top: `export const paths = () => Array.from({ length: ${count} }, (_, id) => ({ params: { id: String(id) } }));`,
  }),
});

test("thousands of pages are each written, rewritten and removed", async () => {
  const site = createSite();
  for (const [label, count] of [
    ["old", PAGES],
    ["new", PAGES - 1000],
  ] as const) {
    await site.build(pages(label, count), "--no-check");
    const written = Object.entries(site.output()).filter(([file]) => file.endsWith(".html"));
    const isRight = ([file, html]: [string, string]) =>
      html.includes(`<p>${parseInt(file) % 2 ? label : "even"} ${parseInt(file)}</p>`);
    expect(written).toHaveLength(count);
    expect(written.filter((page) => !isRight(page))).toEqual([]);
  }
});

test("a bundle too large for terser is minified and works", async () => {
  const site = createSite();
  const functions = Array.from({ length: 3000 }, (_, n) => `(longParameterName: number) => longParameterName + ${n},`);
  await site.build(
    {
      "steps.ts": `export const steps = [\n${functions.join("\n")}\n];`,
      "components/App.lspa": component(
        `const state = { n: 1, list: [1] };`,
        `<button @click="state.list.push(steps[state.n++ * 1000]!(1))">{{ state.list.join() }}</button>`,
        { top: `import { steps } from "../steps.ts";` },
      ),
    },
    "--no-check",
  );
  expect(Object.values(site.output()).join()).not.toContain("longParameterName");
  const page = await site.open();
  await page.click("button", { clickCount: 2 });
  await shows(page, "button", "1,1001,2001");
});
