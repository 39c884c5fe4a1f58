// Handlers, redirects, the error page and bytes.
import { request as httpRequest } from "node:http";
import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const top = `import { ActionError, bodyLimit, redirect } from "lspa/server";`;
const loading = (work, guard = "") =>
  component(`const text = await load((): string => { ${work} }${guard});`, `<p>{{ text }}</p>`, {
    async: true,
    top: `${top}\nimport { route } from "lspa";\nexport const prerender = false;`,
  });
const errorPage = component("", `<h1>Sorry, {{ status }}</h1><p>{{ message }}</p>`, {
  props: "{ status: number; message: string }",
});

const files = {
  "spa.config.json": { base: "/app/", server: { origins: ["https://friend.example"] } },
  "middleware.server.ts": `import { ActionError, type Middleware, redirect } from "lspa/server";
    const gate: Middleware = async (request, next) => {
      if (request.url.includes("/members")) throw redirect("/");
      if (request.url.includes("/closed")) throw new ActionError("Closed.", 403);
      const response = await next();
      if (request.url.includes("late") && request.headers.get("cookie") === "banned") return new Response(null, { status: 403 });
      response.headers.set("x-seen", "yes");
      return response;
    };
    export default gate;`,
  "public/late.txt": "for members",
  "public/api/readme.txt": "a file",
  "pages/_layout.lspa": `<template><nav>Menu</nav>{{ children }}</template>`,
  "pages/_error.lspa": errorPage,
  "pages/404.lspa": `<template><h1>Lost</h1></template>`,
  "pages/index.lspa": `<template><h1>Home</h1><a href="/api/7">Seven</a></template>`,
  "pages/index.ts": `export const POST = () => new Response("posted home");`,
  "pages/api/about.lspa": `<template><h1>About the API</h1></template>`,
  "pages/api/[id].ts": `import { ActionError, type Handler, redirect, request } from "lspa/server";
    export const GET: Handler<"id"> = (_request, { params }) => {
      if (params.id === "gone") throw new ActionError("No such row.", 410);
      if (params.id === "crash") throw new Error("marker-detail");
      if (params.id === "old") return redirect("/api/new", 308);
      if (params.id === "away") return Response.redirect("https://example.com/");
      return Response.json(params);
    };
    export async function PUT(sent: Request) {
      request().cookies.set("seen", "1");
      return Response.json(await sent.json());
    }`,
  "pages/upload.ts": `import { bodyLimit } from "lspa/server";
    export const guards = [bodyLimit("2mb")];
    export const POST = async (request: Request) => Response.json((await request.arrayBuffer()).byteLength);`,
  "pages/go.lspa": loading(`throw redirect(route.query.get("to")!);`),
  "pages/guarded.lspa": loading(`return "secret";`, `, async () => { throw redirect("/?why=guard", 302); }`),
  "pages/moved.lspa": component(`await load(() => { throw redirect("/"); });`, "", { async: true, top }),
  "pages/broken.lspa": loading(`throw new Error("marker-detail");`),
  "pages/refused.lspa": loading(`throw new ActionError("Not <you>.", Number(route.query.get("status")));`),
  "pages/calls.lspa": component(
    `const state = { said: "" };
    const leave = server(() => { throw redirect("/api/about#top"); });
    const where = server(() => route.path + " " + route.query.get("q"));
    const reverse = server(async (input: { file: File; bytes: Uint8Array }[]) => {
      const [{ file, bytes }] = input as [(typeof input)[0]];
      return { file: new File([await file.text(), "!"], "ré.txt", { type: "text/plain" }), bytes: Buffer.from(bytes).reverse() };
    }, bodyLimit("3mb"));
    const measure = server((text: string) => text.length, bodyLimit("3mb"));
    const small = server((text: string) => text.length, bodyLimit("1kb"));
    const plain = server((text: string) => text.length);
    const fail = server(() => { throw new ActionError("Shown."); });
    async function send() {
      const sent = new Uint8Array(2.5 * 2 ** 20).fill(200, 0, 1);
      const { file, bytes } = await reverse([{ file: new File(["hi"], "a.txt"), bytes: sent }]);
      state.said = [file.name, file.type, await file.text(), bytes.constructor.name, bytes.length, bytes.at(-1), await where()].join();
    }
    async function awaitFailure() { await fail(); }`,
    `<button @click="send">Send</button><button @click="leave">Leave</button><button @click="awaitFailure">Fail</button>
    <p>{{ fail.error?.message ?? said }}</p>`,
    { top: `${top}\nimport { route } from "lspa";` },
  ),
};

