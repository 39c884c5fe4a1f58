import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { expect } from "vitest";

export interface TestPage extends Page {
  /** Every console line so far. */
  logs: string[];
  /** Lets the scripts of a page opened with `holdScripts` load, and waits until they have run. */
  releaseScripts(): Promise<void>;
}

export interface PageOptions extends BrowserContextOptions {
  /** Keeps scripts from loading until `page.releaseScripts()`. */
  holdScripts?: boolean;
  /** Runs before the page loads: the place for `addInitScript`, `route` and listeners. */
  before?: (page: Page) => unknown;
}

let launched: Promise<Browser> | undefined;

/** This worker's Chromium, or its Firefox under tests/platforms. It ends with the worker. */
export function sharedBrowser(): Promise<Browser> {
  return (launched ??= process.env.TEST_BROWSER === "firefox" ? launchFirefox() : launchChromium());
}

async function launchChromium(): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-background-networking"] });
}

async function launchFirefox(): Promise<Browser> {
  const driver = createRequire(import.meta.url)(
    dirname(process.env.FIREFOX_DRIVER!),
  ) as typeof import("playwright-core");
  return driver.firefox.launch({
    // This channel drives an ordinary Firefox, over WebDriver BiDi.
    channel: "moz-firefox",
    executablePath: process.env.FIREFOX,
    // It looks up no names, and so stays on this machine.
    firefoxUserPrefs: { "network.dns.disabled": true },
  });
}

/** Opens a URL in a fresh profile. Uncaught errors and breaches of the script policy, in any tab, go to `errors`. */
export async function openPage(url: string, options: PageOptions, errors: string[]): Promise<TestPage> {
  const { holdScripts, before, ...contextOptions } = options;
  const context = await (await sharedBrowser()).newContext(contextOptions);
  context.setDefaultTimeout(20_000);
  context.on("weberror", (event) => errors.push(event.error().stack || event.error().message));

  const logs: string[] = [];
  context.on("console", (message) => {
    // The browser asks for an icon when it likes.
    if (!message.location().url.endsWith("/favicon.ico")) logs.push(message.text());
    if (message.type() === "error" && /Content.Security.Policy/.test(message.text())) errors.push(message.text());
  });

  const page = await context.newPage();
  let release = (): void => {};
  if (holdScripts) {
    const released = new Promise<void>((resolve) => (release = resolve));
    await page.route(/\.m?js(\?|$)/, (route) => released.then(() => route.continue()));
  }
  await before?.(page);
  await page.goto(url, { waitUntil: holdScripts ? "commit" : "load" });
  return Object.assign(page, { logs, releaseScripts: () => (release(), page.waitForLoadState("load")) });
}

/** Waits until the elements that match `selector` display exactly these texts. */
export async function shows(page: Page, selector: string, ...texts: string[]): Promise<void> {
  const displayed = async (): Promise<string[]> =>
    (await page.locator(selector).allInnerTexts()).map((text) => text.trim());
  await expect.poll(displayed, { message: `the text of ${selector}` }).toEqual(texts);
}
