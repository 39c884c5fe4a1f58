import * as fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { renderDiagnostics } from "../../compiler/diagnostics/render.ts";
import { readSite } from "../../compiler/site/commands/open-site.ts";
import { forAll } from "../support/property.ts";
import { open } from "./open.ts";

const read = (text: string | object) => open({ "spa.config.json": text, "components/Fancy.lspa": "" });

const full = `{
  // A comment, and trailing commas.
  "page_title": "Shop", "mount_id": "root", "entry_component": "Main", "initial_props": { "a": [1, null] },
  "base": "my docs", "site": "https://Example.com/", "callables": "server",
  "components": { "Button": "./components/Fancy.lspa" },
  "server": { "host": "::1", "port": 0, "forward_logs": true, "trust_proxy": 2, "origins": ["http://a.test:81"], },
  "router": { "initial_path": "/a", "guard_fallback": "/in", "navigation": "client", "routes": [
    { "path": "/", "component": "A", "children": [{ "path": ":id", "paths": [{ "id": 7 }], "meta": {} }] },
  ] },
}`;

test("without a config, or with an empty one, the defaults hold", () => {
  for (const { config, faults } of [open({ "a.txt": "" }), read(""), read("// nothing\n"), read({ router: null })]) {
    expect(faults).toEqual([]);
    expect(config).toMatchObject({
      pageTitle: "moon-spa",
      mountId: "app",
      entryComponent: "App",
      base: "/",
      callables: "browser",
      server: { host: "127.0.0.1", port: 8000, forwardLogs: false, trustProxy: 0 },
      router: { routes: [], guardFallback: "/login", navigation: "auto" },
    });
  }
});

test("every key is read, and can be located", () => {
  const { config, faults, project } = read(full);
  expect(faults).toEqual([]);
  expect(config).toMatchObject({
    pageTitle: "Shop",
    mountId: "root",
    entryComponent: "Main",
    initialProps: { a: [1, null] },
    base: "/my%20docs/",
    site: "https://example.com",
    callables: "server",
    components: { Button: project.path("src", "components", "Fancy.lspa") },
    server: { host: "::1", port: 0, forwardLogs: true, trustProxy: 2, timeLimit: 30, origins: ["http://a.test:81"] },
    router: { initialPath: "/a", guardFallback: "/in", navigation: "client" },
  });
  const { file, span } = config.locate(["router", "routes", 0, "children", 0, "path"]);
  expect(file.text.slice(span.start, span.end)).toBe('":id"');
});

test("an unknown key is a warning with a suggestion", () => {
  const { records } = read(`{ "router": { "routes": [{ "componnet": "A" }] }, "pageTitle": "x" }`);
  expect(records).toMatchObject([
    { severity: "warning", column: 28, hint: "Did you mean `component`?" },
    { severity: "warning", hint: "Did you mean `page_title`?" },
  ]);
});

test.each([
  [`{ "server": { "port": "80" } }`, "1:23 config_value_invalid"],
  [`{ "server": { "port": 70000 } }`, "1:23 config_value_invalid"],
  [`{ "callables": "sever" }`, "1:16 config_value_invalid"],
  [`{ "base": "https://a.test/b" }`, "1:11 config_value_invalid"],
  [`{ "base": "/a/../b" }`, "1:11 config_value_invalid"],
  [`{ "site": "example.com" }`, "1:11 config_value_invalid"],
  [`{ "router": { "routes": ["/"] } }`, "1:26 config_value_invalid"],
  [`{ "components": { "button": "./components/Fancy.lspa" } }`, "1:19 config_value_invalid"],
  [`{ "components": { "Button": "./components/fancy.lspa" } }`, "1:29 config_component_missing"],
  [`{ "base": "/a", "base": "/b" }`, "1:17 config_key_duplicate"],
  [`[]`, "1:1 config_value_invalid"],
  [`{\n  "a": 1\n  "b": 2 }`, "3:3 json_syntax"],
  [`{ 'base': "/" }`, "1:3 json_syntax"],
  [`{ "initial_props": ${"[".repeat(50_000)}`, "1:1 json_syntax"],
])("a fault is placed: %.60s", (text, fault) => {
  expect(read(text).faults).toEqual([`spa.config.json:${fault}`]);
});

test("`__proto__` is a key like any other", () => {
  const { config } = read(`{ "initial_props": { "__proto__": { "a": 1 } }, "__proto__": { "base": "/x" } }`);
  expect(Object.keys(config.initialProps)).toEqual(["__proto__"]);
  expect(config.base).toBe("/");
});

test("a mutated config gives diagnostics or a usable config, never a crash", async () => {
  const { project } = read(full);
  const tokens = full.match(/"[^"]*"|\w+|\s+|./g)!;
  const replacement = fc.oneof(fc.json({ maxDepth: 2 }), fc.constantFrom(...tokens, ""), fc.string({ unit: "binary" }));
  const mutations = fc.array(fc.tuple(fc.nat(tokens.length - 1), replacement), { minLength: 1, maxLength: 3 });
  await forAll(
    mutations,
    (changes) => {
      const mutated = Object.assign([...tokens], Object.fromEntries(changes)).join("");
      fs.writeFileSync(project.path("src", "spa.config.json"), mutated);
      const { config, diagnostics } = readSite({ source: project.path("src") });
      expect(config.base).toMatch(/^\/(?:[^\s"'<>]*\/)?$/);
      expect(Number.isInteger(config.server.port)).toBe(true);
      expect(Array.isArray(config.router.routes)).toBe(true);
      expect(renderDiagnostics(diagnostics)).not.toMatch(/\[object|NaN/);
    },
    400,
  );
});
