import { isCodePath } from "../../analyze/module-kinds.ts";
import { isInPackage } from "../project/paths.ts";
import { type Diagnostic, hasErrors, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { copiedFiles, copyingProblems } from "../project/copied.ts";
import { validatorsOf } from "../typecheck/validators.ts";
import type { Site } from "../project/site.ts";
import { openSite, type SiteOptions } from "./open-site.ts";
import { isFolder } from "../project/listing.ts";
import { TypeChecker } from "../typecheck/checker.ts";

export interface SiteCheckResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly components: number;
}

/** With fewer files, the planning is over before the type checker has read its libraries. */
const CHECKED_EARLY_FROM = 100;

/** Finds every problem that a build would find without running the project's code. Writes nothing. */
export async function checkSite(options: SiteOptions): Promise<SiteCheckResult> {
  const site = await openSite(options);
  const { source } = site;
  if (!isFolder(source.root)) return { diagnostics: site.diagnostics, components: 0 };
  const types = new TypeChecker(source.root);
  try {
    await types.warmUp();
    return { diagnostics: await problemsOf(site, types), components: source.components().length };
  } finally {
    types.close();
  }
}

export async function problemsOf(site: Site, types: TypeChecker): Promise<Diagnostic[]> {
  const { source } = site;
  const [{ compileSite }, { hostedComponents }] = await Promise.all([
    import("../routes/compile-site.ts"),
    import("../routes/server-reach.ts"),
  ]);
  const compiled = await compileSite(site, undefined, [], async (unplanned, files) => {
    // Plugins are started by the planning.
    if (files >= CHECKED_EARLY_FROM && site.config.plugins.length === 0) await types.startEarly(site, unplanned);
  });
  const checking = types.check(site, compiled);
  const [typed, ...others] = await Promise.all([
    checking,
    markdownProblems(site, compiled),
    // After the type check, which reads every module.
    checking.then(() => environmentProblems(site, compiled)),
    bundleProblems(site, compiled),
  ]);
  const uncopied = copyingProblems(copiedFiles(source));
  const found = [...compiled.diagnostics, ...typed, ...others.flat(), ...uncopied, ...source.diagnostics];
  if (!hasErrors(found))
    await validatorsOf(hostedComponents(compiled.table, compiled.project), site, compiled, types, found);
  return inReadingOrder(found);
}

async function markdownProblems(site: Site, { table, project }: CompiledSite): Promise<Diagnostic[]> {
  if (![...table.routes, table.notFound].some((route) => route?.kind === "markdown")) return [];
  const { checkMarkdownPages } = await import("../routes/check-markdown.ts");
  return checkMarkdownPages(site, table, project);
}

/** Puts the modules that read environment variables through the chain, which warns of those that are not set. */
async function environmentProblems(site: Site, { project, diagnostics }: CompiledSite): Promise<readonly Diagnostic[]> {
  if (hasErrors(diagnostics)) return [];
  const { source } = site;
  const { ModuleChain } = await import("../modules/chain.ts");
  const chain = new ModuleChain(site, project, "render");
  const found: Diagnostic[] = [];
  for (const path of source.readPaths) {
    const isModule = project.components.has(path) || (isCodePath(path) && !source.settings?.files.has(path));
    if (!isModule || isInPackage(path)) continue;
    const readsEnvironment = /\bPUBLIC_|\bimport\.meta\.env\b/.test(source.fileOf(path).text);
    if (!readsEnvironment) continue;
    await chain.load(path).catch((error: unknown) => {
      if (!(error instanceof DiagnosticError)) throw error;
      found.push(...error.diagnostics.filter(({ code }) => code !== "module_syntax"));
    });
  }
  return found;
}

/** Only bundling shows whether a package that browser code imports can run there, and a worker be found. */
async function bundleProblems(
  site: Site,
  { plan, project, diagnostics, cache }: CompiledSite,
): Promise<readonly Diagnostic[]> {
  if (hasErrors(diagnostics) || plan.assets.every(({ script }) => script === undefined)) return [];
  const { ProgramFiles } = await import("../typecheck/units.ts");
  const units = new ProgramFiles(site, { project, cache });
  for (const { path, ships } of project.components.values()) if (ships) units.add(path);
  const usesWorker = project.libraryUse([...project.components.keys()]).has("worker");
  if (!(units.importsPackages || usesWorker) || units.diagnostics.length > 0) return [];
  const { bundleScripts } = await import("../bundle/bundle.ts");
  try {
    await bundleScripts(site, project, plan.assets, { sourcemap: false, isTrial: true });
    return [];
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    // The type check tells of these in its own words.
    return error.diagnostics.filter(({ code }) => code !== "import_missing" && code !== "module_syntax");
  }
}
