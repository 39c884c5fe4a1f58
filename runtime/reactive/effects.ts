import { DIRTY, update, type Observer } from "./graph.ts";
import { fail, owner } from "./owner.ts";

export interface Effect extends Observer {
  /** Lower runs first, so a block is updated before what is in it. */
  order_: number;
  work_: () => void;
}

/** Added to the order of an effect that runs after all bindings. */
const LATE = 2 ** 40;
const queue: Effect[] = [];
/** Truthy while the queue is in order. It holds the result of `sort`, which is shorter than a flag. */
let sorted: Effect[] | undefined = undefined;
let created = 0;

function run(effect: Effect): void {
  try {
    update(effect);
  } catch (error) {
    fail(error, effect.owner_);
  }
}

function enqueue(effect: Effect): void {
  sorted = undefined;
  if (queue.push(effect) < 2) queueMicrotask(flush);
}

/** Brings the page up to date now. Writes do this by themselves, in a microtask. */
export function flush(): void {
  while (queue[0]) {
    sorted ||= queue.sort((a, b) => b.order_ - a.order_);
    run(queue.pop()!);
  }
}

function createEffect(work: () => void): Effect {
  const effect = {
    latest_: undefined,
    staleness_: DIRTY,
    owner_: owner,
    notify_: enqueue,
    order_: created++,
    work_: work,
  };
  owner?.cleanups_.push(effect);
  return effect;
}

/** Runs `work` now, and again whenever what it read changes. */
export function bind(work: () => void): void {
  run(createEffect(work));
}

/** Like `bind`, but the first run waits until the work under way has put its nodes into the page. */
export function bindSoon(work: () => void): void {
  enqueue(createEffect(work));
}

/** Like `bind`, but each run, the first too, waits until all bindings have written to the DOM. */
export function bindLate(work: () => void): void {
  const effect = createEffect(work);
  effect.order_ += LATE;
  enqueue(effect);
}
