// The `this` of a hook in a user's plugin.
import { promises as fs } from "node:fs";
import { basename, extname, resolve } from "node:path";
import type { EmittedFile, Plugin, PluginContext, ResolvedId, RollupLog } from "rollup";
import type * as RollupParser from "rollup/parseAst";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { LineIndex, type Span } from "../../../diagnostics/source.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { FILE_START } from "../../project/locations.ts";
import { reasonOf } from "../../project/system-errors.ts";
import { requireLazily } from "../../project/installation.ts";
import { stemOf } from "../../project/paths.ts";
import type { Site } from "../../project/site.ts";
import type { Hook } from "./hooks.ts";

export interface HookCall {
  readonly plugin: Plugin;
  readonly site: Site;
  /** The module that the hook works on. Absent while the plugin starts. */
  readonly id?: string | undefined;
  /** What is made again when a file that the hook watches changes. */
  readonly owner: string;
  /** The code that `transform` was given. */
  readonly code?: string | undefined;
  resolve?(specifier: string, importer: string | undefined): Promise<ResolvedId | null>;
}

/** A reference to an emitted asset is its name in the output, in a form that fits into an identifier. */
const FILE_URL = /\bimport\.meta\.ROLLUP_FILE_URL_([\da-f]+)\b/g;
const fileNameOf = (reference: string): string => Buffer.from(reference, "hex").toString();

/** Throws a `DiagnosticError` that names the plugin. */
export async function callHook(hook: Hook, call: HookCall, ...values: unknown[]): Promise<unknown> {
  try {
    return await hook.handler.apply(contextOf(call), values);
  } catch (error) {
    throw error instanceof DiagnosticError ? error : new DiagnosticError(describe(error, call, "plugin_threw"));
  }
}

export function withFileUrls(code: string, { config }: Site): string {
  return code.replace(FILE_URL, (_, reference: string) => JSON.stringify(config.base + fileNameOf(reference)));
}

function contextOf(call: HookCall): Partial<PluginContext> {
  const { source, options, config } = call.site;
  const logOf = (log: RollupLog | string | (() => RollupLog | string), position?: Position): RollupLog => {
    const given = typeof log === "function" ? log() : log;
    const entry = typeof given === "string" ? { message: given } : given;
    return Object.assign(entry, typeof position === "number" ? { pos: position } : position && { loc: position });
  };
  const unsupported = (feature: string) => (): never => {
    throw new Error(`moonc does not support ${feature} here.`);
  };
  return {
    fs: fs as unknown as PluginContext["fs"],
    get meta() {
      const { version } = requireLazily("rollup/package.json") as { version: string };
      return { rollupVersion: version, watchMode: options.development };
    },
    cache: source.derivations.remember(
      "\0plugin caches",
      call.plugin.name,
      () => new Map<string, never>(),
    ) as PluginContext["cache"],
    addWatchFile: (path) => source.derivations.depend(call.owner, resolve(path)),
    getWatchFiles: () => [...source.derivations.paths],
    debug() {},
    info() {},
    warn: (log, position?: Position) => source.report(describe(logOf(log, position), call, "plugin_warned")),
    error(log, position?: Position) {
      throw logOf(log, position);
    },
    parse: (code, settings) => (requireLazily("rollup/parseAst") as typeof RollupParser).parseAst(code, settings),
    resolve: async (specifier, importer) => (await call.resolve?.(specifier, importer)) ?? null,
    emitFile(file: EmittedFile) {
      if (file.type !== "asset" || file.source === undefined) return unsupported("`emitFile` but for a whole asset")();
      const name = basename(file.name ?? "asset");
      if (file.fileName !== undefined) source.assets.files.set(file.fileName, file.source);
      const fileName =
        file.fileName ?? source.assets.add(stemOf(name), extname(name), file.source).slice(config.base.length);
      return Buffer.from(fileName).toString("hex");
    },
    getFileName: fileNameOf,
    getModuleInfo: () => null,
    getModuleIds: () => [][Symbol.iterator](),
    load: unsupported("`this.load`"),
  };
}

type Position = number | { line: number; column: number };

function describe(thrown: unknown, call: HookCall, code: "plugin_threw" | "plugin_warned"): Diagnostic {
  const { plugin, site, id } = call;
  const log = (typeof thrown === "object" && thrown !== null ? thrown : {}) as Partial<RollupLog>;
  const message = log.message ?? reasonOf(thrown);
  const name = plugin.name ?? "without a name";
  if (id === undefined) {
    const { file, span } = site.config.locate(["plugins"]);
    return diagnose(file, span, code, name, message, undefined);
  }
  const file = site.source.fileOf(id);
  let span: Span = FILE_START;
  // A position counts only if the plugin saw the file as it is written.
  if (call.code === file.text && (log.pos !== undefined || log.loc)) {
    const start = log.pos ?? new LineIndex(file.text).offsetAt({ line: log.loc!.line, column: log.loc!.column + 1 });
    span = { start, end: start + 1 };
  }
  return diagnose(file, span, code, name, message, site.source.displayPath(id));
}
