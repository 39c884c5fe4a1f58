import { test } from "vitest";
import { sharedSite, type Site, type TestPage } from "../support/index.ts";
import type { PageOptions } from "../support/browser.ts";

export interface Opened {
  page: TestPage;
  site: Site;
  /** The page as it was prerendered. */
  html: string;
  /** The text of every script that the page loaded. */
  scripts: () => Promise<string>;
}

/** A lone string is the page. Of several files, `App.lspa` is; the others lie beside it. */
type Sources = string | Record<string, string>;

/** Gives a `test` whose cases are the pages of one site, which is built once. */
export function pageTests(extra: Record<string, string | object> = {}) {
  const files = { ...extra };
  const routes: object[] = [];
  const site = sharedSite((built) =>
    built.build({ ...files, "spa.config.json": { router: { routes, navigation: "browser" } } }),
  );

  return (name: string, sources: Sources, check: (opened: Opened) => unknown, options: PageOptions = {}): void => {
    const id = `case${routes.length}`;
    routes.push({ path: `/${id}`, component: `${id}/App` });
    for (const [file, text] of Object.entries(typeof sources === "string" ? { "App.lspa": sources } : sources)) {
      files[`components/${id}/${file}`] = text;
    }
    test(name, async () => {
      const page = await site.open(`/${id}/`, options);
      const scripts = async (): Promise<string> => {
        const urls = await page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.name));
        return urls
          .filter((url) => url.endsWith(".js"))
          .map((url) => site.read(new URL(url).pathname))
          .join("\n");
      };
      await check({ page, site, html: site.read(`${id}/index.html`), scripts });
    });
  };
}
