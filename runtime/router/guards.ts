import { askGuardsWith, type Destination, hooks, type GuardOutcome } from "./hooks.ts";
import { resolveUrl, type Route, routeAt } from "./location.ts";
import { pageDataOf } from "./page-data.ts";
import { keepTrail, takeTrail } from "./redirect-trail.ts";

type Guard = (to: Route) => unknown;

/** A guard's answer that redirects. Any other text, such as a stored token, is just truthy. */
const PATH_OR_URL = /^(?:[/.?#]|[a-z][a-z\d+.-]*:)/i;

/** Coming back to a page is no loop yet: a guard may send the visitor off to renew a session. */
const MOST_REDIRECTS = 5;

function guardNamed(name: string): Guard | undefined {
  return (window as { SpaGuards?: Record<string, Guard> }).SpaGuards?.[name];
}

async function ask(name: string, to: Route): Promise<unknown> {
  // A module script later in the page may still define it.
  if (!guardNamed(name) && document.readyState !== "complete") {
    await new Promise((loaded) => addEventListener("load", loaded));
  }
  try {
    const guard = guardNamed(name);
    if (!guard) throw new Error(`The route's guard window.SpaGuards.${name} is not defined.`);
    return await guard(to);
  } catch (error) {
    reportError(error);
    return false;
  }
}

async function redirectFrom(page: Document, destination: Destination): Promise<GuardOutcome> {
  const { guards = [], guardFallback, initialPath, redirect: fixedTarget } = pageDataOf(page)!;
  if (fixedTarget) return resolveUrl(fixedTarget);
  const to = routeAt(page, destination);
  const trail = takeTrail(to.path);
  for (const name of guards) {
    const answer = await ask(name, to);
    const leadsAway = answer instanceof URL || (typeof answer === "string" && PATH_OR_URL.test(answer));
    if (answer && !leadsAway) continue;
    const redirect = resolveUrl(leadsAway ? String(answer) : guardFallback!);
    if (redirect.origin !== location.origin) return redirect;
    const { path } = routeAt(page, redirect);
    // The login page may well stand under the guard that leads to it.
    if (path === to.path) continue;
    if (trail.length > MOST_REDIRECTS) {
      reportError(new Error(`The route guards redirect without end: ${trail.slice(0, 4).join(" -> ")} -> ...`));
      return false;
    }
    // The page at `/` that only leads on asks no guard.
    keepTrail([...trail, path === "/" && initialPath ? routeAt(page, resolveUrl(initialPath)).path : path]);
    return redirect;
  }
  return undefined;
}

/** Has guards asked on navigation from now on. On a direct load it asks the page's own, and then calls `start`. */
export function guardPage(start?: () => void): void {
  const check = async (allowed?: () => void): Promise<void> => {
    const redirect = await redirectFrom(document, location);
    if (redirect) location.replace(redirect);
    else if (redirect !== false) allowed?.();
  };
  askGuardsWith(redirectFrom);
  addEventListener("pageshow", ({ persisted }) => void (persisted && check()));
  if (!hooks.visit_) void check(start);
}
