import { describe, expect, test } from "vitest";
import { sharedSite, shows } from "../support/index.ts";

describe.each(["/", "/harbour/"])("the app under %s", (base) => {
  const site = sharedSite(async (site) => {
    site.copyFixture("app");
    const { text } = await site.build({}, "--base", base);
    expect(text).not.toMatch(/warning/);
    await site.host({ base });
  });

  test("nested layouts keep their state, and mark the current link", async () => {
    const page = await site.open(base);
    await page.fill("textarea", "buy rope");
    await page.click("nav >> text=Ferry");
    await page.click("text=Watch");
    await page.click("nav >> text=Tickets");
    await shows(page, "[aria-current], button", "Ferry", "Watching", "Tickets");
    expect(await page.locator("li").count()).toBe(4);
    await page.click("nav >> text=Lighthouse");
    await shows(page, "[aria-current], h1, button", "Lighthouse", "Lighthouse", "Watch", "Overview");
    expect(await page.title()).toBe("Lighthouse · Harbour");
    expect(await page.inputValue("textarea")).toBe("buy rope");
  });

  test("a linked ticket is prerendered", async () => {
    const page = await site.open(`${base}tickets/5`, { javaScriptEnabled: false });
    await shows(page, ".card", "Dredge the north berth, in Ferry.");
  });

  test("any other ticket is rendered in the browser, on navigation and on a direct load", async () => {
    const page = await site.open(base);
    await page.fill("textarea", "kept");
    await page.fill("input", "404");
    await page.click("button");
    await shows(page, "h1, .card", "Ticket 404", "Nobody has filed this one yet.");
    expect([await page.title(), await page.inputValue("textarea")]).toEqual(["Ticket 404 · Harbour", "kept"]);
    await page.reload();
    await shows(page, "h1", "Ticket 404");
    await page.fill("textarea", "kept again");
    await page.click("nav >> text=Dashboard");
    await shows(page, "h1", "Dashboard");
    expect([await page.title(), await page.inputValue("textarea")]).toEqual(["Dashboard · Harbour", "kept again"]);
  });

  test("the guard steers links and direct loads", async () => {
    const page = await site.open(`${base}settings`);
    await shows(page, "h1", "Sign in");
    await page.waitForLoadState();
    await page.fill("input", "skipper");
    await page.press("input", "Enter");
    await shows(page, "h1, #status", "Signed in as skipper", "Settings");
    await page.reload();
    await page.click("text=Sign out");
    await shows(page, "h1", "Dashboard");
    await page.click("nav >> text=Settings");
    await shows(page, "h1, label:has(:focus)", "Sign in", "Any name will do");
    expect(new URL(page.url()).pathname).toBe(`${base}login`);
  });

  test("an old hash link and an unknown project", async () => {
    await shows(await site.open(`${base}#/projects/ferry`), "h1", "Ferry");
    await shows(await site.open(`${base}projects/canal`), "h1", "Off the chart");
  });
});
