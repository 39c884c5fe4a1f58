// What a list that can change does, and what it leaves undone.
import { expect } from "vitest";
import { component, shows } from "../support/index.ts";
import { pageTests } from "./cases.ts";

const test = pageTests();
const ROWS = `[1, 2, 3, 4, 5].map((id) => ({ id }))`;
const NOTE = `function note(id: number) { if (typeof window !== "undefined") (self.name += id); return ""; }`;

/** The ids that bindings have noted since the last call. */
const noted = (page) => page.evaluate(() => [self.name, (self.name = "")][0]);

for (const [kind, setup, chosen, top = ""] of [
  ["state", `const state = { rows: ${ROWS}, chosen: 1 };`, "state.chosen"],
  [
    "a signal",
    `const state = { rows: ${ROWS} }; const one = signal(1);`,
    "one.value",
    `import { signal } from "lspa";`,
  ],
  [
    "a store",
    `const state = { rows: ${ROWS} };`,
    "all.one",
    `import { store } from "lspa"; const all = store({ one: 1 });`,
  ],
]) {
  test(
    `choosing a row by ${kind} reruns the bindings of two rows`,
    component(
      `${setup} ${NOTE}`,
      `<p i-for="row in rows" @click="${chosen} = row.id" :class="{ on: row.id === ${chosen} }">{{ note(row.id) }}{{ ${chosen} !== row.id ? "-" : "+" }}</p>`,
      { top },
    ),
    async ({ page }) => {
      await noted(page);
      await page.click("p:nth-of-type(4)");
      await shows(page, "p", "-", "-", "-", "+", "-");
      await shows(page, ".on", "+");
      expect(await noted(page)).toBe("14");
    },
  );
}

test(
  "a comparison follows both its sides, also where one is guarded, or is written and written back",
  component(
    `const state = { rows: ${ROWS}, chosen: null as { id: number } | null };
     const steps = [
       () => (state.chosen = { id: 2 }),
       () => (state.rows[4]!.id = 2),
       () => (state.chosen = null),
       () => (state.chosen = { id: 9 }),
       () => state.rows.push({ id: 9 }),
       () => { state.chosen!.id = 1; state.rows.shift(); state.chosen!.id = 9; },
       () => (state.chosen!.id = NaN),
       () => (state.chosen!.id = 3),
     ];
     function next() { steps.shift()!(); }`,
    `<button @click="next">next</button>
     <p><template i-for="row in rows">{{ chosen && row.id === chosen.id ? "+" : "-" }}</template></p>
     <p><template i-for="row in rows">{{ row.id === chosen?.id || loop.index === chosen?.id ? "+" : "-" }}</template></p>`,
  ),
  async ({ page }) => {
    for (const expected of [
      ["-+---", "-++--"],
      ["-+--+", "-++-+"],
      ["-----", "-----"],
      ["-----", "-----"],
      ["-----+", "-----+"],
      ["----+", "----+"],
      ["-----", "-----"],
      ["-+---", "-+-+-"],
    ]) {
      await page.click("button");
      await shows(page, "p", ...expected);
    }
  },
);

test(
  "a comparison that a child derives from is current straight after a write",
  {
    "App.lspa": component(
      `const state = { rows: ${ROWS}, chosen: 1 };`,
      `<Row i-for="row in rows" :on="row.id === state.chosen" @choose="state.chosen = row.id" />`,
      { imports: ["Row"] },
    ),
    "Row.lspa": component(
      `const sign = derived(() => (props.on ? "+" : "-"));
       function choose() { props.onChoose(); self.name = sign.value + props.on; }`,
      `<p @click="choose">{{ sign.value }}{{ props.on }}</p>`,
      { props: "{ on: boolean; onChoose: () => void }", top: `import { derived } from "lspa";` },
    ),
  },
  async ({ page }) => {
    await page.click("p:nth-of-type(2)");
    expect(await noted(page)).toBe("+true");
    await shows(page, "p", "-false", "+true", "-false", "-false", "-false");
  },
);

test(
  "a swap moves two rows, a removal none, and a changed key makes its row anew",
  component(
    `const state = { rows: ${ROWS} }; ${NOTE}
     const steps = [
       () => ([state.rows[0], state.rows[3]] = [state.rows[3]!, state.rows[0]!]),
       () => state.rows.splice(state.rows.indexOf(state.rows[1]!), 1),
       () => (state.rows[1]!.id = 7),
     ];
     function next() { steps.shift()!(); }`,
    `<button @click="next">next</button><div><p i-for="row in rows" :key="row.id">{{ note(row.id) }}{{ row.id }}</p></div>`,
  ),
  async ({ page }) => {
    const step = () =>
      page.evaluate(async () => {
        const inserted = [];
        const watcher = new MutationObserver((changes) => changes.forEach((one) => inserted.push(...one.addedNodes)));
        watcher.observe(document.querySelector("button + div"), { childList: true });
        document.querySelector("button").click();
        await new Promise((resolve) => setTimeout(resolve));
        watcher.disconnect();
        return inserted.flatMap((node) => (node.localName ? node.textContent : [])).join("");
      });
    await noted(page);
    expect([await step(), await step(), await noted(page)]).toEqual(["41", "", ""]);
    expect(await step()).toBe("7");
    await shows(page, "p", "4", "7", "1", "5");
  },
);

test(
  "an array with holes has a row for each",
  component(
    `const state = { rows: [] as (string | undefined)[] };`,
    `<button @click="state.rows[2] = 'c'">go</button><p i-for="row in rows">{{ loop.index }}{{ row }}</p>`,
  ),
  async ({ page }) => {
    await page.click("button");
    await shows(page, "p", "0", "1", "2c");
  },
);

test(
  "a row that fails to start stops no other, and is tried again at the next change",
  {
    "App.lspa": component(
      `const state = { ids: [1] };
       function mounted() { self.reportError = (error) => (self.name += error.message); }`,
      `<button @click="state.ids.push(len(ids) + 1, len(ids) + 2)">more</button><Row i-for="id in ids" :key="id" :id="id" />`,
      { imports: ["Row"] },
    ),
    "Row.lspa": component(
      `function created() { if (props.id === 2 && !self.name) throw Error("no"); }`,
      `<p>{{ props.id }}</p>`,
      { props: "{ id: number }" },
    ),
  },
  async ({ page }) => {
    await page.click("button");
    await shows(page, "p", "1", "3");
    await page.click("button");
    await shows(page, "p", "1", "2", "3", "4", "5");
    expect(await noted(page)).toBe("no");
  },
);

test(
  "rows that are gone are not kept by the state that they were compared with or looked up in",
  component(
    `const state = { rows: [] as object[], chosen: null as object | null, ticked: new Set<object>() };
     const made: WeakRef<object>[] = [];
     function replace() {
       const rows = Array.from({ length: 20 }, () => ({}));
       made.push(...rows.map((row) => new WeakRef(row)));
       state.rows = rows;
       Object.assign(self, { made });
     }`,
    `<button @click="replace">go</button><p i-for="row in rows">{{ row === chosen }} {{ ticked.has(row) }}</p>`,
  ),
  async ({ page }) => {
    await page.evaluate(async () => {
      for (let turn = 0; turn < 100; turn++) await Promise.resolve(document.querySelector("button").click());
    });
    await page.requestGC();
    const [all, alive] = await page.evaluate(() => [made.length, made.filter((row) => row.deref()).length]);
    expect(all).toBe(2000);
    expect(alive).toBeLessThan(200);
  },
);
