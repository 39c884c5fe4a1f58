import { copyFileSync, renameSync, rmSync } from "node:fs";
import { errorCode } from "../project/system-errors.ts";

/** About five seconds in all. */
const RETRY_DELAYS_MS = [10, 20, 40, 80, 160, 320, 640, 1280, 2560];
const LOCKED_CODES = ["EPERM", "EACCES", "EBUSY"];

/** Puts a file or folder in another's place, in one step. */
export function move(from: string, to: string): void {
  try {
    retryWhileLocked(() => renameSync(from, to));
  } catch (error) {
    if (errorCode(error) !== "EXDEV") throw error;
    // A folder inside the output is a mount of its own.
    const draft = `${to}.moonc-draft`;
    try {
      copyFileSync(from, draft);
      renameSync(draft, to);
    } finally {
      rmSync(draft, { force: true });
    }
  }
}

export function removeFile(path: string): void {
  retryWhileLocked(() => rmSync(path, { force: true }));
}

/** Windows refuses to rename or delete a file while a virus scanner, an indexer or a server has it open. */
function retryWhileLocked(change: () => void): void {
  for (const wait of process.platform === "win32" ? RETRY_DELAYS_MS : []) {
    try {
      return change();
    } catch (error) {
      if (!LOCKED_CODES.includes(errorCode(error) ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  change();
}
