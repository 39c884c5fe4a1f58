// The gallery has every component and trait, so they are tested in it.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { repository, sharedSite, shows } from "../support/index.ts";
import { expectAccessible, focusAfter } from "./accessibility.ts";

const site = sharedSite((site) => (site.copyFixture("gallery"), site.build()));
const button = (page, name) => page.getByRole("button", { name, exact: true });
const centreOf = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
};

/** The theme's script must load, since the page waits for it. */
const openWithScriptsHeld = () =>
  site.open("/", { holdScripts: true, before: (page) => page.route("**/theme-*.js", (route) => route.continue()) });

test("it shows every built-in component", () => {
  const sources = Object.values(site.output("src")).join();
  const names = readdirSync(join(repository, "runtime", "ui")).flatMap((file) => /^(\w+)\.lspa$/.exec(file)?.[1] ?? []);
  expect(names).toHaveLength(17);
  // The blog shows the images.
  expect(names.filter((name) => !new RegExp(`<${name}\\b`).test(sources))).toEqual(["Image"]);
});

test.each([
  ["light", 1280],
  ["dark", 1280],
  ["light", 360],
  ["dark", 360],
])("axe finds nothing in the %s theme at %i px, with overlays open too", async (colorScheme, width) => {
  const page = await site.open("/", { colorScheme, viewport: { width, height: 800 } });
  await button(page, "Sign up").click();
  for (let block = 0; block < 3; block++) await button(page, "Add a block").click();
  await page.getByRole("menuitem", { name: "Format" }).click();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await button(page, "Open a dialog").click();
  await expectAccessible(page);
  await page.goto(`${site.origin}/layout`);
  await expectAccessible(page);
  await page.goto(`${site.origin}/data`);
  await expectAccessible(page);
  await page.goto(`${site.origin}/traits`);
  await button(page, "Download").focus();
  await page.getByRole("tooltip").waitFor();
  await expectAccessible(page);
});

test("Link marks the page that is shown, after client navigation too", async () => {
  const page = await site.open();
  await shows(page, "[aria-current=page]", "Widgets");
  await page.evaluate(() => (window.sameDocument = true));
  await page.getByRole("link", { name: "Traits" }).click();
  await shows(page, "[aria-current=page]", "Traits");
  expect(await page.evaluate(() => window.sameDocument)).toBe(true);
});

