// Whether the process that made a staging folder still runs. Its id alone cannot tell, as ids are used again.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { errorCode } from "../project/system-errors.ts";

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== "EPERM") return false;
  }
  // A killed process still answers until its parent collects it.
  return linuxStatus(pid)?.state !== "Z";
}

/** What tells a process from others that have had its id. Empty if the system does not say. */
export function identityOf(pid: number): string {
  if (process.platform === "linux") return linuxStatus(pid)?.startTime ?? "";
  if (process.platform !== "win32") return outputOf("ps", "-o", "lstart=", "-p", String(pid));
  // Windows tells the start time only through PowerShell, which is slow to start. The program's name has to do.
  if (pid === process.pid) return basename(process.execPath).toLowerCase();
  const row = outputOf("tasklist", "/FI", `PID eq ${pid}`, "/FO", "CSV", "/NH");
  return /^"([^"]+)"/.exec(row)?.[1]!.toLowerCase() ?? "";
}

function linuxStatus(pid: number): { state: string; startTime: string } | undefined {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, "utf8");
    // The program's name comes before these, in brackets, and may hold any character.
    const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
    return { state: fields[0]!, startTime: fields[19]! };
  } catch {
    return undefined;
  }
}

function outputOf(command: string, ...args: string[]): string {
  const env = { ...process.env, LC_ALL: "C", TZ: "UTC" };
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8", env, windowsHide: true });
  return status === 0 ? stdout.trim() : "";
}
