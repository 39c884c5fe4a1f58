import { bindLate } from "../reactive/effects.ts";
import { runWith, track, trigger, untrack, type Source } from "../reactive/graph.ts";
import { guardAgainstLoops } from "../reactive/loop-guard.ts";
import { fail, onDispose, owner, type Owner } from "../reactive/owner.ts";

type Hook = () => unknown;

/** Runs hooks one after another; an async one is waited for. Gives a promise only then. */
export function inOrder(hooks: Hook[], take?: (result: unknown) => void): Promise<unknown> | undefined {
  const self = owner;
  for (const [index, hook] of hooks.entries()) {
    const result = hook();
    if (result instanceof Promise) {
      return result.then((value) => {
        take?.(value);
        return runWith(self, () => inOrder(hooks.slice(index + 1), take));
      });
    }
    take?.(result);
  }
  return undefined;
}

function reportRejection(result: Promise<unknown> | undefined, where: Owner | undefined): void {
  result?.catch((error: unknown) => fail(error, where));
}

/** Runs the hooks once the DOM is in the page, and `created` has settled. A function that one returns runs at unmount. */
export function mounted(hooks: Hook[], created?: Promise<unknown>): void {
  const self = owner;
  let unmounted = false;
  const keep = (cleanup: unknown): void => {
    if (typeof cleanup !== "function") return;
    if (unmounted) (cleanup as Hook)();
    else self?.cleanups_.push(cleanup as Hook);
  };
  const start = (): Promise<unknown> | undefined => (unmounted ? undefined : runWith(self, () => inOrder(hooks, keep)));
  onDispose(() => (unmounted = true));
  bindLate(() => reportRejection(created ? created.then(start) : start(), self));
}

/** Does the work of `mounted` where nothing has to be waited for, in far less code. */
export function mountedSync(hook: Hook): void {
  bindLate(() => {
    const cleanup = untrack(hook);
    if (typeof cleanup === "function") onDispose(cleanup as Hook);
  });
}

export function unmounted(hooks: Hook[]): void {
  onDispose(() => reportRejection(inOrder(hooks), owner));
}

/** Tells when the DOM of one component changes. */
export interface Updates {
  /** Wraps the getter of a binding. */
  <T>(read: () => T): () => T;
  /** Run before the first write of each batch. */
  before_: Hook[];
  readers_: Source;
}

export interface UpdatingOwner extends Owner {
  updates_?: Updates;
}

export function watchUpdates(): Updates {
  let updating = false;
  const updates = <T>(read: () => T): (() => T) => {
    // The getter itself stands for "not read yet".
    let shown: unknown = read;
    return () => {
      const value = read();
      if (shown !== read && !Object.is(value, shown)) {
        if (!updating) untrack(() => updates.before_.forEach((hook) => hook()));
        updating = true;
        trigger(updates.readers_);
      }
      shown = value;
      return value;
    };
  };
  updates.before_ = [] as Hook[];
  updates.readers_ = {};
  (owner as UpdatingOwner).updates_ = updates;
  bindLate(() => {
    track(updates.readers_);
    updating = false;
  });
  return updates;
}

export function updated(updates: Updates, component: string, hooks: Hook[]): void {
  let mounting = true;
  const run = guardAgainstLoops(`updated of ${component}`, () => reportRejection(inOrder(hooks), owner));
  bindLate(() => {
    track(updates.readers_);
    if (!mounting) untrack(run);
    mounting = false;
  });
}
