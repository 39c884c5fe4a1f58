// What a check asks of TypeScript. That needs no plan, so it can be asked while the site is being planned.
import type { AnalysisCache } from "../../analyze/cache.ts";
import type { Project } from "../../analyze/project.ts";
import { contentHash } from "../project/bytes.ts";
import { compiledRuntime } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import type { RouteTable } from "../routes/route.ts";
import { allRoutes } from "../routes/table.ts";
import { type CheckMemory, fingerprintsOf } from "./memory.ts";
import type { CheckerError, NativeCompiler } from "./native/compiler.ts";
import { addRouteFiles } from "./routes.ts";
import { type CheckerSettings, programOf, readCheckerSettings } from "./setup.ts";
import { type ProgramFile, ProgramFiles } from "./units.ts";

export interface UnplannedSite {
  readonly table: RouteTable;
  readonly cache: AnalysisCache;
}

interface Program extends Pick<CheckMemory, "environment" | "fingerprints"> {
  readonly units: ProgramFiles;
  readonly settings: CheckerSettings;
}

interface Question {
  readonly program: Program;
  /** The files to find problems in. */
  readonly files: readonly ProgramFile[];
  readonly withNode: boolean;
}

interface Answer {
  readonly problems: CheckerError[];
  readonly globalErrors: CheckerError[];
  /** All that TypeScript has read. */
  readonly files: string[];
}

/** A question that was asked before the site was planned. Its answer serves if the real one has the same key. */
export interface EarlyCheck {
  readonly key: string;
  readonly answer: Promise<Answer>;
}

export async function gatherProgram(
  compiler: () => Promise<NativeCompiler>,
  site: Site,
  components: readonly string[],
  known: UnplannedSite & { readonly project?: Project },
): Promise<Program> {
  const { source } = site;
  const middleware = source.pathOf("middleware.server.ts");
  const units = await source.derivations.settle(() => {
    const gathered = new ProgramFiles(site, known);
    for (const path of [...components, ...known.table.endpoints]) gathered.add(path);
    if (middleware) gathered.add(middleware);
    addRouteFiles(gathered, site, known.table);
    return gathered;
  });
  const settings = await readCheckerSettings(compiler, site, units);
  const globals = [...units.all.values()].filter(({ isGlobal }) => isGlobal).map(({ path }) => path);
  const outsideImports = [...units.unresolved].sort();
  const environment = contentHash(
    JSON.stringify([compiledRuntime, settings.options, globals, outsideImports, [...units.packageFiles].sort()]),
  );
  return { units, settings, environment, fingerprints: fingerprintsOf(units.all.values()) };
}

/** Resolves as soon as the compiler has the whole question, and can work on it without this thread. */
export async function ask(
  compiler: NativeCompiler,
  site: Site,
  { program: { units, settings }, files, withNode }: Question,
): Promise<{ answer: Promise<Answer> }> {
  const opened = await compiler.open(programOf(site, units, settings.options, withNode));
  const answer = Promise.all([
    opened.problemsIn(files.map(({ path }) => path)),
    site.source.tsconfig ? opened.globalErrors() : [],
    opened.files(),
  ]).then(([problems, globalErrors, read]) => ({ problems, globalErrors, files: read }));
  // An early answer may never be needed.
  answer.catch(() => {});
  return { answer };
}

export async function askEarly(
  compiler: () => Promise<NativeCompiler>,
  site: Site,
  unplanned: UnplannedSite,
): Promise<EarlyCheck> {
  const routed = allRoutes(unplanned.table).flatMap(({ levels }) => levels.map(({ component }) => component));
  const components = [...new Set([...site.source.components(), ...routed])].sort();
  const program = await gatherProgram(compiler, site, components, unplanned);
  const files = [...program.units.all.values()].filter(({ isOwn }) => isOwn);
  const question = { program, files, withNode: program.units.mayNeedNode };
  return { key: keyOf(question), ...(await ask(await compiler(), site, question)) };
}

/** It tells questions apart as long as no file has been read anew. */
export function keyOf({ program: { environment, fingerprints }, files, withNode }: Question): string {
  return [environment, withNode, ...files.map(({ path }) => `${path} ${fingerprints[path]}`).sort()].join("\0");
}
