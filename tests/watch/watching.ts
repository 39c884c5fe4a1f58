import { type Files, type Site, type TestPage, component, createSite } from "../support/index.ts";

export const counter = (label: string, parts = {}) =>
  component(`const state = { n: 0 };`, `<button @click="state.n++">${label} {{ state.n }}</button>`, parts);

export async function watching(files: Files, ...flags: string[]) {
  const site = createSite();
  site.write(files);
  return { site, server: await site.start("watch", "src", ...flags) };
}

/** Opens a page, and marks its window so that `wasReloaded` can tell. */
export async function openMarked(site: Site, path = "/"): Promise<TestPage> {
  const page = await site.open(path);
  await page.evaluate(() => Object.assign(window, { marked: true }));
  return page;
}

export const wasReloaded = (page: TestPage) => page.evaluate(() => !("marked" in window));

/** The overlay's text; empty if there is none. */
export const overlay = (page: TestPage) =>
  page.evaluate(() => document.querySelector("moonc-overlay")?.shadowRoot!.textContent ?? "").catch(() => "loading");

export const textAt = async (site: Site, path: string) => (await site.fetch(path)).text();

export const colorOf = (page: TestPage, selector: string) =>
  page.$eval(selector, (element) => getComputedStyle(element).color);
