import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const links = ["/", "/a", "/b", "/b#end", "/items/1", "/items/2", "/items/2?sort=up", "/notes.txt", "/embed", "/gone"];
const layout = (extra = "", props = "") =>
  component(
    `const state = { n: 0 }; provide(place, "the layout");`,
    `<nav><button id="count" @click="state.n++">{{ state.n }}</button>
    ${links.map((href) => `<a href="${href}">${href}</a>`).join(" ")}
    <a id="tab" href="/a" target="_blank">tab</a> <a id="save" href="/a" download>save</a>
    <a id="out" href="/a" rel="external">out</a> <a id="stop" href="/a" @click.prevent="state.n += 10">stop</a>
    </nav>${extra}<main>{{ children }}</main>`,
    {
      props,
      top: `import { provide } from "lspa"; import { place } from "../place.ts";`,
      rest: `<style>nav { position: fixed; top: 0; right: 0 } .tall { height: 3000px }</style>`,
    },
  );

const pages = {
  "place.ts": `import { createContext } from "lspa"; export const place = createContext("nowhere");`,
  "public/notes.txt": "plain notes",
  "public/embed.js": `document.querySelector("h1").textContent = "Embedded";`,
  "components/Red.lspa": `<template><i></i></template><style>h1 { color: rgb(255, 0, 0) }</style>`,
  "components/Blue.lspa": `<template><i></i></template><style>h1 { color: rgb(0, 0, 255) }</style>`,
  "pages/index.lspa": `<template><h1>Home</h1><div class="tall"></div></template>`,
  "pages/404.lspa": `<template><h1>Missing</h1></template>`,
  "pages/embed.lspa": `<template><h1>Waiting</h1><script src="/embed.js"></script></template>`,
  "pages/a.lspa": `@import Red from '../components/Red.lspa'\n@import Blue from '../components/Blue.lspa'
    <head><title>Page A</title><meta name="description" content="About A"></head>
    <template><h1>A</h1><Red /><Blue /><div class="tall"></div><noscript><style>h1 { display: none }</style></noscript></template>`,
  "pages/b.lspa": `@import Blue from '../components/Blue.lspa'\n@import Red from '../components/Red.lspa'
    <head><title>Page B</title></head>
    <template><h1>B</h1><Blue /><Red /><div class="tall"></div><p id="end">End</p><div class="tall"></div></template>`,
  "pages/items/[id].lspa": component(
    `const state = { n: 0 }; const from = inject(place);
    function mounted() { console.log("mounted " + props.id); }
    function unmounted() { console.log("unmounted " + props.id); }`,
    `<h1>{{ props.id }}</h1><button id="own" @click="state.n++">{{ state.n }} in {{ state.n >= 0 && from }}</button>
    <p id="route">{{ route.path }} {{ route.params.id }} {{ route.query.get("sort") }}</p>`,
    {
      props: "{ id: string }",
      top: `import { inject, route } from "lspa"; import { place } from "../../place.ts";
      export async function paths() { return [1, 2].map((id) => ({ params: { id } })); }`,
    },
  ),
};

const follow = (page, href) => page.click(`a[href="${href}"] >> nth=0`);
const scrollOf = (page) => expect.poll(() => page.evaluate(() => Math.round(scrollY)));

