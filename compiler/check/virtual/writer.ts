// Builds the TypeScript that stands for a component, and keeps where each part of it came from.
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import type { Snippet } from "../../parse/tree.ts";
import type { Role } from "./roles.ts";

/** A range of the generated text that stands for a range of the author's. An error anywhere else is not theirs. */
export interface Segment extends Span {
  readonly source: Span;
  /** `verbatim`: the same text. `alias`: another name for the same thing. `anchor`: only places errors. */
  readonly kind: "verbatim" | "alias" | "anchor";
}

export interface MappedCode {
  readonly text: string;
  /** In the order of the generated text. */
  readonly segments: readonly Segment[];
  /** What the code that starts at an offset is there to test. */
  readonly roles: readonly { readonly at: number; readonly role: Role }[];
}

export class Writer implements MappedCode {
  text = "";
  readonly segments: Segment[] = [];
  readonly roles: { at: number; role: Role }[] = [];
  readonly file: SourceFile;
  indentation = "";
  #silent = false;

  constructor(file: SourceFile) {
    this.file = file;
  }

  write(text: string): this {
    this.text += text;
    return this;
  }

  line(text = ""): this {
    return this.write(`\n${this.indentation}${text}`);
  }

  /** The lines that `body` writes, indented, and then a line with `closing`. */
  block(body: () => void, closing = "}"): this {
    const outer = this.indentation;
    this.indentation += "  ";
    body();
    this.indentation = outer;
    return this.line(closing);
  }

  role(role: Role): this {
    if (!this.#silent) this.roles.push({ at: this.text.length, role });
    return this;
  }

  /** Writes without mappings or roles, for a second copy of code whose errors the first already shows. */
  silently(body: () => void): this {
    const before = this.#silent;
    this.#silent = true;
    body();
    this.#silent = before;
    return this;
  }

  anchor(text: string, source: Span): this {
    return this.#mapped(text, source, "anchor");
  }

  /** A name, which the author may have spelt otherwise. */
  name(text: string, source: Span): this {
    return this.#mapped(text, source, this.file.text.slice(source.start, source.end) === text ? "verbatim" : "alias");
  }

  /** A range of a snippet's text. */
  copy(snippet: Snippet, { start, end }: Span): this {
    if (start >= end) return this;
    const text = snippet.text.slice(start, end);
    const from = snippet.sourceOffset(start);
    if (this.file.text.startsWith(text, from) && snippet.sourceOffset(end - 1) === from + text.length - 1) {
      return this.#mapped(text, { start: from, end: from + text.length }, "verbatim");
    }
    // Spellings were translated or entities decoded, so it is cut into runs that are as written and runs that are not.
    const isAsWritten = (at: number): boolean =>
      this.file.text[snippet.sourceOffset(at)] === snippet.text[at] &&
      (at + 1 === end || snippet.sourceOffset(at + 1) === snippet.sourceOffset(at) + 1);
    for (let run = start, at = start + 1; at <= end; at++) {
      if (at < end && isAsWritten(at) === isAsWritten(run)) continue;
      const first = snippet.sourceOffset(run);
      const length = at - run;
      const asWritten = isAsWritten(run);
      const source = { start: first, end: asWritten ? first + length : snippet.sourceOffset(at) };
      this.#mapped(snippet.text.slice(run, at), source, asWritten ? "verbatim" : "anchor");
      run = at;
    }
    return this;
  }

  #mapped(text: string, source: Span, kind: Segment["kind"]): this {
    const start = this.text.length;
    if (!this.#silent) this.segments.push({ start, end: start + text.length, source, kind });
    return this.write(text);
  }
}

/** Where a range of the generated text stands in the author's file, unless it starts in code that is only ours. */
export function sourceSpanOf({ segments }: MappedCode, { start, end }: Span): Span | undefined {
  const first = segments.find((segment) => segment.start <= start && start < segment.end);
  if (!first) return undefined;
  const from = first.source.start + (first.kind === "verbatim" ? start - first.start : 0);
  const last = segments.findLast((segment) => segment.start < end) ?? first;
  const endOf = ({ source, kind, start: at }: Segment): number =>
    kind === "verbatim" ? Math.min(source.start + end - at, source.end) : source.end;
  return { start: from, end: Math.max(from, endOf(first), first.kind === "anchor" && isWide(first) ? 0 : endOf(last)) };
}

function isWide({ source }: Segment): boolean {
  return source.end > source.start;
}

export function startOf({ start }: Span): Span {
  return { start, end: start };
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}
