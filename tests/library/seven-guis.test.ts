import { expect, test } from "vitest";
import { sharedSite, shows } from "../support/index.ts";
import { expectAccessible, focusAfter } from "./accessibility.ts";

const site = sharedSite((site) => (site.copyFixture("seven-guis"), site.build()));
const button = (page, name) => page.getByRole("button", { name, exact: true });

test.each([
  ["light", 1280],
  ["dark", 360],
])("axe finds nothing in the %s theme at %i px", async (colorScheme, width) => {
  const page = await site.open("/", { colorScheme, viewport: { width, height: 800 } });
  for (const path of ["", "temperature", "flight", "timer", "crud", "circles", "cells"]) {
    await page.goto(`${site.origin}/${path}`);
    // The sheet's 2,600 cells are all alike, and would take axe a minute.
    await page.evaluate(() => document.querySelectorAll("tbody tr:nth-child(n+6)").forEach((row) => row.remove()));
    await expectAccessible(page);
  }
});

test("counter", async () => {
  const page = await site.open();
  await button(page, "Count").dblclick();
  await shows(page, "output", "2");
});

test("temperature converter", async () => {
  const page = await site.open("/temperature");
  const [celsius, fahrenheit] = [page.getByLabel("Celsius"), page.getByLabel("Fahrenheit")];
  await celsius.fill("100");
  expect(await fahrenheit.inputValue()).toBe("212");
  await fahrenheit.fill("50");
  await fahrenheit.fill("warm");
  expect(await celsius.inputValue()).toBe("10");
  await shows(page, "[data-invalid] .lspa-field-note", "This is not a number.");
});

test("flight booker", async () => {
  const page = await site.open("/flight");
  expect(await page.getByLabel("Back on").isDisabled()).toBe(true);
  await page.getByLabel("Trip").selectOption("return");
  for (const [date, problem] of [
    ["31.02.2031", "Write a date as DD.MM.YYYY."],
    ["26.03.2030", "The return is before the departure."],
  ]) {
    await page.getByLabel("Back on").fill(date);
    await shows(page, "[data-invalid] .lspa-field-note", problem);
    expect(await button(page, "Book").isDisabled()).toBe(true);
  }
  await page.getByLabel("Back on").fill("2.4.2030");
  await button(page, "Book").click();
  await shows(page, ":modal .lspa-dialog-body", "You have booked a return flight on 27.03.2030, back on 2.4.2030.");
});

test("timer", async () => {
  const page = await site.open("/timer", { before: (opening) => opening.clock.install() });
  await page.clock.runFor(20_000);
  await shows(page, "output", "15.0 s");
  await page.getByLabel("Duration").fill("18");
  await page.clock.runFor(20_000);
  await shows(page, "output", "18.0 s");
  await page.getByLabel("Duration").fill("0");
  await button(page, "Reset").click();
  await shows(page, "output", "0.0 s");
});

test("CRUD", async () => {
  const page = await site.open("/crud");
  await page.getByLabel("People").selectOption({ label: "Hopper, Grace" });
  expect(await page.getByLabel("First name").inputValue()).toBe("Grace");
  await page.getByLabel("First name").fill("G.");
  await button(page, "Update").click();
  await page.getByLabel("Last name").fill("Hamilton");
  await button(page, "Create").click();
  await page.getByLabel("Filter").fill("h");
  await shows(page, "option", "Hopper, G.", "Hamilton, G.");
  await button(page, "Delete").click();
  await shows(page, "option", "Hopper, G.");
  expect(await button(page, "Delete").isDisabled()).toBe(true);
});

test("circle drawer", async () => {
  const page = await site.open("/circles");
  const canvas = page.getByRole("application");
  const radii = () => page.locator("circle").evaluateAll((circles) => circles.map((circle) => circle.r.baseVal.value));
  await canvas.click({ position: { x: 60, y: 60 } });
  await focusAfter(page, ...Array(6).fill("ArrowRight"), "Enter");
  await canvas.click({ position: { x: 65, y: 60 }, button: "right" });
  await page.getByRole("menuitem").click();
  for (const diameter of ["80", "100"]) await page.getByRole("slider").fill(diameter);
  expect(await radii()).toEqual([50, 24]);
  await page.keyboard.press("Escape");
  await page.evaluate(() => new Promise(requestAnimationFrame));
  for (const [name, expected] of [
    ["Undo", [24, 24]],
    ["Undo", [24]],
    ["Redo", [24, 24]],
    ["Redo", [50, 24]],
    ["Undo", [24, 24]],
  ]) {
    await button(page, name).click();
    expect(await radii()).toEqual(expected);
  }
  await canvas.click({ position: { x: 300, y: 200 } });
  expect(await button(page, "Redo").isDisabled()).toBe(true);
});

test("cells", async () => {
  const page = await site.open("/cells");
  const enter = async (cell, text) => {
    await page.click(`#${cell}`);
    await page.keyboard.type(`${text}\n`);
  };
  await shows(page, "#D3", "18.5");
  await enter("B1", "10");
  await shows(page, "#D1, #D3", "40", "44.5");
  await enter("B2", "=D3");
  await shows(page, "#B2, #D1, #D3", "40", "#CYCLE", "#CYCLE");
  await enter("B2", "=2*(");
  await shows(page, "#D3", "#SYNTAX");
  await enter("B2", "=-(1+2*3)/max(C1:C2)");
  await shows(page, "#B2, #D3", "-1.75", "36.5");
  await focusAfter(page, "ArrowUp", "Delete");
  await shows(page, "#D3", "40");
});
