/** Newer versions of Node have these too, but they describe the machine that renders, and not the visitor's. */
const BROWSER_GLOBALS = ["navigator", "localStorage", "sessionStorage"];

/** Makes code that reads one outside a browser fail as it does on Node 20, so that no page shows Node's value. */
export function hideBrowserGlobals(): void {
  for (const name of BROWSER_GLOBALS) {
    // Bun's own modules read it.
    if (name !== "navigator" || process.versions.bun === undefined) Reflect.deleteProperty(globalThis, name);
  }
}
