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
