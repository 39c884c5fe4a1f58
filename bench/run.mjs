// npm run bench -- [WORKLOAD...] [--peers a,b] [--rounds 3] [--keep]
// Prints medians as Markdown. docs/performance.md describes the workloads and the method.
import { parseArgs } from "node:util";
import { closeBrowser } from "./lib/browser.mjs";
import { PEER_TITLES, loadPeer, removeSites } from "./lib/peers.mjs";
import { printReport } from "./lib/report.mjs";
import { DEFAULT_WORKLOADS, parseWorkload } from "./workloads/index.mjs";

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { peers: { type: "string" }, rounds: { type: "string", default: "3" }, keep: { type: "boolean" } },
  });
  const rounds = Number(values.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds takes a whole number from 1.");
  const peers = values.peers?.split(",");
  const unknown = peers?.find((name) => !Object.hasOwn(PEER_TITLES, name));
  if (unknown) throw new Error(`There is no peer "${unknown}". Choose from ${Object.keys(PEER_TITLES).join(", ")}.`);
  const workloads = (positionals.length ? positionals : DEFAULT_WORKLOADS).map(parseWorkload);
  return { workloads, peers, rounds, keep: values.keep };
}

let options;
try {
  options = readArguments();
} catch (error) {
  console.error(`${error.message}\nUsage: npm run bench -- [WORKLOAD...] [--peers a,b] [--rounds 3] [--keep]`);
  process.exit(2);
}

/** One entry for each workload and peer; `runs` holds the figures of every round. */
const results = [];
for (const workload of options.workloads) {
  for (const name of options.peers ?? workload.peers) {
    if (await workload.suits(name)) results.push({ workload, peer: await loadPeer(name), runs: [] });
  }
}

async function measure(result, round) {
  const { workload, peer } = result;
  const label = `round ${round}: ${workload.name}, ${peer.name}`;
  try {
    const figures = await workload.measure(peer);
    result.runs.push(figures);
    const headline = Object.entries(figures).filter(([, value]) => typeof value === "number");
    console.error(label, ...headline.map(([key, value]) => `${key}=${+value.toFixed(2)}`));
  } catch (error) {
    result.failed = true;
    process.exitCode = 1;
    console.error(`${label}: FAILED\n${error.message}`);
  }
  if (!options.keep) removeSites(peer);
}

// Rounds are the outer loop, so that a burst of noise does not land on all runs of one peer.
for (let round = 1; round <= options.rounds; round++) {
  for (const workload of options.workloads.filter(({ once }) => round === 1 || !once)) {
    const due = results.filter((result) => result.workload === workload && !result.failed);
    if (workload.takesTurns) await Promise.all(due.map((result) => measure(result, round)));
    else for (const result of due) await measure(result, round);
  }
}
await closeBrowser();
printReport(results, options.rounds);
