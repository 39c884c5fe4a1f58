// Reads the data at the top of a Markdown file: YAML, TOML or JSON.
import type * as Yaml from "js-yaml";
import type * as Jsonc from "jsonc-parser";
import type * as Toml from "smol-toml";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { LineIndex, type SourceFile, type Span } from "../../diagnostics/source.ts";
import { FILE_START } from "../project/locations.ts";
import { requireLazily } from "../project/installation.ts";
import { parseJsonTree, valueOf } from "../project/json.ts";
import { readSimpleYaml } from "./simple-yaml.ts";

export type Values = Readonly<Record<string, unknown>>;

export interface FrontMatter {
  readonly values: Values;
  /** The offset at which the Markdown proper starts. */
  readonly end: number;
}

type Language = "YAML" | "TOML" | "JSON";

interface Block {
  readonly language: Language;
  /** The first line, at which a problem of the whole is shown. */
  readonly opening: Span;
  readonly data: Span;
  readonly end: number;
}

/** `offset` counts from the start of the data. */
class DataError extends Error {
  readonly offset: number | undefined;

  constructor(reason: string, offset?: number) {
    super(reason);
    this.offset = offset;
  }
}

/** With aliases, a few lines of YAML can stand for more than memory holds, or contain themselves. */
const MAX_VALUES = 100_000;
const NONE: FrontMatter = { values: {}, end: 0 };
const LANGUAGES: Readonly<Record<string, Language>> = { yaml: "YAML", yml: "YAML", toml: "TOML", json: "JSON" };
const BY_FENCE: Readonly<Record<string, Language>> = { "---": "YAML", "+++": "TOML", ";;;": "JSON" };

