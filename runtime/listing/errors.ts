// How `markdownPages`, which runs as the site's own code, tells the compiler what is wrong.

/** The name of a channel of `node:diagnostics_channel`. */
export const MISSING_FOLDER_CHANNEL = "lspa:listing:missing-folder";

export interface MissingFolder {
  readonly folder: string;
  readonly known: readonly string[];
  /** Its stack leads to the call. */
  readonly error: Error;
}

/** A page's front matter does not have a field as it was asked for. */
export class FieldError extends Error {
  override readonly name = "FieldError";
  /** From the source folder. */
  readonly file: string;
  readonly key: string;

  constructor(message: string, file: string, key: string) {
    super(message);
    this.file = file;
    this.key = key;
  }
}

/** By name, since the site's code may have its own copy of the class. */
export function isFieldError(error: unknown): error is FieldError {
  return error instanceof Error && error.name === "FieldError" && "file" in error && "key" in error;
}
