import { workerData } from "node:worker_threads";
import { type Batch, takeJob, type ThreadSetup } from "./queue.ts";
import { type MarkdownJob, renderUnlinked } from "./unlinked.ts";

const { settings, port, taken } = workerData as ThreadSetup;

port.on("message", (jobs: Batch<MarkdownJob>) => {
  const results: Batch<string | undefined> = [];
  for (const [index, job] of jobs) if (takeJob(taken, index)) results.push([index, renderUnlinked(job, settings)]);
  port.postMessage(results);
});
