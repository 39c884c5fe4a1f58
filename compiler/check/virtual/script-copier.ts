// Copies the script, with some of its ranges written another way.
import type { Span } from "../../diagnostics/source.ts";
import type { Statements } from "../../parse/tree.ts";
import { spanIn } from "../../syntax/snippets.ts";
import type { Writer } from "./writer.ts";

interface Rewrite extends Span {
  readonly write: () => void;
}

export class ScriptCopier {
  readonly out: Writer;
  readonly script: Statements;
  readonly #rewrites: Rewrite[] = [];
  /** A rewrite may copy its own range, and must not be applied again there. */
  readonly #running = new Set<Rewrite>();

  constructor(out: Writer, script: Statements) {
    this.out = out;
    this.script = script;
  }

  /** Ranges are in the script's text. They may lie within each other. */
  rewrite({ start, end }: Span, write: () => void): void {
    this.#rewrites.push({ start, end, write });
    this.#rewrites.sort((a, b) => a.start - b.start || b.end - a.end);
  }

  copy({ start, end }: Span): Writer {
    let copied = start;
    for (const rewrite of this.#rewrites) {
      if (rewrite.start < copied || rewrite.end > end || this.#running.has(rewrite)) continue;
      this.out.copy(this.script, { start: copied, end: rewrite.start });
      this.#running.add(rewrite);
      rewrite.write();
      this.#running.delete(rewrite);
      copied = rewrite.end;
    }
    return this.out.copy(this.script, { start: copied, end });
  }

  /** From a range of the script's text to one of the file. */
  span(node: Span): Span {
    return spanIn(this.script, node);
  }
}
