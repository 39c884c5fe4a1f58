// Tunes V8 for a command that runs a lot of code for a few seconds, and then ends.
import { setFlagsFromString } from "node:v8";

/** By default the heap may grow to four times what is live. */
const SMALLER_HEAP = "--heap-growing-percent=40";

/**
 * By default V8 optimizes so early that doing so takes as long as the build itself. The flags differ between its
 * versions, and it complains of one that it does not know, so only those that were tried are listed.
 */
const FLAGS_BY_NODE: Readonly<Record<string, readonly string[]>> = {
  20: ["--interrupt-budget=600000", SMALLER_HEAP],
  24: ["--invocation-count-for-turbofan=15000", SMALLER_HEAP],
};

export function tuneForShortRun(): void {
  const [major] = process.versions.node.split(".");
  if (process.versions.bun === undefined) for (const flag of FLAGS_BY_NODE[major!] ?? []) setFlagsFromString(flag);
}
