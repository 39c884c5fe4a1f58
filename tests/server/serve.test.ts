import * as fs from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { component, createSite, sharedSite, shows, startProcess } from "../support/index.ts";
import { call, startBuilt, valueOf } from "./support.ts";

const counter = component(`const state = { n: 0 };`, `<button @click="state.n++">{{ state.n }}</button>`);

/** Sends the path exactly as written, which `fetch` would tidy. */
function rawStatus(port, path) {
  return new Promise((resolve, reject) =>
    get({ host: "127.0.0.1", port, path }, (response) => resolve(response.resume().statusCode)).on("error", reject),
  );
}

describe("a static build", () => {
  let server;
  const text = "0123456789".repeat(100);
  const site = sharedSite(async (site) => {
    await site.build({
      "pages/index.lspa": counter,
      "pages/café.lspa": "<h1>Café</h1>",
      "pages/404.lspa": "<h1>Lost</h1>",
      "pages/users/[id].lspa": component("", "<h1>User {{ id }}</h1>", { props: "{ id: string }" }),
      "static/notes.txt": text,
      "static/favicon.ico": "icon",
      "public/film.mp4": new Uint8Array(5_000_000).fill(7),
      "public/.well-known/security.txt": "contact",
    });
    fs.writeFileSync(site.path("outside.txt"), "outside");
    fs.symlinkSync(site.path("outside.txt"), site.path("dist", "link.txt"));
    server = await site.start("serve");
  });

  test("has no server output and no calling code", () => {
    expect(fs.existsSync(site.path("dist-server"))).toBe(false);
    expect(Object.values(site.output()).join()).not.toContain("__moon_spa");
  });

  test("is served on loopback, with the right types and real 404s", async () => {
    await expect.poll(server.text).toContain(`http://127.0.0.1:${server.port}/`);
    const answer = async (path) =>
      site.fetch(path).then(({ status, headers }) => [status, headers.get("content-type")]);
    for (const path of ["/", "/index.html", "/café", "/caf%C3%A9/?x=1"])
      expect(await answer(path)).toEqual([200, "text/html; charset=utf-8"]);
    expect(await answer("/favicon.ico")).toEqual([200, "image/x-icon"]);
    expect(await answer("/.well-known/security.txt")).toEqual([200, "text/plain; charset=utf-8"]);
    const missing = await site.fetch("/nothing/here");
    expect([missing.status, await missing.text()]).toEqual([404, expect.stringContaining("Lost")]);
    expect((await site.fetch("/", { method: "POST" })).status).toBe(405);
    expect(await call(site, "any")).toMatchObject({ status: 400, body: { ok: false } });
  });

  test("lets the browser render an open route, with status 200", async () => {
    expect((await site.fetch("/users/7")).status).toBe(200);
    await shows(await site.open("/users/7"), "h1", "User 7");
  });

  test("is cached for good only where the name has a hash", async () => {
    const script = /src="(.*?\.js)"/.exec(site.read("index.html"))[1];
    expect((await site.fetch(script)).headers.get("cache-control")).toBe("public, max-age=31536000, immutable");
    const { headers } = await site.fetch("/");
    expect(headers.get("cache-control")).toContain("no-cache");
    expect((await site.fetch("/", { headers: { "if-none-match": headers.get("etag") } })).status).toBe(304);
  });

  test.each([
    ["br, gzip", "br"],
    ["gzip, br;q=0", "gzip"],
    ["identity", null],
  ])("is compressed for %s", async (accepted, encoding) => {
    const response = await site.fetch("/static/notes.txt", { headers: { "accept-encoding": accepted } });
    expect([response.headers.get("content-encoding"), response.headers.get("vary")]).toEqual([
      encoding,
      "accept-encoding",
    ]);
    expect(await response.text()).toBe(text);
  });

  test("answers HEAD and ranges, also of a large file", async () => {
    const head = await site.fetch("/film.mp4", { method: "HEAD" });
    expect([head.headers.get("content-length"), head.headers.get("content-type")]).toEqual(["5000000", "video/mp4"]);
    expect((await (await site.fetch("/film.mp4")).arrayBuffer()).byteLength).toBe(5_000_000);
    const part = async (path, range) => {
      const response = await site.fetch(path, { headers: { range } });
      return [response.status, response.headers.get("content-range"), await response.text()];
    };
    expect(await part("/static/notes.txt", "bytes=2-4")).toEqual([206, "bytes 2-4/1000", "234"]);
    expect(await part("/film.mp4", "bytes=-2")).toEqual([206, "bytes 4999998-4999999/5000000", "\x07\x07"]);
    expect(await part("/static/notes.txt", "bytes=1000-")).toEqual([416, "bytes */1000", ""]);
  });

  test.each([
    "/../outside.txt",
    "/..%2Foutside.txt",
    "/%2e%2e/outside.txt",
    "/static/..%5C..%5Coutside.txt",
    "/link.txt",
    "/.moonc-manifest.json",
    "/index.html%00",
    "/%E0%A4%A",
    `/${"x".repeat(5000)}`,
  ])("gives nothing for odd path %#", async (path) => expect([400, 404]).toContain(await rawStatus(server.port, path)));

  test("says so when the port is in use, or the folder or port is wrong", async () => {
    const busy = await site.moonc("serve", "--port", String(server.port));
    expect([busy.status, busy.text]).toEqual([1, expect.stringMatching(/^Port \d+ is in use on 127.0.0.1\. .*\n$/)]);
    expect(await site.moonc("serve", "nowhere")).toMatchObject({
      status: 1,
      text: expect.stringContaining("moonc build"),
    });
    expect((await site.moonc("serve", "--port", "eighty")).status).toBe(2);
  });
});

