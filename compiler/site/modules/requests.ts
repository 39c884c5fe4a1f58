// What a module imports or requires, as far as its syntax tells.
import { parseSync } from "oxc-parser";
import { isCommonJs } from "../project/module-format.ts";
import { requireCalls, textsAroundVariables } from "./syntax.ts";

export interface ModuleRequest {
  readonly specifier: string;
  readonly isDynamic?: boolean;
  /** For ``import(`./a/${name}.ts`)``: the texts around the variables. The specifier is the first of them. */
  readonly texts?: readonly string[];
  /** It takes a name from the module. */
  readonly hasBindings?: boolean;
  /** As in `with { type: "json" }`. */
  readonly hasAttributes?: boolean;
}

/** A module's imports in the order in which they run, without those of types alone. `path` tells the language. */
export function requestsOf(path: string, text: string): ModuleRequest[] {
  if (isCommonJs(path, text)) {
    const { program } = parseSync("module.cjs", text, { sourceType: "commonjs", preserveParens: false });
    return requireCalls(program).map(({ specifier }) => ({ specifier }));
  }
  const { module } = parseSync(/\.[cm]?js$/i.test(path) ? "module.js" : "module.ts", text);
  const imported = module.staticImports.flatMap(({ moduleRequest, entries, end }) => {
    if (entries.length > 0 && entries.every(({ isType }) => isType)) return [];
    const hasAttributes = text.slice(moduleRequest.end, end).includes("{");
    return { at: moduleRequest.start, specifier: moduleRequest.value, hasBindings: entries.length > 0, hasAttributes };
  });
  const passedOn = module.staticExports.flatMap(({ entries }) => {
    const request = entries.find(({ isType, moduleRequest }) => !isType && moduleRequest)?.moduleRequest;
    return request && !imported.some(({ at }) => at === request.start)
      ? { at: request.start, specifier: request.value }
      : [];
  });
  const dynamic = module.dynamicImports.flatMap(({ moduleRequest: { start, end } }): ModuleRequest | [] => {
    const written = text.slice(start, end);
    const specifier = quotedText(written);
    if (specifier !== undefined) return { specifier, isDynamic: true };
    const [statement] = /^["'`]\.\.?\//.test(written) ? parseSync("module.ts", written).program.body : [];
    const texts = statement?.type === "ExpressionStatement" ? textsAroundVariables(statement.expression) : undefined;
    return texts ? { specifier: texts[0]!, texts, isDynamic: true } : [];
  });
  return [
    ...[...imported, ...passedOn].sort((a, b) => a.at - b.at).map(({ at: _at, ...request }) => request),
    ...dynamic,
  ];
}

/** The text of a string literal; `undefined` for any other expression. */
export function quotedText(literal: string): string | undefined {
  if (/^"(?:[^"\\\n]|\\["\\]|\\u[\da-f]{4})*"$/i.test(literal)) return JSON.parse(literal) as string;
  return /^(["'`])((?:(?!\1|\$\{)[^\\])*)\1$/.exec(literal)?.[2];
}
