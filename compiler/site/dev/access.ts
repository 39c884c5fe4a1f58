// Guards against DNS rebinding: a page of another site can reach a loopback port by making its own name resolve there.
// Its requests then carry that name as their `Host`.
import { isIP } from "node:net";

/**
 * Whether a `Host` header names this machine. `allowed` has origins or host names, from the config and the command
 * line.
 */
export function isOwnHost(header: string | null | undefined, allowed: readonly string[]): boolean {
  const name = hostnameOf(`http://${header ?? ""}`);
  if (name === undefined) return false;
  if (name === "localhost" || name.endsWith(".localhost") || isIP(name.replace(/^\[|\]$/g, "")) !== 0) return true;
  return allowed.some((entry) => (hostnameOf(entry) ?? entry.toLowerCase()) === name);
}

/** Whether a WebSocket comes from our own pages. Browsers let any page open one to any address. */
export function isOwnOrigin(origin: string | undefined, host: string | undefined, allowed: readonly string[]): boolean {
  return origin === undefined || allowed.includes(origin) || (URL.canParse(origin) && new URL(origin).host === host);
}

function hostnameOf(url: string): string | undefined {
  return URL.canParse(url) ? new URL(url).hostname : undefined;
}
