// The second thread's entry, which runs `answer-jobs.ts`.
import { join } from "node:path";
import { openCodeCache } from "../../project/code-cache.ts";
import { runJoined } from "../../project/parts.ts";

/** The thread is ended without warning, so it saves its bytecode early. By now it has run nearly all of its code. */
const SAVE_AFTER_MS = 100;

const cache = openCodeCache();
await runJoined(join(import.meta.dirname, "answer-jobs"), cache);
setTimeout(() => cache?.save(), SAVE_AFTER_MS);
