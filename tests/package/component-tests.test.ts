// Runs Vitest in a new project, as its author would.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { examplesIn } from "../docs/examples.ts";
import { component, createSite, repository, startProcess } from "../support/index.ts";

const CARD = component(
  `const state = { hits: 0 };
   onMount(() => { props.log.push("mounted"); return () => props.log.push("left"); });
   if (props.title === "bad") throw new Error("bad title");`,
  `<h2>{{ shout(props.title) }}</h2><Button :disabled="props.off" class="go" @click="props.onGo?.(++state.hits)">{{ children }}</Button>`,
  {
    props: "{ title: string; log: string[]; off?: boolean; onGo?: (hits: number) => void }",
    top: `import { onMount } from "lspa";\nimport { shout } from "../shout.ts";`,
    rest: "<style scoped>.go { color: red }</style>",
  },
);

const CARD_TEST = `import { mount, tick } from "lspa/testing";
import { expect, test, vi } from "vitest";
import Card from "../src/components/Card.lspa";
import List from "../src/List.lspa";
import Steps from "../src/Steps.lspa";

test("props, slots, events, hooks and styles", () => {
  const [log, onGo] = [[], vi.fn()];
  const { element, update, unmount } = mount(Card, { props: { title: "a", log, onGo }, slots: { children: "<i>Go</i>" } });
  expect([element.textContent, log]).toEqual(["A!Go", ["mounted"]]);
  const button = element.querySelector("button");
  button.click();
  expect(onGo).toHaveBeenCalledWith(1);
  expect(getComputedStyle(button).color).toBe("red");
  update({ title: "b", off: true });
  expect([element.textContent, button.disabled]).toEqual(["B!Go", true]);
  unmount();
  expect([document.body.innerHTML, log]).toEqual(["", ["mounted", "left"]]);
});

test("a slot with a value, in a target", () => {
  const target = document.createElement("main");
  const { update } = mount(List, { target, props: { rows: [1] }, slots: { row: ({ n }) => "<b>" + n + "</b>" } });
  update({ rows: [2, 3], extra: { title: "a" } });
  expect([...target.querySelectorAll("[title=a] b")].map((one) => one.textContent)).toEqual(["2", "3"]);
});

test("a built-in component shares the runtime with the test", async () => {
  const { element } = mount(Steps);
  element.querySelectorAll("button")[1].click();
  await tick();
  expect(element.querySelector("[data-shown]").textContent).toBe("B");
  expect(element.querySelector("a").getAttribute("aria-current")).toBe("page");
});

test("an error in setup fails the test", () => {
  expect(() => mount(Card, { props: { title: "bad", log: [] } })).toThrow("bad title");
});

test("a fault in the file is told with its line", async () => {
  await expect(import("../src/Broken.lspa")).rejects.toThrow(/Broken.lspa:2:/);
});`;

test(
  "a new project's test passes, and so do the guide's and those of props, slots and hooks",
  { timeout: 120_000 },
  async () => {
    const site = createSite();
    expect((await site.moonc("create", "demo")).status).toBe(0);
    const project = site.path("demo");
    // A copy, since Vitest treats the files in `node_modules` differently from those that are linked there.
    const installed = join(project, "node_modules", "lspa");
    for (const part of ["package.json", "lib", "runtime/ui", "schema"])
      cpSync(join(repository, part), join(installed, part), { recursive: true });
    symlinkSync(join(repository, "node_modules"), join(installed, "node_modules"), "junction");
    for (const name of ["vitest", "happy-dom"])
      symlinkSync(join(repository, "node_modules", name), join(project, "node_modules", name), "junction");
    writeFileSync(join(project, "src/components/Card.lspa"), CARD);
    writeFileSync(join(project, "src/shout.ts"), "export const shout = (text: string) => `${text.toUpperCase()}!`;");
    writeFileSync(join(project, "src/Broken.lspa"), "<p>\n<div></span></div>");
    writeFileSync(join(project, "tests/Card.test.ts"), CARD_TEST);
    writeFileSync(
      join(project, "src/List.lspa"),
      `<p i-for="n in props.rows" l-spread="props.extra">{{ slots.row({ n }) ?? "none" }}</p>`,
    );
    writeFileSync(
      join(project, "src/Steps.lspa"),
      `<Tabs :labels="['a', 'b']"><p>A</p><p>B</p></Tabs><Link href="/">Home</Link>`,
    );
    const [, stepper, stepperTest] = examplesIn(readFileSync(join(repository, "docs/guides/testing.md"), "utf8"));
    writeFileSync(join(project, "src", stepper.path), stepper.text);
    writeFileSync(join(project, "tests/Stepper.test.ts"), stepperTest.text);

    const vitest = join(repository, "node_modules", "vitest", "vitest.mjs");
    const { status, text } = await startProcess(process.execPath, [vitest, "run", "--no-color"], { cwd: project })
      .finished;
    expect(text).toMatch(/Tests +7 passed/);
    expect(status).toBe(0);
  },
);
