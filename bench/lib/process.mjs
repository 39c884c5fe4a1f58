import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { delimiter, join } from "node:path";
import { watchMemory } from "./memory.mjs";

const CAP_MS = 5 * 60_000;
const running = new Set();
process.on("exit", () => running.forEach((stop) => stop()));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

/** Starts a peer's command in its own process group; output goes to run.log in the site. */
export function start([command, ...args], site) {
  const log = openSync(join(site, "run.log"), "w");
  const PATH = join(site, "../../node_modules/.bin") + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, ASTRO_TELEMETRY_DISABLED: "1", NO_COLOR: "1" };
  const child = spawn(command, args, { cwd: site, env, detached: true, stdio: ["ignore", log, log] });
  closeSync(log);
  const stop = () => running.delete(stop) && process.kill(-Number(child.pid), "SIGKILL");
  if (child.pid) running.add(stop);
  const exited = once(child, "exit").finally(() => running.delete(stop));
  return { pid: child.pid, stop, exited };
}

const machineCpu = () => cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0) / 1000;

/**
 * Runs a command under GNU time. `wall` and `cpu` are seconds, and `otherCpu` is what the rest of the machine used
 * meanwhile. `largest` is the peak MiB of the largest process, and `memory` that of all processes together.
 */
export async function timed(command, site) {
  // What earlier runs wrote must not be flushed on this one's time.
  execFileSync("sync", ["--file-system", site]);
  const cpuBefore = machineCpu();
  const startedAt = performance.now();
  const { pid, stop, exited } = start(["time", "-o", "time.log", "-f", "%U %S %M", ...command], site);
  const stopWatching = watchMemory(pid);
  const cap = setTimeout(stop, CAP_MS);
  const [code, signal] = await exited.catch(() => ["GNU time is missing"]);
  const wall = (performance.now() - startedAt) / 1000;
  const sampled = stopWatching();
  clearTimeout(cap);
  if (signal) throw new Error(`Killed; the cap is ${CAP_MS / 1000} s.`);
  if (code) throw new Error(`Exit: ${code}\n${readFileSync(join(site, "run.log"), "utf8").slice(-1500)}`);

  const [user, system, kibibytes] = readFileSync(join(site, "time.log"), "utf8").split(" ").map(Number);
  const largest = Math.max(kibibytes / 1024, sampled.largest);
  const cpu = user + system;
  const otherCpu = Math.max(0, machineCpu() - cpuBefore - cpu);
  return { wall, cpu, otherCpu, largest, memory: Math.max(largest, sampled.sum) };
}
