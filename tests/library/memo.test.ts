import { describe, expect, test } from "vitest";
import { component, createSite, shows } from "../support/index.ts";
import { labSite } from "./lab.ts";

describe("in the browser", () => {
  const site = labSite();
  const run = async (script) => (await site.open()).evaluate(script);

  test("it counts hits and misses, and drops the result that was used longest ago", async () => {
    const outcome = await run(() => {
      const join = lspa.memo((...parts) => (seen.push(parts.join("+")), parts.join("")), { max: 2 });
      const results = [join("a", 1), join("a", 2), join("a", 1), join("a"), join("a", 1), join("a", 2)];
      const counts = [join.hits, join.misses, join.size];
      join.clear();
      return { results, seen, counts, cleared: [join.hits, join.misses, join.size] };
    });
    expect(outcome).toEqual({
      results: ["a1", "a2", "a1", "a", "a1", "a2"],
      seen: ["a+1", "a+2", "a", "a+2"],
      counts: [2, 4, 2],
      cleared: [0, 0, 0],
    });
  });

  test("a recursion deeper than max computes each value once", async () => {
    const outcome = await run(() => {
      const fibonacci = lspa.memo((n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)), { max: 3 });
      return [fibonacci(50), fibonacci.misses, fibonacci.size];
    });
    expect(outcome).toEqual([12_586_269_025, 51, 3]);
  });

  test("undefined is remembered, and a throw or a rejection is not", async () => {
    const misses = await run(async () => {
      const works = [() => undefined, () => JSON.parse("{"), () => Promise.reject(new Error("no"))].map((work) =>
        lspa.memo(work),
      );
      for (const work of [...works, ...works]) await (async () => work())().catch(() => {});
      return works.map(({ misses }) => misses);
    });
    expect(misses).toEqual([1, 2, 2]);
  });

  test("a reader follows the state behind a result, after a hit and after the result was dropped", async () => {
    const seen = await run(async () => {
      const list = lspa.reactive([1]);
      const sum = lspa.memo((items) => items.reduce((a, b) => a + b, 0), { max: 1 });
      sum(list);
      lspa.effect(() => void seen.push(sum(list)));
      await sleep();
      list.push(2);
      await sleep();
      sum([]);
      list.push(3);
      await sleep();
      return seen;
    });
    expect(seen).toEqual([1, 3, 6]);
  });
});

test("a template may call it and show its counts, and each page starts from none", async () => {
  const site = createSite();
  await site.build({
    "spa.config.json": { router: { navigation: "browser" } },
    "square.ts": `import { memo } from "lspa"; export const square = memo((n: number) => n * n);`,
    "pages/[name].lspa": component(
      `const state = { n: 2 };`,
      `<button @click="n = 5 - n">{{ square(n) }}</button><p>{{ square.hits }} {{ square.misses }}</p>`,
      {
        top: `import { square } from "../square.ts"; export const paths = () => ["a", "b"].map((name) => ({ params: { name } }));`,
      },
    ),
    "pages/plain.lspa": component(`const twice = memo((n: number) => n * 2);`, `<p>{{ twice(4) }}</p>`, {
      top: `import { memo } from "lspa";`,
    }),
  });
  expect(site.read("b/index.html").replace(/<!--.*?-->/g, "")).toContain("<p>0 1</p>");
  expect(site.read("plain/index.html")).toContain("<p>8</p>");
  expect(site.read("plain/index.html")).not.toContain("<script");
  const page = await site.open("/a");
  await page.click("button");
  await shows(page, "button, p", "9", "0 2");
  await page.click("button");
  await shows(page, "button, p", "4", "1 2");
});
