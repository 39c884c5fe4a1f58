import { bindLate } from "../reactive/effects.ts";
import { track, trigger, type Source } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { inBrowser } from "../shared/environment.ts";
import { cells } from "./per-page.ts";
import { toError } from "./to-error.ts";

export interface Resource<T> {
  /** The last answer. It stays while a newer one is on its way, and when that fails. */
  readonly value: T | undefined;
  readonly pending: boolean;
  /** For an HTTP status other than 2xx, its `cause` is the `Response`. */
  readonly error: Error | undefined;
  readonly reload: () => void;
}

type ResourceUrl = string | URL | Request | null | undefined | false;

async function fetchBody(address: string | URL | Request, signal: AbortSignal): Promise<unknown> {
  const response = await fetch(address, { signal });
  if (!response.ok) throw Error(`${response.url} answered with status ${response.status}.`, { cause: response });
  const text = await response.text();
  return /[/+]json\b/i.test(response.headers.get("content-type") ?? "") ? JSON.parse(text || "null") : text;
}

/**
 * Data that the browser fetches, and fetches again when what `source` read changes (before its first `await`).
 * `source` gives a URL, whose JSON or text is the value; or nothing, to stay idle; or a promise of the value.
 */
export function resource<T = unknown>(source: (signal: AbortSignal) => Promise<T> | ResourceUrl): Resource<T> {
  const reloads: Source = {};
  const self = cells({
    value: undefined as T | undefined,
    pending: true,
    error: undefined as Error | undefined,
    reload: () => trigger(reloads),
  });
  let running: AbortController | undefined;

  const load = async (): Promise<void> => {
    track(reloads);
    running?.abort();
    const { signal } = (running = new AbortController());
    self.pending = true;
    self.error = undefined;
    try {
      const given = source(signal);
      const isAddress = typeof given === "string" || given instanceof URL || given instanceof Request;
      const value = given ? await (isAddress ? fetchBody(given, signal) : given) : undefined;
      if (!signal.aborted) self.value = value as T | undefined;
    } catch (thrown) {
      if (!signal.aborted) self.error = toError(thrown);
    }
    if (!signal.aborted) self.pending = false;
  };

  if (inBrowser) {
    bindLate(() => void load());
    onDispose(() => running?.abort());
  }
  return self;
}
