import { expect, test } from "vitest";
import { component, shows } from "../support/index.ts";
import { counter, openMarked, overlay, textAt, wasReloaded, watching } from "./watching.ts";

const lineOf = (text: string, part: string) => text.slice(0, text.indexOf(part)).split("\n").length;

test("compile, render and type errors show with their place, and go with the fix", async () => {
  const { site, server } = await watching(counter("good"));
  const page = await openMarked(site);
  await page.click("button");
  const faults = [
    [counter("{{ 1 + }}"), "1 +", "expression_syntax"],
    [counter("{{ JSON.parse('<img src=x>') }}"), "JSON", "build_threw"],
    [counter("{{ state.m }}"), "state.m", "`m`"],
  ];
  for (const [text, part, code] of faults) {
    site.write(text);
    const place = `src/components/App.lspa:${lineOf(text, part)}:`;
    await expect.poll(() => overlay(page), { timeout: 60_000 }).toContain(code);
    expect(await overlay(page)).toContain(place);
    expect(await overlay(page)).toContain(part);
    await expect.poll(server.text).toContain(code);
    site.write(counter("mended"));
    await shows(page, "button", "mended 1");
    await expect.poll(() => overlay(page)).toBe("");
  }
  await expect.poll(server.text, { timeout: 60_000 }).toContain("No errors");
  expect(await wasReloaded(page)).toBe(false);
});

test("a type error does not hold an update back", async () => {
  const { site } = await watching(counter("old"));
  const page = await site.open();
  site.write(counter("new", { top: `const wrong: number = "text";` }));
  await shows(page, "button", "new 0");
  await expect.poll(() => overlay(page), { timeout: 60_000 }).toContain("App.lspa:2:");
  await page.click("button");
  await shows(page, "button", "new 1");
});

test("a project that is broken at the start recovers, and one broken page blocks no other", async () => {
  const { site } = await watching({
    "spa.config.json": "{ broken",
    "pages/index.lspa": counter("home", { top: `import "../missing.ts";` }),
    "pages/fine.lspa": "<template><p>fine</p></template>",
  });
  const page = await site.open();
  await expect.poll(() => overlay(page)).toContain("spa.config.json:1:");
  site.write({ "spa.config.json": {} });
  await expect.poll(() => overlay(page)).toContain("missing.ts");
  expect((await site.fetch("/")).status).toBe(500);
  expect(await textAt(site, "/fine")).toContain("<p>fine</p>");
  site.write({ "missing.ts": "export {};" });
  await page.getByText("home 0").waitFor();
});

test("a faulty file stops mattering once nothing imports it", async () => {
  const { site } = await watching({
    "components/App.lspa": counter("{{ bad }}", { top: `import bad from "../bad.json";` }),
    "bad.json": "{ not json",
  });
  const page = await site.open();
  await expect.poll(() => overlay(page)).toContain("bad.json:1:");
  site.write(counter("free"));
  await page.getByText("free 0").waitFor();
  await expect.poll(() => overlay(page)).toBe("");
});

test("an error in a handler names its line and its caller's", async () => {
  const app = component(`function go() {\n  explode();\n}`, `<button @click="go">go</button>`, {
    top: `import { explode } from "../helper.ts";`,
  });
  const { site, server } = await watching({
    "components/App.lspa": app,
    "helper.ts": `type Unused = 1;\n\nexport function explode(): void {\n  throw new RangeError("boom");\n}`,
  });
  const page = await site.open();
  await page.click("button");
  await expect.poll(() => overlay(page)).toMatch(/src\/helper\.ts:4:.*RangeError: boom/s);
  expect(await overlay(page)).toContain(`from components/App.lspa:${lineOf(app, "explode();")}:3`);
  await expect.poll(server.text).toContain("src/helper.ts:4:");
  expect(site.pageErrors.splice(0)).toHaveLength(1);
});

test("a hydration mismatch names its line", async () => {
  const app = component(
    `const state = { side: typeof window, n: 0 };`,
    `<b @click="state.side = 'number', state.n++">{{ state.n }}</b>
     <p>{{ state.side }}</p>
     <i :title="state.side"></i>
     <u l-if="state.side === 'object'">browser</u>
     <s i-for="letter in [...state.side]"></s>`,
  );
  const { site, server } = await watching(app);
  const page = await site.open();
  const expected = [
    ["<p>", `"undefined" here, but the browser computes "object"`],
    ["<i ", `title="undefined" here, but the browser computes title="object"`],
    ["<u ", "no branch here, but the browser computes branch 1"],
    ["<s ", "9 rows here, but the browser computes 6 rows"],
  ];
  await expect.poll(() => page.logs).toHaveLength(4);
  for (const [index, [part, words]] of expected.entries()) {
    expect(page.logs[index]).toContain(`App.lspa:${lineOf(app, part)}:`);
    expect(page.logs[index]).toContain(words);
  }
  expect(server.text()).toContain("hydration_mismatch");
  expect(await overlay(page)).toBe("");
});

test("a page whose script could not load starts after the fix", async () => {
  const { site } = await watching({
    "components/App.lspa": component(
      `const state = { n: 0 };`,
      `<button @click="state.n += step">{{ state.n }}</button>`,
      {
        top: `import { step } from "../step.ts";`,
      },
    ),
    "step.ts": "export const other = 2;",
  });
  const page = await site.open();
  await expect.poll(() => overlay(page), { timeout: 60_000 }).toContain("step");
  site.pageErrors.splice(0);
  const loaded = page.waitForEvent("load");
  site.write({ "step.ts": "export const step = 2;" });
  await loaded;
  await page.click("button");
  await shows(page, "button", "2");
});

test("a change of a value that was taken as fixed names its line", async () => {
  const app = component(
    `const data = {
       title: "Rows",
       rows: [1],
     };`,
    `<p>{{ rows.join() }}</p><button @click="(window as any).other.send(rows)">{{ title }}</button>`,
  );
  const { site, server } = await watching(app);
  const page = await site.open();
  await page.evaluate(() => Object.assign(window, { other: { send: (rows: number[]) => rows.push(2) } }));
  await page.click("button");
  await expect.poll(() => server.text()).toContain("fixed_value_changed");
  expect(server.text()).toMatch(new RegExp(`App\\.lspa:${lineOf(app, "rows: [1]")}:\\d+ warning .*\`data\\.rows\``));
});
