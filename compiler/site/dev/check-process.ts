// Checks the whole site after each change. It keeps what it has read, and TypeScript's process.
import { AnalysisCache } from "../../analyze/cache.ts";
import { type Diagnostic, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import { compileSite } from "../routes/compile-site.ts";
import { openSite } from "../commands/open-site.ts";
import { loadSettings } from "../project/settings.ts";
import { SourceFolder } from "../project/folder.ts";
import { TypeChecker } from "../typecheck/checker.ts";
import type { Change } from "./watcher.ts";
import type { WorkspaceOptions } from "./workspace.ts";

export interface CheckTask {
  readonly options: WorkspaceOptions;
  readonly changes: readonly Change[];
}

export interface CheckOutcome {
  readonly diagnostics: readonly Diagnostic[];
  /** Every file that the check read. The watcher must follow those that only supply types too. */
  readonly files: readonly string[];
}

const cache = new AnalysisCache();
let source: SourceFolder | undefined;
let types: TypeChecker | undefined;

async function check({ options, changes }: CheckTask): Promise<CheckOutcome> {
  source ??= new SourceFolder(options.source);
  types ??= new TypeChecker(source.root);
  for (const { path } of changes) source.invalidate(path);
  source.forgetProblems();
  await loadSettings(source, "development");
  const site = await openSite({ ...options, source });
  const compiled = await compileSite(site, cache);
  // Otherwise every version of each stylesheet would stay in memory.
  source.assets.files.clear();
  const diagnostics = inReadingOrder([...compiled.diagnostics, ...(await types.check(site, compiled))]);
  return { diagnostics, files: [...source.readPaths] };
}

process.on("message", async (task: CheckTask) => process.send!(await check(task)));
process.on("disconnect", () => process.exit());
