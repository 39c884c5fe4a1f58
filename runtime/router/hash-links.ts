import { navigate } from "./navigate.ts";

function follow(): void {
  // More slashes, or a backslash, would make it the address of another site.
  if (/^#\/(?![/\\])/.test(location.hash)) void navigate(location.hash.slice(1), { replace: true });
}

/** moon-spa kept the route in the hash: this leads `/#/about` to `/about`. */
export function followHashLinks(): void {
  addEventListener("hashchange", follow);
  follow();
}
