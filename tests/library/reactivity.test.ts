import { describe, expect, test } from "vitest";
import { component, sharedSite, shows } from "../support/index.ts";
import { labSite } from "./lab.ts";

describe("in a component", () => {
  const site = labSite();
  const run = async (script) => (await site.open()).evaluate(script);

  test("a diamond recomputes once, and its effect sees no state in between", async () => {
    const seen = await run(async () => {
      await mount(({ signal, derived, effect }) => {
        const n = signal(1);
        const [double, triple] = [derived(() => n.value * 2), derived(() => n.value * 3)];
        const sum = derived(() => (seen.push("computed"), double.value + triple.value));
        effect(() => void seen.push(sum.value));
        return n;
      });
      it.value = 5;
      it.value = 2;
      await lspa.tick();
      return seen;
    });
    expect(seen).toEqual(["computed", 5, "computed", 10]);
  });

  test("an effect's cleanup runs before each rerun and at unmount, and sees the latest state", async () => {
    const seen = await run(async () => {
      await mount(({ reactive, derived, effect, onCleanup, untrack }) => {
        const state = reactive({ list: [1], other: 0 });
        const length = derived(() => state.list.length);
        effect(() => {
          seen.push(`run ${length.value}`);
          untrack(() => state.other);
          onCleanup(() => seen.push("inner"));
          return () => seen.push(`clean ${length.value}`);
        });
        return state;
      });
      it.other++;
      await sleep();
      it.list.push(2);
      await sleep();
      const gone = unmount();
      it.list.push(3);
      await gone;
      it.list.push(4);
      await sleep();
      return seen;
    });
    expect(seen).toEqual(["run 1", "inner", "clean 2", "run 2", "inner", "clean 3"]);
  });

  test("an effect can stop itself", async () => {
    const seen = await run(async () => {
      await mount(({ signal, effect }) => {
        const n = signal(0);
        const stop = effect(() => (n.value && stop(), seen.push(n.value), () => seen.push("clean")));
        return n;
      });
      for (const next of [1, 2]) await sleep(void (it.value = next));
      return seen;
    });
    expect(seen).toEqual([0, "clean", 1, "clean"]);
  });

  test("watch and onChange report each batch once, until they are stopped", async () => {
    const seen = await run(async () => {
      await mount(({ reactive, watch, onChange }) => {
        const state = reactive({ n: 1, list: ["a"] });
        const stops = [
          watch(
            () => state.n,
            (now, before) => seen.push(`${before} to ${now}`),
          ),
          onChange(state, (key, before, now) => seen.push(`${key}: ${before} to ${now}`)),
        ];
        return { state, stops };
      });
      it.state.n = 2;
      it.state.n = 3;
      await sleep();
      it.state.list.push("b");
      it.state.n++;
      it.state.n--;
      await sleep();
      for (const stop of it.stops) stop();
      it.state.n = 9;
      await sleep();
      return seen;
    });
    expect(seen).toEqual(["1 to 3", "n: 1 to 3", "list: a to a,b"]);
  });

  test("an update loop is stopped with the names of its effects, and the page goes on", async () => {
    const seen = await run(async () => {
      await mount(({ signal, effect }) => {
        const [a, b, c] = [signal(0), signal(0), signal(0)];
        effect(function ping() {
          b.value = a.value + 1;
        });
        effect(() => (a.value = b.value + 1), "pong");
        effect(function bystander() {
          seen.push(c.value);
        });
        return c;
      });
      await sleep(void (it.value = 1));
      return seen;
    });
    expect(seen).toEqual([0, 1]);
    expect(site.pageErrors.splice(0)).toEqual([expect.stringMatching(/update loop.*: ping, pong$/m)]);
  });

  test("measure records calls that return, throw and settle later", async () => {
    const page = await site.open();
    const result = await page.evaluate(async () => {
      const { measure } = lspa;
      const values = [measure("quick", () => 1), await measure("slow", () => sleep(30).then(() => 2))];
      try {
        measure("quick", () => JSON.parse(""));
      } catch (error) {
        values.push(error.name);
      }
      measure.report();
      return { values, summary: measure.summary(), entries: performance.getEntriesByType("measure").length };
    });
    expect(result).toMatchObject({
      values: [1, 2, "SyntaxError"],
      summary: expect.arrayContaining([expect.objectContaining({ name: "quick", calls: 2 })]),
      entries: 3,
    });
    expect(result.summary.find(({ name }) => name === "slow").longest).toBeGreaterThan(25);
    expect(page.logs).toHaveLength(1);
  });
});

