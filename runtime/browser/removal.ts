// Chromium fires `blur`, `focusout` and `change` at a focused field that is being removed or moved. No visitor did that,
// so handlers do not hear of it.
import { onDispose } from "../reactive/owner.ts";

let removing = false;
let hasListeners = false;

/** Runs `remove`, and keeps the events that it fires from the wrapped listeners. */
export function whileRemoving(remove: () => void): void {
  if (!hasListeners) return remove();
  removing = true;
  try {
    remove();
  } finally {
    removing = false;
  }
}

/** Wraps a listener for one of those events. It also ends with its element's branch, which may take time to leave. */
export function unlessRemoved(listener: (event: Event) => unknown): (event: Event) => unknown {
  let ended = false;
  hasListeners = true;
  onDispose(() => (ended = true));
  return (event) => ended || removing || listener(event);
}
