// Decides whether a build renders the Markdown that its cache lacks ahead, on a second thread.
import { availableParallelism } from "node:os";
import type { Site } from "../../project/site.ts";
import { rendersWithOwnCode } from "../markdown/parse.ts";
import { RenderQueue } from "./queue.ts";

/** With fewer files than this, the build has come to the pages before a thread has started. */
const MIN_FILES = 300;

/** A site is in here while a build that renders all its pages is under way. */
const queues = new WeakMap<Site, RenderQueue | undefined>();

/** Gives the function that ends the thread, if one was started. */
export function allowRenderingAhead(site: Site): () => void {
  queues.set(site, undefined);
  return () => {
    queues.get(site)?.close();
    queues.delete(site);
  };
}

export function startRenderingAhead(site: Site, files: number): RenderQueue | undefined {
  const { components, mountId, images } = site.config;
  if (!queues.has(site) || queues.get(site) || rendersWithOwnCode(site.config)) return undefined;
  if (files < MIN_FILES || availableParallelism() === 1) return undefined;
  const parsing = { markdown: { plugins: [], highlight: undefined }, components, mountId };
  queues.set(site, new RenderQueue({ markdown: parsing, resizesImages: images.markdown }, files));
  return queues.get(site);
}

export function renderQueueOf(site: Site): RenderQueue | undefined {
  return queues.get(site);
}
