import { expect, test } from "vitest";
import { component, sharedSite } from "../support/index.ts";
import { startBuilt, valueOf } from "./support.ts";

const site = sharedSite((site) =>
  site.build({
    "database.server.ts": `import { setTimeout as sleep } from "node:timers/promises";
import { onShutdown } from "lspa/server";
onShutdown(async () => { await sleep(30); console.log("> database closed"); });
onShutdown(() => { throw new Error("queue is stuck"); });
onShutdown(() => console.log("> taken back"))();
onShutdown(() => console.log("> jobs stopped"));
export async function query() { console.log("> query begun"); await sleep(500); console.log("> query ended"); }`,
    "components/App.lspa": component(`const ask = server(() => query());`, `<button @click="ask()">Ask</button>`, {
      top: `import { query } from "../database.server.ts";`,
    }),
  }),
);

test.each([
  ["moonc serve", () => site.start("serve", "dist")],
  ["moonc watch", () => site.start("watch", "src")],
  ["the built server", () => startBuilt(site)],
])("%s runs onShutdown's functions after its last request, the last one first", async (_, start) => {
  const server = await start();
  site.origin = server.origin;
  const asking = valueOf(site, "ask");
  await expect.poll(server.text, { timeout: 60_000 }).toContain("query begun");
  const { status, stdout, stderr } = await server.stop();
  await asking;
  expect(stdout.match(/(?<=^> ).*/gm)).toEqual(["query begun", "query ended", "jobs stopped", "database closed"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("queue is stuck")]);
});
