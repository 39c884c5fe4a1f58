import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, describe, expect, test } from "vitest";
import { component, repository, sharedSite, startRedis } from "../support/index.ts";
import { call, startBuilt, valueOf } from "./support.ts";

const files = {
  "spa.config.json": { server: { trust_proxy: 1 } },
  "prices.server.ts": `import { cached, request } from "lspa/server";
    let runs = 0;
    export const price = cached(async (item: string) => ({ item, run: ++runs, pid: process.pid, at: new Date(0) }));
    export const brief = cached(() => ++runs, { ttl: 50 });
    const user = () => request().cookies.get("user");
    export const careless = cached(user);
    export const careful = cached(user, { key: user });
    export const nested = cached(() => careful());
    export const byValue = cached((value: unknown) => String(value));
    export const fetched = cached((asBytes: boolean) => [asBytes ? Buffer.from("a") : new Response("a")]);
    const table = (name: string) => cached(() => name);
    export const tables = [table("a"), table("b")];`,
  "components/App.lspa": component(
    `const signIn = server((user: string) => request().cookies.set("user", user, { lifetime: "1h", httpOnly: undefined }));
     const signOut = server(() => request().cookies.delete("user"));
     const whoami = server(() => [request().cookies.get("user"), request().address, request().url.origin], requireAuth(async ({ cookies }) => cookies.get("user")));
     const indirect = server(() => whoami());
     const limited = server(() => 1, rateLimit({ max: 2, window: "1h" }));
     const other = server(() => 1, rateLimit({ max: 2, window: "1h" }));
     const price = server(async (item: string) => { const found = await prices.price(item); found.item += "!"; return found; });
     const brief = server(() => prices.brief());
     const inline = server(cached((n: number) => n + Math.random()));
     const tables = server(() => Promise.all(prices.tables.map((read) => read())));
     const careless = server(() => prices.careless());
     const careful = server(() => prices.careful());
     const nested = server(() => prices.nested());
     const byValue = server((kind: "request" | "query" | "url", text: string) => prices.byValue({ request: request(), query: [new Map([[1, new URLSearchParams(text)]])], url: new URL(text, "https://a.test") }[kind]));
     const fetched = server(async (asBytes: boolean) => void (await prices.fetched(asBytes)));
     const announce = server((channel: string) => publish(channel));`,
    `<p @click="signOut"></p>`,
    {
      top: `import { cached, publish, rateLimit, request, requireAuth } from "lspa/server";\nimport * as prices from "../prices.server.ts";`,
    },
  ),
};
const from = (address) => ({ "x-forwarded-for": address });

/** Opens a live stream, and gives what it has carried so far. */
async function listen(origin, channel) {
  const response = await fetch(`${origin}/__moon_spa_live?channel=${encodeURIComponent(channel)}`);
  const heard = { text: "" };
  response.body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (text) => void (heard.text += text) }))
    .catch(() => {});
  return heard;
}

