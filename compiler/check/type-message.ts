// Reads TypeScript's messages, and rewrites them without the names that only generated code has.
import { nearestName } from "../diagnostics/suggest.ts";
import type { Span } from "../diagnostics/source.ts";

/** An error as TypeScript words it. */
export interface CheckerError extends Span {
  readonly path: string | undefined;
  readonly code: number;
  readonly text: string;
  /** The chain of reasons, from the general to the particular. */
  readonly reasons: readonly string[];
  readonly isSyntax?: boolean;
}

const QUOTED = /(?<![\w'])'(.*?)'(?![\w'])/gs;
const SUGGESTION = / Did you mean (?:to write )?(`[^`]*`)\?$/;
const MAX_REASONS = 3;

const HINTS = new Map([
  ...[2531, 2532, 2533, 2721, 2722, 2723, 18047, 18048, 18049].map(
    (code) => [code, "Test it first, as with `l-if` or `if`, or write `?.`."] as const,
  ),
  ...[7006, 7031].map((code) => [code, "Give the parameter a type, as in `(event: MouseEvent)`."] as const),
  [2304, "Declare it or import it."],
  [2322, "Change the value, or the type that is declared for it."],
  [2339, "Check the spelling, or add the key where the object or its type is declared."],
  [2345, "Change the argument, or the type of the parameter."],
  [2540, "A getter or a `readonly` key cannot be written. Write what it is computed from."],
  [2554, "Pass the arguments that the function declares."],
]);
const NEVER_HINT = "An empty list or a `null` needs a type, as in `[] as Todo[]` or `null as User | null`.";

export class TypeMessage {
  readonly message: string;
  readonly reasons: readonly string[];
  readonly #problem: CheckerError;
  readonly #suggestion: string | undefined;
  readonly #lines: readonly string[];

  /** `source`: the author's text, whose names are never taken for generated ones. */
  constructor(problem: CheckerError, source: string) {
    this.#problem = problem;
    this.#lines = [problem.text, ...problem.reasons].map((line) => withoutGeneratedNames(line, source));
    const [message, ...reasons] = this.#lines.map((line) => line.replace(QUOTED, "`$1`")) as [string, ...string[]];
    this.message = message.replace(SUGGESTION, "");
    this.#suggestion = SUGGESTION.exec(message)?.[1];
    this.reasons = reasons.slice(-MAX_REASONS);
  }

  /** The types and names in the first line that matches, or in the first line of all. */
  quoted(line = /^/): string[] {
    const text = this.#lines.find((candidate) => line.test(candidate)) ?? "";
    return [...text.matchAll(QUOTED)].map(([, inside]) => inside!);
  }

  /** The two types that do not fit, if it is about such a pair. */
  get mismatch(): { given: string; wanted: string } | undefined {
    const line = /not assignable|no properties in common|is missing (?:in|the)/;
    const skipped = this.#lines.find((candidate) => line.test(candidate))?.startsWith("Property ") ? 1 : 0;
    const [given, wanted] = this.quoted(line).slice(skipped);
    return given === undefined || wanted === undefined ? undefined : { given, wanted };
  }

  /** The required properties that the value itself lacks; none if a part of it is at fault. */
  get missingProperties(): string[] {
    for (const line of this.#lines) {
      if (line.startsWith("Types of property")) break;
      const one = /^Property '(.*?)' is missing/.exec(line)?.[1];
      const several = /is missing the following properties from type '.*': (.*?)(?:, and \d+ more\.)?$/s.exec(
        line,
      )?.[1];
      if (one ?? several) return (one ?? several)!.split(", ").map((name) => name.replace(/^"|"$/g, ""));
    }
    return [];
  }

  get suggestion(): string | undefined {
    const [name = "", type = ""] = this.quoted();
    const nearest = this.#problem.code === 2339 ? nearestName(name, keysIn(type)) : undefined;
    const suggested = this.#suggestion ?? (nearest && `\`${nearest}\``);
    return suggested && `Did you mean ${suggested}?`;
  }

  get hint(): string {
    const isUntyped = /type '(?:never|null)'\.$/.test(this.#problem.text);
    const advice = isUntyped ? NEVER_HINT : HINTS.get(this.#problem.code);
    return this.suggestion ?? advice ?? `TypeScript calls this error TS${this.#problem.code}.`;
  }
}

/** The keys of an object type as TypeScript prints it. */
function keysIn(type: string): string[] {
  return [...type.matchAll(/[{;] (?:readonly )?([\p{ID_Continue}$]+)\??:/gu)].map(([, key]) => key!);
}

function withoutGeneratedNames(text: string, source: string): string {
  return text
    .replace(/ & RootAttributes\b|\b__(?:lspa|keys|library)\./g, "")
    .replace(/[\w$]+\$\d+\b/g, (name) => (source.includes(name) ? name : name.replace(/^__|\$+\d+$/g, "")));
}
