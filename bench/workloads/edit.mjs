// Save to screen: from writing a new heading to disk until the development server's page shows it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { clickTwice, withHost, withPage } from "../lib/browser.mjs";
import { generateSite } from "../lib/peers.mjs";
import { start } from "../lib/process.mjs";
import { median } from "../lib/statistics.mjs";

const EDITS = 10;

/** Runs in the page. A full reload loses the promise, and so fails the workload. */
function watchForHeading(text) {
  window.shownAt = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (document.querySelector("h1")?.textContent === text) resolve(Date.now());
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

async function latencies(page, url, file) {
  for (let tries = 0; tries < 150 && !(await fetch(url).catch(() => null)); tries++) await sleep(200);
  await page.goto(url);
  await sleep(3500); // Vite's dependency optimizer may reload the page once.
  await clickTwice(page);
  const source = readFileSync(file, "utf8");
  const milliseconds = [];
  for (let index = 0; index < EDITS; index++) {
    const text = `Edit ${index}`;
    await page.evaluate(watchForHeading, text);
    const writtenAt = Date.now();
    writeFileSync(file, source.replace("Hello", text));
    await page.getByText(text).waitFor({ timeout: 10_000 });
    const shownAt = await page.evaluate(() => window.shownAt);
    if (!shownAt) throw new Error("The edit reloaded the page.");
    milliseconds.push(shownAt - writtenAt);
    await sleep(500);
  }
  return milliseconds;
}

export const edit = {
  peers: ["moonc", "sveltekit"],
  suits: (peer) => peer.dev,
  async measure(peer) {
    const site = generateSite(peer, "edit", peer.sites.counter());
    const freeUrl = await withHost(site, (url) => url);
    const { stop } = start([...peer.dev.run, new URL(freeUrl).port], site);
    try {
      return { edit: median(await withPage((page) => latencies(page, freeUrl, join(site, peer.dev.file)))) };
    } finally {
      stop();
    }
  },
};
