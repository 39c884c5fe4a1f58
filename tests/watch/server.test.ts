import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { component, createSite, freePort, repository, shows, startProcess, whenListening } from "../support/index.ts";
import { counter, openMarked, overlay, textAt, wasReloaded, watching } from "./watching.ts";

test("server functions are hosted and validated, follow edits, and forward their logs", async () => {
  const app = (body) =>
    component(
      `const state = { n: 0 };\nconst add = server(async () => {\n${body}\n});`,
      `<button @click="add">{{ state.n }}</button>`,
    );
  const { site, server } = await watching(app(`console.log("adding"); state.n += 1;`));
  // Before any page has been asked for.
  expect((await site.post({ component: "App", name: "add", state: { n: "1" } })).status).toBe(400);
  expect((await site.post({ component: "Other", name: "add" })).status).toBe(400);
  const page = await site.open();
  await page.click("button");
  await shows(page, "button", "1");
  expect(page.logs).toContain("[moon-spa] adding");

  site.write(app(`state.n += 10;`));
  const call = { component: "App", name: "add", state: { n: 1 } };
  await expect.poll(async () => (await site.post(call)).body).toMatchObject({ result: { state: { n: 11 } } });
  site.write(app(`throw new Error("no database");`));
  await expect.poll(async () => (await site.post(call)).status).toBe(500);
  await expect.poll(() => overlay(page)).toMatch(/App\.lspa:7:.*no database/s);
  expect(server.text()).toContain("POST /__moon_spa_action: no database");
}, 180_000);

test("pages that depend on the visitor see the request, and still update in place", async () => {
  const me = (greeting) =>
    component(
      `const name = await load(async () => { const name = request().headers.get("x-name"); if (!name) throw new ActionError("Who?", 401); return name; });`,
      `<p>${greeting} {{ name }}</p>`,
      { async: true, top: `import { ActionError, request } from "lspa/server";` },
    );
  const { site } = await watching({ "pages/index.lspa": me("Hello") });
  expect((await site.fetch("/")).status).toBe(401);
  const page = await site.open("/", { extraHTTPHeaders: { "x-name": "Ann" } });
  await page.evaluate(() => Object.assign(window, { marked: true }));
  site.write({ "pages/index.lspa": me("Welcome") });
  await shows(page, "p", "Welcome Ann");
  expect(await wasReloaded(page)).toBe(false);

  site.write({ "middleware.server.ts": `export default () => new Response("closed", { status: 503 });` });
  await expect.poll(() => textAt(site, "/")).toBe("closed");
});

test("npm packages are bundled on demand and share their modules; workers run", async () => {
  const app = (imports, value) =>
    component(
      `const state = { text: "" }; const job = worker(() => import("../job.ts"));
       async function go() { state.text = [${value}, await job.run(2)].join(); }`,
      `<button @click="go">go {{ state.text }}</button>`,
      { top: `import { worker } from "lspa"; ${imports}` },
    );
  const { site } = await watching({
    "../node_modules/modern/package.json": { name: "modern", type: "module", sideEffects: false },
    "../node_modules/modern/index.js": `export { next } from "./count.js"; export { read } from "./node.js";`,
    "../node_modules/modern/count.js": `let n = 0; export const next = () => ++n;`,
    "../node_modules/modern/other.js": `export { next as again } from "./count.js";`,
    "../node_modules/modern/node.js": `import { readFileSync } from "node:fs"; export const read = () => readFileSync("x");`,
    "../node_modules/old/package.json": { name: "old" },
    "../node_modules/old/index.js": `exports.word = "common"; exports.mode = process.env.NODE_ENV;`,
    "job.ts": "export default (n: number) => n * 21;",
    "components/App.lspa": app(
      `import { next } from "modern"; import { again } from "modern/other.js";`,
      "next(), again()",
    ),
  });
  const page = await openMarked(site);
  const click = (text) =>
    expect
      .poll(async () => (await page.dispatchEvent("button", "click"), page.innerText("button")), {
        interval: 500,
        timeout: 30_000,
      })
      .toMatch(text);
  await page.dispatchEvent("button", "click");
  await shows(page, "button", "go 1,2,42");
  site.write(app(`import * as old from "old"; import { word } from "old";`, "old.word, word"));
  await click("go common,common,42");
  site.write(app(`import { read } from "modern";`, "read()"));
  await expect.poll(() => overlay(page)).toMatch(/App\.lspa:2:.*node:fs/s);
  expect(await wasReloaded(page)).toBe(false);
}, 120_000);

test("an upgrade of a package that build-time code has loaded asks for a restart", async () => {
  const installed = (version) => ({
    "../node_modules/@a/words/package.json": { name: "@a/words", version, main: "lib/main.js" },
    "../node_modules/@a/words/lib/main.js": `exports.word = "word ${version}";`,
    "../node_modules/.package-lock.json": { version },
  });
  const { site, server } = await watching({
    ...installed("1.0.0"),
    "pages/index.lspa": component("", "<p>{{ word }}</p>", { top: `import { word } from "@a/words";` }),
  });
  const page = await site.open();
  await shows(page, "p", "word 1.0.0");
  site.write(installed("2.0.0"));
  const warning = "`@a/words` 2.0.0 is installed, but build-time and server code still run 1.0.0.";
  await expect.poll(server.text).toContain(warning);
  await expect.poll(() => page.logs.join()).toContain(warning);
});

