// The plugins of the module chain. They have Rollup's hooks, but pass on a module with its type and a lazy source map.
import type MagicString from "magic-string";
import type { Project } from "../../analyze/project.ts";
import type { ResolvedModule, Target } from "../project/resolver.ts";
import type { Site } from "../project/site.ts";

/** A source map with one source. */
export interface ModuleMap {
  readonly mappings: string;
  readonly names?: readonly string[];
}

export interface CompiledModule {
  readonly code: string;
  /** What `code` is written in, if not yet JavaScript. `asset`: a file that no plugin has made a module of so far. */
  readonly type?: "ts" | "json" | "asset" | undefined;
  /**
   * The source map. A transform's leads to its input, and the chain's to the file. Absent if positions are unchanged.
   */
  readonly map?: (() => ModuleMap) | undefined;
  /** No position in the code stands for one in a file. */
  readonly isGenerated?: boolean | undefined;
  /** A user's plugin has had a part in it. */
  readonly isFromPlugin?: boolean | undefined;
  /** The module is only this value. It ends the chain, and its `code` is made on demand, since data can be huge. */
  readonly data?: { readonly value: unknown } | undefined;
}

export type Resolved =
  | Exclude<ResolvedModule, { kind: "missing" }>
  /** The import is left as it is, with this specifier. */
  | { readonly kind: "external"; readonly url: string }
  /** Browser code asks for what only the server has: a file's path, or a name such as `node:fs`. */
  | { readonly kind: "server-only"; readonly subject: string };

export interface ImportRequest {
  readonly specifier: string;
  /** A module's id. */
  readonly importer: string;
  /** True for CommonJS's `require`, for which a package may export another file. */
  readonly isRequired?: boolean | undefined;
}

export interface ChainContext {
  readonly site: Site;
  readonly target: Target;
  /** Absent while modules are loaded for the analysis. */
  readonly project: Project | undefined;
  /** Throws a `DiagnosticError`. */
  resolve(request: ImportRequest): Promise<Resolved>;
}

type HookResult<Value> = Value | undefined | Promise<Value | undefined>;

/** Hooks may throw a `DiagnosticError`. Of `resolveId`, `load` and `declare`, the first that answers counts. */
export interface ModulePlugin {
  readonly name: string;
  /** The targets for which the plugin runs. The default is all. */
  readonly targets?: readonly Target[];
  resolveId?(request: ImportRequest, context: ChainContext): HookResult<Resolved>;
  load?(id: string, context: ChainContext): HookResult<CompiledModule>;
  /** `transform` is called only for JavaScript that matches. Without it, it is called for every module. */
  readonly filter?: RegExp;
  /** `module.map` leads to the file. */
  transform?(module: CompiledModule, id: string, context: ChainContext): HookResult<CompiledModule>;
  /** The TypeScript that stands for a module in the type check. */
  declare?(id: string, site: Site): string | undefined;
}

export function generated(code: string): CompiledModule {
  return { code, isGenerated: true };
}

export function defaultExport(text: string): CompiledModule {
  return generated(`export default ${JSON.stringify(text)};\n`);
}

export const DECLARES_ANYTHING = "declare const anything: any;\nexport = anything;\n";
export const DECLARES_TEXT = "declare const text: string;\nexport default text;\n";

/** The result of a `transform`. */
export function fromEdits(edited: MagicString): CompiledModule | undefined {
  if (!edited.hasChanged()) return undefined;
  return { code: edited.toString(), map: () => edited.generateMap({ hires: "boundary" }) };
}
