// The types from which the server's validators are made.
import type { Checker } from "typescript/async";
import type { ComponentTypes } from "../../analyze/server-functions/validators.ts";
import type { NativeCompiler } from "./native/compiler.ts";
import { toPosix } from "../../posix-path.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import type { Site } from "../project/site.ts";
import { programOf, readCheckerSettings } from "./setup.ts";
import { ProgramFiles } from "./units.ts";

export interface ServerTypes {
  readonly checker: Checker;
  /** Each component that has server functions, by its path. */
  readonly components: ReadonlyMap<string, ComponentTypes>;
}

export async function serverTypesOf(
  compiler: NativeCompiler,
  site: Site,
  compiled: CompiledSite,
): Promise<ServerTypes> {
  const serving = [...compiled.project.components.values()].filter(({ hasServerFunctions }) => hasServerFunctions);
  const { units, served } = await site.source.derivations.settle(() => {
    const gathered = new ProgramFiles(site, compiled);
    return { units: gathered, served: serving.map(({ path }) => gathered.add(path)) };
  });
  const { options } = await readCheckerSettings(() => Promise.resolve(compiler), site, units);
  // Without this option, `null` would pass for any type, and a call could carry it wherever it liked.
  const checker = await compiler.checkerOf(programOf(site, units, { ...options, strictNullChecks: true }, true));

  const components = new Map<string, ComponentTypes>();
  for (const { path, file, standIn } of served) {
    const { props, state, functions } = standIn!().probes!;
    const types = await checker.getTypeAtPosition(toPosix(path), [props, state ?? props, ...functions.values()]);
    components.set(file.path, {
      props: types[0]!,
      state: state === undefined ? undefined : types[1],
      functions: new Map([...functions.keys()].map((found, index) => [found, types[index + 2]!])),
      variableOf: (found) => checker.getSymbolAtPosition(toPosix(path), functions.get(found)!),
    });
  }
  return { checker, components };
}
