// The program that TypeScript is given for a site: its options, its roots and its files.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { NativeCompiler, ProgramInput, CheckerError } from "./native/compiler.ts";
import { checkOptions, type CompilerOptions } from "./native/options.ts";
import { requireLazily } from "../project/installation.ts";
import type { Site } from "../project/site.ts";
import { isInPackage } from "../project/paths.ts";
import { isDeclarationFile, type ProgramFiles } from "./units.ts";

/**
 * The errors in tsconfig.json that do not matter to a check: it matches no file, or names a content mapper for editors.
 */
const isHarmless = ({ code, text }: CheckerError): boolean =>
  code === 18002 || code === 18003 || /content ?mapper/i.test(text);

export interface CheckerSettings {
  readonly options: CompilerOptions;
  readonly problems: readonly CheckerError[];
}

/** Reads the project's tsconfig.json, if it has one, and adds the declaration files that bear on every file. */
export async function readCheckerSettings(
  compiler: () => Promise<NativeCompiler>,
  { source }: Site,
  units: ProgramFiles,
): Promise<CheckerSettings> {
  const own = source.tsconfig === undefined ? undefined : await (await compiler()).readTsconfig(source.tsconfig);
  for (const path of source.files()) if (isDeclarationFile(path)) units.add(path);
  for (const path of own?.files ?? []) if (isDeclarationFile(path) && !isInPackage(path)) units.add(path);
  // Node's types are found for it below, whether or not the project has installed them.
  const types = own?.options.types?.filter((name) => name !== "node");
  units.mayNeedNode ||= types?.length !== own?.options.types?.length;
  return {
    options: checkOptions({ ...own?.options, types }),
    problems: own?.problems.filter((problem) => !isHarmless(problem)) ?? [],
  };
}

export function programOf(
  { source }: Site,
  units: ProgramFiles,
  options: CompilerOptions,
  withNode: boolean,
): ProgramInput {
  const resolutions = new Map<string, ProgramInput["resolutions"][number]>();
  for (const unit of units.all.values()) {
    const folder = dirname(unit.path);
    for (const [specifier, path] of unit.imports)
      resolutions.set(`${folder}\0${specifier}`, { folder, specifier, path });
  }
  return {
    options,
    roots: [...(withNode ? [nodeTypesFor(source.root)] : []), ...units.all.keys()],
    files: new Map([...units.all.values()].map(({ path, text }) => [path, text])),
    resolutions: [...resolutions.values()],
  };
}

/** The path of Node's types: the project's own `@types/node`, or else ours. */
function nodeTypesFor(root: string): string {
  const manifest = "@types/node/package.json";
  let found: string;
  try {
    found = createRequire(join(root, "index.js")).resolve(manifest);
  } catch {
    found = requireLazily.resolve(manifest);
  }
  return join(dirname(found), "index.d.ts");
}
