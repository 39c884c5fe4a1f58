import type { InputPluginOption } from "rollup";
import type { SourceFile, Span } from "../../../diagnostics/source.ts";
import type { ContentConfig } from "./content.ts";

/** A span of a file, to which a diagnostic can point. */
export interface SourceLocation {
  readonly file: SourceFile;
  readonly span: Span;
}

/** The keys and indexes that lead to a value, spelled as in the file: `["router", "routes", 0, "path"]`. */
export type ConfigPath = readonly (string | number)[];

/** A route as written. Its shape has been checked, its meaning has not. */
export interface RouteConfig {
  readonly path?: string;
  readonly component?: string;
  readonly children?: readonly RouteConfig[];
  readonly index?: boolean;
  readonly props?: Readonly<Record<string, unknown>>;
  readonly meta?: Readonly<Record<string, unknown>>;
  readonly guard?: string;
  readonly paths?: readonly Readonly<Record<string, string | number>>[];
}

export interface RouterConfig {
  readonly routes: readonly RouteConfig[];
  /** Starts with `/`. */
  readonly initialPath?: string;
  readonly guardFallback: string;
  readonly navigation: "auto" | "browser" | "client";
}

export interface ServerConfig {
  readonly host: string;
  readonly port: number;
  readonly forwardLogs: boolean;
  /** How many proxies stand in front of the server. */
  readonly trustProxy: number;
  /** The seconds after which the server gives up a request. */
  readonly timeLimit: number;
  readonly origins: readonly string[];
}

/** The config, with defaults in place of whatever is absent or faulty. */
export interface SiteConfig extends ContentConfig {
  readonly pageTitle: string;
  readonly mountId: string;
  readonly entryComponent: string;
  readonly initialProps: Readonly<Record<string, unknown>>;
  readonly server: ServerConfig;
  /** Tag name → absolute path. */
  readonly components: Readonly<Record<string, string>>;
  readonly router: RouterConfig;
  /** Starts and ends with `/`. */
  readonly base: string;
  /** An origin, with no final slash. */
  readonly site?: string;
  readonly callables: "browser" | "server";
  readonly plugins: readonly InputPluginOption[];
  /** Where a value is written, or else the nearest value around it; the top of the file if there is none. */
  locate(path: ConfigPath): SourceLocation;
}
