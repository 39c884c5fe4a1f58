import { propertyOptions } from "../../support/index.ts";
import { Draft } from "./draft.ts";
import { Random } from "./random.ts";

const QUICK_RUNS = 500;

/** As many programs as PROPERTY_RUNS asks for. A program depends only on PROPERTY_SEED and the number in its name. */
export function generatePrograms<Generated>(prefix: string, generate: (draft: Draft) => Generated): Generated[] {
  const { numRuns, seed } = propertyOptions(QUICK_RUNS);
  return Array.from({ length: numRuns }, (_, index) => generate(new Draft(prefix + index, new Random(seed, index))));
}
