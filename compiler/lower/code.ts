// Generated TypeScript, as pieces that remember where they came from.
import type { Span } from "../diagnostics/source.ts";
import type { Snippet } from "../parse/tree.ts";
import { contains } from "../syntax/nodes.ts";

export type Side = "render" | "browser" | "server";

export type Code =
  | string
  | readonly Code[]
  /** The author's own text or, with `text`, what stands in for it. */
  | { readonly snippet: Snippet; readonly span: Span; readonly text?: string }
  /** An import that the printer adds. Without `from`, it is of the side's own runtime. */
  | { readonly helper: string; readonly from?: string }
  /** The server gets what the renderer gets, unless it has its own. */
  | { readonly render: Code; readonly browser: Code; readonly server?: Code };

export function js(strings: TemplateStringsArray, ...values: (Code | number)[]): Code {
  const pieces: Code[] = [strings[0]!];
  values.forEach((value, index) => pieces.push(typeof value === "number" ? `${value}` : value, strings[index + 1]!));
  return pieces;
}

export function join(items: readonly Code[], separator = ", "): Code {
  return items.map((item, index) => (index > 0 ? [separator, item] : item));
}

export function lines(items: readonly (Code | false | undefined)[]): Code {
  return items.map((item) => (item ? [item, "\n"] : ""));
}

/** A call of a function of the runtime. */
export function call(helper: string, ...args: Code[]): Code {
  return [{ helper }, "(", join(args), ")"];
}

export function literal(value: unknown): string {
  return typeof value === "number" ? `${value}` : JSON.stringify(value);
}

export function list(items: readonly Code[]): Code {
  return ["[", join(items), "]"];
}

export function object(members: readonly Code[]): Code {
  return members.length > 0 ? ["{ ", join(members), " }"] : "{}";
}

/** A key in an object literal. A plain `__proto__` would set the prototype. */
export function key(name: string): string {
  if (name === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

/** Text as it must be written between backticks. */
export function inBackticks(text: string): string {
  if (!/[`\\$\r]/.test(text)) return text;
  return text.replace(/[`\\]|\$(?=\{|$)/g, "\\$&").replaceAll("\r", "\\r");
}

/**
 * Replaces a span. `make` gets a function that returns any part of the span, with the edits inside that part applied.
 */
export interface Edit {
  readonly span: Span;
  readonly make: (inner: (span: Span) => Code) => Code;
}

/** A span of a snippet with edits applied. Of two edits with the same span, the earlier wraps the later. */
export function rewrite(snippet: Snippet, span: Span, edits: readonly Edit[]): Code {
  const within = edits
    .filter((edit) => contains(span, edit.span))
    .sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
  const pieces: Code[] = [];
  let done = span.start;
  within.forEach((edit, index) => {
    if (edit.span.start < done) return;
    pieces.push({ snippet, span: { start: done, end: edit.span.start } });
    pieces.push(edit.make((part) => rewrite(snippet, part, within.slice(index + 1))));
    done = edit.span.end;
  });
  return [...pieces, { snippet, span: { start: done, end: span.end } }];
}