/** Blank lines and comments, such as a licence. */
const PREAMBLE = /^(?:\s*<!--[^]*?-->)*\s*/;
const FENCE = /(---|\+\+\+|;;;)[ \t\u00a0]*([a-z]*)[ \t\u00a0]*\n/iy;
const KEY_LINE = /(?:[ \t]*(?:#.*)?\n)*[ \t]*["']?[\w-]+["']?[ \t]*[:=]/y;

/** What other generators take for front matter, and would be printed here. */
const OTHER_FORMS: readonly (readonly [RegExp, string])[] = [
  [/(?:-{2}|-{4,}|[–—]+-*|\+{4,})[ \t]*\n\w+ ?[:=] /y, "its first line must be exactly `---`, or `+++` for TOML"],
  [/title:[ \t].*\n(?:date|authors?|tags|category|slug|layout|description):/iy, "no line of `---` stands before it"],
  [/(?:layout|date|description):[ \t].*\n(?:.+\n){1,40}?---[ \t]*\n/y, "no line of `---` stands before it"],
  [/title:[ \t].*\n(?:.+\n){0,40}?---[ \t]*\n/y, "no line of `---` stands before it"],
  [/#\+title:/iy, "Org mode's keywords are not read"],
  [/% \p{Lu}.*\n(?:% .*\n)*(?:\n|$)/uy, "Pandoc's title block is not read"],
];

export function readFrontMatter(text: string, report: Report): FrontMatter {
  const block = findBlock(text, report);
  if (!block) return NONE;
  const { language, opening, data, end } = block;
  // The values are kept, and a slice would keep the whole file in memory with them.
  const source = Buffer.from(text.slice(data.start, data.end)).toString();
  try {
    const values = PARSERS[language](source) ?? {};
    checkShape(values);
    return { values, end };
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    // Pasted text brings it, and YAML stumbles over it only a line later.
    const key = /^[\w-]+:(?=\u00a0)/m.exec(source);
    const offset = key ? key.index + key[0].length : error.offset;
    const span = offset === undefined ? opening : { start: data.start + offset, end: data.start + offset + 1 };
    const problem = key ? `\`${key[0]}\` needs a plain space, not a no-break one` : error.message;
    report(span, "front_matter_invalid", problem, language);
    return { values: {}, end };
  }
}

/** Where the front matter has this key, or else the top of the file. */
export function spanOfKey({ text }: SourceFile, key: string): Span {
  const { end } = readFrontMatter(text, () => {});
  const name = key.replace(/[^\p{L}\p{N}_-]/gu, ".");
  const keys = [...text.slice(0, end).matchAll(new RegExp(`(?<=(^|[\\s{,])["']?)${name}(?=["']?[ \\t]*[:=])`, "gu"))];
  const found = keys.find((match) => match[1] === "\n") ?? keys[0];
  return found ? { start: found.index, end: found.index + found[0].length } : FILE_START;
}

function findBlock(text: string, report: Report): Block | undefined {
  const start = PREAMBLE.exec(text)![0].length;
  const opening = { start, end: Math.min(start + 3, text.length) };
  const [line, fence, name] = matchAt(FENCE, text, start) ?? [];
  if (line === undefined || fence === undefined) {
    if (matchAt(/\{\s*"[^"\n]*"\s*:/y, text, start)) return bareJson(text, start);
    const problem = OTHER_FORMS.find(([form]) => matchAt(form, text, start))?.[1];
    if (problem) report(opening, "front_matter_invalid", problem, "YAML");
    return undefined;
  }

  const dataStart = start + line.length;
  const hasKey = matchAt(KEY_LINE, text, dataStart) !== null;
  // Without a key below it, `---` is a rule, unless it is the very first line and has its match.
  if (start > 0 && !hasKey && !name) return undefined;
  const language = name ? LANGUAGES[name.toLowerCase()] : BY_FENCE[fence];
  const closing = new RegExp(
    `^(?:[${fence[0]}]{3}${fence === "---" ? "|\\.\\.\\." : ""})[ \\t\\u00a0]*(?:\\n|$)`,
    "gm",
  );
  const closer = matchAt(closing, text, dataStart);
  if (!closer) {
    if (hasKey) report(opening, "front_matter_invalid", `no line of \`${fence}\` ends it`, language ?? "YAML");
    return undefined;
  }
  if (!language) {
    report(opening, "front_matter_invalid", `it is written in \`${name}\`, and not in YAML, TOML or JSON`, "YAML");
    return undefined;
  }
  return { language, opening, data: { start: dataStart, end: closer.index }, end: closer.index + closer[0].length };
}

/** Hugo's form: an object with no lines around it. */
function bareJson(text: string, start: number): Block {
  const scanner = (requireLazily("jsonc-parser") as typeof Jsonc).createScanner(text, true);
  scanner.setPosition(start);
  let depth = 0;
  do {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    depth += first === "{" ? 1 : first === "}" ? -1 : 0;
  } while (depth > 0 && scanner.getPosition() < text.length);
  const end = scanner.getPosition();
  return { language: "JSON", opening: { start, end: start + 1 }, data: { start, end }, end };
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const PARSERS: Readonly<Record<Language, (source: string) => unknown>> = {
  YAML(source) {
    const simple = readSimpleYaml(source);
    if (simple) return simple;
    const { loadAll, YAMLException } = requireLazily("js-yaml") as typeof Yaml;
    try {
      return loadAll(source)[0];
    } catch (error) {
      throw error instanceof YAMLException ? new DataError(error.reason, error.mark?.position ?? 0) : error;
    }
  },
  TOML(source) {
    const { parse, TomlError } = requireLazily("smol-toml") as typeof Toml;
    try {
      return withDatesAsText(parse(source));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const reason = error.message.split("\n")[0]!.replace("Invalid TOML document: ", "");
      throw new DataError(reason, new LineIndex(source).offsetAt(error));
    }
  },
  JSON(source) {
    // Between `;;;` the braces may be left out.
    const brace = source.trimStart().startsWith('"') ? "{" : "";
    const { tree, problem } = parseJsonTree({ path: "", text: brace ? `{${source}}` : source });
    if (!problem) return tree && valueOf(tree);
    throw new DataError(problem.message.replace(/^[^:]*: |\.$/g, ""), Math.max(0, problem.span.start - brace.length));
  },
};

/** A date is a string in YAML and JSON too. */
function withDatesAsText(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace(".000", "");
  if (Array.isArray(value)) return value.map(withDatesAsText);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withDatesAsText(inner)]));
}

function checkShape(values: unknown): asserts values is Values {
  if (typeof values !== "object" || Array.isArray(values))
    throw new DataError("it is not a list of `key: value` lines");
  const all: unknown[] = [values];
  for (const value of all) {
    if (typeof value === "object" && value !== null) for (const inner of Object.values(value)) all.push(inner);
    if (all.length > MAX_VALUES) {
      throw new DataError(`with its aliases written out, it has more than ${MAX_VALUES} values`);
    }
  }
}
