// Decides what a changed file invalidates among the Markdown pages. The route table and the page list are as large as
// the site, so an edit of a page's text should rebuild neither.
import { mayUseComponents } from "../content/component-page.ts";
import { firstHeading, LISTING_MODULE } from "../content/modules.ts";
import { isAmongPages, isMarkdownPath } from "../content/page-files.ts";
import { type MarkdownSummary, summaryOf } from "../content/page-index.ts";
import { hasTitle } from "../content/page-values.ts";
import { isImagePath } from "../project/assets.ts";
import type { Site } from "../project/site.ts";
import type { Change } from "./watcher.ts";

export interface Outdated {
  readonly table: boolean;
  /** Whether a module of the runner must be made again. */
  readonly module: (id: string) => boolean;
}

const NOTHING: Outdated = { table: false, module: () => false };
/** The HTML of any page may hold the address of the page, or the URL of the image, that has changed. */
const holdsPages = (id: string): boolean => id === LISTING_MODULE || isMarkdownPath(id);

export class PageChanges {
  /** The first headings of the edited pages that have no other title. */
  readonly #titles = new Map<string, string | undefined>();

  /**
   * What a change invalidates. Call it after the source folder has dropped the file; `before` is the file's old
   * summary.
   */
  outdatedBy({ path, structural }: Change, site: Site, before: unknown): Outdated {
    const isPage = isAmongPages(site, path);
    if (structural) this.#titles.clear();
    if (isImagePath(path) || (isPage && structural)) return { table: structural, module: holdsPages };
    if (!isPage || !isMarkdownPath(path)) return NOTHING;

    const old = before as MarkdownSummary | undefined;
    const summary = summaryOf(site.source, path);
    if (!old || !summary || !hasSameFrontMatter(old, summary)) {
      this.#titles.delete(path);
      return { table: true, module: holdsPages };
    }
    const title = hasTitle(summary.values) ? "" : firstHeading(site, path);
    const isRetitled = title !== "" && (!this.#titles.has(path) || this.#titles.get(path) !== title);
    this.#titles.set(path, title);
    const table = mayUseComponents(site, old) || mayUseComponents(site, summary);
    return { table, module: (id) => isRetitled && id === LISTING_MODULE };
  }
}

function hasSameFrontMatter(a: MarkdownSummary, b: MarkdownSummary): boolean {
  return a.problems.length + b.problems.length === 0 && JSON.stringify(a.values) === JSON.stringify(b.values);
}
