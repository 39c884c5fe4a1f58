import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const ACTION = "**/__moon_spa_action";

/** Notes the calls of a page, and holds each until `release` is called. */
async function holdCalls(page) {
  const held = { bodies: [], release: () => {} };
  const released = new Promise((resolve) => (held.release = resolve));
  await page.route(
    ACTION,
    (route) => (held.bodies.push(route.request().postDataJSON()), released.then(() => route.continue())),
  );
  return held;
}

describe("under a base", () => {
  const site = sharedSite(async (site) => {
    await site.build({
      "spa.config.json": { base: "/shop/", server: { forward_logs: true } },
      "pages/index.lspa": `@import Cart from '../components/Cart.lspa'\n<Cart sku="tea" title="Tea" />`,
      "components/Cart.lspa": component(
        `const state = { n: 0, form: { note: "", saved: false }, rows: [{ id: 1 }], status: "", shown: "", label: props.title };
         const data = { problem: "" };
         const buy = server((count: number) => { state.n += count; state.status = props.sku; console.log("bought"); });
         const save = server(() => { state.form.saved = true; state.rows.unshift({ id: 0 }); });
         const check = server((ok: boolean) => { data.problem = ok ? "" : "bad"; });
         const clock = server((from: Date) => new Map([["next", new Date(from.getTime() + 1)]]));
         const refuse = server(() => { state.n = 99; throw new ActionError("Sold out.", 409); });
         const unwatched = server(() => { throw new ActionError("Nobody listens."); });
         async function ask() { state.shown = (await clock(new Date(5))).get("next")!.toISOString(); }
         async function attempt() { await refuse().catch((error) => (state.shown = "caught " + error.status)); }`,
        `<button id="buy" @click="buy(2)">{{ state.n }} {{ state.status }} {{ buy.pending }}</button>
         <input i-model="state.form.note"><button id="save" @click="save">{{ state.form.saved }}</button>
         <ul><li i-for="row in state.rows">{{ row.id }}</li></ul>
         <button id="bad" @click="check(false)">[{{ data.problem }}]</button><button id="good" @click="check(true)">ok</button>
         <button id="ask" @click="ask">ask</button><button id="attempt" @click="attempt">try</button>
         <button id="refuse" @click="refuse">{{ refuse.error?.message ?? "fine" }}</button>
         <button id="unwatched" @click="unwatched">x</button><output>{{ state.shown }}</output>`,
        { props: "{ sku: string; title: string }", top: `import { ActionError } from "lspa/server";` },
      ),
    });
    await site.start("serve");
  });

  test("calls go out one after another, with only what the function needs", async () => {
    const page = await site.open("/shop/");
    const held = await holdCalls(page);
    await page.click("#buy", { clickCount: 3 });
    await shows(page, "#buy", "0 true");
    await expect
      .poll(() => held.bodies)
      .toEqual([{ component: "Cart", kind: "action", name: "buy", props: { sku: "tea" }, state: { n: 0 }, args: [2] }]);
    held.release();
    await shows(page, "#buy", "6 tea false");
    expect(held.bodies.map(({ state }) => state.n)).toEqual([0, 2, 4]);
    expect(page.logs).toContain("[moon-spa] bought");
  });

  test("an answer leaves alone what was typed meanwhile, and the rows that are as they were", async () => {
    const page = await site.open("/shop/");
    const row = await page.$("li");
    const held = await holdCalls(page);
    await page.click("#save");
    await page.fill("input", "typed");
    held.release();
    await shows(page, "li", "0", "1");
    await shows(page, "#save", "true");
    expect([await page.inputValue("input"), await row.evaluate((node) => node.isConnected)]).toEqual(["typed", true]);
  });

  test("data follows, also back to the value that setup gives it", async () => {
    const page = await site.open("/shop/");
    await page.click("#bad");
    await shows(page, "#bad", "[bad]");
    await page.click("#good");
    await shows(page, "#bad", "[]");
  });

  test("arguments and results keep their kinds", async () => {
    const page = await site.open("/shop/");
    await page.click("#ask");
    await shows(page, "output", "1970-01-01T00:00:00.006Z");
  });

  test("a failed call rejects, shows its error, changes nothing and holds up no other", async () => {
    const page = await site.open("/shop/");
    await page.fill("input", "kept");
    await page.click("#attempt");
    await shows(page, "output", "caught 409");
    await shows(page, "#refuse", "Sold out.");
    await page.click("#buy");
    await shows(page, "#buy", "2 tea false");

    await page.route(ACTION, (route) => route.abort());
    await page.click("#refuse");
    await shows(page, "#refuse", "The server cannot be reached.");
    await page.route(ACTION, (route) => route.fulfill({ status: 502, body: "<h1>Bad gateway</h1>" }));
    await page.click("#refuse");
    await shows(page, "#refuse", "No server function answered (HTTP 502).");
    expect(await page.inputValue("input")).toBe("kept");
  });

  test("a failure that nothing shows or catches is reported", async () => {
    const page = await site.open("/shop/");
    await page.click("#unwatched");
    await expect.poll(() => site.pageErrors.join()).toContain("Nobody listens.");
    site.pageErrors.splice(0);
  });
});

