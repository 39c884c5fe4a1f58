import { request } from "node:http";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { component, forAll, sharedSite } from "../support/index.ts";
import { call, valueOf } from "./support.ts";

let server;
const site = sharedSite(async (site) => {
  await site.build({
    "spa.config.json": { server: { forward_logs: true, time_limit: 1, origins: ["https://friend.test"] } },
    "shared.ts": `import { store } from "lspa";
      export const visit = store({ who: "" });
      export const defaults = { size: 1, tags: ["a"] };`,
    "count.server.ts": `export const runs = { load: 0, setup: 0 };`,
    "components/Unused.lspa": component(`const wipe = server(() => 1);`, `<p @click="wipe"></p>`),
    "components/a/Twin.lspa": component(`const which = server(() => "a");`, `<p @click="which"></p>`),
    "components/b/Twin.lspa": component(`const which = server(() => "b");`, `<p @click="which"></p>`),
    "components/Shared.lspa": component(
      `const state = defaults;
       const grow = server(() => ++state.size);`,
      `<p @click="grow"></p>`,
      { top: `import { defaults } from "../shared.ts";` },
    ),
    "components/Loaded.lspa": component(
      `const data = await load(() => (runs.load++, { start: 7, user: { name: "Ada", hash: "h" }, note: "", unread: 1 }));
       const state = { n: data.start };
       const inc = server(() => (state.n++, runs.load));
       const read = server(() => (data.start, runs.load));
       const assign = server(() => { data.note = ""; data.unread = 2; data.user = { name: "Bo", hash: "secret" }; return runs.load; });
       const mutate = server(() => { data.user.name += "!"; });`,
      `<p @click="inc(); read(); assign(); mutate()">{{ state.n }} {{ data.user.name }} {{ data.note }}</p>`,
      { async: true, top: `import { runs } from "../count.server.ts";` },
    ),
    "components/App.lspa": component(
      `props = { step: 1, ...props };
       const state = {
         n: StateField({ from_prop: "start", cast: "int", default: 0 }),
         cart: { items: [1] as number[], get size() { return this.items.length; } },
         get double() { return this.n * 2; },
       };
       const factors: number[] = [];
       for (const factor of [2, 3]) factors.push(factor);
       const add = server(() => { state.n += props.step; return [state.double, state.cart.size, factors, this.twice(4)]; });
       const echo = server((value: unknown) => value);
       const remember = server(async (who: string, wait: number) => {
         visit.who = who;
         console.log("hello %s", who);
         await new Promise((done) => setTimeout(done, wait % 50));
         return [visit.who, request().headers.get("x-who")];
       });
       const refuse = server(() => { throw new ActionError("Sold out.", 409); });
       const crash = server(() => { throw new Error("private detail"); });
       const late = server(() => {
         void Promise.reject(new Error("late rejection"));
         setTimeout(() => { throw new Error("late throw"); });
       });
       const hang = server(() => new Promise(() => request().signal.addEventListener("abort", () => console.log("aborted"))));
       const address = server(() => request().address);
       const mounted = server(() => "hook");`,
      `<p @click="add">{{ state.n }}</p><Loaded /><Shared /><A /><B />`,
      {
        props: "{ start?: string; step?: number }",
        imports: ["Loaded", "Shared"],
        top: `import { ActionError, request } from "lspa/server";
          import { visit } from "../shared.ts";
          import A from "./a/Twin.lspa";
          import B from "./b/Twin.lspa";`,
      },
    ).replace("  setup(", "  twice(n: number) { return n * 2; }\n  setup("),
  });
  server = await site.start("serve");
});

