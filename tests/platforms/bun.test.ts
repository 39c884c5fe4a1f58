import { expect, test } from "vitest";
import { MOONC, component, createSite, freePort, startProcess, whenListening } from "../support/index.ts";

test("Bun builds a site, and runs its server", async () => {
  const bun = process.env.BUN!;
  const site = createSite();
  site.write({
    "pages/about.md": "# About",
    "pages/index.lspa": component(
      `const state = { cores: 0 };
      const ask = server(async () => availableParallelism());`,
      `<button @click="ask().then((cores) => (state.cores = cores))">{{ state.cores }}</button>`,
      { top: `import { availableParallelism } from "node:os";` },
    ),
  });
  const { status, text } = await startProcess(bun, [MOONC, "build"], { cwd: site.root }).finished;
  expect(status, text).toBe(0);

  const port = await freePort();
  const server = startProcess(bun, ["dist-server/index.mjs"], { cwd: site.root, env: { PORT: String(port) } });
  try {
    site.origin = (await whenListening(server, port)).origin;
    expect(await (await site.fetch("/about/")).text()).toContain("About</h1>");
    expect((await site.post({ component: "index", name: "ask" })).body.result.value).toBeGreaterThan(0);
  } finally {
    await server.stop();
  }
});
