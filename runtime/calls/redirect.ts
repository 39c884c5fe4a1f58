import { hooks } from "../router/hooks.ts";

/** Goes where the server has sent the visitor. `reset` empties the form that was sent, if the page stays. */
export async function followRedirect(to: string, reset?: () => void): Promise<void> {
  const url = new URL(to, location.href);
  const isOurs = url.origin === location.origin;
  const isShown = isOurs && url.pathname + url.search === location.pathname + location.search;
  if (isShown && hooks.refresh_) {
    await hooks.refresh_(reset);
    if (url.hash) location.hash = url.hash;
  } else if (isShown) {
    // Some browsers keep what was typed through a reload, and going to a fragment of this page would load nothing.
    reset?.();
    history.replaceState(history.state, "", url);
    location.reload();
  } else if (isOurs && hooks.visit_) {
    await hooks.visit_(url);
    reset?.();
  } else {
    location.assign(url);
  }
}
