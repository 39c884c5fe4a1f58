// Reads the hooks of Rollup plugins: their order and their filters.
import { isAbsolute, resolve } from "node:path";
import type picomatch from "picomatch";
import type { InputPluginOption, Plugin, StringFilter } from "rollup";
import { requireLazily } from "../../project/installation.ts";
import { toPosix } from "../../project/paths.ts";

export type PluginHookName = "options" | "buildStart" | "resolveId" | "load" | "transform";

export interface Hook {
  readonly handler: (this: unknown, ...values: unknown[]) => unknown;
  readonly order?: "pre" | "post" | null | undefined;
  readonly filter?: { readonly id?: StringFilter; readonly code?: StringFilter } | undefined;
}

/** The Rollup plugins that are dropped: the chain does their work, and they would get in each other's way. */
const BUILT_IN = new Set(["commonjs", "node-resolve"]);

/** As Rollup does, it awaits promises, flattens lists and drops what is falsy. */
export async function flatPlugins(option: InputPluginOption | readonly InputPluginOption[]): Promise<Plugin[]> {
  const given = await option;
  if (Array.isArray(given)) return (await Promise.all(given.map(flatPlugins))).flat();
  return given && !BUILT_IN.has((given as Plugin).name) ? [given as Plugin] : [];
}

export function hookOf(plugin: Plugin, name: PluginHookName): Hook | undefined {
  const hook = plugin[name] as Hook | Hook["handler"] | null | undefined;
  if (!hook) return undefined;
  // `enforce` is Vite's way to order all of a plugin's hooks.
  const { enforce } = plugin as { enforce?: Hook["order"] };
  return typeof hook === "function" ? { handler: hook, order: enforce } : { ...hook, order: hook.order ?? enforce };
}

export function passesFilter({ filter }: Hook, id: string, code = ""): boolean {
  const matchesId = (pattern: string): boolean => {
    const glob = pattern.startsWith("**") || isAbsolute(pattern) ? pattern : resolve(pattern);
    return (requireLazily("picomatch") as typeof picomatch).isMatch(toPosix(id), toPosix(glob), { dot: true });
  };
  return passes(filter?.id, toPosix(id), matchesId) && passes(filter?.code, code, (part) => code.includes(part));
}

function passes(filter: StringFilter | undefined, text: string, matchesString: (pattern: string) => boolean): boolean {
  if (!filter) return true;
  const isPlain = typeof filter === "string" || filter instanceof RegExp || Array.isArray(filter);
  const { include = [], exclude = [] } = isPlain ? { include: filter, exclude: [] } : filter;
  const matches = (pattern: string | RegExp): boolean =>
    typeof pattern === "string" ? matchesString(pattern) : text.search(pattern) >= 0;
  const wanted = [include].flat();
  return ![exclude].flat().some(matches) && (wanted.length === 0 || wanted.some(matches));
}
