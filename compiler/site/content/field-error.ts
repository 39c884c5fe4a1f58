import { resolve } from "node:path";
import type { FieldError } from "../../../runtime/listing/errors.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { lineOf } from "../../diagnostics/source.ts";
import type { SourceLocation } from "../project/config/config.ts";
import type { SourceFolder } from "../project/folder.ts";
import { spanOfKey } from "./front-matter.ts";

/** What `markdownPages` has found wrong with a field. It points into the page, which is most likely the one to mend. */
export function diagnoseFieldError(
  { message, file: name, key }: FieldError,
  call: SourceLocation,
  source: SourceFolder,
): Diagnostic {
  const file = source.readOnce(resolve(source.root, name));
  const askedAt = `${source.displayPath(call.file.path)}:${lineOf(call.file, call.span)}`;
  return diagnose(file ?? call.file, file ? spanOfKey(file, key) : call.span, "front_matter_field", message, askedAt);
}
