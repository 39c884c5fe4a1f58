import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Failure } from "./compare.ts";
import { sourceFiles } from "./program.ts";

/** How many failures of each sort are printed in full. */
const PRINTED = 2;

const sizeOf = ({ program }: Failure): number => Object.values(program.files).join("").length;

/** Throws if anything failed, with a count of each sort of failure and its smallest programs. */
export function reportFailures(failures: Failure[], total: number): void {
  if (failures.length === 0) return;
  const folder = process.env.KEEP_FAILURES;
  const sorts = new Map<string, Failure[]>();
  for (const failure of failures.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    if (!sorts.has(failure.summary)) sorts.set(failure.summary, []);
    sorts.get(failure.summary)!.push(failure);
    if (folder) keep(failure, folder);
  }
  const failed = new Set(failures.map(({ program }) => program)).size;
  const counts = [...sorts].map(([summary, all]) => {
    const smallest = all.slice(0, 10).map(({ program }) => program.name);
    return `  ${all.length} × ${summary}; the smallest: ${smallest.join(" ")}`;
  });
  const where = folder ? `Each is a project in ${folder}.` : "KEEP_FAILURES=FOLDER writes each as a project.";
  const examples = [...sorts.values()].flatMap((all) => all.slice(0, PRINTED)).map(describe);
  throw new Error([`${failed} of ${total} programs fail.`, ...counts, where, "", ...examples].join("\n"));
}

function describe({ program, summary, details }: Failure): string {
  const files = Object.entries(program.files).map(([path, text]) => `--- ${path}\n${text}`);
  return `===== ${program.name}: ${summary}\n${files.join("")}--- actions\n${JSON.stringify(program.actions)}\n--- result\n${details}\n`;
}

/** Writes a project whose page `/` is the program, with the failure beside it. */
function keep(failure: Failure, folder: string): void {
  const { program, summary } = failure;
  const files = sourceFiles(new Map([["index", [program]]]));
  files[`../${summary.replaceAll(" ", "-")}.txt`] = describe(failure);
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, program.name, "src", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
