import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureChromium, ensureRedis } from "../../scripts/programs.mjs";
import buildOnce from "./build-once.ts";

/** Builds lib/, provides the outside programs, and gives the run a temporary folder that goes with it. */
export default async function setUp(): Promise<() => void> {
  buildOnce();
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
