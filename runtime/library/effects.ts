import { bind, bindLate } from "../reactive/effects.ts";
import { dispose, innerOwner, observer, runWith, untrack } from "../reactive/graph.ts";
import { guardAgainstLoops } from "../reactive/loop-guard.ts";
import { fail, onDispose } from "../reactive/owner.ts";
import { inBrowser } from "../shared/environment.ts";
import { alike, copy, type Fields } from "./copy.ts";

export type Stop = () => void;

/** Minified code has lost its names, but the start of its text can still be recognized. */
function nameOf(work: (...args: never[]) => unknown): string {
  return work.name.length > 2 ? work.name : String(work).slice(0, 60);
}

/** Starts a subscription that ends with its component, or when the result is called. */
function subscribe(start: () => void): Stop {
  if (!inBrowser) return () => {};
  const subscription = innerOwner();
  runWith(subscription, start);
  return () => dispose(subscription);
}

/**
 * Runs `work` in the browser once the DOM is up to date, and again whenever what it read changes.
 * A function that it returns runs before each rerun and at unmount. `name` stands for it if it is part of a loop.
 */
export function effect(work: () => unknown, name = nameOf(work)): Stop {
  return subscribe(() => {
    let stopped = false;
    const run = innerOwner();
    onDispose(() => (stopped = true));
    const rerun = (): void => {
      dispose(run);
      if (stopped) return;
      const result = runWith(run, work, observer);
      if (typeof result === "function") run.cleanups_.push(result as Stop);
      if (result instanceof Promise) result.catch((error: unknown) => fail(error, run));
      // It may have stopped itself.
      if (stopped) dispose(run);
    };
    bindLate(guardAgainstLoops(name, rerun));
  });
}

/** Calls `react` in the browser whenever the result of `read` changes. Writes in one batch make one call. */
export function watch<T>(read: () => T, react: (now: T, before: T) => unknown, name = nameOf(react)): Stop {
  return subscribe(() => {
    let seen: [T] | undefined;
    const compare = (): void => {
      const before = seen;
      const now = read();
      seen = [now];
      if (before && !Object.is(now, before[0])) untrack(() => react(now, before[0]));
    };
    bind(guardAgainstLoops(name, compare));
  });
}

/** Calls `react` in the browser for each key of `state` whose value has changed, at any depth. `before` is a copy. */
export function onChange<State extends object>(
  state: State,
  react: (key: keyof State & string, before: State[keyof State], now: State[keyof State]) => unknown,
  name = nameOf(react),
): Stop {
  const compare = (now: State, before: State): void => {
    for (const key in { ...before, ...now }) {
      if (!alike((before as Fields)[key], (now as Fields)[key])) react(key, before[key], state[key]);
    }
  };
  return watch(() => copy({ ...state }), compare, name);
}

/** Resolves once the writes made so far have reached the DOM. */
export function tick(): Promise<void> {
  // The first write of a batch has queued the update already, so this comes after it.
  return Promise.resolve();
}
