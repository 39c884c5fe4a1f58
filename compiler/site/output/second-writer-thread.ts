import { workerData } from "node:worker_threads";
import { QUEUE_LENGTH, type WriterSetup } from "./second-writer.ts";
import { type PendingFile, Stager } from "./stager.ts";

const { staging, out, port, room } = workerData as WriterSetup;
const stager = new Stager(staging, out);

port.on("message", (batch: PendingFile[]) => {
  for (const pending of batch) stager.stage(pending);
  if (stager.failure) port.postMessage(stager.failure);
  Atomics.add(room, 0, 1);
  Atomics.notify(room, 0);
});
Atomics.store(room, 0, QUEUE_LENGTH);