test("moon-spa's way: every function on the server, ops, and returned objects", async () => {
  const site = createSite();
  await site.build({
    "spa.config.json": { callables: "server" },
    "components/App.lspa": component(
      `const state = { n: 0, steps: "" };
       const data = { version: "none", where: "" };
       function _bump() { state.n += 10; }
       function created() { data.where = typeof window; }
       function refresh() { _bump(); state.steps += "server "; return { version: "v" + state.n }; }
       return {
         state, data,
         actions: {
           refresh,
           both: { op: "multi", steps: [{ op: "add", state: "n" }, { op: "server_call", name: "refresh" }, { op: "add", state: "steps", value: "after" }] },
         },
         lifecycle: { created },
       };`,
      `<button @click="both">{{ n }} {{ py.version }} {{ py.where }} {{ steps }}</button>`,
    ),
  });
  await site.start("serve");
  const page = await site.open();
  await shows(page, "button", "0 none undefined");
  await page.click("button");
  await shows(page, "button", "11 v11 undefined server after");
});

test("live follows its channel, over one connection, until the component unmounts", async () => {
  const site = createSite();
  await site.build({
    "rooms.server.ts": `export const counts: Record<string, number> = { a: 0, b: 10 };`,
    "components/Room.lspa": component(
      `const data = { count: -1 };
       const refresh = server(() => { data.count = counts[props.name]!; });
       live(() => "room:" + props.name, refresh);`,
      `<p>{{ data.count }}</p>`,
      { props: "{ name: string }", top: `import { live } from "lspa";\nimport { counts } from "../rooms.server.ts";` },
    ),
    "components/App.lspa": component(
      `const state = { room: "a", shown: true };
       const bump = server((name: string) => { counts[name]!++; return publish("room:" + name); });`,
      `<template l-if="state.shown"><Room :name="state.room" /><Room name="b" /></template>
       <button id="move" @click="state.room = 'b'">b</button><button id="hide" @click="state.shown = false">x</button><i @click="bump('a')"></i>`,
      {
        imports: ["Room"],
        top: `import { publish } from "lspa/server";\nimport { counts } from "../rooms.server.ts";`,
      },
    ),
  });
  await site.start("serve");
  const streams = new Set();
  const page = await site.open("/", {
    before(page) {
      page.on("request", (request) => request.url().includes("_live") && streams.add(request));
      page.on("requestfailed", (request) => streams.delete(request));
    },
  });
  await shows(page, "p", "0", "10");
  expect(streams.size).toBe(1);
  await site.post({ component: "App", name: "bump", args: ["a"] });
  await shows(page, "p", "1", "10");
  await page.click("#move");
  await shows(page, "p", "10", "10");
  await site.post({ component: "App", name: "bump", args: ["b"] });
  await shows(page, "p", "11", "11");
  await page.click("#hide");
  await expect.poll(() => streams.size).toBe(0);
});
