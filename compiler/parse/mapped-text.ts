import { type SourceFile, type Span, lastAtOrBefore } from "../diagnostics/source.ts";

/** Text made from a piece of a file, which knows where each of its offsets came from. */
export interface MappedText {
  readonly text: string;
  readonly sourceOffset: (offset: number) => number;
}

export interface TextEdit extends Span {
  readonly text: string;
}

export function excerpt(file: SourceFile, { start, end }: Span): MappedText {
  return { text: file.text.slice(start, end), sourceOffset: (offset) => start + offset };
}

/** Offsets in the wrapper map to the nearest end of the code. */
export function wrap(before: string, code: MappedText, after: string): MappedText {
  return {
    text: before + code.text + after,
    sourceOffset: (offset) => code.sourceOffset(Math.min(Math.max(offset - before.length, 0), code.text.length)),
  };
}

/** `edits` are in order and do not overlap. */
export function applyEdits(original: MappedText, edits: readonly TextEdit[]): MappedText {
  if (edits.length === 0) return original;
  let text = "";
  let copied = 0;
  const starts = edits.map((edit) => {
    text += original.text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
    return text.length - edit.text.length;
  });
  const sourceOffset = (offset: number): number => {
    const index = lastAtOrBefore(starts, offset);
    const edit = edits[index];
    if (!edit) return original.sourceOffset(offset);
    const pastEdit = offset - starts[index]! - edit.text.length;
    return original.sourceOffset(pastEdit < 0 ? edit.start : edit.end + pastEdit);
  };
  return { text: text + original.text.slice(copied), sourceOffset };
}
