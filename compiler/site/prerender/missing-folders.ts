import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { MISSING_FOLDER_CHANNEL, type MissingFolder } from "../../../runtime/listing/errors.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { RouteContext } from "../routes/page-list.ts";

/** Reports the folders that `markdownPages` is asked for in vain while `work` runs. */
export async function reportingMissingFolders<Result>(
  { site, runner, report }: RouteContext,
  work: () => Promise<Result>,
): Promise<Result> {
  const listener = (message: unknown): void => {
    const { folder, known, error } = message as MissingFolder;
    const { file, span } = runner.describe(error, { fallback: site.source.root });
    report(diagnose(file, span, "listing_folder_missing", folder, known));
  };
  subscribe(MISSING_FOLDER_CHANNEL, listener);
  try {
    return await work();
  } finally {
    unsubscribe(MISSING_FOLDER_CHANNEL, listener);
  }
}
