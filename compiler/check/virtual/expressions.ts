// Copies the code of a template or a `js` op, with each name spelt as TypeScript must see it.
import type { Node } from "oxc-parser";
import type { Link } from "../../analyze/script/model.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Snippet } from "../../parse/tree.ts";
import { contains } from "../../syntax/nodes.ts";
import { spanIn } from "../../syntax/snippets.ts";
import { startOf, type Writer } from "./writer.ts";

/** A generated variable with the keys of every container whose keys only TypeScript knows. */
export const OPEN_KEYS = "__keys";

export class CodeCopier {
  /** The copied code takes something from `lspa` without an import. */
  usesLibrary = false;
  readonly #out: Writer;
  /** The props that setup takes apart, whose locals have their defaults. */
  readonly #destructured: ReadonlySet<string>;

  constructor(out: Writer, destructured: ReadonlySet<string>) {
    this.#out = out;
    this.#destructured = destructured;
  }

  copy(snippet: Snippet<Node>, links: readonly Link[], range: Span = snippet.root): void {
    const out = this.#out;
    let copied = range.start;
    const inRange = links.filter(({ reference }) => reference && contains(range, reference.node));
    for (const link of inRange.sort((a, b) => a.reference!.node.start - b.reference!.node.start)) {
      const { node, shorthand } = link.reference!;
      const replaces = link.spelling?.replaces ?? node;
      const spelling = this.#spell(link);
      const written = snippet.text.slice(replaces.start, replaces.end);
      const isBare = !link.binding || (link.spelling !== undefined && spelling?.endsWith(`.${written}`));
      if (replaces.start < copied || (!isBare && (spelling ?? written) === written)) continue;
      out.copy(snippet, { start: copied, end: replaces.start });
      if (shorthand && (spelling ?? written) !== written) out.name(written, spanIn(snippet, node)).write(": ");
      this.#writeName(spelling ?? written, written, spanIn(snippet, replaces), Boolean(isBare));
      copied = replaces.end;
    }
    out.copy(snippet, { start: copied, end: range.end });
  }

  #spell({ name, spelling, provided, holders, binding }: Link): string | undefined {
    if (provided === "runtime") return `__lspa.${name}`;
    if (provided === "library") {
      this.usesLibrary = true;
      return `__library.${name}`;
    }
    if (holders) return `${OPEN_KEYS}.${name}`;
    if (binding?.kind === "props" && this.#destructured.has(name)) return undefined;
    return spelling?.text.replace(/^\$this/, "this").replace(/^\$slots/, "__lspa.slots");
  }

  /** The last part of the name stays verbatim where it can, so that editors can complete and rename it. */
  #writeName(spelling: string, written: string, span: Span, isBare: boolean): void {
    const last = spelling.slice(spelling.lastIndexOf(".") + 1);
    if (written !== last && !written.endsWith(`.${last}`)) return void this.#out.name(spelling, span);
    if (last !== spelling) this.#out.anchor(spelling.slice(0, -last.length), startOf(span));
    if (isBare) this.#out.role({ kind: "name", name: last });
    this.#out.name(last, { start: span.end - last.length, end: span.end });
  }
}
