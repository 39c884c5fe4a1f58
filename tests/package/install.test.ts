// Installs the package as a stranger would, from the registry's dependencies up.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { component, createSite, freePort, repository, shows, startProcess, whenListening } from "../support/index.ts";

const INSTALL_LIMIT_MS = 600_000;
const scratch = mkdtempSync(join(tmpdir(), "package-"));
const checkout = join(scratch, "checkout");
const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
const tailwind = ["tailwindcss", "@tailwindcss/postcss"].map((name) => `${name}@${manifest.devDependencies[name]}`);
let packed;

async function run(cwd, command, ...args) {
  const outcome = await startProcess(command, args, { cwd }).finished;
  expect(outcome.status, `${command} ${args.join(" ")}\n${outcome.text}`).toBe(0);
  return outcome.stdout;
}

// A copy of the working tree is packed, since packing rebuilds lib/ under the other tests.
beforeAll(async () => {
  const listing = await run(repository, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of listing.split("\0").filter((name) => name && existsSync(join(repository, name)))) {
    cpSync(join(repository, file), join(checkout, file));
  }
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgSign=false"];
  await run(checkout, "git", "init", "--quiet");
  await run(checkout, "git", "add", "--all");
  await run(checkout, "git", ...author, "commit", "--quiet", "--message", "Working tree");
  symlinkSync(join(repository, "node_modules"), join(checkout, "node_modules"), "junction");
  [packed] = Object.values(JSON.parse(await run(checkout, "npm", "pack", "--json", "--pack-destination", scratch)));
}, INSTALL_LIMIT_MS);

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("the tarball holds what users need, and no more", () => {
  const files = packed.files.map(({ path }) => path);
  const leaves = (value) => (typeof value === "string" ? [value] : Object.values(value).flatMap(leaves));
  const entries = leaves([manifest.bin, manifest.exports]).filter((entry) => !entry.includes("*"));
  expect(files).toEqual(expect.arrayContaining([...entries.map((entry) => entry.replace("./", "")), "LICENSE"]));
  expect(
    files.filter((file) => !/^(lib\/|runtime\/ui\/|schema\/|editors\/|(package\.json|README\.md|LICENSE)$)/.test(file)),
  ).toEqual([]);
  expect(files.filter((file) => /\.test\.|\.snap$|\.tsbuildinfo$/.test(file))).toEqual([]);
});

test("packing leaves package.json as it was", () => {
  expect(readFileSync(join(checkout, "package.json"), "utf8")).toBe(
    readFileSync(join(repository, "package.json"), "utf8"),
  );
});