describe.each(["serve", "watch"])("under %s", (command) => {
  const site = sharedSite(async (site) => {
    if (command === "serve") expect((await site.build(files)).text).not.toContain("link_broken");
    else site.write(files);
    await site.start(command, command === "serve" ? "dist" : "src");
  });
  const get = (path, init = {}) => site.fetch(`/app${path}`, { redirect: "manual", ...init });
  const answer = async (path, init) => {
    const response = await get(path, init);
    return [response.status, await response.text()];
  };
  const target = async (path) => {
    const response = await get(path);
    return [response.status, response.headers.get("location")];
  };

  test("a handler answers its methods, inside the middleware", async () => {
    expect(await answer("/api/caf%C3%A9")).toEqual([200, `{"id":"café"}`]);
    expect(await answer("/api/7", { method: "HEAD" })).toEqual([200, ""]);
    const put = await get("/api/7", { method: "PUT", body: "[1]" });
    expect([await put.json(), put.headers.get("x-seen"), put.headers.get("set-cookie")]).toEqual([
      [1],
      "yes",
      expect.stringContaining("seen=1"),
    ]);
    const other = await get("/api/7", { method: "DELETE" });
    expect([other.status, other.headers.get("allow")]).toEqual([405, "GET, HEAD, PUT"]);
    expect(await answer("/api/7", { method: "PUT", body: "{" })).toEqual([
      400,
      expect.stringContaining("not valid JSON"),
    ]);
    expect(await answer("/api/gone")).toEqual([410, `{"ok":false,"error":"No such row."}`]);
    expect(await answer("/api/crash")).toEqual([500, expect.not.stringContaining("marker-detail")]);
    expect(await answer("/api/gone", { headers: { accept: "text/html" } })).toEqual([
      410,
      expect.stringContaining("Sorry, 410"),
    ]);
    expect(await target("/api/away")).toEqual([302, "https://example.com/"]);
    expect(await target("//api/%37")).toEqual([308, "/app/api/7"]);
  });

  test("a file and a more specific page win over a handler, which may share a page's path", async () => {
    expect(await answer("/api/readme.txt")).toEqual([200, "a file"]);
    expect(await answer("/api/about")).toEqual([200, expect.stringContaining("About the API")]);
    expect(await answer("/")).toEqual([200, expect.stringContaining("Home")]);
    expect(await answer("/", { method: "POST" })).toEqual([200, "posted home"]);
  });

  test("a handler refuses another site's request with cookies, and lets a webhook through", async () => {
    const put = async (headers) => (await get("/api/7", { method: "PUT", body: "1", headers })).status;
    const origin = "https://elsewhere.example";
    expect(await put({ origin, cookie: "a=1" })).toBe(403);
    expect([await put({ origin }), await put({}), await put({ origin: site.origin, cookie: "a=1" })]).toEqual([
      200, 200, 200,
    ]);
    expect(await put({ origin: "https://friend.example", cookie: "a=1" })).toBe(200);
    const preflight = await get("/api/7", { method: "OPTIONS", headers: { origin: "https://friend.example" } });
    expect([preflight.status, preflight.headers.get("access-control-allow-methods")]).toEqual([204, "GET, HEAD, PUT"]);
  });

  test("bodies have a limit, which a guard changes for one function or handler", async () => {
    const text = (megabytes) => "x".repeat(megabytes * 2 ** 20);
    const streamed = (body) => ({ body: new Blob([body]).stream(), duplex: "half" });
    const status = async (path, init) => (await get(path, init)).status;
    expect(await status("/api/7", { method: "PUT", body: text(1.5) })).toBe(413);
    expect(await status("/api/7", { method: "PUT", ...streamed(text(1.5)) })).toBe(413);
    expect(await answer("/upload", { method: "POST", ...streamed(text(1.5)) })).toEqual([200, `${1.5 * 2 ** 20}`]);
    expect(await status("/upload", { method: "POST", body: text(2.5) })).toBe(413);

    const call = async (name, megabytes) =>
      (await site.post({ component: "calls", name, args: [text(megabytes)] })).status;
    expect([await call("measure", 2), await call("measure", 4), await call("plain", 2)]).toEqual([200, 413, 413]);
    expect([await call("small", 0), await call("small", 0.01)]).toEqual([200, 413]);
    const twoNames = `{"component":"calls","name":"measure","args":["${text(2)}"],"name":"plain"}`;
    expect((await site.post(twoNames)).status).toBe(413);
  });

  test("a body that is too large is refused while most of it is still unsent", async () => {
    const headers = { "content-length": 50 * 2 ** 20, "content-type": "application/json" };
    const sending = httpRequest(`${site.origin}/__moon_spa_action`, { method: "POST", headers }).on("error", () => {});
    sending.write(`{"component":"calls","name":"measure","args":["${"x".repeat(5000)}`);
    const response = await new Promise((resolve) => sending.on("response", resolve));
    sending.destroy();
    expect(response.statusCode).toBe(413);
  });

  test("a redirect gets the base, and stays text", async () => {
    const to = (url) => target(`/go?to=${encodeURIComponent(url)}`);
    expect(await to("/café?a=b c")).toEqual([303, "/app/caf%C3%A9?a=b%20c"]);
    expect(await to("/x\r\nset-cookie: a=1")).toEqual([303, "/app/x%0D%0Aset-cookie:%20a=1"]);
    expect(await to("/\\elsewhere.example")).toEqual([303, "/app/%5Celsewhere.example"]);
    expect(await to("https://example.com/a%20b")).toEqual([303, "https://example.com/a%20b"]);
    expect(await to("JavaScript:alert(1)")).toEqual([500, null]);
    expect(await target("/guarded")).toEqual([302, "/app/?why=guard"]);
    expect(await target("/members")).toEqual([303, "/app/"]);
    expect(await target("/api/old")).toEqual([308, "/app/api/new"]);
    expect(await answer("/moved")).toEqual([200, expect.stringContaining(`content="0;url=/app/"`)]);
  });

  test("the error page shows every failure but a 404 that has its own", async () => {
    const shown = async (path, init) => {
      const [status, html] = await answer(path, init);
      return [status, html.match(/(?<=<(?:nav|h1|p)>).*?(?=<)/g).join("|")];
    };
    expect(await shown("/broken")).toEqual([500, "Menu|Sorry, 500|Something went wrong on the server."]);
    expect(await shown("/refused?status=401")).toEqual([401, "Menu|Sorry, 401|Not &lt;you&gt;."]);
    expect(await shown("/refused?status=404")).toEqual([404, "Menu|Lost"]);
    expect(await shown("/nowhere")).toEqual([404, "Menu|Lost"]);
    expect(await shown("/api/about", { method: "POST" })).toEqual([405, "Menu|Sorry, 405|Use GET."]);
    // The layout may show what the middleware guards.
    expect(await shown("/closed")).toEqual([403, "Sorry, 403|Closed."]);
  });

  test("a file is public only if middleware has not read the request's headers, even after `next`", async () => {
    expect((await get("/api/readme.txt")).headers.get("cache-control")).toBe("public, no-cache");
    expect((await get("/late.txt")).headers.get("cache-control")).toBe("private, no-cache");
  });

  test("in the browser: files and bytes both ways, `route`, an awaited failure and a redirect", async () => {
    const page = await site.open("/app/calls?q=1");
    await page.click("text=Send");
    await shows(page, "p", `ré.txt,text/plain,hi!,Uint8Array,${2.5 * 2 ** 20},200,/calls 1`);
    await page.click("text=Fail");
    await shows(page, "p", "Shown.");
    await page.click("text=Leave");
    await page.waitForURL(`${site.origin}/app/api/about#top`);
  });
});

test("an error page alone needs no server, and is the 404 page", async () => {
  const site = createSite();
  await site.build({ "pages/index.lspa": "<h1>Home</h1>", "pages/_error.lspa": errorPage });
  expect(Object.keys(site.output("."))).not.toContain("dist-server/index.mjs");
  expect(site.read("404.html")).toContain("Sorry, 404");
});

test("the error page goes without a layout that fails or hangs", async () => {
  const site = createSite();
  await site.build({
    "spa.config.json": { server: { time_limit: 1 } },
    "pages/index.lspa": "<h1>Home</h1>",
    "pages/_error.lspa": errorPage,
    "pages/_layout.lspa": component(
      `await load(() => (route.query.has("hang") ? new Promise(() => {}) : Promise.reject(new Error("no database"))));`,
      "{{ children }}",
      { async: true, top: `import { route } from "lspa";\nexport const prerender = false;` },
    ),
  });
  await site.start("serve");
  expect(await (await site.fetch("/")).text()).toContain("Sorry, 500");
  expect(await (await site.fetch("/?hang")).text()).toContain("Sorry, 504");
});
