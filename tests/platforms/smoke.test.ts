// A new project from its first command to its first edit, as someone with another Node or package manager has it.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { MOONC, component, freePort, sharedSite, startProcess, whenListening } from "../support/index.ts";

describe.each([
  {
    name: "Node 24 and npm",
    node: process.env.NODE_24,
    major: "24",
    manager: "npm",
    flags: ["--no-audit", "--no-fund"],
  },
  {
    name: "pnpm",
    node: process.execPath,
    major: process.versions.node.split(".")[0],
    manager: process.env.PNPM,
    flags: [],
  },
])("with $name", ({ node, major, manager, flags }) => {
  const env = { PATH: `${dirname(node)}${delimiter}${process.env.PATH}` };
  let installing;

  const site = sharedSite(async () => {
    await run(node, MOONC, "create", ".");
    installing = await run(manager, "install", "--prefer-offline", ...flags);
    site.write({
      "pages/version.lspa": component(
        `const state = { text: "" };
        const ask = server(async () => (state.text = basename(process.versions.node)));`,
        `<Button @click="ask()">Ask {{ state.text }}</Button>`,
        { top: `import { basename } from "node:path";` },
      ),
    });
  });

  async function run(command, ...args) {
    const { status, text } = await startProcess(command, args, { cwd: site.root, env }).finished;
    expect(status, `${command} ${args.join(" ")}\n${text}`).toBe(0);
    return text;
  }

  async function whileRunning(args, work) {
    const port = await freePort();
    const options = { cwd: site.root, env };
    const server = startProcess(site.path("node_modules/.bin/moonc"), [...args, "--port", String(port)], options);
    try {
      site.origin = (await whenListening(server, port)).origin;
      await work();
    } finally {
      await server.stop();
    }
  }

  const textAt = async (path) => (await site.fetch(path)).text();
  const askedVersion = async () => (await site.post({ component: "version", name: "ask" })).body.result.value;

  test("installing warns of nothing about lspa, and brings the types of the running Node", () => {
    expect(installing).not.toMatch(/warn.*(lspa|engine)/i);
    const { version } = JSON.parse(readFileSync(site.path("node_modules/@types/node/package.json"), "utf8"));
    expect(version).toMatch(new RegExp(`^${major}\\.`));
  });

  test("it checks, with moonc and with the project's tsc", async () => {
    expect(await run(manager, "run", "check")).toContain("no faults");
    site.write({ "components/Wrong.lspa": "<template>{{ (1).length }}</template>" });
    const tsc = await startProcess(site.path("node_modules/.bin/tsc"), ["--runExternalCode"], { cwd: site.root, env })
      .finished;
    rmSync(site.path("src/components/Wrong.lspa"));
    expect(tsc.text.match(/^.*error.*$/gm)).toEqual([expect.stringMatching(/Wrong\.lspa.*length/)]);
  });

  test("it builds without a warning, and serves pages and calls", async () => {
    expect(await run(manager, "run", "build")).not.toMatch(/warning/i);
    await whileRunning(["serve", "dist"], async () => {
      expect(await textAt("/")).toContain("lift-off");
      expect(await textAt("/nowhere")).toContain("There is no page at this address.");
      expect(await askedVersion()).toMatch(new RegExp(`^${major}\\.`));
    });
  });

  test("watch serves scripts and calls, and follows an edit", () =>
    whileRunning(["watch", "src"], async () => {
      const scripts = [...(await textAt("/")).matchAll(/<script[^>]* src="([^"]+)"/g)];
      expect(scripts).not.toEqual([]);
      for (const [, url] of scripts) expect((await site.fetch(url)).status).toBe(200);
      expect(await askedVersion()).toMatch(new RegExp(`^${major}\\.`));
      const page = site.path("src/pages/index.lspa");
      writeFileSync(page, readFileSync(page, "utf8").replace("lift-off", "landing"));
      await expect.poll(() => textAt("/")).toContain("landing");
    }));
});
