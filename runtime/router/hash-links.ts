import { navigate } from "./navigate.ts";

function follow(): boolean {
  // More slashes, or a backslash, would make it the address of another site.
  const isRoute = /^#\/(?![/\\])/.test(location.hash);
  if (isRoute) void navigate(location.hash.slice(1), { replace: true });
  return isRoute;
}

/** moon-spa kept the route in the hash: this leads `/#/about` to `/about`. For any other URL it calls `start`. */
export function followHashLinks(start?: () => void): void {
  addEventListener("hashchange", follow);
  if (!follow()) start?.();
}
