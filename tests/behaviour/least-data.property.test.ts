import { expect, test } from "vitest";
import { generatePrograms } from "./generate/index.ts";
import { type MarkedProgram, generateLeastData } from "./generate/least-data.ts";
import { MARKERS } from "./generate/records.ts";
import type { Build } from "./support/build.ts";
import { type Failure, TIME_LIMIT_MS, compareModes } from "./support/compare.ts";
import { reportFailures } from "./support/report.ts";

function findLeaks(programs: MarkedProgram[], build: Build): Failure[] {
  const published = new Map(programs.map(({ name }) => [name, new Set<string>()]));
  for (const text of build.sites.flatMap((site) => Object.values(site.output()))) {
    for (const [marker, name] of text.matchAll(MARKERS)) published.get(name!)!.add(marker);
  }
  return programs.flatMap((program) => {
    const leaked = [...published.get(program.name)!].filter((marker) => !program.allowed.has(marker));
    const details = `leaked:  ${leaked.join(" ")}\nallowed: ${[...program.allowed].join(" ")}`;
    return leaked.length > 0 ? [{ program, summary: "a marker is public", details }] : [];
  });
}

test(
  "what no browser code can read of a load is in no public file, and the page shows what its reference shows",
  async () => {
    const programs = generatePrograms("d", generateLeastData);
    let leaksOfReference = 0;
    const failures = await compareModes(programs, {
      inspect(batch, builds) {
        leaksOfReference += findLeaks(batch, builds.reference).length;
        return findLeaks(batch, builds.normal);
      },
    });
    reportFailures(failures, programs.length);
    // The reference sends every load whole. If its markers were not found, neither would a leak be.
    expect(leaksOfReference).toBeGreaterThan(programs.length * 0.9);
  },
  TIME_LIMIT_MS,
);
