import { existsSync, readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parseTar } from "nanotar";
import { expect, test } from "vitest";
import { expectAccessible } from "../support/accessibility.ts";
import { createSite, shows } from "../support/index.ts";

test("a new project, with a new component, checks, builds and works", async () => {
  const site = createSite();
  expect((await site.moonc("create", ".")).status).toBe(0);
  expect((await site.moonc("new", "component", "shop/PriceTag")).status).toBe(0);
  site.write({ "pages/shop.lspa": `@import PriceTag from "../components/shop/PriceTag.lspa"\n<PriceTag />` });
  expect(await site.check()).toEqual([]);
  await site.build({}, "--no-check");
  expect(site.read("shop/index.html")).toContain("PriceTag</h2>");
  expect(site.read("about/index.html")).not.toContain("<script");
  expect(site.read("404.html")).toContain("There is no page at this address.");
  const page = await site.open();
  await page.click("button");
  await shows(page, "output", "1");
  await expectAccessible(page);

  const { dependencies, devDependencies } = JSON.parse(readFileSync(site.path("package.json"), "utf8"));
  const archive = parseTar(gunzipSync(readFileSync(site.path(dependencies.lspa.replace("file:", "")))));
  const manifest = JSON.parse(archive.find(({ name }) => name === "package/package.json")!.text);
  expect(devDependencies).toMatchObject({
    typescript: manifest.dependencies.typescript,
    "@types/node": `<=${process.versions.node.split(".")[0]}`,
  });
  expect(manifest.scripts).toBeUndefined();
  expect(archive.map(({ name }) => name)).toContain(`package/${manifest.bin.moonc}`);
  expect(readFileSync(site.path(".gitignore"), "utf8")).toContain("node_modules");
});

test("scaffolds overwrite nothing, and refuse what is no tag", async () => {
  const site = createSite();
  site.write({ "components/Card.css": "mine" });
  for (const call of [
    ["create", "src"],
    ["create", "Card.css", "src/components"],
    ["new", "component", "Card"],
  ]) {
    const { status, text } = await site.moonc(...call);
    expect([status, text], call.join(" ")).toEqual([1, expect.stringContaining("error scaffold_")]);
  }
  expect(readdirSync(site.path("src"), { recursive: true })).toHaveLength(2);
  expect(readFileSync(site.path("src/components/Card.css"), "utf8")).toBe("mine");

  const { status, text } = await site.moonc("new", "component", "../price-tag");
  expect([status, text]).toEqual([2, expect.stringContaining("PriceTag")]);
  await site.moonc("new", "component", "Chip", "elsewhere");
  expect(existsSync(site.path("elsewhere/Chip.lspa"))).toBe(true);
});

test.each(["build", "check", "watch", "serve", "create", "new", "new component", "inspect"])(
  "`%s --help` has examples",
  async (command) => {
    const { status, stdout } = await createSite().moonc(...command.split(" "), "--help");
    expect([status, stdout]).toEqual([0, expect.stringContaining(`Examples:\n  $ moonc ${command}`)]);
  },
);
