import { expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const site = sharedSite(async (site) => {
  await site.build(
    {
      "shared.ts": `export const twice = (n: number) => n * 2;`,
      "job.ts": `import type { WorkerJob } from "lspa";
import { twice } from "./shared.ts";
await new Promise((resolve) => setTimeout(resolve, 20));
class Refusal extends Error { override name = "Refusal"; }
export default async function ({ mode }: { mode: string }, job: WorkerJob<string, number>) {
  job.progress("in " + self.constructor.name);
  if (mode === "fail") throw new Refusal("no");
  if (mode === "close") self.close();
  if (mode === "throw") setTimeout(() => { throw new Refusal("in a timer"); });
  if (mode === "reject") void Promise.reject(new Refusal("in a promise"));
  if (mode === "odd") throw Symbol("odd");
  if (["close", "throw", "reject"].includes(mode)) await new Promise(() => {});
  if (mode === "last") return self.close(), 7;
  while (mode === "spin") crypto.randomUUID();
  return twice(await job.receive());
}`,
      "components/Job.lspa": component(
        `const state = { input: { mode: "" } };
        const job = worker(() => import("../job.ts"), { onProgress: (text) => console.log(text) });
        function start(mode: string) {
          state.input.mode = mode;
          job.run(state.input).then((value) => console.log("got", value), (error) => console.log("threw", error.name, error.message));
          job.send(twice(10));
        }`,
        `<button i-for="mode in ['sum', 'fail', 'spin', 'close', 'throw', 'reject', 'odd', 'last']" :id="mode" @click="start(mode)">go</button>
        <button id="cancel" @click="job.cancel">cancel</button>
        <p>{{ job.pending }} {{ job.value?.toFixed() }} {{ job.error?.message }}</p><i>{{ job.progress?.length }}</i>`,
        { top: `import { worker } from "lspa"; import { twice } from "../shared.ts";` },
      ),
      "components/App.lspa": component(
        `const state = { on: true };`,
        `<Job l-if="on" /><a @click="on = false">off</a>`,
        {
          imports: ["Job"],
        },
      ),
    },
    "--base",
    "/app/",
  );
  await site.host({ base: "/app/" });
});

/** Asks the browser, since Playwright does not list a worker that is too busy to answer it. */
async function workersOf(page) {
  const devtools = await page.context().newCDPSession(page);
  const { targetInfos } = await devtools.send("Target.getTargets");
  await devtools.detach();
  return targetInfos.filter(({ type, url }) => type === "worker" && url.startsWith(site.origin));
}

test("a job runs in a real worker, with progress up and messages down", async () => {
  const page = await site.open("/app/");
  await page.click("#sum");
  await shows(page, "p", "false 40");
  await shows(page, "i", "29");
  expect(page.logs).toEqual(["in DedicatedWorkerGlobalScope", "got 40"]);
  await expect.poll(() => workersOf(page)).toEqual([]);
});

test("its error is rethrown with its name", async () => {
  const page = await site.open("/app/");
  await page.click("#fail");
  await shows(page, "p", "false no");
  expect(page.logs.at(-1)).toBe("threw Refusal no");
});

test("a worker that ends or crashes rejects its run, unless the job returns as it ends", async () => {
  const page = await site.open("/app/");
  const outcomes = {
    close: /^threw Error The worker ended before its job returned/,
    throw: /^threw .*in a timer/,
    reject: /^threw Refusal in a promise/,
    odd: /^threw Error Symbol\(odd\)/,
    last: /^got 7/,
  };
  for (const [mode, outcome] of Object.entries(outcomes)) {
    await page.click(`#${mode}`);
    await expect.poll(() => page.logs.at(-1)).toMatch(outcome);
  }
  await expect.poll(() => workersOf(page)).toEqual([]);
});

test("a script that does not load is an error", async () => {
  const page = await site.open("/app/");
  await page.context().route("**/job-worker-*", (route) => route.abort());
  await page.click("#sum");
  await shows(page, "p", "false The worker did not load.");
});

test.each(["#cancel", "a"])("a click on %s terminates an endless loop", async (selector) => {
  const page = await site.open("/app/");
  await page.click("#spin");
  await shows(page, "i", "29");
  expect(await workersOf(page)).toHaveLength(1);
  await page.click(selector);
  await expect.poll(() => workersOf(page)).toEqual([]);
  expect(page.logs.at(-1)).toBe("got undefined");
});

const using = (call) =>
  component(`const job = ${call};`, `<p @click="job.run()">x</p>`, { top: `import { worker } from "lspa";` });

test("a job that is not named in place is refused", () =>
  createSite().refuses(
    {
      "job.ts": `export default () => 1;`,
      "components/App.lspa": using(`worker(() => import("../job.ts").then((module) => module))`),
    },
    /App\.lspa:5:\d+/,
    /cannot tell which file/,
  ));

test("a job cannot reach server code", () =>
  createSite().refuses(
    {
      "job.ts": `import { readFileSync } from "node:fs"; export default () => readFileSync("x", "utf8");`,
      "components/App.lspa": using(`worker(() => import("../job.ts"))`),
    },
    /job\.ts/,
    /node:fs/,
  ));
