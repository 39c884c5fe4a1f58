// `dist/` and `dist-server/`, copied to a host, with packages of every origin. No registry is asked for any of them.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { component, createSite } from "../support/index.ts";
import { linkPackages } from "../support/packages.ts";
import { startBuilt, valueOf } from "./support.ts";

function put(root, files) {
  for (const [name, body] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), typeof body === "string" ? body : JSON.stringify(body));
  }
}

const packageAt = (folder, manifest, code = `export const name = "${manifest.name}";`) => ({
  [`${folder}/package.json`]: { version: "1.0.0", type: "module", main: "index.js", ...manifest },
  [`${folder}/index.js`]: code,
});

const naming = (...packages) =>
  component(
    `const names = server(() => [${packages.map((_, index) => `name${index}`).join()}]);`,
    `<p @click="names"></p>`,
    {
      top: packages.map((name, index) => `import { name as name${index} } from "${name}";`).join("\n"),
    },
  );

const npm = (cwd, ...args) =>
  execFileSync("npm", [...args, "--offline", "--no-audit", "--no-fund"], {
    cwd,
    stdio: "pipe",
    shell: process.platform === "win32",
  });
const dependenciesOf = (site) =>
  JSON.parse(fs.readFileSync(site.path("dist-server/package.json"), "utf8")).dependencies;

async function namesFrom(site, folder) {
  const server = await startBuilt(site, undefined, folder);
  site.origin = server.origin;
  return valueOf(site, "names").finally(() => server.stop());
}

test("packages from a workspace, an archive and git are copied, and install on a host without their sources", async () => {
  const site = createSite();
  const dependencies = { archived: "file:archived.tgz", cloned: "github:someone/cloned", "@team/shared": "*" };
  put(site.root, {
    "package.json": { type: "module", workspaces: ["packages/*"], dependencies },
    ...packageAt("node_modules/archived", { name: "archived" }),
    ...packageAt("node_modules/cloned", {
      name: "cloned",
      scripts: { prepare: "exit 1" },
      devDependencies: { tool: "1" },
    }),
    ...packageAt("packages/inner", { name: "inner", files: ["index.js"] }),
    "packages/inner/notes/large.txt": "unpublished",
    ...packageAt(
      "packages/shared",
      { name: "@team/shared", dependencies: { inner: "workspace:*" } },
      `import { readFileSync } from "node:fs";
      import { name as inner } from "inner";
      export const name = readFileSync(new URL("./data/name.txt", import.meta.url), "utf8") + inner;`,
    ),
    "packages/shared/data/name.txt": "shared with ",
    "packages/shared/.env": "KEY=marker-secret",
  });
  fs.mkdirSync(site.path("node_modules/@team"));
  fs.symlinkSync(site.path("packages/shared"), site.path("node_modules/@team/shared"), "junction");
  fs.symlinkSync(site.path("packages/inner"), site.path("node_modules/inner"), "junction");
  const expected = ["archived", "cloned", "shared with inner"];
  await site.build(naming(...Object.keys(dependencies)), "--no-check");
  expect(Object.values(site.output("dist-server")).join()).not.toMatch(/marker-secret|unpublished/);
  expect(await namesFrom(site)).toEqual(expected);

  const listed = dependenciesOf(site);
  npm(site.root, "install", "--prefix", "dist-server");
  await site.build({}, "--no-check");
  expect(dependenciesOf(site)).toEqual(listed);

  const host = fs.mkdtempSync(join(tmpdir(), "host-"));
  onTestFinished(() => fs.rmSync(host, { recursive: true }));
  const filter = (path) => !/node_modules|package-lock/.test(path);
  for (const folder of ["dist", "dist-server"])
    fs.cpSync(site.path(folder), join(host, folder), { recursive: true, filter });
  npm(host, "install", "--prefix", "dist-server");
  expect(await namesFrom(site, host)).toEqual(expected);
});

test("an alias, a second version, a native package and a driver that a package loads are asked for as what they are", async () => {
  const site = createSite();
  put(site.root, {
    "package.json": { type: "module", dependencies: { short: "npm:@scope/long@^1", builder: "^1", driver: "^1" } },
    ...packageAt("node_modules/short", { name: "@scope/long", version: "1.2.0" }),
    ...packageAt("node_modules/builder", { name: "builder", peerDependenciesMeta: { driver: {}, unchosen: {} } }),
    ...packageAt("node_modules/driver", { name: "driver" }),
    ...packageAt("node_modules/unchosen", { name: "unchosen" }),
    ...packageAt("src/old/node_modules/builder", { name: "builder", version: "0.9.0" }, `export const name = "old";`),
    "src/old/builder.server.ts": `export { name } from "builder";`,
  });
  linkPackages(site, "lightningcss");
  site.write({
    "native.server.ts": `import { transform } from "lightningcss";
      export const name = String(transform({ code: Buffer.from("a { top: 0px }"), minify: true }).code);`,
  });
  await site.build(naming("short", "builder", "../old/builder.server.ts", "../native.server.ts"), "--no-check");
  const { short, driver, lightningcss, ...builders } = dependenciesOf(site);
  expect(lightningcss).toMatch(/^\d/);
  expect([short, driver]).toEqual(["npm:@scope/long@1.2.0", "1.0.0"]);
  expect(builders).toEqual({ builder: "1.0.0", "builder-2": "npm:builder@0.9.0" });
  expect(await namesFrom(site)).toEqual(["@scope/long", "builder", "old", "a{top:0}"]);
});

test("`moonc serve` follows a rebuild, ends the old build's code, and keeps it if the new one cannot start", async () => {
  const site = createSite();
  const version = (code) => ({
    "components/App.lspa": naming("../version.server.ts"),
    "version.server.ts": `${code}\nprocess.on("exit", () => console.log("ended", name));`,
  });
  await site.build("<h1>Static</h1>");
  const server = await site.start("serve");
  const served = () => valueOf(site, "names").catch(String);
  for (const name of ["one", "two"]) {
    await site.build(version(`export const name = "${name}";`), "--no-check");
    await expect.poll(served, { timeout: 20_000 }).toEqual([name]);
  }
  await expect.poll(server.text).toContain("ended one");

  await site.build(version(`export const name = "three";\nthrow new Error("no database");`), "--no-check");
  await expect.poll(server.text, { timeout: 20_000 }).toContain("cannot start: no database");
  expect(await served()).toEqual(["two"]);
  expect(await server.stop()).toMatchObject({ status: 0, stdout: expect.stringContaining("ended two") });
});
