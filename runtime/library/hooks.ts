import { mounted, type UpdatingOwner } from "../browser/lifecycle.ts";
import { onDispose, owner } from "../reactive/owner.ts";
import { inBrowser } from "../shared/environment.ts";

/** Runs `hook` in the browser once the component is in the page. A function that it returns runs at unmount. */
export function onMount(hook: () => unknown): void {
  if (inBrowser) mounted([hook]);
}

/** Runs `cleanup` when the component unmounts; inside an effect, also before the effect runs again. */
export function onCleanup(cleanup: () => unknown): void {
  if (inBrowser) onDispose(cleanup);
}

/** Runs `hook` just before the component's DOM changes, once for each batch of writes. */
export function onBeforeUpdate(hook: () => unknown): void {
  const updates = inBrowser && (owner as UpdatingOwner | undefined)?.updates_;
  if (!updates) return;
  updates.before_.push(hook);
  onDispose(() => (updates.before_ = updates.before_.filter((other) => other !== hook)));
}