test("the layout components place their children", async () => {
  const page = await site.open("/layout");
  const box = (text) => page.getByText(text, { exact: true }).first().boundingBox();
  const [fixed, grows, one, two, rows, all] = await Promise.all(
    ["Fixed", "Grows", "One", "Two columns", "Two rows", "All columns"].map(box),
  );
  expect(grows.x - fixed.x - fixed.width).toBeCloseTo(8, 0);
  expect(grows.width).toBeCloseTo(all.width - 2 * fixed.width - 16, 0);
  expect(two.width).toBeCloseTo(2 * one.width + 8, 0);
  expect(rows.height).toBeCloseTo(2 * one.height + 8, 0);
  const scroll = page.getByRole("region", { name: "Planets" });
  await scroll.press("End");
  await expect.poll(() => scroll.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(100);
  const colours = await page
    .locator(".lspa-theme")
    .evaluateAll((all) => all.map((one) => getComputedStyle(one).backgroundColor));
  expect(colours).toEqual(["rgb(246, 247, 249)", "rgb(17, 19, 24)", "rgb(233, 245, 236)"]);
});

describe("MenuBar", () => {
  test("works by keyboard", async () => {
    const page = await site.open();
    await page.getByRole("menuitem", { name: "File" }).focus();
    expect(await focusAfter(page, "ArrowRight")).toBe("Edit");
    expect(await focusAfter(page, "ArrowDown")).toBe("Upper case");
    expect(await focusAfter(page, "l")).toBe("Lower case");
    expect(await focusAfter(page, "ArrowRight", "ArrowUp")).toBe("Size");
    expect(await focusAfter(page, "ArrowRight")).toBe("Small");
    expect(await focusAfter(page, "ArrowLeft")).toBe("Size");
    expect(await focusAfter(page, "Enter", "End", "Enter")).toBe("Format");
    await shows(page, ".lspa-statusbar-end", "21 px");
    expect(await focusAfter(page, "Enter", "Escape")).toBe("Format");
    expect(await focusAfter(page, "Enter", "Tab")).toBe("Bold");
    await shows(page, "[role=menu]");
  });

  test("works by pointer, and ignores a disabled item", async () => {
    const page = await site.open();
    const item = (name) => page.getByRole("menuitem", { name });
    await item("File").click();
    await item("Revert").click({ force: true });
    await item("Format").hover();
    await item("Size").hover();
    await page.getByRole("menuitemcheckbox", { name: "Small" }).click();
    await shows(page, ".lspa-statusbar-end", "13 px");
    for (const closer of [item("Edit"), page.locator("h1")]) {
      await item("Edit").click();
      expect(await page.getByRole("menu").count()).toBe(1);
      await closer.click();
      await shows(page, "[role=menu]");
    }
  });
});

test("ToolBar is one stop for Tab, also when its current button is disabled", async () => {
  const page = await site.open();
  await button(page, "Bold").focus();
  expect(await focusAfter(page, "ArrowRight", "Space")).toBe("Italic");
  expect(await button(page, "Italic").getAttribute("aria-pressed")).toBe("true");
  expect(await focusAfter(page, "Tab")).toBe("Text");
  expect(await focusAfter(page, "Shift+Tab")).toBe("Italic");
  await focusAfter(page, "End", "Enter");
  await shows(page, ".editor .lspa-statusbar > :first-child", "0 words");
  await page.getByLabel("Text").focus();
  expect(await focusAfter(page, "Shift+Tab")).toBe("Bold");
});

test("Tabs show one panel, before the script too, and follow the arrow keys", async () => {
  const page = await openWithScriptsHeld();
  await shows(page, "[role=tabpanel]", "A component is one file: its script, its template and its styles.");
  await page.releaseScripts();
  await page.getByRole("tab", { name: "Build" }).click();
  await shows(page, "[role=tabpanel]", "Every route is rendered to HTML at build time.");
  expect(await focusAfter(page, "ArrowRight", "ArrowRight")).toBe("Write");
  expect(await focusAfter(page, "End", "Tab")).toBe("Ship");
  await shows(page, "[aria-selected=true]", "Ship");
});

test("Field binds with i-model, shows errors, and keeps what was typed before the script", async () => {
  const page = await openWithScriptsHeld();
  await page.getByLabel("Name").fill("Ada");
  await page.releaseScripts();
  await page.getByLabel("Name").press("Enter");
  await shows(page, "[data-invalid] .lspa-field-note", "This is not an email address.");
  expect(await page.getByLabel("Email").getAttribute("aria-invalid")).toBe("true");
  await page.getByLabel("Email").fill("ada@example.com");
  await page.getByLabel("Plan").selectOption("Team");
  await button(page, "Sign up").click();
  await shows(page, "output", "Welcome to Team, Ada.");
});

describe("Dialog", () => {
  test("is modal, closes in three ways, and gives the focus back", async () => {
    const page = await site.open();
    await button(page, "Open a dialog").focus();
    for (const keys of [["Escape"], ["Enter"], ["Tab", "Tab", "Enter"]]) {
      expect(await focusAfter(page, "Enter")).toBe("Keep it");
      await shows(page, ":modal h2", "Delete the draft?");
      expect(await focusAfter(page, ...keys)).toBe("Open a dialog");
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
  });

  test("as a window it moves by pointer and by key, stays in view, and leaves the page usable", async () => {
    const page = await site.open();
    await button(page, "Open a window").click();
    const title = page.getByRole("heading", { name: "Notes" });
    const [x, y] = await centreOf(title);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 100, y + 50, { steps: 3 });
    await page.mouse.up();
    await page.mouse.move(x, y);
    await button(page, "Move with the arrow keys").press("ArrowLeft");
    expect(await centreOf(title)).toEqual([expect.closeTo(x + 84, 0), expect.closeTo(y + 50, 0)]);
    for (let step = 0; step < 30; step++) await page.keyboard.press("ArrowUp");
    expect((await page.getByRole("dialog").boundingBox()).y).toBe(0);
    await page.getByLabel("Name").fill("still usable");
    await page.getByRole("textbox", { name: "Note" }).press("Escape");
    await shows(page, "dialog[open]");
  });
});

describe("drag and drop", () => {
  const lane = (name) => `section[aria-label="${name}"] li`;

  test("by mouse: marks the targets, drops, is cancelled by Escape, and is remembered", async () => {
    const page = await site.open("/traits");
    const dragToDone = async (title) => {
      await page.getByText(title).hover();
      await page.mouse.down();
      await page.mouse.move(...(await centreOf(page.getByRole("region", { name: "Done" }))), { steps: 4 });
    };
    await dragToDone("Draw the icons");
    await shows(page, "[data-drop=over] h3", "Done");
    await page.keyboard.press("Escape");
    await page.mouse.up();
    await shows(page, "[data-drop], [data-dragging]");
    await dragToDone("Write the manual");
    await page.mouse.up();
    await shows(page, lane("Done"), "Write the manual", "Pick a name");
    await page.reload();
    await shows(page, lane("Done"), "Write the manual", "Pick a name");
  });

  test("by touch", async () => {
    const page = await site.open("/traits", { hasTouch: true });
    const devtools = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      devtools.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
    await touch("touchStart", await centreOf(page.getByText("Pick a name")));
    await touch("touchMove", await centreOf(page.getByRole("region", { name: "Doing" })));
    await touch("touchEnd");
    await shows(page, lane("Doing"), "Draw the icons", "Pick a name");
  });

  test("by keyboard: each step is announced, and the focus follows the card", async () => {
    const page = await site.open("/traits");
    await page.getByText("Draw the icons").focus();
    await focusAfter(page, "Space", "ArrowLeft");
    await expect.poll(() => page.locator("body > [aria-live]").allTextContents()).toContain("Over To do.");
    expect(await focusAfter(page, "Space")).toBe("Draw the icons");
    await focusAfter(page, "Space", "ArrowRight", "Escape");
    await shows(page, lane("To do"), "Write the manual", "Measure the bundle", "Draw the icons");
  });
});

test("tooltip and hover follow the pointer; the focus shows the tooltip too, and Escape hides it", async () => {
  const page = await site.open("/traits");
  await button(page, "Download").hover();
  await shows(page, "[role=tooltip]", "Saves a copy on this device");
  await page.getByText("The pointer is on it.").waitFor();
  const [tip, target] = [await page.getByRole("tooltip").boundingBox(), await button(page, "Download").boundingBox()];
  expect(tip.y + tip.height).toBeLessThan(target.y + 8);
  await page.mouse.move(0, 0);
  await shows(page, "[role=tooltip]");
  await page.getByText("The pointer is elsewhere.").waitFor();
  await page.getByText("Pick a name").focus();
  expect(await focusAfter(page, "Tab")).toBe("Download");
  expect(await button(page, "Download").getAttribute("aria-describedby")).toBe(
    await page.getByRole("tooltip").getAttribute("id"),
  );
  await page.keyboard.press("Escape");
  await shows(page, "[role=tooltip], [aria-describedby]");
});

test("contextMenu opens at a right click and on Shift+F10", async () => {
  const page = await site.open("/traits");
  await page.getByLabel("Swatch").click({ button: "right" });
  await page.getByRole("menuitemcheckbox", { name: "Teal" }).click();
  await shows(page, "[aria-label=Swatch]", "Teal");
  expect(await focusAfter(page, "Shift+F10")).toBe("Indigo");
  await shows(page, "[aria-checked=true]", "Teal");
  expect(await focusAfter(page, "End", "Space")).toBe("Swatch");
  await shows(page, "[aria-label=Swatch]", "Crimson");
});

describe("animations", () => {
  /** Clicks, and gives the animations that this starts, held at their middle. */
  const startedBy = (page, name) =>
    button(page, name).evaluate(async (element) => {
      element.click();
      await Promise.resolve();
      return document.getAnimations().map((animation) => {
        animation.pause();
        animation.currentTime = 100;
        const { opacity, scale, height } = getComputedStyle(animation.effect.target);
        return { opacity: +opacity, scale, height: parseFloat(height) };
      });
    });

  test("each transition plays on the way out and in, and the element stays until it ends", async () => {
    const page = await site.open("/traits");
    for (const [name, after] of [
      ["Hide", []],
      ["Show", ["fade", "slide", "scale"]],
    ] as const) {
      const [fade, slide, scale] = await startedBy(page, name);
      expect(fade.opacity).toSatisfy((opacity) => opacity > 0 && opacity < 1);
      expect(slide.height).toSatisfy((height) => height > 0 && height < fade.height);
      expect(+scale.scale).toSatisfy((size) => size > 0.9 && size < 1);
      await shows(page, ".stage p", "fade", "slide", "scale");
      await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
      await shows(page, ".stage p", ...after);
    }
    expect(await startedBy(page, "Shake")).toHaveLength(1);
  });

  test("nothing moves for a visitor who prefers reduced motion", async () => {
    const page = await site.open("/traits", { reducedMotion: "reduce" });
    expect(await startedBy(page, "Shake")).toEqual([]);
    await button(page, "Hide").click();
    await shows(page, ".stage p");
    expect(await startedBy(page, "Show")).toEqual([]);
  });
});

test("the table sorts with its parent's cells, and the chart is fetched when it comes into view", async () => {
  const page = await site.open("/", { viewport: { width: 900, height: 500 } });
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.getByRole("link", { name: "Data" }).click();
  const firstRow = "[data-testid=moons] tbody tr:first-child > *";
  await button(page, "Radius").click();
  await shows(page, firstRow, "Enceladus", "Saturn", "252 km", "1.4 days");
  await button(page, "Radius").click();
  await shows(page, firstRow, "Ganymede", "Jupiter", "2,634 km", "7.2 days");
  await shows(page, "[aria-sort=descending]", "Radius");
  expect(fetched.join()).not.toContain("moonchart");
  await button(page, "By orbit").click();
  await shows(page, "dd:first-of-type", "27.3");
  expect(fetched.join()).toContain("moonchart");
});