describe("a build with a server", () => {
  const site = sharedSite(async (site) => {
    for (const [file, content] of Object.entries({
      "package.json": `{ "name": "shout", "version": "1.2.3", "main": "main.js" }`,
      "main.js": `Object.assign(exports, { shout: (text) => text.toUpperCase() });`,
      "main.d.ts": `export function shout(text: string): string;`,
    })) {
      fs.mkdirSync(site.path("node_modules", "shout"), { recursive: true });
      fs.writeFileSync(site.path("node_modules", "shout", file), content);
    }
    await site
      .build(
        {
          "spa.config.json": { site: "https://site.test" },
          "middleware.server.ts": `import { ActionError, request, type Middleware } from "lspa/server";
          console.log("middleware loaded");
          const wrap: Middleware = async ({ url, headers }, next) => {
            if (url.endsWith("/old")) return Response.redirect(new URL("/", url), 301);
            if (url.endsWith("/broken")) throw new Error("private detail");
            if (headers.has("x-banned")) throw new ActionError("Banned.", 403);
            request().locals.trace = "traced";
            const response = await next();
            response.headers.set("x-status", String(response.status));
            return response;
          };
          export default wrap;`,
          "auth.server.ts": `import { requireAuth } from "lspa/server";
          export const signedIn = requireAuth(({ cookies }) => cookies.get("user"));`,
          "pages/index.lspa": component(
            `const loud = server((text: string) => shout(text) + request().locals.trace);
           const slow = server(async () => { console.log("call-begun"); await new Promise((done) => setTimeout(done, 400)); return "finished"; });
           const here = server(() => readFileSync(new URL("../words.txt", import.meta.url), "utf8"));`,
            `<a href="/items/1" @click="loud('marker')">1</a><a href="/account">me</a><a href="/staff/rules">rules</a>`,
            {
              top: `import { readFileSync } from "node:fs";\nimport { request } from "lspa/server";\nimport { shout } from "shout";`,
            },
          ),
          "words.txt": "from the source",
          "pages/404.lspa": "<h1>Lost</h1>",
          "pages/items/[id].lspa": component(
            `const data = await load(() => {
             if (props.id === "gone") throw new ActionError("No such item.", 404);
             if (props.id === "bad") throw new Error("private detail");
             return { title: "Item " + props.id };
           });
           const state = { n: 0 };`,
            `<h1>{{ data.title }}</h1><button @click="state.n++">{{ data.title }} {{ state.n }}</button>`,
            {
              props: "{ id: string }",
              async: true,
              top: `import { ActionError } from "lspa/server";`,
              rest: "<head><title>{{ data.title }}</title></head>",
            },
          ),
          "pages/account.lspa": component(
            `const user = await load(() => request().cookies.get("user"), signedIn);`,
            `<h1>Hello {{ user }}</h1>`,
            {
              async: true,
              top: `import { request } from "lspa/server";\nimport { signedIn } from "../auth.server.ts";`,
            },
          ),
          "pages/staff/_layout.lspa": component(`await load(() => {}, signedIn);`, `<main>{{ children }}</main>`, {
            async: true,
            top: `import { signedIn } from "../../auth.server.ts";`,
          }),
          "pages/staff/rules.md": "---\ntitle: Rules\n---\n# For staff only",
        },
        "--sourcemap",
      )
      .then(({ text }) => expect(text).not.toContain("warning"));
    await site.start("serve");
  });
  const signedIn = { headers: { cookie: "user=Ada" } };

  test("prerenders linked values, and renders the others on demand", async () => {
    expect([site.has("items/1/index.html"), site.has("items/2/index.html")]).toEqual([true, false]);
    const page = await site.open(`/items/${encodeURIComponent("<b>2")}`);
    await page.click("button");
    await shows(page, "button", "Item <b>2 1");
    expect(await page.title()).toBe("Item <b>2");
  });

  test("gives a page's faults their status, and keeps their details", async () => {
    const answer = async (path) => site.fetch(path).then(async (response) => [response.status, await response.text()]);
    expect(await answer("/items/gone")).toEqual([404, expect.stringContaining("Lost")]);
    for (const path of ["/items/bad", "/broken"])
      expect(await answer(path)).toEqual([500, "Something went wrong on the server.\n"]);
  });

  test("never prerenders a page with a guarded load", async () => {
    expect(Object.values(site.output()).join()).not.toMatch(
      /For staff only|Hello |site\.test\/account|x-banned|call-begun/,
    );
    for (const [path, text] of [
      ["/account", "Hello Ada"],
      ["/staff/rules/", "For staff only"],
    ]) {
      expect((await site.fetch(path)).status).toBe(401);
      const response = await site.fetch(path, signedIn);
      expect([response.headers.get("cache-control"), await response.text()]).toEqual([
        "private, no-store",
        expect.stringContaining(text),
      ]);
    }
  });

  test("wraps every request in the middleware", async () => {
    expect((await site.fetch("/old", { redirect: "manual" })).status).toBe(301);
    for (const [path, status] of [
      ["/", "200"],
      ["/nothing", "404"],
      ["/account", "401"],
    ]) {
      expect((await site.fetch(path)).headers.get("x-status")).toBe(status);
    }
    const loud = { component: "pages/index", args: ["a"] };
    expect(await valueOf(site, "loud", { ...loud, component: "index" })).toBe("Atraced");
    expect(await call(site, "loud", loud, { "x-banned": "1" })).toMatchObject({
      status: 403,
      body: { ok: false, error: "Banned." },
    });
  });

  test("shows the middleware a page's path in its usual spelling before it serves the page", async () => {
    for (const path of ["//items//1?a=1", "/%69tems/%31?a=1"]) {
      const { status, headers } = await site.fetch(path, { redirect: "manual" });
      expect([status, headers.get("location")]).toEqual([308, "/items/1?a=1"]);
    }
  });

  test("finds files from import.meta.url as the build does", async () => {
    expect(await valueOf(site, "here", { component: "index" })).toBe("from the source");
  });

  test("runs elsewhere with Node and the packages that it lists, and finishes its calls before it stops", async () => {
    const elsewhere = fs.mkdtempSync(join(tmpdir(), "deployed-"));
    onTestFinished(() => fs.rmSync(elsewhere, { recursive: true }));
    for (const folder of ["dist", "dist-server", "node_modules/shout"])
      fs.cpSync(site.path(folder), join(elsewhere, folder), { recursive: true });
    const files = site.output("dist-server");
    expect(JSON.parse(files["package.json"]).dependencies).toEqual({ shout: "1.2.3" });
    expect(Object.values(files).join()).not.toContain(site.root);

    const server = await startBuilt(site, undefined, elsewhere);
    onTestFinished(() => server.stop());
    expect((await fetch(`${server.origin}/items/3`)).status).toBe(200);
    const stream = await fetch(`${server.origin}/__moon_spa_live?channel=a`);
    const calling = fetch(`${server.origin}/__moon_spa_action`, {
      method: "POST",
      body: '{"component":"index","name":"slow"}',
    });
    await expect.poll(server.text).toMatch(/middleware loaded[^]*call-begun/);
    expect((await server.stop()).status).toBe(0);
    expect((await (await calling).json()).result.value).toBe("finished");
    expect(await stream.text()).toBe(":\n\n");
  });

  test("logs an error at the author's line, given source maps", async () => {
    const script = `const { fetch } = await import("./dist-server/index.mjs"); await fetch(new Request("http://localhost/items/bad"));`;
    const flags = ["--enable-source-maps", "--input-type=module", "-e", script];
    const { stderr } = await startProcess(process.execPath, flags, { cwd: site.root }).finished;
    expect(stderr).toMatch(/private detail\n.*\[id\]\.lspa:7:/);
  });

  test("exports a fetch handler, and listens only when it is the main module", async () => {
    const script = `import server, { fetch } from ${JSON.stringify(pathToFileURL(site.path("dist-server", "index.mjs")))};
      const body = JSON.stringify({ component: "index", name: "loud", args: ["b"] });
      const answer = await fetch(new Request("https://site.test/__moon_spa_action", { method: "POST", body }));
      console.log((await answer.json()).result.value, (await server.fetch(new Request("https://site.test/"))).status);`;
    const { text } = await startProcess(process.execPath, ["--input-type=module", "-e", script]).finished;
    expect(text).toBe("middleware loaded\nBtraced 200\n");
  });
});