describe.each([
  ["a tarball", () => join(scratch, packed.filename)],
  ["a git URL", () => `git+${pathToFileURL(checkout).href}`],
])("installed from %s", (source, specifier) => {
  const folder = join(scratch, source);
  const command = join(folder, "node_modules", ".bin", "moonc");
  const moonc = (...args) => run(folder, command, ...args);

  async function start(...args) {
    const port = await freePort();
    const server = startProcess(command, [...args, "--port", String(port)], { cwd: folder });
    onTestFinished(async () => {
      await server.stop();
    });
    const site = createSite();
    site.origin = (await whenListening(server, port)).origin;
    return site;
  }

  beforeAll(async () => {
    mkdirSync(folder);
    const flags = ["--prefix", folder, "--prefer-offline", "--no-audit", "--no-fund"];
    const install = ["install", ...flags, specifier(), ...tailwind];
    const { status, text } = await startProcess("npm", install, { cwd: folder }).finished;
    expect(status, text).toBe(0);
    // A clone has to be built by a script, of which npm warns.
    if (source === "a tarball") expect(text).not.toMatch(/warn.*(lspa|engine|script)/i);
    await moonc("create", "demo");
  }, INSTALL_LIMIT_MS);

  test("a new project checks and builds, with built-in components", async () => {
    writeFileSync(
      join(folder, "demo/src/pages/widgets.lspa"),
      `<Row :gap="8"><Dialog title="Hello">Text</Dialog></Row>`,
    );
    await moonc("check", "demo/src", "--strict");
    await moonc("build", "demo/src", "-o", "demo/dist");
    expect(readFileSync(join(folder, "demo/dist/widgets/index.html"), "utf8")).toContain("<dialog");
    expect(readFileSync(join(folder, "demo/dist/index.html"), "utf8")).toContain("<h1");
  });

  test("a site with Tailwind and a photo builds, and shows both", async () => {
    const pages = join(folder, "styled/pages");
    mkdirSync(pages, { recursive: true });
    const create = { width: 1200, height: 800, channels: 3, background: "teal" };
    await sharp({ create }).toFile(join(pages, "harbour.jpg"));
    writeFileSync(join(pages, "site.css"), `@import "tailwindcss";\n@theme { --color-brand: #0b6e99; }`);
    writeFileSync(
      join(pages, "index.lspa"),
      `<script lang="ts">import "./site.css";</script>
<template>
  <h1 class="p-4 text-brand">Harbour</h1>
  <Image src="./harbour.jpg" alt="Boats" width="600" priority />
</template>`,
    );
    await moonc("build", "styled", "-o", "styled-dist");
    const page = await (await start("serve", "styled-dist")).open();
    const style = await page.$eval("h1", (heading) => {
      const { color, padding } = getComputedStyle(heading);
      return { color, padding };
    });
    expect(style).toEqual({ color: "rgb(11, 110, 153)", padding: "16px" });
    const photo = await page.$eval("img", async (image) => {
      await image.decode();
      return { file: image.currentSrc, width: image.naturalWidth };
    });
    expect(photo).toEqual({ file: expect.stringMatching(/\.webp$/), width: 600 });
  });

  test("watch serves the library, and follows an edit", async () => {
    const save = (label) =>
      writeFileSync(
        join(folder, "demo/src/pages/probe.lspa"),
        component(
          "const count = signal(0);",
          `<Button class="probe" @click="count.value++">${label} {{ count.value }}</Button>`,
          {
            top: `import { signal } from "lspa";\nimport { Button } from "lspa/ui";`,
          },
        ),
      );
    save("Before");
    const site = await start("watch", "demo/src");
    const page = await site.open("/probe");
    await page.click(".probe");
    await shows(page, ".probe", "Before 1");
    save("After");
    await expect.poll(() => page.innerText(".probe")).toContain("After");
  });

  test("a build's server answers a call", async () => {
    const setup = "const double = server(async (n: number) => n * 2);";
    mkdirSync(join(folder, "api/components"), { recursive: true });
    writeFileSync(join(folder, "api/components/App.lspa"), component(setup, `<button @click="double(1)">Go</button>`));
    await moonc("build", "api", "-o", "dist");
    const site = await start("serve", "dist");
    const { body } = await site.post({ component: "App", name: "double", args: [21] });
    expect(body).toMatchObject({ ok: true, result: { value: 42 } });
  });

  test("its modules load, and their types resolve", async () => {
    const imports = `import { signal } from "lspa";
import { ActionError } from "lspa/server";
import { SpaFramework, build } from "lspa/compiler";`;
    writeFileSync(join(folder, "loads.mjs"), `${imports}\nconsole.log(signal(7).value);`);
    expect((await run(folder, process.execPath, "loads.mjs")).trim()).toBe("7");

    // Each misuse goes unreported, and so fails the run, if its import has no type.
    const misuses = ["signal(1).value = 'text'", "new ActionError(1)", "build(1)", "new SpaFramework(1)"];
    const lines = misuses.map((misuse) => `// @ts-expect-error\nvoid (${misuse});`);
    writeFileSync(join(folder, "types.mts"), [imports, ...lines].join("\n"));
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--types", "node"];
    await run(folder, join(folder, "node_modules", ".bin", "tsc"), ...flags, "types.mts");
  });
});
