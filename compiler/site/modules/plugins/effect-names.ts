import { basename } from "node:path";
import type * as Tracing from "@jridgewell/trace-mapping";
import { LineIndex } from "../../../diagnostics/source.ts";
import { requireLazily } from "../../project/installation.ts";
import { fileOfModule } from "../../project/module-ids.ts";
import type { CompiledModule, ModulePlugin } from "../plugin.ts";
import { libraryCalls } from "../library-calls.ts";

/** How many arguments come before the optional name. */
const NAMED_AFTER: Readonly<Record<string, number>> = { effect: 1, watch: 2, onChange: 2 };

/** Gives each unnamed effect its file and line as its name, which the error for an update loop lists. */
export const effectNames: ModulePlugin = {
  name: "effect-names",
  targets: ["browser"],
  filter: /["']lspa["']/,
  transform: (module, id) => withEffectNames(module, fileOfModule(id)),
};

function withEffectNames(module: CompiledModule, path: string): CompiledModule | undefined {
  const unnamed = libraryCalls(module.code, Object.keys(NAMED_AFTER)).filter(
    ({ name, call }) =>
      call.arguments.length === NAMED_AFTER[name] && call.arguments.every(({ type }) => type !== "SpreadElement"),
  );
  if (unnamed.length === 0) return undefined;

  const { TraceMap, originalPositionFor } = requireLazily("@jridgewell/trace-mapping") as typeof Tracing;
  const map = module.map && new TraceMap({ version: 3, sources: [""], names: [], mappings: module.map().mappings });
  const lines = new LineIndex(module.code);
  let { code } = module;
  // From the end, so that offsets hold. No line is added, so the source map holds too.
  for (const { name, call } of unnamed.sort((a, b) => b.call.end - a.call.end)) {
    const { line, column } = lines.positionAt(call.start);
    const written = map ? originalPositionFor(map, { line, column: column - 1 }).line : line;
    const { end } = call.arguments.at(-1)!;
    code = `${code.slice(0, end)}, ${JSON.stringify(`${name} at ${basename(path)}:${written ?? line}`)}${code.slice(end)}`;
  }
  return { code };
}
