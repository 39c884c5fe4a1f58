import type * as Yaml from "js-yaml";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { requireLazily } from "../project/installation.ts";

export interface FrontMatter {
  readonly values: Record<string, unknown>;
  /** The offset at which the Markdown proper starts. */
  readonly end: number;
}

/** With aliases, a few lines of YAML can stand for more than memory holds, or contain themselves. */
const MAX_VALUES = 100_000;

export function readFrontMatter(text: string, report: Report): FrontMatter {
  const [block, opening, yaml] = /^(---[ \t]*\n)([^]*?)(?<=\n)(?:---|\.\.\.)[ \t]*(?:\n|$)/.exec(text) ?? [];
  const firstLine = { start: 0, end: 3 };
  if (block === undefined) {
    // Without a key below it, a lone `---` is a rule.
    if (/^---[ \t]*\n[\w-]+:/.test(text)) report(firstLine, "front_matter_invalid", "no line of `---` ends it");
    return { values: {}, end: 0 };
  }

  const { loadAll, YAMLException } = requireLazily("js-yaml") as typeof Yaml;
  const refuse = (span: Span, fault: string): void => {
    // Pasted text brings it, and YAML stumbles over it only a line later.
    const key = /^[\w-]+:(?=\u00a0)/m.exec(yaml!);
    if (!key) return report(span, "front_matter_invalid", fault);
    const start = opening!.length + key.index + key[0].length;
    report({ start, end: start + 1 }, "front_matter_invalid", `\`${key[0]}\` needs a plain space, not a no-break one`);
  };
  try {
    const values = loadAll(yaml!)[0] ?? {};
    const fault = faultOf(values);
    if (fault === undefined) return { values: { ...values }, end: block.length };
    refuse(firstLine, fault);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const start = opening!.length + (error.mark?.position ?? 0);
    refuse({ start, end: start + 1 }, error.reason);
  }
  return { values: {}, end: block.length };
}

function faultOf(values: unknown): string | undefined {
  if (typeof values !== "object" || Array.isArray(values)) return "it is not a list of `key: value` lines";
  const all: unknown[] = [values];
  for (const value of all) {
    if (typeof value === "object" && value !== null) for (const inner of Object.values(value)) all.push(inner);
    if (all.length > MAX_VALUES) return `with its aliases written out, it has more than ${MAX_VALUES} values`;
  }
  return undefined;
}
