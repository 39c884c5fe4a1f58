// One check of a site, from its sources to diagnostics.
import { basename, join } from "node:path";
import { restoreDiagnostic, storeDiagnostic } from "../../analyze/reuse/memory.ts";
import { withoutConsequences, withoutEchoes } from "../../check/echoes.ts";
import { explainCheckerErrors } from "../../check/explain.ts";
import type { NativeCompiler, CheckerError } from "./native/compiler.ts";
import { TypeMessage } from "../../check/type-message.ts";
import { lintComponent } from "../../check/warnings/index.ts";
import { type Diagnostic, diagnose, hasErrors } from "../../diagnostics/diagnostic.ts";
import type { RouteConfig } from "../project/config/config.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { isInPackage, stemOf } from "../project/paths.ts";
import type { Site } from "../project/site.ts";
import { affectedFiles, type CheckMemory, stampOf } from "./memory.ts";
import { packagePathsToWatch } from "./package-paths.ts";
import { ask, type EarlyCheck, gatherProgram, keyOf } from "./question.ts";
import type { ProgramFile } from "./units.ts";

/** Installing or removing a package changes one of these, and may change what an import means. */
const MANIFESTS = [
  "package.json",
  "node_modules/.package-lock.json",
  "package-lock.json",
  "pnpm-lock.yaml",
  "yarn.lock",
];

export interface CheckOptions {
  readonly before: CheckMemory | undefined;
  readonly early: EarlyCheck | undefined;
  readonly onSyntaxRead: (() => void) | undefined;
}

export async function checkProgram(
  compiler: () => Promise<NativeCompiler>,
  site: Site,
  compiled: CompiledSite,
  { before, early, onSyntaxRead }: CheckOptions,
): Promise<{ diagnostics: Diagnostic[]; memory: CheckMemory | undefined }> {
  const { source } = site;
  const program = await gatherProgram(compiler, site, [...compiled.project.components.keys()], compiled);
  const { units, settings, environment, fingerprints } = program;
  const affected = affectedFiles(units.all, program, before).filter(({ isOwn }) => isOwn);

  const run = async (withNode: boolean) => {
    const question = { program, files: affected, withNode };
    const { answer } = early && early.key === keyOf(question) ? early : await ask(await compiler(), site, question);
    const { problems, globalErrors, files } = await answer;
    return { problems, globalErrors, files, explained: explainAll(withoutConsequences(problems), units.all, compiled) };
  };
  const running = affected.length === 0 ? undefined : run(units.mayNeedNode);
  running?.catch(() => {});
  const linted = [...compiled.project.components.keys()]
    .flatMap((path) => (units.add(path).isOwn ? lint(path, compiled) : []))
    .filter((warning) => !isRoutedImport(warning, site));
  onSyntaxRead?.();
  let result = await running;
  // `process` or `Buffer` needs no import, so only an error can show that Node's types were needed.
  if (result && !units.mayNeedNode && hasErrors(result.explained)) result = await run(true);

  const settingProblems = [...settings.problems, ...(result?.globalErrors ?? [])].map((problem) =>
    explainSetting(problem, site),
  );
  const earlier = [...compiled.diagnostics, ...units.diagnostics];
  const typed = withoutEchoes(result?.explained ?? [], [...earlier, ...linted]);
  const diagnostics = [...settingProblems, ...units.diagnostics, ...source.diagnostics, ...typed, ...linted];
  if (settingProblems.length > 0) return { diagnostics, memory: undefined };

  const manifests = [source.root, join(source.root, "..")].flatMap((folder) =>
    MANIFESTS.map((name) => join(folder, name)),
  );
  const foreign = result?.files.filter((path) => !units.all.has(path));
  const read = foreign && [
    ...foreign,
    ...packagePathsToWatch([...foreign.filter(isInPackage), ...units.packageFiles]),
    ...manifests,
  ];
  const outside = { ...before?.outside, ...Object.fromEntries(read?.map((path) => [path, stampOf(path)]) ?? []) };
  // This includes files whose errors were not shown, since fixing a syntax error may leave the generated code as it
  // was.
  const faulty = [...new Set(result?.problems.flatMap(({ path }) => path ?? []))];
  return { diagnostics, memory: { environment, outside, fingerprints, faulty } };
}

function lint(path: string, { project }: CompiledSite): Diagnostic[] {
  const warnings = project.derive(path, "warnings", () => lintComponent(project.planned(path)).map(storeDiagnostic));
  return warnings.map((warning) => restoreDiagnostic(warning, project.host));
}

/** A route may name an import of the entry component, which is then used. */
function isRoutedImport({ code, file, span }: Diagnostic, { config }: Site): boolean {
  if (code !== "import_unused" || stemOf(file.path) !== basename(config.entryComponent, ".lspa")) return false;
  const name = file.text.slice(span.start, span.end);
  const names = ({ component, children = [] }: RouteConfig): boolean => component === name || children.some(names);
  return config.router.routes.some(names);
}

function explainAll(
  problems: readonly CheckerError[],
  units: ReadonlyMap<string, ProgramFile>,
  { project }: CompiledSite,
): Diagnostic[] {
  const byPath = new Map<string | undefined, CheckerError[]>(problems.map(({ path }) => [path, []]));
  for (const problem of problems) byPath.get(problem.path)!.push(problem);
  return [...units.values()].flatMap((unit) => {
    if (!byPath.has(unit.path)) return [];
    // With an unreadable import its errors would be guesses, and the import is reported already.
    if ([...unit.imports.values()].some((path) => units.get(path)?.isUnreadable)) return [];
    const tags = project.components.has(unit.file.path)
      ? project.planned(unit.file.path).plan.component.tags
      : undefined;
    return explainCheckerErrors(
      byPath.get(unit.path)!,
      { file: unit.file, ...unit.standIn?.() },
      (tagSpan) => tags?.get(tagSpan)?.targets[0]?.model.props,
    );
  });
}

function explainSetting(problem: CheckerError, { source }: Site): Diagnostic {
  const path = problem.path ?? source.tsconfig!;
  const file = source.read(path) ?? fileAt(path);
  const { message, reasons } = new TypeMessage(problem, file.text);
  return diagnose(
    file,
    problem.path && problem.end <= file.text.length ? problem : FILE_START,
    "tsconfig_invalid",
    message,
    reasons,
  );
}
