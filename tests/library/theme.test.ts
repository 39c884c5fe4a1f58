import { expect, test } from "vitest";
import { component, sharedSite, shows } from "../support/index.ts";

const site = sharedSite((site) =>
  site.build({
    "pages/index.lspa": component(
      ``,
      `<p>{{ theme.scheme }}</p>
      <button id="toggle" @click="theme.toggle">toggle</button>
      <button id="system" @click="theme.value = 'system'">system</button>
      <button id="custom" @click="theme.value = { scheme: 'dark', '--lspa-background': 'rgb(1, 2, 3)' }">custom</button>`,
      { top: `import { theme } from "lspa";` },
    ),
    "pages/plain.lspa": `<template><Theme>text</Theme></template>`,
  }),
);
const [LIGHT, DARK] = ["rgb(246, 247, 249)", "rgb(17, 19, 24)"];
const background = (page) =>
  page.evaluate(() => getComputedStyle(document.querySelector(".lspa-theme")).backgroundColor);

test("it follows the system until the visitor chooses, and other tabs follow it", async () => {
  const page = await site.open("/", { colorScheme: "dark" });
  const other = await page.context().newPage();
  await other.goto(`${site.origin}/plain`);
  await shows(page, "p", "dark");
  expect(await background(other)).toBe(DARK);
  await page.emulateMedia({ colorScheme: "light" });
  await shows(page, "p", "light");
  await page.emulateMedia({ colorScheme: "dark" });
  await shows(page, "p", "dark");
  for (const [id, colour] of [
    ["toggle", LIGHT],
    ["custom", "rgb(1, 2, 3)"],
    ["system", DARK],
  ]) {
    await page.click(`#${id}`);
    await expect.poll(() => background(other)).toBe(colour);
  }
});

test("the choice is in place before the body exists, on a page with no script of its own too", async () => {
  const page = await site.open();
  await page.click("#custom");
  await page.addInitScript(() => {
    const seeBody = () => document.body && (window.atFirst ??= document.documentElement.style.cssText);
    new MutationObserver(seeBody).observe(document, { childList: true, subtree: true });
  });
  await page.goto(`${site.origin}/plain`);
  expect(await page.evaluate(() => window.atFirst)).toBe("color-scheme: dark; --lspa-background: rgb(1, 2, 3);");
  expect(site.read("plain/index.html")).not.toContain('type="module"');
});

test.each([
  ['{"version":1,"value":"dark"}', "dark"],
  ["{", "light"],
  ['{"version":1,"value":7}', "light"],
])("the stored text %s shows as %s", async (text, scheme) => {
  const page = await site.open();
  await page.evaluate((stored) => localStorage.setItem("lspa:theme", stored), text);
  await page.reload();
  expect(await page.getAttribute("html", "data-theme")).toBe(scheme);
  await shows(page, "p", scheme);
});
