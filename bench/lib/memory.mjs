import { readFileSync, readdirSync } from "node:fs";

const SAMPLE_MS = 20;

function readProc(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "latin1");
  } catch {
    return ""; // The process has ended.
  }
}

/** The fields after the command's name, which may itself hold spaces, are state, parent and group. */
const groupOf = (stat) => Number(stat.slice(stat.lastIndexOf(")") + 2).split(" ")[2]);
const mebibytes = (status, field) => Number(new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(status)?.[1] ?? 0) / 1024;

/** Samples the resident memory of a process group, but for its leader. Returns a function that stops and reports. */
export function watchMemory(leader) {
  const isMember = new Map([[String(leader), false]]);
  const peak = { sum: 0, largest: 0 };
  const timer = setInterval(() => {
    let sum = 0;
    for (const pid of readdirSync("/proc").filter(Number)) {
      if (!isMember.has(pid)) isMember.set(pid, groupOf(readProc(pid, "stat")) === leader);
      if (!isMember.get(pid)) continue;
      const status = readProc(pid, "status");
      sum += mebibytes(status, "VmRSS");
      peak.largest = Math.max(peak.largest, mebibytes(status, "VmHWM"));
    }
    peak.sum = Math.max(peak.sum, sum);
  }, SAMPLE_MS);
  return () => (clearInterval(timer), peak);
}
