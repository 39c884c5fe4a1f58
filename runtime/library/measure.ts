import { inBrowser } from "../shared/environment.ts";
import { perPage } from "./per-page.ts";

/** The calls measured under one name. Times are in milliseconds. */
export interface Measurement {
  readonly name: string;
  readonly calls: number;
  readonly total: number;
  readonly mean: number;
  readonly longest: number;
}

export interface Measure {
  /** Calls `work` and gives its result. The time until it returns, or its promise settles, is recorded under `name`. */
  <T>(name: string, work: () => T): T;
  /** What this page has measured, the costliest first. */
  readonly summary: () => Measurement[];
  /** Prints the summary as a table in the console. */
  readonly report: () => void;
}

const inThisTab = /* @__PURE__ */ new Map<string, Measurement>();
const measurements = inBrowser ? () => inThisTab : /* @__PURE__ */ perPage(() => new Map<string, Measurement>());

function record(name: string, start: number): void {
  const end = performance.now();
  // Node keeps every entry for as long as it runs, and has no panel that shows them.
  if (inBrowser) performance.measure(name, { start, end });
  const before = measurements().get(name) ?? { calls: 0, total: 0, longest: 0 };
  const calls = before.calls + 1;
  const total = before.total + end - start;
  measurements().set(name, { name, calls, total, mean: total / calls, longest: Math.max(before.longest, end - start) });
}

function timed<T>(name: string, work: () => T): T {
  const start = performance.now();
  let result: T | undefined;
  try {
    result = work();
    return result instanceof Promise ? (result.finally(() => record(name, start)) as T) : result;
  } finally {
    if (!(result instanceof Promise)) record(name, start);
  }
}

const summary = (): Measurement[] => [...measurements().values()].sort((a, b) => b.total - a.total);

/** Profiles a call through the User Timing API, so that it shows in the browser's performance panel. */
export const measure: Measure = /* @__PURE__ */ Object.assign(timed, {
  summary,
  report: () => console.table(summary()),
});
