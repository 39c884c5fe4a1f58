import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const named = (name) => `<template><h1>${name}</h1></template>`;
const guarded = [
  "allows",
  "refuses",
  "redirects",
  "waits",
  "throws",
  "absent",
  "ping",
  "pong",
  "renews",
  "renewal",
  "token",
  "absolute",
];
const files = (navigation) => ({
  "spa.config.json": {
    router: {
      navigation,
      initial_path: "/start",
      routes: [
        {
          path: "/",
          component: "Layout",
          children: [
            { path: "start", component: "Start", guard: "mayStart" },
            { path: "login", component: "Login", guard: "refuses" },
            ...guarded.map((guard) => ({ path: guard, guard, children: [{ index: true, component: "Secret" }] })),
            { path: "users/:id", component: "User", guard: "isSeven", meta: { area: "people" } },
            { path: "files/*", component: "File", props: { label: "File" } },
          ],
        },
      ],
    },
  },
  "index.lspa": `<!doctype html><html><head></head><body>{{ SPA_OUTLET }}{{ SPA_BOOTSTRAP }}<script type="module" src="/guards.js"></script></body></html>`,
  "public/guards.js": `window.SpaGuards = {
    allows: () => true, refuses: () => false, redirects: () => "/start?from=guard",
    waits: () => new Promise((done) => setTimeout(done, 50, false)), throws() { throw new Error("broken guard"); },
    token: () => "eyJhbGci.e30/x", absolute: () => location.origin + "/app/start",
    ping: () => "/pong", pong: () => "/ping?" + Math.random(), mayStart: () => !sessionStorage.closed || "/",
    renews: () => !!sessionStorage.renewed || "/renewal", renewal: () => (sessionStorage.renewed = "/renews"),
    isSeven: (to) => to.params.id === "7" && to.meta.area === "people" && to.path === "/users/7",
  };`,
  "components/Layout.lspa": component(
    `const state = { to: "" };`,
    `<input i-model="state.to"><button @click="navigate(state.to)">Go</button><a href="#/allows">Old</a>{{ children }}`,
    { top: `import { navigate } from "lspa";` },
  ),
  "components/Start.lspa": named("Start"),
  "components/Login.lspa": named("Login"),
  "components/Secret.lspa": component(`function mounted() { console.log("secret mounted"); }`, `<h1>Secret</h1>`),
  "components/User.lspa": component(``, `<h1>User {{ props.id }}</h1>`, { props: "{ id: string }" }),
  "components/File.lspa": component(
    `const state = { n: 0 };`,
    `<h1 @click="state.n++">{{ label }} {{ routeParams["*"] }} {{ state.n }}</h1>`,
    {
      props: "{ label: string; routeParams: Record<string, string> }",
    },
  ),
});

const outcomes = [
  ["/", "Start"],
  ["/allows", "Secret"],
  ["/refuses", "Login"],
  ["/redirects", "Start"],
  ["/token", "Secret"],
  ["/absolute", "Start"],
  ["/waits", "Login"],
  ["/renews", "Secret"],
  ["/users/7", "User 7"],
  ["/users/8", "Login"],
  ["/files/a%20b/c.txt", "File a b/c.txt 0"],
  ["/nowhere", "Page not found"],
];

describe.each(["client", "browser"])("with %s navigation, under a base", (navigation) => {
  const site = sharedSite(async (site) => {
    await site.build(files(navigation), "--base", "/app/");
    await site.host({ base: "/app/" });
  });

  test.each(outcomes)("%s shows %s, loaded directly or through navigate()", async (path, heading) => {
    const direct = await site.open(`/app${path}`);
    // A guarded page's HTML shows while its guards are still being asked.
    const arrives = async (page) => {
      if (heading === "Secret") await expect.poll(() => page.logs).toContain("secret mounted");
      await shows(page, "h1", heading);
      expect(page.logs.includes("secret mounted")).toBe(heading === "Secret");
    };
    await arrives(direct);

    const page = await site.open("/app/files/first");
    await shows(page, "h1", "File first 0");
    await expect.poll(() => page.click("h1").then(() => page.innerText("h1"))).not.toBe("File first 0");
    await page.fill("input", path);
    await page.click("button");
    await arrives(page);
    if (heading !== "Page not found") expect(await page.inputValue("input")).toBe(navigation === "client" ? path : "");
  });

  test.each([
    ["throws", "broken guard"],
    ["absent", "SpaGuards.absent is not defined"],
  ])("a guard that %s refuses, and says why", async (path, message) => {
    await shows(await site.open(`/app/${path}`), "h1", "Login");
    expect(site.pageErrors.splice(0).join()).toContain(message);
  });

  test.each([
    ["/ping", "/ping -> /pong -> /ping"],
    ["/start", "/start -> /start"],
  ])("guards that redirect without end from %s are stopped, and named", async (path, trail) => {
    const before = (page) => page.addInitScript(() => (sessionStorage.closed = "yes"));
    const stopped = async (page) => {
      await expect.poll(() => site.pageErrors.join(), { timeout: 40_000 }).toContain(`redirect without end: ${trail}`);
      expect(site.pageErrors.splice(0)).toHaveLength(1);
      expect(page.logs).not.toContain("secret mounted");
    };
    const page = await site.open("/app/allows", { before });
    await expect.poll(() => page.logs.splice(0)).toContain("secret mounted");
    await page.fill("input", path);
    await page.click("button");
    await stopped(page);
    if (navigation === "client") expect(page.url()).toMatch(/\/allows$/);
    await page.evaluate((path) => location.assign(`/app${path}`), path);
    await stopped(page);
  });

  test("old hash links lead to their pages, and to no other site", async () => {
    await shows(await site.open("/app/#/users/7"), "h1", "User 7");
    const page = await site.open("/app/start#//localhost:1/");
    await page.click("a");
    await shows(page, "h1", "Secret");
  });

  test("initial_path works without scripts", async () => {
    await shows(await site.open("/app/", { javaScriptEnabled: false }), "h1", "Start");
  });
});

test("an open route that needs the build's code is not rendered in the browser", async () => {
  const site = createSite();
  await site.build({
    "pages/index.lspa": `<a href="/disks/a">a</a>`,
    "pages/404.lspa": named("Missing"),
    "pages/disks/[name].lspa": component(``, `<h1>{{ basename("/x/" + props.name) }}</h1>`, {
      props: "{ name: string }",
      top: `import { basename } from "node:path";`,
    }),
  });
  expect(site.read("disks/a/index.html")).toContain("<h1>a</h1>");
  expect(site.read("404.html")).not.toContain("<script");
});
