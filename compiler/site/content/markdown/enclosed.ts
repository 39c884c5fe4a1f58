// Blocks that hold Markdown between an opening line and a closing one.
import type { StateBlock } from "markdown-it";

export function lineText(state: StateBlock, line: number): string {
  return state.src.slice(state.bMarks[line]! + state.tShift[line]!, state.eMarks[line]);
}

/** Whether the line is indented as code is. */
export function isIndented(state: StateBlock, line: number): boolean {
  return state.sCount[line]! - state.blkIndent >= 4;
}

/**
 * Looks for the line that closes a block, outside fenced code. `nesting` gives 1 for a line that opens another of the
 * kind and -1 for one that closes. Without a closing line, `end` is where the list item or quote around it ends.
 */
export function findEnd(
  state: StateBlock,
  from: number,
  limit: number,
  nesting: (text: string) => number,
): { end: number; isClosed: boolean } {
  let depth = 1;
  let fence = "";
  for (let line = from; line < limit; line++) {
    if (state.isEmpty(line)) continue;
    if (state.sCount[line]! < state.blkIndent) return { end: line, isClosed: false };
    const text = lineText(state, line).trimEnd();
    if (fence) {
      if (text.startsWith(fence) && /^(?:`+|~+)$/.test(text)) fence = "";
      continue;
    }
    fence = /^(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,})/.exec(text)?.[1] ?? "";
    depth += fence ? 0 : nesting(text);
    if (depth === 0) return { end: line, isClosed: true };
  }
  return { end: limit, isClosed: false };
}

/** Parses the lines as blocks. What they are all indented by does not count, so it makes no code of them. */
export function parseInner(state: StateBlock, from: number, end: number): void {
  const { lineMax, blkIndent, parentType } = state;
  let indent = Infinity;
  for (let line = from; line < end; line++) if (!state.isEmpty(line)) indent = Math.min(indent, state.sCount[line]!);
  if (indent === Infinity) return;
  // `lineMax` keeps a paragraph from running on past the closing line.
  Object.assign(state, { lineMax: end, blkIndent: indent, parentType: "container" });
  state.md.block.tokenize(state, from, end);
  Object.assign(state, { lineMax, blkIndent, parentType });
}

/** The blocks that such an opening line ends without a blank line before it. */
export const INTERRUPTS = { alt: ["paragraph", "reference", "blockquote", "list"] };
