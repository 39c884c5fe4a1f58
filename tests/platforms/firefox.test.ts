// The main flow of each sample site, in Firefox.
import { afterAll, expect, test } from "vitest";
import { createSite, sharedBrowser, shows } from "../support/index.ts";

// Firefox writes to its profile until it has ended, and the run's temporary folder is to be removed.
afterAll(async () => (await sharedBrowser()).close());

async function built(fixture) {
  const site = createSite();
  site.copyFixture(fixture);
  await site.build({}, "--no-check");
  return site;
}

const button = (page, name) => page.getByRole("button", { name, exact: true });

test("TodoMVC: adding, editing, filtering, and a reload", async () => {
  const page = await (await built("todomvc")).open();
  expect(await page.evaluate(() => navigator.userAgent)).toContain("Firefox");
  for (const title of ["milk", "eggs"]) {
    await page.fill(".new-todo", title);
    await page.press(".new-todo", "Enter");
  }
  // By keyboard: on a busy machine, Firefox takes the driver's double click for two clicks.
  await page.getByText("milk", { exact: true }).press("Enter");
  await page.fill(".edit", "oat milk");
  await page.press(".edit", "Enter");
  await page.getByRole("checkbox", { name: "eggs" }).check();
  await page.click("text=Active");
  await shows(page, ".todo-list label, .todo-count", "oat milk", "1 item left");
  await page.reload();
  await shows(page, ".todo-list label, .todo-count", "oat milk", "1 item left");
});

test("the product site: a slider", async () => {
  const page = await (await built("product")).open();
  await page.getByLabel("Days since new moon").fill("15");
  await shows(page, "figcaption", "Full moon · 100% lit");
});

test("the app: client navigation, history and a guard", async () => {
  const page = await (await built("app")).open();
  await page.fill("textarea", "buy rope");
  await page.click("nav >> text=Ferry");
  await shows(page, "h1", "Ferry");
  await page.evaluate(() => history.back());
  await shows(page, "h1", "Dashboard");
  await page.click("nav >> text=Settings");
  await shows(page, "h1", "Sign in");
  await page.fill("input", "skipper");
  await page.press("input", "Enter");
  await shows(page, "h1, #status", "Signed in as skipper", "Settings");
  expect(await page.inputValue("textarea")).toBe("buy rope");
});

test("the blog: a search", async () => {
  const page = await (await built("blog")).open();
  await page.fill("[role=search] input", "Lava");
  await page.click("[role=search] a");
  await page.locator("h1", { hasText: "Four seas to learn first" }).waitFor();
});

test("the seven GUIs: a counter and a converter", async () => {
  const site = await built("seven-guis");
  const page = await site.open();
  await button(page, "Count").click();
  await shows(page, "output", "1");
  await page.goto(`${site.origin}/temperature`);
  await page.getByLabel("Celsius").fill("100");
  await expect.poll(() => page.getByLabel("Fahrenheit").inputValue()).toBe("212");
});

test("the gallery: tabs, a menu, a dialog, a switch and a message that goes", async () => {
  const page = await (await built("gallery")).open();
  await page.getByRole("tab", { name: "Build" }).click();
  await page.getByText("Every route is rendered to HTML at build time.").waitFor();
  await page.getByRole("menuitem", { name: "File" }).click();
  await page.getByRole("menuitem", { name: "New" }).click();
  await page.getByText("0 words").waitFor();
  await button(page, "Open a dialog").click();
  await shows(page, ":modal h2", "Delete the draft?");
  await button(page, "Keep it").click();
  await page.getByRole("switch", { name: "Send letters by post" }).click();
  await page.getByLabel("Street").waitFor();
  expect(await page.getByLabel("Inbox").isVisible()).toBe(false);
  await shows(page, ".lspa-statusbar-message");
});

test("the journal: a form that is refused, and then accepted", async () => {
  const site = await built("journal");
  await site.start("serve", "dist");
  const page = await site.open("/sign-up");
  const signUp = async (password) => {
    await page.fill("[name=name]", "Ada");
    await page.fill("[name=password]", password);
    await page.click('main button:text-is("Sign up")');
  };
  await signUp("short");
  await page.getByText("Use at least 8 characters.").waitFor();
  await signUp("a long walk");
  await page.locator("header .byline", { hasText: "Ada" }).waitFor();
});
