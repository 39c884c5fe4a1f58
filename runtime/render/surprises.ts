// The compiler cannot look into a package. Where it has taken a call of one to be pure, the prerender checks.
import { CLEAN, type Observer, observer, runWith, unsubscribe } from "../reactive/graph.ts";
import { owner } from "../reactive/owner.ts";
import type { RenderContext } from "./page.ts";

/** A stretch of a component's file: its path from the source folder, and two offsets. */
export type Spot = readonly [file: string, start: number, end: number];

export type Surprise = "reads cell" | "writes cell" | "reads clock" | "cannot be sent" | "is an object";
export type OnSurprise = (kind: Surprise, spot: Spot) => void;

/** What gives another result in the visitor's browser: the time, chance, the time zone and the locale. */
const VARYING: readonly (readonly [holder: object, names: readonly string[]])[] = [
  [Math, ["random"]],
  [Date, ["now"]],
  [Date.prototype, ["getTimezoneOffset", "getFullYear", "getMonth", "getDate", "getDay", "getHours"]],
  [Date.prototype, ["toLocaleString", "toLocaleDateString", "toLocaleTimeString"]],
  [Number.prototype, ["toLocaleString"]],
  [Intl, ["DateTimeFormat", "NumberFormat", "RelativeTimeFormat"]],
];

/** Calls `notice` whenever one of these is used, until the result is called. */
function watchClock(notice: () => void): () => void {
  const restorers: (() => void)[] = [];
  const watch = (holder: object, name: string, varies: (args: unknown[]) => boolean): void => {
    const original = Reflect.get(holder, name) as (...args: unknown[]) => unknown;
    const watched = new Proxy(original, {
      apply(target, self, args: unknown[]) {
        if (varies(args)) notice();
        return Reflect.apply(target, self, args);
      },
      construct(target, args: unknown[], newTarget) {
        if (varies(args)) notice();
        return Reflect.construct(target, args, newTarget) as object;
      },
    });
    Reflect.set(holder, name, watched);
    restorers.push(() => Reflect.set(holder, name, original));
  };
  for (const [holder, names] of VARYING) for (const name of names) watch(holder, name, () => true);
  watch(globalThis, "Date", ({ length }) => length === 0);
  return () => restorers.forEach((restore) => restore());
}

/** Runs code that stays at build time, and tells the page if it does what would have had it ship. */
export function observe<Value>(
  context: RenderContext,
  spot: Spot,
  watches: { cells: boolean; clock: boolean },
  run: () => Value,
): Value {
  const { onSurprise } = context.page;
  if (!onSurprise) return run();
  const probe: Observer = { ...observer, latest_: undefined, staleness_: CLEAN, owner_: owner, notify_() {} };
  if (watches.cells) probe.wrote_ = () => onSurprise("writes cell", spot);
  const stopWatching = watches.clock ? watchClock(() => onSurprise("reads clock", spot)) : undefined;
  try {
    return runWith(owner, run, probe);
  } finally {
    stopWatching?.();
    if (watches.cells && probe.latest_) onSurprise("reads cell", spot);
    unsubscribe(probe);
  }
}
