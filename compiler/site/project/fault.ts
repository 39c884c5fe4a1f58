import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";

/** Carries diagnostics out of work that cannot go on. */
export class Fault extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics.map(({ message }) => message).join("\n"));
    this.diagnostics = diagnostics;
  }
}

export const TOP: Span = { start: 0, end: 0 };

/** A folder, or a file whose text is not at hand, as the subject of a diagnostic. */
export function unread(path: string): SourceFile {
  return { path, text: "" };
}

/** Where a file first mentions a specifier or URL, for faults that are found in code made from it. */
export function mentionOf(file: SourceFile, text: string, likelyOpenings: readonly string[] = []): Span {
  for (const opening of [...likelyOpenings, '"', "'", "(", ""]) {
    const start = file.text.indexOf(opening + text) + opening.length;
    if (start >= opening.length) return { start, end: start + text.length };
  }
  return TOP;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "a file is larger than the system allows",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "a name is too long",
  EBUSY: "another program has it open",
};

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}

/** A file system's error, in words. */
export function reasonOf(error: unknown): string {
  return REASONS[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}
