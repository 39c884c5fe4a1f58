// One page: how long it takes to build, and how much JavaScript it loads.
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { clickTwice, withHost, withPage } from "../lib/browser.mjs";
import { generateSite } from "../lib/peers.mjs";
import { timed } from "../lib/process.mjs";

/** Each file is compressed alone; inline scripts count as one more file. */
async function loadedScripts(page, url, exercise) {
  const responses = new Map();
  page.on("response", (response) => {
    if (response.headers()["content-type"] === "text/javascript") responses.set(response.url(), response);
  });
  const html = await (await page.goto(url, { waitUntil: "networkidle" })).text();
  await page.getByRole("heading", { name: "Hello" }).waitFor();
  await exercise?.(page);
  const inline = [...html.matchAll(/<script\b[^>]*>(.*?)<\/script>/gs)].map((match) => match[1]).join("");
  const files = await Promise.all([...responses.values()].map((response) => response.body()));
  const scripts = [...files, Buffer.from(inline)].filter((script) => script.length);
  const total = (encode) => scripts.reduce((sum, script) => sum + encode(script).length, 0);
  return {
    raw: total((script) => script),
    gzip: total((script) => gzipSync(script, { level: 9 })),
    brotli: total(brotliCompressSync),
  };
}

async function addAndFinish(page) {
  await page.getByLabel("New").fill("Read");
  await page.keyboard.press("Enter");
  await page.getByText("2 left").waitFor({ timeout: 5000 });
  for (const text of ["Write", "Read"]) await page.getByLabel(text).check();
  await page.getByText("All done").waitFor({ timeout: 5000 });
}

const pageWorkload = (name, exercise) => ({
  peers: ["moonc", "marko", "astro", "sveltekit", "eleventy"],
  suits: (peer) => peer.sites[name],
  async measure(peer) {
    const site = generateSite(peer, name, peer.sites[name]());
    const figures = await timed(peer.build, site);
    const bytes = await withHost(join(site, peer.out), (url) => withPage((page) => loadedScripts(page, url, exercise)));
    return { ...figures, ...bytes };
  },
});

export const counter = pageWorkload("counter", clickTwice);
export const list = pageWorkload("list", addAndFinish);
export const staticPage = pageWorkload("static");
