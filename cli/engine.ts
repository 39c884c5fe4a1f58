// Tunes V8 for a command that runs a lot of code for a few seconds, and then ends.
import { setFlagsFromString } from "node:v8";

/** By default the heap may grow to four times what is live. */
const SMALLER_HEAP = "--heap-growing-percent=40";
const SMALLEST_HEAP = "--heap-growing-percent=15";

/** By default the V8 of Node 20 optimizes so early that doing so takes as long as the build itself. */
const LATER_OPTIMIZING = "--interrupt-budget=600000";

/** The flags differ between V8's versions, and it complains of one that it does not know, so only those tried are listed. */
const FLAGS_BY_NODE: Readonly<Record<string, readonly string[]>> = {
  20: [LATER_OPTIMIZING, SMALLER_HEAP],
  24: [SMALLER_HEAP],
};

/** Node brings the bytecode of its own modules, but V8 takes that only under the default flags. */
const LOADED_FIRST = ["child_process", "crypto", "perf_hooks"];

/** These trade time for memory. With so much syntax alive, the young generation of Node 24 would grow to 128 MiB. */
const LARGE_SITE_FLAGS_BY_NODE: typeof FLAGS_BY_NODE = {
  20: [SMALLEST_HEAP],
  24: [SMALLEST_HEAP, "--semi-space-growth-factor=1"],
};

export function tuneForShortRun(): void {
  setFlags(FLAGS_BY_NODE);
}

export function tuneForLargeSite(): void {
  setFlags(LARGE_SITE_FLAGS_BY_NODE);
}

function setFlags(byNode: typeof FLAGS_BY_NODE): void {
  const flags = byNode[process.versions.node.split(".")[0]!];
  if (!flags || process.versions.bun !== undefined) return;
  for (const name of LOADED_FIRST) process.getBuiltinModule(name);
  for (const flag of flags) setFlagsFromString(flag);
}