test("routes answer as in a build: base, params, endpoints, files and the 404 page", async () => {
  const { site } = await watching({
    "spa.config.json": { base: "/docs/" },
    "pages/index.lspa": counter("home"),
    "pages/404.lspa": "<template><p>lost</p></template>",
    "pages/open/[id].lspa": component("", "<p>open {{ props.id }}</p>", { props: "{ id: string }" }),
    "pages/listed/[id].lspa": component("", "<p>listed {{ props.id }}</p>", {
      props: "{ id: string }",
      top: `export const paths = async () => [{ params: { id: "é 1" } }];`,
    }),
    "pages/data.json.ts": "export default () => ({ a: 1 });",
    "public/robots.txt": "robots",
    "static/a b.txt": "spaced",
  });
  const expected = {
    "/": [200, "home 0"],
    "/docs": [200, "home 0"],
    "/docs/index.html": [200, "home 0"],
    "/docs/open/7/": [200, "open 7"],
    "/docs/listed/é 1": [200, "listed é 1"],
    "/docs/listed/2": [404, "lost"],
    "/elsewhere": [404, "lost"],
    "/docs/data.json": [200, '{"a":1}'],
    "/docs/robots.txt": [200, "robots"],
    "/docs/static/a b.txt": [200, "spaced"],
    "/docs/%": [400, "encoding"],
  };
  for (const [path, [status, text]] of Object.entries(expected)) {
    const response = await site.fetch(path);
    expect([response.status, await response.text()], path).toEqual([status, expect.stringContaining(text)]);
  }
  expect((await site.fetch("/docs//%6Fpen/7", { redirect: "manual" })).headers.get("location")).toBe("/docs/open/7");
  const page = await site.open("/docs/");
  site.write({ "pages/index.lspa": counter("edited") });
  await shows(page, "button", "edited 0");
});

test("it refuses foreign hosts and origins, and serves no server-only source", async () => {
  const { site, server } = await watching({
    "db.server.ts": `export const key = "SECRET-module";`,
    "components/App.lspa": component(
      `const size = await load(async () => "SECRET-load".length);
       const state = { n: size };
       const save = server(async () => { console.log("SECRET-function", key); });`,
      `<button @click="save">{{ state.n }}</button>`,
      { async: true, top: `import { key } from "../db.server.ts";` },
    ),
  });
  const ask = async (path, host = `127.0.0.1:${server.port}`) => {
    const [response] = await once(get({ host: "127.0.0.1", port: server.port, path, headers: { host } }), "response");
    return { status: response.statusCode, text: (await response.toArray()).join("") };
  };
  expect((await ask("/", "evil.example")).status).toBe(403);
  expect((await ask("/", "localhost.evil.example")).status).toBe(403);
  expect((await ask("/", `localhost:${server.port}`)).status).toBe(200);
  const socket = new WebSocket(`ws://127.0.0.1:${server.port}/@moonc/socket`, { origin: "http://evil.example" });
  expect(String((await once(socket, "error"))[0])).toContain("403");

  const loaded: string[] = [];
  await site.open("/", {
    before: (page) => page.on("request", (request) => loaded.push(new URL(request.url()).pathname)),
  });
  const module = loaded.find((path) => path.endsWith("App.lspa.js"))!;
  expect(JSON.parse((await ask(`${module}.map`)).text).sourcesContent[0]).toContain("state.n");
  const folder = module.split("/", 3).join("/");
  const guesses = ["/db.server.ts", "/src/db.server.ts", "/static/../db.server.ts", "/static/..%2Fdb.server.ts"];
  guesses.push(module.replace("components/App.lspa", "db.server.ts"), `${folder}/lspa/server/index.js`);
  for (const path of guesses) expect((await ask(path)).status, path).toBeGreaterThanOrEqual(400);
  for (const path of [...loaded, `${module}.map`]) expect((await ask(path)).text, path).not.toContain("SECRET");
});

test("`serve --reload` and SpaFramework use the same server, with moon-spa's event stream", async () => {
  const site = createSite();
  site.write({
    "components/App.lspa": counter("one"),
    "spa.config.json": {},
    "index.lspa": "{{ SPA_OUTLET }}{{ SPA_BOOTSTRAP }}",
  });
  const follows = async (label) => {
    const stream = (await site.fetch("/__reload__")).body!.pipeThrough(new TextDecoderStream());
    site.write(counter(label));
    for await (const text of stream) if (text.includes("data: reload")) break;
    expect(await textAt(site, "/")).toContain(`${label} 0`);
  };
  const command = await site.start("serve", "src", "--reload");
  await follows("two");
  expect((await command.stop()).status).toBe(0);

  const port = await freePort();
  const script = `import { SpaFramework } from "${pathToFileURL(join(repository, "lib/compiler/index.js")).href}";
    const server = await SpaFramework.fromTemplateDirectory("src").serve({ port: ${port}, reload: true });
    process.once("SIGTERM", () => server.close());`;
  const program = startProcess(process.execPath, ["--input-type=module", "-e", script], { cwd: site.root });
  onTestFinished(() => program.stop().then(() => {}));
  site.origin = (await whenListening(program, port)).origin;
  await follows("three");
  // Nothing is left that would keep the process alive.
  expect((await program.stop()).status).toBe(0);
});

test("a page comes back to a restarted server with its state", async () => {
  const { site, server } = await watching(counter("one"));
  const page = await site.open();
  await page.click("button");
  const taken = await site.moonc("watch", "src", "--port", String(server.port));
  expect([taken.status, taken.text]).toEqual([1, expect.stringContaining("is in use")]);
  await server.stop();
  site.write(counter("two"));
  site.spawn("watch", "src", "--port", String(server.port));
  await page.getByText("two 1").waitFor();
});
