import fc from "fast-check";
import { expect, test } from "vitest";
import { createSite, forAll, samples, shows } from "./index.ts";

test("the static host serves a sub-path, and held scripts run once released", async () => {
  const site = createSite();
  site.write({
    "../dist/index.html": `<p>before</p><script type="module" src="/docs/main.js"></script>`,
    "../dist/main.js": `document.querySelector("p").textContent = "after";`,
  });
  await site.host({ base: "/docs/" });
  expect((await site.fetch("/main.js")).status).toBe(404);
  const page = await site.open("/docs/", { holdScripts: true });
  await shows(page, "p", "before");
  await page.releaseScripts();
  await shows(page, "p", "after");
});

test.each([
  ["an uncaught error", `<script src="/throws.js"></script>`],
  ["an inline script", `<script>document.title = "ran"</script>`],
])("%s fails the test", async (_, html) => {
  const site = createSite();
  site.write({ "../dist/index.html": html, "../dist/throws.js": `throw new Error("broken");` });
  await site.open();
  await expect.poll(() => site.pageErrors).toHaveLength(1);
  await expect(site.closePages()).rejects.toThrow("errors in the page");
});

test("properties are seeded, and fail on a counterexample", async () => {
  expect(samples(fc.string(), 5)).toEqual(samples(fc.string(), 5));
  await expect(forAll(fc.nat(), (n) => expect(n).toBeLessThan(10))).rejects.toThrow("Counterexample: [10]");
});
