import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { lookup } from "mrmime";
import { chromium } from "playwright-core";
import { ensureChromium } from "../../scripts/programs.mjs";

// Cross-origin isolation gives performance.now() its finest resolution.
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

const isFile = (path) => existsSync(path) && statSync(path).isFile();

let browser;

export const closeBrowser = () => browser?.close();

async function newPage() {
  browser ??= await chromium.launch({
    executablePath: await ensureChromium(),
    args: ["--disable-background-networking", "--js-flags=--expose-gc"],
  });
  return browser.newPage();
}

/** Lends out a fresh page, whose uncaught errors fail the workload. `schedule` says when it opens and closes. */
export async function withPage(use, schedule = (work) => work()) {
  const page = await schedule(newPage);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  const [outcome] = await Promise.allSettled([use(page)]);
  await schedule(() => page.close());
  if (errors.length || outcome.status === "rejected") throw errors[0] ?? outcome.reason;
  return outcome.value;
}

/** Serves a folder on loopback while `use` runs with its URL. */
export async function withHost(folder, use) {
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://127.0.0.1").pathname;
    const file = [path, `${path}.html`, `${path}/index.html`].map((name) => join(folder, name)).find(isFile);
    if (file)
      response.writeHead(200, { "content-type": lookup(file) ?? "text/plain", ...ISOLATED }).end(readFileSync(file));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await use(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.closeAllConnections();
    await once(server.close(), "close");
  }
}

/** Proves that the counter works. */
export async function clickTwice(page) {
  for (const count of [1, 2]) {
    await page.click("button");
    await page.getByText(`Count: ${count}`, { exact: true }).waitFor({ timeout: 5000 });
  }
}
