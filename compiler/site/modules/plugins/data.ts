// `import ports from "./ports.yaml?data"`: the value of a YAML or TOML file.
import type * as Devalue from "devalue";
import type * as Yaml from "js-yaml";
import type * as Toml from "smol-toml";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { LineIndex, type SourceFile } from "../../../diagnostics/source.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { FILE_START } from "../../project/locations.ts";
import { reasonOf } from "../../project/system-errors.ts";
import type { SourceFolder } from "../../project/folder.ts";
import { requireLazily } from "../../project/installation.ts";
import { parseJson } from "../../project/json.ts";
import { fileOfModule, queryOf } from "../../project/module-ids.ts";
import { extensionOf } from "../../project/paths.ts";
import { generated, type ModulePlugin } from "../plugin.ts";
import { dataModule } from "./json.ts";

const PARSERS: Readonly<Record<string, (file: SourceFile) => unknown>> = {
  ".yaml": parseYaml,
  ".yml": parseYaml,
  ".toml": parseToml,
  ".json": parseJson,
};

export const data: ModulePlugin = {
  name: "data",
  load: (id, { site }) => (queryOf(id) === "data" ? generated(codeOf(id, site.source)) : undefined),
  // TypeScript infers the types from the value.
  declare: (id, { source }) => (queryOf(id) === "data" ? codeOf(id, source) : undefined),
};

function codeOf(id: string, source: SourceFolder): string {
  const file = source.mustRead(fileOfModule(id));
  source.derivations.depend(id, file.path);
  const parse = PARSERS[extensionOf(file.path)];
  if (!parse) throw new DiagnosticError(diagnose(file, FILE_START, "data_invalid", "`?data` reads YAML and TOML only"));
  const { uneval } = requireLazily("devalue") as typeof Devalue;
  const value = toPlainData(parse(file), new Map());
  try {
    return dataModule(value, (part) => uneval(part));
  } catch (error) {
    throw new DiagnosticError(diagnose(file, FILE_START, "data_invalid", reasonOf(error)));
  }
}

/** A date becomes its text, as in JSON. What YAML's aliases share stays shared, so that it cannot grow out of bounds. */
function toPlainData(value: unknown, copies: Map<object, object>): unknown {
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== "object" || value === null) return value;
  const known = copies.get(value);
  if (known) return known;
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, part] of Object.entries(value)) {
    Object.defineProperty(copy, key, { value: toPlainData(part, copies), enumerable: true, writable: true });
  }
  return copy;
}

/** A file of several documents gives the list of them. */
function parseYaml(file: SourceFile): unknown {
  const { loadAll, CORE_SCHEMA, mergeTag, YAMLException } = requireLazily("js-yaml") as typeof Yaml;
  try {
    const documents = loadAll(file.text, { schema: CORE_SCHEMA.withTags(mergeTag) });
    return documents.length > 1 ? documents : (documents[0] ?? null);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw syntaxErrorAt(file, error.mark?.position ?? 0, error.reason);
  }
}

function parseToml(file: SourceFile): unknown {
  const { parse, TomlError } = requireLazily("smol-toml") as typeof Toml;
  try {
    return parse(file.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const problem = error.message.split("\n")[0]!.replace("Invalid TOML document: ", "");
    throw syntaxErrorAt(file, new LineIndex(file.text).offsetAt(error), problem);
  }
}

function syntaxErrorAt(file: SourceFile, start: number, problem: string): DiagnosticError {
  return new DiagnosticError(diagnose(file, { start, end: start + 1 }, "data_invalid", problem));
}
