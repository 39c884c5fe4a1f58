// What a page's script imports in development, in place of the browser runtime and the router.
// The script runs again after each change of its components, and then only makes their new code known.
import type { Component } from "../browser/frame.ts";
import { clientOnly as plainClientOnly } from "../browser/client-only.ts";
import { type Outlet, startPage as startPlainPage } from "../router/levels.ts";
// Wherever the shell puts the page's script, the client has to run before it.
import "./client.ts";
import { navigateContent, readContent, registerIslands } from "./content.ts";
import { adoptPage } from "./page.ts";

export * from "../router/index.ts";
export { usePayloads } from "../browser/frame.ts";
export { deferred, lazyIslands } from "../browser/lazy.ts";
export { registerIslands as register, registerIslands as registerOwned };

const clientOnlyForms = new WeakMap<Component, Component>();
let isStarted = false;

export function startPage(): void {
  if (isStarted) return;
  isStarted = true;
  readContent();
  startPlainPage();
}

export function hydrate(table: Record<string, Component>): void {
  registerIslands(table);
  startPage();
}

/** Returns the same wrapper for the same component, or the component would seem to have changed. */
export function clientOnly(component: Component): Component {
  if (!clientOnlyForms.has(component)) clientOnlyForms.set(component, plainClientOnly(component));
  return clientOnlyForms.get(component)!;
}

export const patchingOutlet: Outlet = () => {
  startPage();
  return (page, beforeStart) => {
    adoptPage(page);
    navigateContent(page, beforeStart);
  };
};

export { patchingOutlet as swappingOutlet };