describe("in one process", () => {
  let server;
  const site = sharedSite(async (site) => {
    await site.build(files);
    server = await site.start("serve");
  });

  test("cookies are safe by default, and hold any text", async () => {
    const { headers } = await call(site, "signIn", { args: ["Zoë; admin=1\r\n"] }, { "x-forwarded-proto": "https" });
    const [cookie] = headers.getSetCookie();
    expect(cookie).toBe("user=Zo%C3%AB%3B%20admin%3D1%0D%0A; Max-Age=3600; Path=/; HttpOnly; Secure; SameSite=Lax");
    expect((await valueOf(site, "whoami", {}, { cookie: cookie.split(";")[0] }))[0]).toBe("Zoë; admin=1\r\n");
    expect((await call(site, "signOut")).headers.getSetCookie()).toEqual([
      "user=; Max-Age=0; Path=/; HttpOnly; SameSite=Lax",
    ]);
  });

  test("requireAuth gives 401, also through another server function", async () => {
    for (const name of ["whoami", "indirect"]) {
      expect(await call(site, name)).toMatchObject({ status: 401, body: { ok: false, error: "Sign in first." } });
    }
  });

  test("only what the trusted proxy added counts", async () => {
    const headers = {
      cookie: "user=a",
      ...from("10.0.0.1, 203.0.113.9"),
      "x-forwarded-proto": "https",
      "x-forwarded-host": "site.test",
      origin: "https://site.test",
    };
    expect(await valueOf(site, "whoami", {}, headers)).toEqual(["a", "203.0.113.9", "https://site.test"]);
  });

  test("rateLimit counts for each client and function", async () => {
    const status = async (name, address) => (await call(site, name, {}, from(address))).status;
    for (const address of ["2001:db8::1", "2001:DB8:0:0:5::2"]) expect(await status("limited", address)).toBe(200);
    const refused = await call(site, "limited", {}, from("2001:db8::3"));
    expect([refused.status, refused.body.ok]).toEqual([429, false]);
    expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(3000);
    expect([await status("other", "2001:db8::1"), await status("limited", "2001:db8:1::1")]).toEqual([200, 200]);
  });

  test("cached computes once for each argument, and gives copies", async () => {
    const [first, ...others] = await Promise.all(
      ["tea", "tea", "tea"].map((item) => valueOf(site, "price", { args: [item] })),
    );
    expect(first).toMatchObject({ item: "tea!", at: { $lspa: "Date" } });
    expect(others).toEqual([first, first]);
    expect((await valueOf(site, "price", { args: ["milk"] })).run).toBe(first.run + 1);
    expect(await valueOf(site, "inline", { args: [1] })).toBe(await valueOf(site, "inline", { args: [1] }));
    expect(await valueOf(site, "tables")).toEqual(["a", "b"]);
    const old = await valueOf(site, "brief");
    await sleep(60);
    expect(await valueOf(site, "brief")).toBeGreaterThan(old);
  });

  test("cached never gives one visitor's result to another", async () => {
    for (const user of ["a", "b"]) expect(await valueOf(site, "careful", {}, { cookie: `user=${user}` })).toBe(user);
    for (const name of ["careless", "nested"])
      expect((await call(site, name, {}, { cookie: "user=a" })).status).toBe(500);
    await expect.poll(server.text).toContain("request() was called inside cached() without a `key`");
  });

  test("cached refuses arguments that it cannot tell apart, and results that it cannot keep", async () => {
    for (const path of ["a", "b"]) {
      expect(await valueOf(site, "byValue", { args: ["url", path] })).toBe(`https://a.test/${path}`);
    }
    for (const [name, args, message] of [
      ["byValue", ["request", ""], /given an instance of \w+, which it cannot tell/],
      ["byValue", ["query", "q=a"], "given an instance of URLSearchParams"],
      ["fetched", [true], "cannot keep an instance of Buffer"],
      ["fetched", [false], /cannot keep an instance of _?Response/],
    ]) {
      expect((await call(site, name, { args })).status).toBe(500);
      await expect.poll(server.text).toMatch(message);
    }
  });

  test("publish reaches the streams of its channel, whatever its name", async () => {
    const [news, sport] = await Promise.all(
      ["news\n\ndata: x", "sport"].map((channel) => listen(site.origin, channel)),
    );
    for (const channel of ["news\n\ndata: x", "sport"]) await call(site, "announce", { args: [channel] });
    await expect
      .poll(() => [news.text, sport.text])
      .toEqual([':\n\ndata: "news\\n\\ndata: x"\n\n', ':\n\ndata: "sport"\n\n']);
  });
});

describe("two servers with one Redis", () => {
  let redis,
    servers = [];
  const site = sharedSite(async (site) => {
    redis = await startRedis();
    site.env.REDIS_URL = redis.url;
    fs.symlinkSync(join(repository, "node_modules"), site.path("node_modules"), "junction");
    await site.build({
      ...files,
      "middleware.server.ts": `import { createClient } from "@redis/client";
        import { redisStore, useStore } from "lspa/server";
        useStore(redisStore(createClient({ url: process.env.REDIS_URL })));`,
    });
    servers = await Promise.all([startBuilt(site), startBuilt(site)]);
  });
  afterAll(() => Promise.all([redis, ...servers].map((running) => running?.stop())));
  const at = (index) => Object.assign(site, { origin: servers[index % 2].origin });

  test("share their counts", async () => {
    const answers = await Promise.all([0, 1, 2, 3, 4, 5].map((index) => call(at(index), "limited")));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 429, 429, 429, 429]);
  });

  test("share their cache", async () => {
    const first = await valueOf(at(0), "price", { args: ["tea"] });
    expect(first.pid).toBe(servers[0].child.pid);
    expect(await valueOf(at(1), "price", { args: ["tea"] })).toEqual(first);
  });

  test("wake each other's subscribers", async () => {
    const heard = await listen(servers[1].origin, "news");
    await call(at(0), "announce", { args: ["news"] });
    await expect.poll(() => heard.text).toContain('data: "news"');
  });

  test("refuse what is limited while Redis is down, compute what is cached, and recover", async () => {
    const heard = await listen(servers[1].origin, "news");
    await redis.stop();
    expect((await call(at(0), "other")).status).toBe(500);
    expect((await valueOf(at(1), "price", { args: ["tea"] })).pid).toBe(servers[1].child.pid);
    expect((await call(at(0), "announce", { args: ["news"] })).status).toBe(200);

    redis = await startRedis(redis.port);
    await expect.poll(async () => (await call(at(0), "other")).status).toBe(200);
    await expect.poll(() => heard.text).toContain('data: "news"');
  });
});
