// The step of a build that writes the images: the copies, and the smaller files that `<Image>` has planned.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { IMAGES_AT_ONCE } from "../content/images/limit.ts";
import type { OutputFolder } from "../output/folder.ts";
import { type Assets, HASHED_FOLDER } from "../project/assets.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";

export interface ImagesBuild {
  readonly assets: Assets;
  readonly output: OutputFolder;
  /** The hashed files that pages name; `undefined` if a server may name any. */
  readonly mentioned: Set<string> | undefined;
  readonly onProgress: ((activity: string) => void) | undefined;
}

const HASHED_FILE = new RegExp(`${HASHED_FOLDER}/[\\w-]+\\.\\w+`, "g");

export function noteHashedFiles(content: string | Uint8Array, mentioned: Set<string>): void {
  const text = typeof content === "string" ? content : Buffer.from(content).toString("latin1");
  // A match is a view of the whole page, and would keep it in memory.
  for (const file of text.match(HASHED_FILE) ?? [])
    if (!mentioned.has(file)) mentioned.add(Buffer.from(file).toString());
}

/** Stages the images, and returns the problems of those that could not be made. */
export async function writeImages({ assets, output, mentioned, onProgress }: ImagesBuild): Promise<Diagnostic[]> {
  if (mentioned && assets.resized.size > 0) {
    for (const content of assets.files.values()) noteHashedFiles(content, mentioned);
  }
  for (const [file, { path }] of assets.images) {
    // An original that no page names is left out: it may be large, and may tell where it was taken.
    const isReplaced = assets.resized.has(file) && mentioned?.has(file) === false;
    if (!isReplaced) output.copy(file, path);
  }

  const problems: Diagnostic[] = [];
  const queue = assets.planned.entries();
  let started = 0;
  const work = async (): Promise<void> => {
    for (const [file, { make }] of queue) {
      onProgress?.(`Making image ${++started} of ${assets.planned.size}`);
      // The name tells all that goes into the file, so the last build's serves.
      const earlier = join(output.path, file);
      if (existsSync(earlier)) {
        output.copy(file, earlier);
        continue;
      }
      const content = await make().catch((error: unknown) => {
        if (!(error instanceof DiagnosticError)) throw error;
        problems.push(...error.diagnostics);
      });
      if (content) output.write(file, content);
    }
  };
  await Promise.all(Array.from({ length: IMAGES_AT_ONCE }, work));
  return problems;
}
