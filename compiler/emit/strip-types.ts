// From TypeScript to JavaScript.
import { transformSync, type TransformOptions } from "oxc-transform";
import type { SourceFile } from "../diagnostics/source.ts";
import { tooDeepAt } from "../parse/limits.ts";

export interface SourceMap {
  readonly mappings: string;
}

export interface Emitted {
  readonly code: string;
  /** Made only when asked for. Its one source is the module's own file. */
  map(): SourceMap;
}

/** A problem that only shows once code is put together, such as a name that is declared twice. */
export class CodeError extends Error {
  readonly file: SourceFile;
  readonly offset: number;

  constructor(message: string, file: SourceFile, offset: number) {
    super(message);
    this.file = file;
    this.offset = offset;
  }
}

/** A `.ts` file as JavaScript. Throws a `CodeError`. */
export function stripTypes(file: SourceFile): Emitted {
  const tooDeep = tooDeepAt(file.text);
  if (tooDeep) throw new CodeError("The code is nested too deeply here.", file, tooDeep.start);
  return toJavaScript(file.text, {}, (message, offset) => new CodeError(message, file, offset));
}

/** Strips types. The source map, and the offset that `syntaxErrorAt` gets, refer to the text `typescript`. */
export function toJavaScript(
  typescript: string,
  more: TransformOptions,
  syntaxErrorAt: (message: string, offset: number) => CodeError,
): Emitted {
  const options = { lang: "ts", sourceType: "module", ...more } as const;
  const { code, errors } = transformSync("module.ts", typescript, options);
  const problem = errors.find(({ severity }) => (severity as string) === "Error");
  // oxc counts offsets in bytes.
  if (problem)
    throw syntaxErrorAt(
      problem.message,
      Buffer.from(typescript).toString("utf8", 0, problem.labels[0]?.start ?? 0).length,
    );
  return { code, map: () => transformSync("module.ts", typescript, { ...options, sourcemap: true }).map! };
}