// A layout that shows its props gets the other of the two ways to put the next page in.
describe.each([
  ["a layout that is the same on every page", layout()],
  ["a layout that shows the page's props", layout(`<b>{{ props.id }}</b>`, "{ id?: string }")],
])("client navigation with %s", (_, source) => {
  const site = sharedSite((site) => site.build({ ...pages, "pages/_layout.lspa": source }));

  /** The counter shows 1 for as long as the document lives. */
  async function open(path = "/", options = {}) {
    const page = await site.open(path, options);
    await page.click("#count");
    return page;
  }

  test("the head and the order of styles follow as on a direct load", async () => {
    const headOf = (page) =>
      page.evaluate(() => [
        [...document.head.children].map((tag) => tag.outerHTML),
        getComputedStyle(document.querySelector("h1")).color,
      ]);
    const page = await open();
    for (const [path, heading] of [
      ["/a", "A"],
      ["/b", "B"],
      ["/", "Home"],
      ["/a", "A"],
    ]) {
      await follow(page, path);
      await shows(page, "#count, h1", "1", heading);
      expect(await headOf(page)).toEqual(await headOf(await site.open(path)));
      expect(await page.isVisible("h1")).toBe(true);
    }
  });

  test("a page is set up afresh for other params, with the layout's context, and not for another query", async () => {
    const page = await open("/items/1");
    await page.click("#own");
    await follow(page, "/items/2");
    await shows(page, "#count, #own, #route", "1", "0 in the layout", "/items/2 2");
    await page.click("#own");
    await follow(page, "/items/2?sort=up");
    await shows(page, "#own, #route", "1 in the layout", "/items/2 2 up");
    await follow(page, "/");
    await shows(page, "h1", "Home");
    expect(page.logs.filter((line) => line.includes("mounted"))).toEqual([
      "mounted 1",
      "unmounted 1",
      "mounted 2",
      "unmounted 2",
    ]);
  });

  test("back and forward restore the scroll position", async () => {
    const page = await open();
    await page.evaluate(() => scrollTo(0, 700));
    await follow(page, "/a");
    await shows(page, "h1", "A");
    await scrollOf(page).toBe(0);
    await page.evaluate(() => new Promise((done) => (addEventListener("scrollend", done), scrollTo(0, 1200))));
    await follow(page, "/items/1");
    await shows(page, "h1", "1");
    for (const [go, heading, top] of [
      ["goBack", "A", 1200],
      ["goBack", "Home", 700],
      ["goForward", "A", 1200],
    ]) {
      await page[go]();
      await shows(page, "#count, h1", "1", heading);
      await scrollOf(page).toBe(top);
    }
  });

  test("hash links work across pages and within one", async () => {
    const page = await open();
    await follow(page, "/b#end");
    await shows(page, "#count, :target", "1", "End");
    await scrollOf(page).toBeGreaterThan(2900);
    await page.evaluate(() => scrollTo(0, 0));
    await follow(page, "/b#end");
    await scrollOf(page).toBeGreaterThan(2900);
    await page.goBack();
    await shows(page, "#count, h1", "1", "Home");
  });

  test("focus moves to the start, and the title is announced", async () => {
    const page = await open();
    await page.press(`a[href="/b"]`, "Enter");
    await shows(page, "[aria-live]", "Page B");
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement.id)).toBe("count");
  });

  test("a page is fetched once, on intent", async () => {
    const page = await open();
    const requests = [];
    page.on("request", (request) => request.url().endsWith("/b") && requests.push(request));
    await page.hover(`a[href="/b"]`);
    await expect.poll(() => requests.length).toBe(1);
    await follow(page, "/b");
    await shows(page, "h1", "B");
    expect(requests).toHaveLength(1);
  });

  test("a page that was fetched ahead is not used once the visitor has done something else", async () => {
    const page = await open();
    await Promise.all([page.waitForEvent("requestfinished"), page.hover(`a[href="/b"]`)]);
    await page.click("#count");
    await page.route("**/b", (route) =>
      route.fulfill({ contentType: "text/html", body: site.read("b/index.html").replace(">B<", ">Newer<") }),
    );
    await follow(page, "/b");
    await shows(page, "#count, h1", "2", "Newer");
  });

  test("the last click wins", async () => {
    const page = await open();
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route("**/a", (route) => released.then(() => route.continue()));
    await follow(page, "/a");
    await follow(page, "/b");
    await shows(page, "h1", "B");
    release();
    await page.waitForEvent("requestfinished", (request) => request.url().endsWith("/a"));
    await page.waitForTimeout(200);
    await shows(page, "#count, h1", "1", "B");
    expect(page.url()).toMatch(/\/b$/);
  });

  test("what the browser should handle is left to it", async () => {
    const page = await open();
    const prevented = (selector, init = {}) =>
      page.$eval(
        selector,
        (link, init) =>
          new Promise((resolve) => {
            addEventListener("click", (event) => (resolve(event.defaultPrevented), event.preventDefault()), {
              once: true,
            });
            link.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, ...init }));
          }),
        init,
      );
    for (const id of ["#tab", "#save", "#out"]) expect(await prevented(id), id).toBe(false);
    for (const key of ["ctrlKey", "metaKey", "shiftKey", "altKey", "button"]) {
      expect(await prevented(`a[href="/b"]`, { [key]: 1 }), key).toBe(false);
    }
    await page.click("#stop");
    await shows(page, "#count, h1", "11", "Home");
    expect(await prevented(`a[href="/b"]`)).toBe(true);
    await shows(page, "h1", "B");
    await follow(page, "/notes.txt");
    await shows(page, "body", "plain notes");
  });

  test("the 404 page is a page like any other", async () => {
    const page = await open();
    await follow(page, "/gone");
    await shows(page, "#count, h1", "1", "Missing");
  });

  test("a page with a script of its own gets a full load", async () => {
    const page = await open();
    await follow(page, "/embed");
    await shows(page, "#count, h1", "0", "Embedded");
  });

  test.each([
    ["the page", "**/items/1"],
    ["its script", "**/items-id-*.js"],
  ])("a failed fetch of %s falls back to a full load", async (_, url) => {
    const page = await open();
    let loaded = false;
    page.on("request", (request) => (loaded ||= request.isNavigationRequest()));
    await page.route(url, (route) => (loaded ? route.continue() : route.abort()));
    await follow(page, "/items/1");
    await shows(page, "#count, h1", "0", "1");
  });
});

