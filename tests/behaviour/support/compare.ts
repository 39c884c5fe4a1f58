import { Build, type BuiltPage, MODES, type Mode } from "./build.ts";
import type { Observation } from "./in-page.ts";
import { type Program, inGroups } from "./program.ts";
import { Visitor } from "./visitor.ts";

export interface Failure {
  program: Program;
  /** The sort of failure, by which they are counted. */
  summary: string;
  details: string;
}

/** Looks for further failures in the two builds of some programs. */
export type Inspect<Generated> = (programs: Generated[], builds: Record<Mode, Build>) => Failure[];

interface CompareOptions<Generated> {
  inspect?: Inspect<Generated>;
  /** In the normal mode, each program is a site of its own. */
  alone?: boolean;
}

interface Outcome {
  refusal?: string;
  observations?: Observation[];
  /** The errors of its page, which other programs may share. */
  errors: string[];
}

/** It only catches a hang. A long run has none. */
export const TIME_LIMIT_MS = process.env.PROPERTY_RUNS ? 0 : 600_000;

const PROGRAMS_PER_BUILD = 1000;
const PROGRAMS_PER_PAGE = 50;

/** Builds and plays the programs in both modes, and gives every failure. */
export async function compareModes<Generated extends Program>(
  programs: Generated[],
  options: CompareOptions<Generated> = {},
): Promise<Failure[]> {
  const visitors = { normal: await Visitor.open(), reference: await Visitor.open() };
  const failures: Failure[] = [];
  try {
    for (const batch of inGroups(programs, PROGRAMS_PER_BUILD)) {
      failures.push(...(await compareBatch(batch, PROGRAMS_PER_PAGE, visitors, options)));
    }
  } finally {
    await Promise.all(MODES.map((mode) => visitors[mode].close()));
  }
  return failures;
}

async function compareBatch<Generated extends Program>(
  programs: Generated[],
  programsPerPage: number,
  visitors: Record<Mode, Visitor>,
  { inspect, alone }: CompareOptions<Generated>,
): Promise<Failure[]> {
  const builds = {
    normal: new Build("normal", { programsPerPage, alone }),
    reference: new Build("reference", { programsPerPage }),
  };
  const failures: Failure[] = [];
  const suspects: Generated[] = [];
  try {
    const run = (mode: Mode): Promise<Map<Program, Outcome>> => play(programs, builds[mode], visitors[mode]);
    const [normal, reference] = await Promise.all([run("normal"), run("reference")]);
    failures.push(...(inspect?.(programs, builds) ?? []));
    for (const program of programs) {
      const outcomes = { normal: normal.get(program)!, reference: reference.get(program)! };
      const failure = judge(program, outcomes);
      const sharesErrors = programsPerPage > 1 && MODES.some((mode) => outcomes[mode].errors.length > 0);
      if (sharesErrors) suspects.push(program);
      else if (failure) failures.push(failure);
    }
  } finally {
    await Promise.all(MODES.map((mode) => builds[mode].dispose()));
  }
  // An error does not say whose it is, and may have stopped the others on its page. Smaller pages tell.
  if (suspects.length > 0)
    failures.push(...(await compareBatch(suspects, Math.ceil(programsPerPage / 8), visitors, { alone })));
  return failures;
}

async function play(programs: Program[], build: Build, visitor: Visitor): Promise<Map<Program, Outcome>> {
  await build.add(programs);
  const outcomes = new Map<Program, Outcome>();
  for (const [program, refusal] of build.refusals) outcomes.set(program, { refusal, errors: [] });
  for (const page of build.pages) await playPage(page, visitor, outcomes);
  return outcomes;
}

async function playPage(page: BuiltPage, visitor: Visitor, outcomes: Map<Program, Outcome>): Promise<void> {
  const { observations, errors } = await visitor.visit(page);
  for (const [index, program] of page.programs.entries())
    outcomes.set(program, { observations: observations[index], errors });
}

function judge(program: Program, outcomes: Record<Mode, Outcome>): Failure | undefined {
  for (const mode of ["reference", "normal"] as const) {
    const { refusal, errors } = outcomes[mode];
    if (refusal) {
      const code = /error (\w+):/.exec(refusal)?.[1] ?? "a crash";
      return { program, summary: `the ${mode} build fails with ${code}`, details: refusal };
    }
    if (errors.length > 0) return { program, summary: `the ${mode} page has errors`, details: errors.join("\n") };
  }
  const [normal, reference] = MODES.map((mode) => outcomes[mode].observations!.map(({ html }) => html)) as [
    string[],
    string[],
  ];
  const step = normal.findIndex((html, index) => html !== reference[index]);
  if (step === -1) return undefined;
  const actions = program.actions.slice(0, step).map((action) => JSON.stringify(action));
  return {
    program,
    summary: step === 0 ? "the DOM differs once started" : "the DOM differs after an action",
    details: `after:     ${actions.join(" ") || "the start"}\nnormal:    ${normal[step]}\nreference: ${reference[step]}`,
  };
}
