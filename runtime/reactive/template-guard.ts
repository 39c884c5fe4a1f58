// A template shows state. One that changes it would show something else each time, and may never come to rest.
import { development, inBrowser } from "../shared/environment.ts";
import { CLEAN, observer, runWith, unsubscribe, type Observer } from "./graph.ts";
import { owner } from "./owner.ts";

type Evaluator = Observer & { place_?: string };

function refusal(place: string): Error {
  return Error(`The template changes state at ${place}. Change it in a handler, a hook or an effect instead.`);
}

/** Called before each write. A production bundle does without it, so that a small page stays small. */
export function checkWrite(): void {
  const place = (!inBrowser || development) && (observer as Evaluator | undefined)?.place_;
  if (place) throw refusal(place);
  if (!inBrowser) observer?.wrote_?.();
}

/** Goes around an expression that calls code which could write. */
export function evaluate<T>(place: string, expression: () => T): T {
  const reader: Evaluator = observer ?? { staleness_: CLEAN, owner_: owner, notify_() {} };
  const { place_: outer, staleness_: wasStale } = reader;
  try {
    reader.place_ = place;
    const value = runWith(owner, expression, reader);
    // An expression that changes what it reads would run for ever. In production this is the only check.
    if (reader.staleness_ && !wasStale) {
      unsubscribe(reader);
      throw refusal(place);
    }
    return value;
  } finally {
    reader.place_ = outer;
    if (!observer) unsubscribe(reader);
  }
}
