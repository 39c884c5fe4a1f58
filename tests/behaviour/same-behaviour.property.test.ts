import { test } from "vitest";
import { generateBehaviour } from "./generate/behaviour.ts";
import { generatePrograms } from "./generate/index.ts";
import { TIME_LIMIT_MS, compareModes } from "./support/compare.ts";
import { reportFailures } from "./support/report.ts";

test(
  "a generated program shows what its reference shows, once started and after each action",
  async () => {
    const programs = generatePrograms("b", generateBehaviour);
    reportFailures(await compareModes(programs), programs.length);
  },
  TIME_LIMIT_MS,
);

// A site's runtime has only the parts that some component needs, so programs that share a build could hide a lack.
test(
  "so does one that is a site of its own",
  async () => {
    const programs = generatePrograms("b", generateBehaviour).filter((_, index) => index % 25 === 0);
    reportFailures(await compareModes(programs, { alone: true }), programs.length);
  },
  TIME_LIMIT_MS,
);
