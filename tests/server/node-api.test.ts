import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import * as api from "../../lib/compiler/index.js";
import { component, createSite, repository, sharedSite, shows, startProcess } from "../support/index.ts";

const { build, check, compile, CompileError, renderComponent, SpaFramework } = api;

const app = component(
  `const state = { n: 0 };
   const data = { last: "" };
   const add = server((step: number = 1) => { state.n += step; data.last = props.name; return new Date(0); });
   const crash = server(() => { throw new RangeError("its own error"); });`,
  `<Badge :label="name" /><button @click="add">{{ state.n }} {{ data.last }}</button>`,
  { props: "{ name: string }", imports: ["Badge"], rest: "<style>button { color: red }</style>" },
);
const badge = component("", "<b>{{ label }}</b>", { props: "{ label: string }" });
const shell = `<!doctype html><title>{{ SPA_PAGE_TITLE }}</title><div id="{{ SPA_MOUNT_ID }}">{{ SPA_OUTLET }}</div>{{ SPA_BOOTSTRAP }}`;
const files = {
  "spa.config.json": { page_title: "Shop", initial_props: { name: "Ada" }, server: { port: 8123 } },
  "index.lspa": shell,
  "components/App.lspa": app,
  "components/Badge.lspa": badge,
  "static/logo.svg": "<svg></svg>",
  "static/favicon.svg": "<svg>icon</svg>",
  "public/robots.txt": "",
};