test("a source folder is built first, and leaves nothing behind", async () => {
  const site = createSite();
  site.write(component(`const hello = server(() => "hello");`, `<p @click="hello"></p>`));
  const server = await site.start("serve", "src");
  expect(await valueOf(site, "hello")).toBe("hello");
  expect((await server.stop("SIGINT")).status).toBe(0);
  expect(fs.readdirSync(site.root)).toEqual(["src"]);
});

test("the server's folder comes and goes with the need for it, and a failed build leaves it alone", async () => {
  const site = createSite();
  await site.build({
    "start.server.ts": `if (process.env.FAIL) throw new Error("no database");\nexport const one = 1;`,
    "components/App.lspa": component(`const get = server(() => one);`, `<p @click="get"></p>`, {
      top: `import { one } from "../start.server.ts";`,
    }),
  });
  const before = site.output("dist-server");
  await site.refuses(component(`const get = server((node: Element) => 1);`, `<p></p>`), /cannot be validated/);
  expect(site.output("dist-server")).toEqual(before);

  site.env.FAIL = "1";
  expect(await site.moonc("serve", "--port", "0")).toMatchObject({
    status: 1,
    text: expect.stringContaining("cannot start: no database"),
  });

  await site.build(counter, "--base", "/docs/");
  expect(fs.readdirSync(site.root).sort()).toEqual(["dist", "src"]);
  await site.start("serve");
  expect((await site.fetch("/")).url).toBe(`${site.origin}/docs/`);
});
