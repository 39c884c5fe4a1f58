import { cpus, totalmem } from "node:os";
import { PEER_TITLES } from "./peers.mjs";
import { geometricMean, median } from "./statistics.mjs";

const fixed = (value, digits) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
const seconds = (value) => `${fixed(value, 2)} s`;
const mebibytes = (value) => `${fixed(value, 0)} MiB`;
const times = (value) => `${fixed(value, 2)} ×`;
const UNITS = {
  wall: seconds,
  cpu: seconds,
  otherCpu: seconds,
  memory: mebibytes,
  largest: mebibytes,
  brotli: (value) => `${fixed(value, 0)} B`,
  edit: (value) => `${fixed(value, 0)} ms`,
  slowdown: times,
};

/** Title, workload, figure, and the peer that the ratio is taken to. */
const COMPARISONS = [
  ["Counter, all JavaScript, Brotli", "counter", "brotli", "marko"],
  ["Counter, build", "counter", "wall", "marko"],
  ["To-do list, all JavaScript, Brotli", "list", "brotli", "marko"],
  ["4,000 Markdown pages, build", "markdown-4000", "wall", "hugo"],
  ["The same with highlighted code", "code-4000", "wall", "hugo"],
  ["Blog of 10,000 pages, build", "blog-10000", "wall", "eleventy"],
  ["The same, peak memory of the largest process", "blog-10000", "largest", "eleventy"],
  ["The same, peak memory of all processes", "blog-10000", "memory", "eleventy"],
  ["500 components, build", "components-500", "wall", "sveltekit"],
  ["500 components, type check", "check-500", "wall", "sveltekit"],
  ["Save to screen", "edit", "edit", "sveltekit"],
  ["Keyed table, against hand-written DOM code", "table", "slowdown", "svelte"],
];

const REBUILT = { rebuild: "components", "markdown-rebuild": "Markdown pages", "code-rebuild": "pages with code" };

function rebuildTitle(workload) {
  const [, kind, size] = /^(.*)-(\d+)$/.exec(workload);
  return `${fixed(Number(size), 0)} ${REBUILT[kind]}, rebuild after one edit`;
}

function printTable(heads, rows) {
  if (!rows.length) return;
  console.log(`\n${[heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

/** The median of every figure over the rounds. The table's samples are pooled. */
function summarize({ workload, peer, runs }) {
  const { operations = {}, ...figures } = runs[0];
  const medians = (keys, read) => Object.fromEntries(keys.map((key) => [key, median(runs.flatMap(read(key)))]));
  return {
    workload: workload.name,
    peer: peer.name,
    title: PEER_TITLES[peer.name],
    walls: runs.map((run) => run.wall),
    operations: medians(Object.keys(operations), (name) => (run) => run.operations[name]),
    ...medians(Object.keys(figures), (key) => (run) => run[key]),
  };
}

function comparisons(summaries, find) {
  return COMPARISONS.flatMap(([title, workload, figure, rival]) => {
    const ours = find(workload, "moonc")?.[figure];
    if (ours === undefined) return [];
    const others = summaries.filter((summary) => summary.workload === workload && summary.peer !== "moonc");
    const theirs = find(workload, rival);
    const peers = others.map((other) => `${other.title} ${UNITS[figure](other[figure])}`).join(", ");
    return [[title, UNITS[figure](ours), peers, theirs ? `${times(ours / theirs[figure])} ${theirs.title}` : ""]];
  });
}

function growth(find) {
  const rows = [];
  for (const [title, small, large] of [
    ["10,000 → 100,000 pages", "blog-10000", "blog-100000"],
    ["500 → 5,000 components", "components-500", "components-5000"],
  ]) {
    for (const peer of ["moonc", "by-hand"]) {
      const [before, after] = [find(small, peer), find(large, peer)];
      if (!before || !after) continue;
      const change = (figure) => `${UNITS[figure](before[figure])} → ${UNITS[figure](after[figure])}`;
      rows.push([
        title,
        after.title,
        change("wall"),
        times(after.wall / before.wall),
        change("largest"),
        change("memory"),
      ]);
    }
  }
  return rows;
}

export function printReport(results, rounds) {
  const summaries = results.filter((result) => !result.failed).map(summarize);
  const find = (workload, peer) => summaries.find((summary) => summary.workload === workload && summary.peer === peer);

  const tables = summaries.filter((summary) => summary.workload === "table");
  const byHand = find("table", "by-hand")?.operations;
  for (const table of byHand ? tables : []) {
    table.slowdown = geometricMean(Object.entries(table.operations).map(([name, time]) => time / byHand[name]));
  }

  const machine = `${cpus().length} cores (${cpus()[0].model}), ${fixed(totalmem() / 2 ** 30, 0)} GiB`;
  console.log(
    `\nMedians of ${rounds} ${rounds === 1 ? "round" : "rounds"} on ${machine}, Node ${process.versions.node}.`,
  );

  const rebuilds = summaries
    .filter((summary) => summary.coldWall)
    .map(({ workload, wall, coldWall }) => [
      rebuildTitle(workload),
      seconds(wall),
      `its cold build ${seconds(coldWall)}`,
      `${times(wall / coldWall)} cold`,
    ]);
  printTable(["Workload", "moonc", "Compared with", "Ratio"], [...comparisons(summaries, find), ...rebuilds]);
  printTable(["Ten times the size", "Tool", "Build", "Ratio", "Largest process", "All processes"], growth(find));
  printTable(
    ["Keyed table, ms", ...tables.map((table) => table.title)],
    Object.keys(tables[0]?.operations ?? {}).map((name) => [
      name,
      ...tables.map((table) => fixed(table.operations[name], 2)),
    ]),
  );

  const details = ["cpu", "otherCpu", "largest", "memory", "brotli", "edit", "slowdown"];
  printTable(
    ["Workload", "Tool", "Wall (range)", "CPU", "Others' CPU", "Largest", "All", "Brotli", "Save to screen", "Table"],
    summaries.map((summary) => [
      summary.workload,
      summary.title,
      summary.wall
        ? `${seconds(summary.wall)} (${fixed(Math.min(...summary.walls), 2)}–${fixed(Math.max(...summary.walls), 2)})`
        : "",
      ...details.map((figure) => (figure in summary ? UNITS[figure](summary[figure]) : "")),
    ]),
  );
  for (const { workload, peer } of results.filter((result) => result.failed)) {
    console.log(`\nFAILED: ${workload.name} with ${peer.name}.`);
  }
}
