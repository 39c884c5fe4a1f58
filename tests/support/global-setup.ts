import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureChromium, ensureRedis } from "../../scripts/programs.mjs";
import { root } from "../../scripts/root.mjs";

/** Builds lib/, provides the outside programs, and gives the run a temporary folder that goes with it. */
export default async function setUp(): Promise<() => void> {
  // Types are the business of `npm run build`; here they would only slow down every run.
  execFileSync(process.execPath, [join(root, "scripts", "build.mjs"), "--noCheck"], { stdio: "inherit" });
  process.env.CHROMIUM = await ensureChromium();
  try {
    ensureRedis();
  } catch (error) {
    console.error(`${String(error)} The tests that need it will fail.`);
  }
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "lspa-")));
  process.env.TMPDIR = process.env.TEMP = scratch;
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
