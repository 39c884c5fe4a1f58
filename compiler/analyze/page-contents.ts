// What the plans mean for a page that is made of some components.
import type { ComponentSummary } from "./summary.ts";

type Summaries = ReadonlyMap<string, ComponentSummary>;

export interface Island {
  readonly key: string;
  readonly component: ComponentSummary;
  /** `l-client`: it is created in the place of what was prerendered. */
  readonly client: boolean;
  /** It stands only under `l-lazy`, so its code is fetched when it is started. */
  readonly deferred: boolean;
}

/** A component may be an ordinary island and an `l-client` one on the same page. */
export const clientKey = (key: string): string => `${key}$client`;

/** The components that start by themselves on a page made of `roots`. */
export function islandsOf(roots: readonly string[], components: Summaries): Island[] {
  const islands = new Map<string, Island>();
  const add = (component: ComponentSummary, client: boolean, isWithinLazy: boolean): void => {
    const key = client ? clientKey(component.key) : component.key;
    islands.set(key, { key, component, client, deferred: isWithinLazy && (islands.get(key)?.deferred ?? true) });
  };
  const seen = new Set<string>();
  const visit = (path: string, owned: boolean, isWithinLazy: boolean): void => {
    const component = components.get(path);
    const use = `${owned} ${isWithinLazy} ${path}`;
    if (!component || seen.has(use)) return;
    seen.add(use);
    if (component.interactive && !owned) add(component, false, isWithinLazy);
    for (const child of component.children) {
      const owns = (owned || component.interactive) && child.owned;
      if (!child.client) visit(child.path, owns, isWithinLazy || child.lazy);
      else if (!owns) add(components.get(child.path)!, true, isWithinLazy || child.lazy);
    }
  };
  for (const root of roots) visit(root, false, false);
  return [...islands.values()];
}

/** `roots` and all components in their templates, each once, children first. */
export function reachableFrom(roots: readonly string[], components: Summaries): ComponentSummary[] {
  const seen = new Set<string>();
  const ordered: ComponentSummary[] = [];
  const visit = (path: string): void => {
    const component = components.get(path);
    if (!component || seen.has(path)) return;
    seen.add(path);
    for (const child of component.children) visit(child.path);
    ordered.push(component);
  };
  for (const root of roots) visit(root);
  return ordered;
}

/** The names that `roots`, and all that they use or import, take from `lspa`. */
export function libraryUse(roots: readonly string[], components: Summaries): Set<string> {
  const names = new Set<string>();
  const paths = new Set(reachableFrom(roots, components).map(({ path }) => path));
  for (const path of paths) {
    const component = components.get(path);
    for (const name of component?.libraryUse ?? []) names.add(name);
    for (const imported of component?.imports ?? []) paths.add(imported);
  }
  return names;
}
