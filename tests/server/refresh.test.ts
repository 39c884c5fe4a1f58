import { describe, expect, test } from "vitest";
import { component, sharedSite, shows } from "../support/index.ts";

const top = `import { refresh, route, signal } from "lspa";
import { request } from "lspa/server";
import Toggle from "../components/Toggle.lspa";
export const prerender = false;
/** Counts each visitor's requests for the page. */
function visits() {
  const count = Number(request().cookies.get("visits") ?? 0) + 1;
  request().cookies.set("visits", String(count));
  return count;
}`;

const files = {
  "components/Toggle.lspa": component(
    `const state = { on: false };`,
    `<button id="toggle" @click="on = !on">{{ on }}</button>`,
  ),
  "pages/_layout.lspa": `<template><nav><a href="/feed">Feed</a><a href="/feed?page=2">Next</a><a href="/">Home</a></nav>{{ children }}</template>`,
  "pages/index.lspa": component(
    `const count = await load(visits);`,
    `<h1>Visit {{ count }}</h1><ul><li i-for="n in range(count)">{{ n }}</li></ul><input aria-label="Note"><Toggle />
    <button id="refresh" @click="refresh()">Refresh</button>`,
    { async: true, top, rest: "<head><title>Visit {{ count }}</title></head>" },
  ),
  "pages/live.lspa": component(
    `const count = await load(visits);
    const state = { busy: false, step: 1, start: count, deep: { list: [] as number[] } };
    const done = signal(0);
    async function update() {
      state.busy = true;
      state.deep.list.push(count);
      await refresh().then(() => (state.busy = false));
      done.value++;
    }`,
    `<p>{{ count * step }} {{ start }} {{ busy }} {{ deep.list.join("+") }} {{ done.value }}</p>
    <input type="number" aria-label="Step" i-model="step" @keydown.enter="update">`,
    { async: true, top },
  ),
  "pages/chat.lspa": component(
    `const count = await load(visits);
    const state = { step: 1 };
    const say = server(async (form: { text: string }) => {
      await publish("chat");
      await new Promise((done) => release.push(done));
      if (form.text === "bad") throw new ActionError("Refused");
      throw redirect("/chat");
    });
    const answer = server(() => void release.pop()!());
    live("chat", refresh);`,
    `<p @click="step++">{{ count * step }} {{ say.pending }} {{ say.error?.message ?? "fine" }}</p>
    <form :action="say"><input name="text" aria-label="Text"></form>`,
    {
      async: true,
      top: `${top}\nimport { live } from "lspa";
      import { ActionError, publish, redirect } from "lspa/server";
      import { release } from "../release.server.ts";`,
    },
  ),
  "release.server.ts": `export const release: ((value?: unknown) => void)[] = [];`,
  "pages/feed.lspa": component(
    `const page = Number(route.query.get("page") ?? 1);
    const first = await load(() => (page - 1) * 10);
    const state = { clicks: 0 };`,
    `<p>From {{ first }}</p><button @click="clicks++">Page {{ page + clicks }}</button>`,
    { async: true, top: `import { route } from "lspa";\nexport const prerender = false;` },
  ),
};

describe.each([
  ["serve", "browser"],
  ["serve", "client"],
  ["watch", "browser"],
])("under %s, with %s navigation", (command, navigation) => {
  const site = sharedSite(async (site) => {
    site.write({ ...files, "spa.config.json": { site: "https://example.com", router: { navigation } } });
    if (command === "serve") await site.build({}, "--no-check");
    await site.start(command, command === "serve" ? "dist" : "src");
  });

  test("refresh() updates markup and the title, and leaves the rest alone", async () => {
    // By a link, since client navigation leaves another document than a full load does.
    const page = await site.open("/feed");
    await page.click("text=Home");
    await shows(page, "h1", "Visit 1");
    await page.waitForLoadState();
    await page.click("#toggle");
    await page.fill("input", "typed");
    await page.click("#refresh");
    await shows(page, "h1, li", "Visit 2", "0", "1");
    await shows(page, "#toggle", "true");
    expect([await page.title(), await page.inputValue("input")]).toEqual(["Visit 2", "typed"]);
  });

  test("a component whose data changes keeps its changed state and the focus, and its action goes on", async () => {
    const page = await site.open("/live");
    await page.fill("input", "100");
    await page.keyboard.press("Enter");
    await shows(page, "p", "200 2 false 1 1");
    await page.keyboard.press("Enter");
    await shows(page, "p", "300 3 false 1+2 2");
  });

  test("a link that changes only the query shows that query's page", async () => {
    const page = await site.open("/feed");
    await page.click("text=Next");
    await shows(page, "p, button", "From 10", "Page 2");
    await page.goBack();
    await shows(page, "p, button", "From 0", "Page 1");
  });

  if (command === "serve") {
    test("`live` refreshes once for each publish, and a form that it replaces still ends its call", async () => {
      const page = await site.open("/chat");
      await shows(page, "p", "2 false fine");
      const say = async (text, during, after) => {
        await page.fill("input", text);
        await page.keyboard.press("Enter");
        await shows(page, "p", during);
        await site.post({ component: "chat", name: "answer" });
        await shows(page, "p", after);
        return page.inputValue("input");
      };
      expect(await say("bad", "3 true fine", "3 false Refused")).toBe("bad");
      expect(await say("good", "4 true fine", "5 false fine")).toBe("");
    });

    test("such pages are not prerendered, but are in the sitemap", () => {
      expect(site.has("feed/index.html")).toBe(false);
      expect(site.read("sitemap.xml")).toContain("https://example.com/feed");
    });
  }
});