describe("in templates", () => {
  const site = sharedSite((site) =>
    site.build({
      "hooks.ts": `import { createContext, onBeforeUpdate, onCleanup, onMount, ref, signal } from "lspa";
export const Colour = createContext("none");
export const Count = createContext({ value: -1 });
export function useLog() {
  const box = ref();
  const n = signal(0);
  const log = (when: string) => console.log(when, box.value?.textContent ?? null);
  onMount(() => (log("mount"), () => console.log("undo mount")));
  onBeforeUpdate(() => log("before"));
  onCleanup(() => console.log("cleanup"));
  return { box, n };
}`,
      "components/Logged.lspa": component(
        `const { box, n } = useLog();`,
        `<button l-ref="box" @click="n.value++">{{ n.value }}</button>`,
        { top: `import { useLog } from "../hooks.ts";` },
      ),
      "pages/hooks.lspa": component(
        `const state = { on: true };`,
        `<Logged l-if="on" /><a @click="on = false">off</a>`,
        { top: `import Logged from "../components/Logged.lspa";` },
      ),
      "components/Paint.lspa": component(`provide(Colour, props.colour);`, `<div>{{ children }}</div>`, {
        props: "{ colour: string }",
        top: `import { provide } from "lspa"; import { Colour } from "../hooks.ts";`,
      }),
      "components/Counting.lspa": component(
        `const count = signal(0); provide(Count, count);`,
        `<button id="count" @click="count.value++">+</button>{{ children }}`,
        { top: `import { provide, signal } from "lspa"; import { Count } from "../hooks.ts";` },
      ),
      "components/Reader.lspa": component(
        `const colour = inject(Colour), count = inject(Count); const state = { asked: "" };`,
        `<p @click="asked = colour">{{ colour }} {{ count.value }} {{ asked }}</p>`,
        { top: `import { inject } from "lspa"; import { Colour, Count } from "../hooks.ts";` },
      ),
      "components/Quiet.lspa": component(`const count = inject(Count);`, `<i>{{ count.value }}</i>`, {
        top: `import { inject } from "lspa"; import { Count } from "../hooks.ts";`,
      }),
      "components/Plain.lspa": `<template><section>{{ children }}</section></template>`,
      "pages/context.lspa": `${["Paint", "Counting", "Reader", "Plain", "Quiet"].map((name) => `@import ${name} from '../components/${name}.lspa'\n`).join("")}
<template><Paint colour="red"><Counting><Plain><Reader /><Quiet /><Paint colour="blue"><Reader /></Paint></Plain></Counting></Paint><Reader /></template>`,
      "pages/loop.lspa": component(
        `const state = { a: 0, b: 0 };
effect(() => { state.b = state.a + 1; });
watch(() => state.b, (b) => { state.a = b; });`,
        `<p>{{ a }}</p>`,
        { top: `import { effect, watch } from "lspa";` },
      ),
    }),
  );

  test("a custom hook has its component's lifetime", async () => {
    const page = await site.open("/hooks");
    await page.click("button");
    await shows(page, "button", "1");
    await page.click("a");
    await expect.poll(() => page.logs).toEqual(["mount 0", "before 0", "cleanup", "undo mount"]);
  });

  test("context passes through static components and slots, at build time and in the browser", async () => {
    const page = await site.open("/context", { holdScripts: true });
    await shows(page, "p", "red 0", "blue 0", "none -1");
    await page.releaseScripts();
    await page.click("#count");
    for (const reader of await page.locator("p").all()) await reader.click();
    await shows(page, "p", "red 1 red", "blue 1 blue", "none -1 none");
    await shows(page, "i", "1");
  });

  test("an update loop names the places of its unnamed effects, in a minified build too", async () => {
    await site.open("/loop");
    await expect.poll(() => site.pageErrors).toHaveLength(1);
    const [error] = site.pageErrors.splice(0);
    expect(error).toMatch(/effect at loop\.lspa:6/);
    expect(error).toMatch(/watch at loop\.lspa:7/);
  });
});
