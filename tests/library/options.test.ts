// The uses of traits and components that the gallery does not show.
import { expect, test } from "vitest";
import { component, sharedSite, shows } from "../support/index.ts";
import { focusAfter } from "./accessibility.ts";

const site = sharedSite((site) =>
  site.build({
    "pages/trait.lspa": component(
      `const state = { n: 0 };
      const logged = (element: Element, n: number) => (console.log("start", n, element.isConnected), () => console.log("end", n));`,
      `<p l-if="n < 2" use:logged="n">x</p><button @click="n++" use:tooltip="{ text: 'n is ' + n, side: 'bottom', delay: 0 }">next</button>`,
    ),
    "pages/drag.lspa": component(
      `const log = (place: string) => (n: number) => console.log(place, n);`,
      `<p i-for="n in [1, 2]" id="n{{ n }}" use:draggable="n" @click="console.log('click')">{{ n }}</p>
      <div style="padding: 2em" use:dropTarget="log('outer')">
        <p id="even" use:dropTarget="{ accepts: (n: number) => n % 2 === 0, onDrop: log('even') }">even</p>
      </div>`,
    ),
    "pages/dialog.lspa": component(
      `const state = { on: false };`,
      `<button @click="on = true">open</button>
      <Dialog l-if="on" title="Made" open>
        <button @click="on = false" use:contextMenu="[{ label: 'Item' }]">remove</button>
      </Dialog>
      <button commandfor="plain" command="show-modal">plain</button><Dialog id="plain" title="Plain">text</Dialog>`,
    ),
    "pages/tabs.lspa": component(
      `const state = { names: ["a", "b"], at: 1, age: 30 };`,
      `<Tabs :labels="names" :selected="at" @change="at = $event"><p i-for="name in names">{{ name }}</p></Tabs>
      <button id="add" @click="at = names.push('c') - 1">{{ at }}</button>
      <Field label="Age" type="number" i-model="age" /><output>{{ age + 1 }}</output>`,
    ),
    "pages/switch.lspa": component(
      `const state = { on: true };`,
      `<form><Switch label="Bound" name="bound" i-model="on" /><Switch name="plain">Plain</Switch></form>
      <button @click="on = !on">{{ on }}</button>`,
    ),
    "pages/stack.lspa": component(
      `const state = { at: 1 };`,
      `<input id="at" type="number" aria-label="At" i-model="at">
      <Stack :selected="at"><p><input id="kept" aria-label="Kept">0</p><p i-for="n in range(1, 1262)" style="display: flex">{{ n }}</p></Stack>`,
    ),
    "pages/status.lspa": component(
      `const state = { text: "" };`,
      `<button i-for="word in ['Saved', 'Sent']" :id="word" @click="text = word">go</button><output>{{ text }}</output>
      <StatusBar class="timed" :message="text" duration="60000" @expire="text = ''">Ready</StatusBar>
      <StatusBar class="brief" message="Loaded" duration="50">Ready</StatusBar>
      <StatusBar class="kept" message="Kept" duration="0" />`,
      { rest: `<style>* { animation: none !important; }</style>` },
    ),
    "pages/café/menu.lspa": `<template><Link href="/" section>home</Link><Link href="/café" section>section</Link><Link href="/caf%C3%A9/menu/?x">page</Link><Link href="/café/menu#top">part</Link></template>`,
    "pages/café/index.lspa": `<template>x</template>`,
    "pages/index.lspa": `<template>x</template>`,
  }),
);

test("any function is a trait, which starts afresh when its argument changes", async () => {
  const page = await site.open("/trait");
  await page.click("button");
  await shows(page, "[role=tooltip]", "n is 1");
  const [tip, button] = [await page.getByRole("tooltip").boundingBox(), await page.locator("button").boundingBox()];
  expect(tip.y).toBeGreaterThan(button.y + button.height);
  await page.click("button");
  expect(page.logs).toEqual(["start 0 true", "end 0", "start 1 true", "end 1"]);
});

test("the innermost target that accepts the data gets it, and a drag is no click", async () => {
  const page = await site.open("/drag");
  await page.dragAndDrop("#n1", "#even");
  await page.dragAndDrop("#n2", "#even");
  await page.click("#n1");
  expect(page.logs).toEqual(["outer 1", "even 2", "click"]);
});

test("a Dialog can be created open, holds a menu, and gives the focus back when it is removed", async () => {
  const page = await site.open("/dialog");
  expect(await focusAfter(page, "Tab", "Enter", "Shift+F10")).toBe("Item");
  expect(await focusAfter(page, "Escape")).toBe("remove");
  expect(await focusAfter(page, "Enter")).toBe("open");
  await focusAfter(page, "Tab", "Enter");
  await shows(page, ":modal h2", "Plain");
});

test("Tabs follow their parent's choice and list; a number Field gives numbers", async () => {
  const page = await site.open("/tabs", { holdScripts: true });
  await shows(page, "[role=tabpanel]", "b");
  await page.releaseScripts();
  await page.getByRole("tab", { name: "a" }).click();
  await shows(page, "[role=tabpanel], #add", "a", "0");
  await page.click("#add");
  await shows(page, "[role=tabpanel], #add", "c", "2");
  await page.getByLabel("Age").fill("41");
  await shows(page, "output", "42");
});

test("Link knows its page however the path is spelt, and its section", async () => {
  const page = await site.open("/café/menu");
  expect(await page.locator("a").evaluateAll((links) => links.map((link) => link.ariaCurrent))).toEqual([
    null,
    "true",
    "page",
    null,
  ]);
});

test("a Switch follows its model both ways, and a form sends it", async () => {
  const page = await site.open("/switch");
  const bound = page.getByRole("switch", { name: "Bound" });
  const sent = () => page.$eval("form", (form) => [...new FormData(form).keys()]);
  expect(await sent()).toEqual(["bound"]);
  await bound.press("Space");
  await shows(page, "button", "false");
  await page.getByText("Plain").click();
  expect(await sent()).toEqual(["plain"]);
  await page.click("button");
  await expect.poll(() => bound.isChecked()).toBe(true);
});

test("a Stack shows the selected child alone, before any script too, and keeps the others mounted", async () => {
  const page = await site.open("/stack", { holdScripts: true });
  const shown = () =>
    page.$$eval(".lspa-stack > *", (all) => all.filter((one) => one.checkVisibility()).map((one) => one.textContent));
  await expect.poll(shown).toEqual(["1"]);
  await page.releaseScripts();
  await page.fill("#at", "0");
  await page.fill("#kept", "typed");
  for (const at of [2, 19, 20, 315, 1259, -1, 1260, 0]) {
    await page.fill("#at", String(at));
    await expect.poll(shown).toEqual(at >= 0 && at < 1260 ? [String(at)] : []);
  }
  expect(await page.inputValue("#kept")).toBe("typed");
});

test("a StatusBar's message goes after its time, which each new message starts anew", async () => {
  const page = await site.open("/status");
  const message = ".timed .lspa-statusbar-message";
  const pass = (ms) => page.$eval(message, (span, ms) => void (span.getAnimations()[0].currentTime += ms), ms);
  await shows(page, ".brief, .kept", "Ready", "Kept");
  await page.click("#Saved");
  await pass(40_000);
  await page.click("#Sent");
  await pass(40_000);
  await shows(page, `${message}, output`, "Sent", "Sent");
  await pass(20_000);
  await shows(page, ".timed, output", "", "Ready");
  await page.click("#Sent");
  await shows(page, message, "Sent");
});