describe("a call", () => {
  test("runs setup, lays the sent state over it, and answers with the state", async () => {
    const { body } = await call(site, "add", { props: { step: 5 }, state: { n: 1, cart: { items: [4, 5] } } });
    expect(body).toEqual({
      ok: true,
      result: { state: { n: 6, cart: { items: [4, 5] } }, props: { __moon_logs__: [] }, value: [12, 2, [2, 3], 8] },
    });
  });

  test("seeds from the props what the request leaves out", async () => {
    expect((await call(site, "add", { props: { start: "40" } })).body.result.state.n).toBe(41);
    expect((await call(site, "add")).body.result.state.n).toBe(1);
  });

  test("finds hooks by kind, and namesakes by path", async () => {
    expect(await valueOf(site, "mounted", { kind: "lifecycle" })).toBe("hook");
    expect((await call(site, "mounted")).body.error).toBe("Unknown action: mounted");
    expect(await valueOf(site, "which", { component: "components/b/Twin" })).toBe("b");
  });

  test("cannot reach a component that no page uses", async () => {
    expect((await call(site, "wipe", { component: "Unused" })).body).toEqual({
      ok: false,
      error: "Unknown component: Unused",
    });
  });

  test("runs a load only if it needs the result", async () => {
    const loaded = { component: "Loaded" };
    const runs = await valueOf(site, "inc", { ...loaded, state: { n: 1 } });
    expect(await valueOf(site, "assign", loaded)).toBe(runs);
    expect(await valueOf(site, "read", loaded)).toBe(runs + 1);
    expect((await call(site, "inc", loaded)).body.result).toMatchObject({ state: { n: 8 }, value: runs + 2 });
  });

  test("answers with the data that it changed, as far as the browser reads it", async () => {
    const patch = async (name) =>
      (await call(site, name, { component: "Loaded", data: { user: 1 } })).body.result.props;
    expect(await patch("assign")).toEqual({ note: "", user: { name: "Bo" }, __moon_logs__: [] });
    expect(await patch("mutate")).toEqual({ user: { name: "Ada!" }, __moon_logs__: [] });
    expect(await patch("read")).toEqual({ __moon_logs__: [] });
  });

  test("keeps the kinds of values", async () => {
    const value = {
      $lspa: "Map",
      value: [
        [
          { $lspa: "bigint", value: "5" },
          { $lspa: "Date", value: "2020-01-02T00:00:00.000Z" },
        ],
      ],
    };
    expect(await valueOf(site, "echo", { args: [value] })).toEqual(value);
  });

  test("sees nothing of the calls beside and before it", async () => {
    const names = Array.from({ length: 30 }, (_, index) => `guest${index}`);
    const answers = await Promise.all(
      names.map((who, index) => call(site, "remember", { args: [who, 40 - index] }, { "x-who": who })),
    );
    expect(answers.map(({ body: { result } }) => [...result.value, result.props.__moon_logs__])).toEqual(
      names.map((who) => [who, who, [`hello ${who}`]]),
    );
    expect(await valueOf(site, "grow", { component: "Shared", state: { size: 100 } })).toBe(101);
    expect(await valueOf(site, "grow", { component: "Shared" })).toBe(2);
  });

  test("ignores forwarded headers unless a proxy is trusted", async () => {
    expect(await valueOf(site, "address", {}, { "x-forwarded-for": "203.0.113.9" })).toBe("127.0.0.1");
  });
});

describe("a fault", () => {
  test("tells the visitor of an ActionError alone", async () => {
    expect(await call(site, "refuse")).toMatchObject({ status: 409, body: { ok: false, error: "Sold out." } });
    const { status, body } = await call(site, "crash");
    expect([status, body]).toEqual([500, { ok: false, error: "Something went wrong on the server." }]);
    await expect.poll(server.text).toContain("private detail");
  });

  test("that comes after the answer is logged, and the server lives on", async () => {
    expect((await call(site, "late")).status).toBe(200);
    await expect.poll(server.text).toMatch(/late rejection[^]*late throw/);
    expect(await valueOf(site, "echo", { args: [1] })).toBe(1);
  });

  test("is a function that never returns", async () => {
    expect(await call(site, "hang")).toMatchObject({ status: 504, body: { ok: false } });
    await expect.poll(server.text).toContain("aborted");
  });
});

