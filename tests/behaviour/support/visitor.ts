import type { Page } from "playwright-core";
import { sharedBrowser } from "../../support/index.ts";
import type { BuiltPage } from "./build.ts";
import { type Observation, playScripts, trackTimers } from "./in-page.ts";

export interface Visit {
  /** For each program of the page: what it showed once started, and after each action. */
  observations: Observation[][];
  /** Uncaught errors, and those in the console. */
  errors: string[];
}

/** One tab that visits page after page, since a profile for each would take most of the time. */
export class Visitor {
  readonly #tab: Page;
  readonly #errors: string[] = [];

  private constructor(tab: Page) {
    this.#tab = tab;
    tab.on("pageerror", (error) => this.#errors.push(String(error)));
    tab.on("console", (message) => {
      const isIcon = message.location().url.endsWith("/favicon.ico");
      if (message.type() === "error" && !isIcon) this.#errors.push(message.text());
    });
  }

  static async open(): Promise<Visitor> {
    const tab = await (await sharedBrowser()).newPage();
    await tab.addInitScript(trackTimers);
    return new Visitor(tab);
  }

  async visit({ site, route, programs }: BuiltPage): Promise<Visit> {
    const origin = site.origin ?? (await site.host()).origin;
    await this.#tab.goto(`${origin}/${route}/`, { timeout: 120_000 });
    const scripts = programs.map(({ name, actions }) => ({ containerId: name, actions }));
    const observations = await this.#tab.evaluate(playScripts, scripts);
    return { observations, errors: this.#errors.splice(0) };
  }

  close(): Promise<void> {
    return this.#tab.close();
  }
}