test("a redeployed site gets a full load", async () => {
  const site = createSite();
  await site.build({ ...pages, "pages/_layout.lspa": layout() }, "--no-check");
  const page = await site.open();
  await page.click("#count");
  await site.build({ "pages/_layout.lspa": layout().replace("state.n++", "state.n += 2") }, "--no-check");
  await follow(page, "/a");
  await shows(page, "#count, h1", "0", "A");
});

describe("what navigation costs", () => {
  const counter = component(
    `const state = { n: 0 };`,
    `<button @click="state.n++">{{ state.n }}</button>{{ children }}`,
  );
  const plain = { "pages/index.lspa": `<a href="/next">Next</a>`, "pages/next.lspa": `<h1>Next</h1>` };
  /** What the router adds to all the scripts of a site. */
  async function routerBytes(files) {
    const site = createSite();
    await site.build({ ...files, "spa.config.json": { router: { navigation: "browser" } } }, "--no-check");
    const without = site.scriptBytes();
    expect(site.read("index.html")).not.toContain('"version"');
    await site.build({ "spa.config.json": {} }, "--no-check");
    expect(site.read("index.html")).toContain('"version"');
    return site.scriptBytes() - without;
  }
  const withLink = counter.replace("<button", `<Link href="/">Home</Link><button`);

  test("the router adds at most 1.2 kB of Brotli to a counter, and 1.5 kB if it patches the layout", async () => {
    const swapping = await routerBytes({ ...plain, "pages/_layout.lspa": counter });
    const patching = await routerBytes({ ...plain, "pages/_layout.lspa": withLink });
    expect(swapping).toBeLessThanOrEqual(1200);
    expect(patching).toBeGreaterThan(swapping);
    expect(patching).toBeLessThanOrEqual(1500);
  });

  test("with a page that has its own script, styles and timer, it adds at most 1.55 kB and 1.9 kB", async () => {
    const clock = component(
      `const state = { n: 0 }; function mounted() { const id = setInterval(() => state.n++); return () => clearInterval(id); }`,
      `<p>{{ state.n }}</p>`,
      { rest: `<style>p { color: red }</style>` },
    );
    const files = { ...plain, "pages/clock.lspa": clock };
    expect(await routerBytes({ ...files, "pages/_layout.lspa": counter })).toBeLessThanOrEqual(1550);
    expect(await routerBytes({ ...files, "pages/_layout.lspa": withLink })).toBeLessThanOrEqual(1900);
  });

  test("auto ships it for a store, and not for a page's own state", async () => {
    const site = createSite();
    await site.build(
      { ...plain, "pages/_layout.lspa": `<main>{{ children }}</main>`, "pages/count.lspa": counter },
      "--no-check",
    );
    expect(site.read("index.html")).not.toMatch(/<script|<!--/);
    const usesCart = component(``, `<button @click="cart.n++">{{ cart.n }}</button><a href="/count">Count</a>`, {
      top: `import { cart } from "../cart.ts";`,
    });
    await site.build(
      {
        "cart.ts": `import { store } from "lspa"; export const cart = store({ n: 0 });`,
        "pages/count.lspa": usesCart,
        "pages/next.lspa": usesCart,
      },
      "--no-check",
    );
    const page = await site.open("/next");
    await page.click("button");
    await page.click("a");
    await page.waitForURL("**/count");
    await shows(page, "button", "1");
  });
});
