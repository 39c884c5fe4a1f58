// What moon-spa's own starter does, in a site of the same build, with its functions in the browser and on the server.
import { describe, expect, test } from "vitest";
import { component, sharedSite, shows } from "../support/index.ts";

const routes = [
  { index: true, component: "Front" },
  ...["Desk", "Order", "Events", "Listing"].map((name) => ({ path: name.toLowerCase(), component: name })),
];

const files = {
  "index.lspa": `<!doctype html><html lang="en"><head><title>{{ SPA_PAGE_TITLE }}</title></head>
    <body><div id="{{ SPA_MOUNT_ID }}">{{ SPA_OUTLET }}</div>{{ SPA_BOOTSTRAP }}</body></html>`,
  "components/App.lspa": `@import Front from './Welcome/Welcome.lspa'
@import Desk from './Desk.lspa'
@import Spare from './Order.lspa'
<template><main>{{ children }}</main></template>`,
  "components/Welcome/Welcome.css": "h1 { color: rgb(1, 2, 3) }",
  "components/Welcome/Welcome.lspa": `<template><section><style src="./Welcome.css"></style><h1>Hello</h1></section></template>`,
  "components/Desk.lspa": component(
    `props = { title: "Desk", ...props };
    const state = { ready: false, visits: 0, sizes: [1, 2], get summary(): string { return caption(this.visits); } };
    const data = { note: "waiting", first: plural(1) };
    function visit(by: string = "nobody") {
      state.visits += 1;
      data.note = "by " + by + " in " + (typeof window === "undefined" ? "server" : "browser") + " " + plural(state.visits);
    }
    function mounted() { state.ready = true; visit("hook"); }
    function plural(count: number) { return count === 1 ? "visit" : "visits"; }
    function caption(count: number) { return count + " " + plural(count); }
    function isBusy(count: number) { return count > 1; }
    function inches(size: number) { return size + "in"; }
    function later(action: () => unknown) { return action; }`,
    `<h1 :class="isBusy(state.visits) ? 'busy' : 'calm'">{{ props.title }}: {{ helpers.caption(state.visits) }}</h1>
    <p>{{ py.note }}</p><p>{{ state.ready }} {{ summary }} {{ data.first }} {{ sizes.map(inches).join() }}</p>
    <button @click="visit('click')">Visit</button><i use:tooltip="later(() => visit('tip')) && 'Tip'">?</i>`,
    { props: "{ title?: string }" },
  ),
  "components/Order.lspa": component(
    `const state = {
      order: { kept: "yes", count: null, age: 0, sides: [] } as { count: number | null; [field: string]: unknown },
      size: 1, search: "typed", absent: null as object | null, sent: "",
    };
    function send() { state.sent = JSON.stringify([state.order, state.search, state.absent]); }`,
    `<form name="order" @submit="send">
      <input name="city" aria-label="City"><input name="elements" aria-label="Elements" value="many">
      <input name="age" type="number" aria-label="Age" value="7"><input name="off" aria-label="Off" disabled>
      <Field label="Count" name="count" type="number" i-model="state.order.count" />
      <select name="size" aria-label="Size" i-model="state.size"><option>1</option><option>2</option></select>
      <input name="gift" type="checkbox" aria-label="Gift" checked>
      <input name="sides" type="checkbox" aria-label="Rice" value="rice" checked>
      <input i-for="day in ['mon', 'tue']" name="days" type="checkbox" :aria-label="day" :value="day">
      <input i-for="way in ['post', 'van']" name="way" type="radio" :aria-label="way" :value="way">
      <select name="tags" aria-label="Tags" multiple><option selected>a</option><option>b</option></select>
      <button name="go" value="1">Send</button>
    </form>
    <form name="search" @submit="send"><input name="q" aria-label="Word"></form>
    <form name="absent" @submit="send"><input name="r" aria-label="Other"></form>
    <output>{{ state.sent }}</output><p>{{ state.order.city }}</p>`,
  ),
  "components/Events.lspa": component(
    `const state = { seen: "" };
    function note(text: string) { state.seen += text + " "; }`,
    `<button id="plain" @click="note(event.type)">a</button>
    <button id="short" @click="note(Object.keys({ event }).join() + (not event.altKey))">b</button>
    <button i-for="event in ['row']" id="row" @click="note(event)">c</button>
    <Button id="child" @click="note('child ' + event.type)">d</Button><output>{{ seen }}</output>`,
    { props: "Record<string, unknown>" },
  ),
  "components/Talk.lspa": component("", `<button @click="console.log(event.name)">{{ event.name }}</button>`, {
    props: "Record<string, { name: string }>",
  }),
  "components/Listing.lspa": `@import Talk from './Talk.lspa'\n<template><Talk :event="{ name: 'Fair' }" /></template>`,
};

describe.each(["browser", "server"])("with callables in the %s", (callables) => {
  let printed;
  const site = sharedSite(async (site) => {
    const config = { callables, router: { routes: [{ path: "/", component: "App", children: routes }] } };
    printed = (await site.build({ ...files, "spa.config.json": config })).text;
    await site.start("serve", "dist");
  });

  test("an import that a route names is used, and one that none names is not", () => {
    expect(printed.match(/(?<=\d warning )\w+: .*/g)).toEqual([expect.stringMatching(/^import_unused: `Spare`/)]);
  });

  test("a style with src applies from inside the template", async () => {
    const page = await site.open();
    expect(await page.$eval("h1", (heading) => getComputedStyle(heading).color)).toBe("rgb(1, 2, 3)");
    expect(await page.locator("section style").count()).toBe(0);
  });

  test("functions that compute values are helpers, and the others run where the config says", async () => {
    expect(site.read("desk/index.html").replace(/<!--.*?-->/g, "")).toContain("Desk: 0 visits");
    const page = await site.open("/desk");
    await shows(page, ".calm, p", "Desk: 1 visit", `by hook in ${callables} visit`, "true 1 visit visit 1in,2in");
    await page.click("button");
    await shows(page, ".busy, p", "Desk: 2 visits", `by click in ${callables} visits`, "true 2 visits visit 1in,2in");
  });

  test("a named form fills the key of its name, where that holds an object", async () => {
    const page = await site.open("/order");
    await page.fill("[name=city]", "Oslo");
    await page.selectOption("[name=size]", "2");
    await page.check("[value=tue]");
    await page.press("[name=q]", "Enter");
    const sent = async () => JSON.parse((await page.innerText("output")) || "0");
    await expect.poll(sent).toEqual([{ kept: "yes", count: null, age: 0, sides: [] }, "typed", null]);
    await page.press("[name=r]", "Enter");
    await page.click("text=Send");
    const order = { kept: "yes", count: null, age: 7, sides: ["rice"], city: "Oslo", elements: "many", size: 2 };
    await expect.poll(sent).toEqual([{ ...order, gift: true, days: ["tue"], way: null, tags: ["a"] }, "typed", null]);
    await shows(page, "p", "Oslo");
  });

  test("a handler may call the event `event`, unless the component has something of that name", async () => {
    const page = await site.open("/events");
    for (const id of ["plain", "short", "row", "child"]) await page.click(`#${id}`);
    await shows(page, "output", "click eventtrue row child click");
    const listing = await site.open("/listing");
    await listing.click("button");
    expect(listing.logs).toEqual(["Fair"]);
  });
});