describe("a request", () => {
  test.each([
    ["{ nope", "The body is not valid JSON."],
    ["", "The body is not valid JSON."],
    ["[]", "The body must be a JSON object."],
    [{ name: "add" }, "`component` must be a string."],
    [{ component: "App", name: "add", kind: "__proto__" }, '`kind` must be "action" or "lifecycle".'],
    [{ component: "App", name: "twice" }, "Unknown action: twice"],
    [{ component: "__proto__", name: "add" }, "Unknown component: __proto__"],
    [{ component: "App", name: "add", state: [] }, "state must be an object, but is an array of 0."],
    [
      { component: "App", name: "echo", args: [{ $lspa: "x" }] },
      "`args` cannot be read: it has a malformed $lspa value.",
    ],
  ])("%j is refused", async (sent, error) => {
    const { status, body } = await site.post(sent);
    expect([status, body]).toEqual([400, { ok: false, error }]);
  });

  test("from another origin is refused, unless the config lists it", async () => {
    const status = async (headers) => (await call(site, "add", {}, headers)).status;
    expect(await status({ origin: site.origin })).toBe(200);
    for (const origin of ["null", "https://elsewhere.test", `${site.origin}0`])
      expect(await status({ origin })).toBe(403);
    expect(await status({ "sec-fetch-site": "cross-site" })).toBe(403);
    const preflight = await site.fetch("/__moon_spa_action", {
      method: "OPTIONS",
      headers: { origin: "https://friend.test" },
    });
    expect([preflight.status, preflight.headers.get("access-control-allow-origin")]).toEqual([
      204,
      "https://friend.test",
    ]);
    expect(await status({ origin: "https://friend.test" })).toBe(200);
  });

  test("needs POST", async () => {
    const response = await site.fetch("/__moon_spa_action");
    expect([response.status, await response.json()]).toEqual([405, { ok: false, error: "Use POST." }]);
  });

  test("over 1 MB is refused, also if it states no length", async () => {
    expect((await call(site, "echo", { args: ["x".repeat(1_100_000)] })).status).toBe(413);
    const status = await new Promise((resolve, reject) => {
      const sending = request(`${site.origin}/__moon_spa_action`, { method: "POST" }, (response) =>
        resolve(response.statusCode),
      );
      sending.on("error", reject).write("x".repeat(1_100_000));
      sending.end();
    });
    expect(status).toBe(413);
  });

  test("that is mutated gets a success or a 4xx, never a crash", async () => {
    const valid = {
      component: "App",
      kind: "action",
      name: "add",
      props: { step: 2 },
      state: { n: 1, cart: { items: [1] } },
      args: [],
    };
    const paths = [
      "component",
      "kind",
      "props",
      "props.step",
      "state",
      "state.n",
      "state.double",
      "state.cart",
      "state.cart.items",
      "state.cart.size",
      "state.cart.items.0",
      "state.constructor",
      "args",
      "args.0",
    ];
    const kinds = ["undefined", "number", "bigint", "Date", "Map", "Set", "Object", "Array", "cycle"];
    const tagged = fc.record({
      $lspa: fc.constantFrom(...kinds),
      value: fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(4)),
    });
    const replaced = fc
      .tuple(fc.constantFrom(...paths), fc.oneof(fc.jsonValue({ maxDepth: 2 }), tagged))
      .map(([path, value]) => {
        const copy = structuredClone(valid);
        const steps = path.split(".");
        steps.slice(0, -1).reduce((part, step) => part[step], copy)[steps.at(-1)] = value;
        return JSON.stringify(copy);
      });
    const text = JSON.stringify(valid);
    const spliced = fc
      .tuple(fc.nat(text.length), fc.nat(6), fc.string({ unit: "binary", maxLength: 3 }))
      .map(([at, removed, added]) => text.slice(0, at) + added + text.slice(at + removed));
    const seen = new Set();
    await forAll(
      fc.oneof(replaced, spliced),
      async (sent) => {
        const { status, body } = await site.post(sent);
        seen.add(status);
        if (status === 200)
          expect(typeof body.result.state.n === "number" || body.result.state.n.$lspa === "number").toBe(true);
        else expect([status, body]).toEqual([400, { ok: false, error: expect.any(String) }]);
      },
      400,
    );
    expect([...seen].sort()).toEqual([200, 400]);
  });
});
