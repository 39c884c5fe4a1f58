import type { Redirects } from "./redirects.ts";

/** What a host needs of the config. Plain JSON. */
export interface HostSettings {
  /** Starts and ends with `/`. */
  readonly base: string;
  readonly host: string;
  readonly port: number;
  readonly forwardLogs: boolean;
  /** How many proxies stand in front of the server. */
  readonly trustProxy: number;
  /** The origins, besides the site's own, that may call the server. */
  readonly origins: readonly string[];
  /** The seconds after which a request is given up. */
  readonly timeLimit: number;
  readonly redirects?: Redirects | undefined;
}

export const DEFAULT_SETTINGS: HostSettings = {
  base: "/",
  host: "127.0.0.1",
  port: 8000,
  forwardLogs: false,
  trustProxy: 0,
  origins: [],
  timeLimit: 30,
};
