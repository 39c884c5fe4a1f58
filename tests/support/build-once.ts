import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../../scripts/root.mjs";

/** Builds lib/ for a test run. Several projects need it, and their setups share one process. */
export default function buildOnce(): void {
  const built = Symbol.for("lspa.tests.built");
  if (Reflect.has(globalThis, built)) return;
  // Types are the business of `npm run build`; here they would only slow down every run.
  execFileSync(process.execPath, [join(root, "scripts", "build.mjs"), "--noCheck"], { stdio: "inherit" });
  Reflect.set(globalThis, built, true);
}
