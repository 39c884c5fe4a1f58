import { inBrowser } from "../shared/environment.ts";
import { hooks } from "./hooks.ts";
import { resolveUrl } from "./location.ts";

/** Goes to a path of the site, written without the base, or to any URL. `replace` adds no entry to the history. */
export async function navigate(to: string, { replace = false }: { replace?: boolean } = {}): Promise<void> {
  if (!inBrowser) throw new Error("`navigate` needs a browser: call it in an action or a hook.");
  const url = resolveUrl(to);
  if (hooks.visit_ && url.origin === location.origin) await hooks.visit_(url, replace);
  else location[replace ? "replace" : "assign"](url);
}