describe("SpaFramework", () => {
  const site = sharedSite((site) => site.write({ ...files, "public/.env": "" }));
  const open = () => SpaFramework.fromTemplateDirectory(site.path("src"));

  test("reads a template directory, which must have a config and a shell", () => {
    const { componentNames, serverAddress, entryComponent, mountId, pageTitle } = open();
    expect([componentNames, serverAddress, entryComponent, mountId, pageTitle]).toEqual([
      ["App", "Badge"],
      ["127.0.0.1", 8123],
      "App",
      "app",
      "Shop",
    ]);
    expect(() => SpaFramework.fromTemplateDirectory(site.path("src/static"))).toThrow(
      /spa\.config\.json does not exist/,
    );
  });

  test("builds the view, and has its assets", async () => {
    const framework = open();
    expect(await framework.buildView()).toMatch(/<title>Shop<\/title>.*<b>Ada<\/b>/s);
    const html = await framework.buildView({ name: "<Bo>" });
    expect(html).toContain("<b>&lt;Bo");
    const typeOf = async (path) => (await framework.getStaticAsset(path))?.[1];
    expect(await Promise.all(html.match(/\/hashed\/[^"]+/g).map(typeOf))).toEqual(["text/css", "text/javascript"]);
    expect(await framework.getStaticAsset("/static/logo.svg?v=1")).toEqual([
      Buffer.from("<svg></svg>"),
      "image/svg+xml",
    ]);
    expect(await framework.getStaticAsset("/favicon.ico")).toEqual([Buffer.from("<svg>icon</svg>"), "image/svg+xml"]);
    expect(await typeOf("/robots.txt")).toBe("text/plain");
    for (const path of [
      "/",
      "/.env",
      "/static/none.png",
      "/static/../index.lspa",
      "/static/..%2Findex.lspa",
      "/static",
      "/hashed/x.js",
      "/%",
    ]) {
      expect(await framework.getStaticAsset(path)).toBeNull();
    }
  });

  test("opens a new project, or its source folder", async () => {
    const made = createSite();
    await made.moonc("create", ".");
    for (const folder of [made.root, made.path("src")]) {
      expect(await SpaFramework.fromTemplateDirectory(folder).buildView()).toContain("lift-off");
    }
  });

  test("calls server functions", async () => {
    const framework = open();
    const run = (name, ...rest) => framework.executeServerCallable("App", "action", name, ...rest);
    expect(await run("add", { name: "Cy" }, { n: 4 }, [2])).toEqual({
      state: { n: 6 },
      props: { last: "Cy", __moon_logs__: [] },
      value: new Date(0),
    });
    await expect(run("add", {}, { n: "4" })).rejects.toThrow("state.n must be a number");
    await expect(run("nope")).rejects.toThrow("Unknown action: nope");
    await expect(run("crash")).rejects.toThrow("its own error");
  });

  test("reloads on request, and keeps what it had after a fault", async () => {
    const site = createSite();
    site.write(files);
    const framework = SpaFramework.fromTemplateDirectory(site.path("src"));
    await framework.buildView();
    site.write({ "components/Badge.lspa": "<p><div></div></p>" });
    await expect(framework.reloadComponents()).rejects.toThrow(/Badge\.lspa:1:/);
    expect(await framework.buildView()).toContain("<b>Ada</b>");
    site.write({ "components/Badge.lspa": badge.replaceAll("b>", "i>"), "components/New.lspa": "<p></p>" });
    await framework.reloadComponents();
    expect(await framework.buildView()).toContain("<i>Ada</i>");
    expect(framework.componentNames).toContain("New");
  });

  test("takes parts that lie apart, and a router", async () => {
    const site = createSite();
    site.write({
      "views/page.html": shell.replace("<div", `<style src="./page.css"></style><div`),
      "views/page.css": "body { margin: 7px }",
      "words.ts": `export const word = "Home";`,
      "parts/Home.lspa": component("", "<h1>{{ word }} {{ props.who }}</h1>", {
        props: "{ who?: string }",
        top: `import { word } from "../words.ts";`,
      }),
      "files/a.txt": "a",
    });
    const framework = new SpaFramework({
      viewFile: site.path("src/views/page.html"),
      componentsDir: site.path("src/parts"),
      staticDir: site.path("src/files"),
      mountId: "root",
      pageTitle: "Apart",
      router: { initial_path: "/home", routes: [{ path: "/home", component: "Home" }] },
    });
    expect(await framework.buildView({ who: "Di" })).toMatch(/Apart.*id="root".*<h1>Home Di<\/h1>/s);
    expect(String((await framework.getStaticAsset("/static/a.txt"))[0])).toBe("a");
  });

  test("an initial path that is `/` with a query leads nowhere else", async () => {
    const site = createSite();
    site.write({ "index.lspa": shell, "components/Home.lspa": "<h1>Home</h1>" });
    const router = { initial_path: "/?tab=1", routes: [{ path: "/", component: "Home" }] };
    const options = { viewFile: site.path("src/index.lspa"), componentsDir: site.path("src/components"), router };
    expect(await new SpaFramework(options).buildView()).toContain("<h1>Home</h1>");
  });

  test("a shard is counted in whole numbers", async () => {
    await expect(build({ shard: { index: 1, count: 1.5 } })).rejects.toThrow(RangeError);
  });

  test("many instances with parts apart leave one task for the end of the process", () => {
    const site = createSite();
    site.write({ "page.html": shell, "parts/App.lspa": "<p>x</p>" });
    const before = process.listenerCount("exit");
    for (let count = 0; count < 3; count++) {
      new SpaFramework({ viewFile: site.path("src/page.html"), componentsDir: site.path("src/parts") });
    }
    expect(process.listenerCount("exit")).toBeLessThanOrEqual(before + 1);
  });

  test.each([false, true])("serves, with reload: %s", async (reload) => {
    const site = createSite();
    site.write(files);
    fs.mkdirSync(site.path("node_modules"));
    fs.symlinkSync(repository, site.path("node_modules", "lspa"), "junction");
    const script = `import { SpaFramework } from "lspa/compiler";
      const framework = SpaFramework.fromTemplateDirectory("src");
      await framework.executeServerCallable("App", "action", "add");
      const server = await framework.serve({ port: 0, reload: ${reload} });
      process.once("SIGTERM", () => server.close());
      console.log("at http://" + framework.serverAddress.join(":") + " now");`;
    const running = startProcess(process.execPath, ["--input-type=module", "-e", script], { cwd: site.root });
    onTestFinished(() => running.stop());
    await expect.poll(running.text, { timeout: 60_000 }).toContain(" now");
    site.origin = /at (\S+) now/.exec(running.text())[1];
    const page = await site.open();
    await page.click("button");
    await shows(page, "button", "1 Ada");
    expect((await site.fetch("/__reload__", { signal: AbortSignal.timeout(10_000) })).status).toBe(reload ? 200 : 404);
    await site.closePages();
    expect((await running.stop()).status).toBe(0);
  });
});

describe("the functions", () => {
  const site = sharedSite((site) => site.write(files));

  test("compile takes a path or a text", async () => {
    const definition = await compile(site.path("src/components/App.lspa"));
    expect(definition).toEqual({
      name: "App",
      template: expect.stringMatching(/^<Badge .*<\/button>$/),
      setupBlock: expect.stringMatching(/^class Example/),
      clientScript: expect.stringContaining("addEventListener"),
      imports: { Badge: "./Badge.lspa" },
    });
    expect(definition.clientScript).not.toContain("its own error");
    expect(await compile("<p>Plain</p>")).toEqual({
      name: "Component",
      template: "<p>Plain</p>",
      setupBlock: "",
      clientScript: "",
      imports: {},
    });
    const error = await compile("<p>\n{{ 1 + }}</p>", { filename: "Bad.lspa" }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(CompileError);
    expect(error.diagnostics).toMatchObject([{ file: "Bad.lspa", line: 2, severity: "error" }]);
  });

  test("renderComponent gives the HTML", async () => {
    expect(await renderComponent(site.path("src/components/Badge.lspa"), { label: "a&b" })).toBe("<b>a&amp;b</b>");
    const filename = site.path("src/components/Virtual.lspa");
    expect(await renderComponent(`@import Badge from './Badge.lspa'\n<Badge label="x" />`, {}, { filename })).toBe(
      "<b>x</b>",
    );
    await expect(renderComponent(component(`throw new Error("in setup");`, "<p></p>"))).rejects.toThrow(
      /Component\.lspa:5:\d+.*in setup/,
    );
    await expect(renderComponent(site.path("None.lspa"))).rejects.toThrow(/does not exist/);
  });

  test("build and check report as the commands do", async () => {
    const site = createSite();
    site.write(files);
    const options = { source: site.path("src"), out: site.path("dist") };
    expect(await build(options)).toMatchObject({
      ok: true,
      pages: 1,
      diagnostics: [],
      serverFolder: site.path("dist-server"),
    });
    expect(await check(options)).toEqual({ ok: true, diagnostics: [] });
    site.write({ "components/Badge.lspa": badge.replace("{{ label }}", "{{ label.nope }}") });
    const failed = { ok: false, diagnostics: [{ file: expect.stringMatching(/Badge\.lspa$/), severity: "error" }] };
    expect(await check(options)).toMatchObject(failed);
    expect(await build(options)).toMatchObject(failed);
  });

  test("the package exports these names, with their types", () => {
    expect(Object.keys(api).sort()).toEqual([
      "CompileError",
      "SpaFramework",
      "build",
      "check",
      "compile",
      "renderComponent",
    ]);
    expect(fs.readFileSync(join(repository, "lib/compiler/index.d.ts"), "utf8")).toContain("ComponentDefinition");
  });
});
