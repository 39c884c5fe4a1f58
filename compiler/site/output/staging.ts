import {
  accessSync,
  constants,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { makeFolders } from "../project/disk.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { errorCode } from "../project/system-errors.ts";
import { identityOf, isRunning } from "./processes.ts";

/** The subfolder that holds the files. */
export const STAGED = "files";
const LOCK_TIMEOUT_MS = 10 * 60_000;
/** The file that holds the identity of the folder's process. */
const OWNER = "owner";
/** A staging folder that has had no owner file for this long was abandoned. */
const OWNERLESS_MS = 3000;

/** The staging folders of this process. One with our pid that is not here is a dead process's. */
const ours = new Set<string>();
let opened = 0;

/**
 * Makes the folder in which a build collects its files. It is also the lock on the output: each build makes its own
 * and then looks for others', so of two that start at once, at least one sees the other and steps back.
 */
export async function openStaging(out: string, onWait?: (pid: number) => void): Promise<string> {
  const prefix = `.${basename(out)}.moonc-`;
  const staging = join(stagingParent(out), `${prefix}${process.pid}-${opened++}`);
  try {
    await lock(staging, prefix, onWait);
    // A build that is interrupted leaves this folder until the next one.
    writeFileSync(join(staging, ".gitignore"), "*\n");
    return staging;
  } catch (error) {
    closeStaging(staging);
    throw error;
  }
}

async function lock(staging: string, prefix: string, onWait?: (pid: number) => void): Promise<void> {
  const parent = dirname(staging);
  const identity = identityOf(process.pid);
  for (const deadline = Date.now() + LOCK_TIMEOUT_MS; ; await sleep(20 + Math.random() * 150)) {
    rmSync(staging, { recursive: true, force: true });
    makeFolders(join(staging, STAGED));
    ours.add(staging);
    writeFileSync(join(staging, OWNER), identity);
    const others = readdirSync(parent)
      .filter((name) => name.startsWith(prefix) && /^\d+-\d+$/.test(name.slice(prefix.length)))
      .map((name) => ({ path: join(parent, name), pid: parseInt(name.slice(prefix.length)) }))
      .filter(({ path }) => path !== staging);
    const rival = others.find(({ path, pid }) => (pid === process.pid ? ours.has(path) : isInUse(path, pid)));
    if (!rival) {
      for (const { path } of others) closeStaging(path);
      return;
    }
    closeStaging(staging);
    if (Date.now() > deadline)
      throw new DiagnosticError(diagnose(fileAt(rival.path), FILE_START, "output_busy", rival.pid));
    onWait?.(rival.pid);
  }
}

export function closeStaging(staging: string): void {
  ours.delete(staging);
  try {
    rmSync(staging, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // The folder may be another user's. Once its process has ended, it blocks nobody.
  }
}

/** Files move in by renaming, so they must be on the output's disk: beside it if possible, and else inside it. */
function stagingParent(out: string): string {
  const parent = dirname(out);
  if (!existsSync(out)) return parent;
  try {
    accessSync(parent, constants.W_OK);
    return statSync(parent).dev === statSync(out).dev && !isMount(out) ? parent : out;
  } catch {
    return out;
  }
}

/** Nothing can be renamed into a bind mount, even from its own disk. Linux says so before it looks for the file. */
function isMount(folder: string): boolean {
  const absent = `.moonc-absent-${process.pid}`;
  try {
    renameSync(join(dirname(folder), absent), join(folder, absent));
    return false;
  } catch (error) {
    return errorCode(error) === "EXDEV";
  }
}

function isInUse(staging: string, pid: number): boolean {
  if (!isRunning(pid)) return false;
  try {
    const owner = readFileSync(join(staging, OWNER), "utf8");
    const running = identityOf(pid);
    return owner === running || owner === "" || running === "";
  } catch {
    const made = statSync(staging, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Math.abs(Date.now() - made) < OWNERLESS_MS;
  }
}
