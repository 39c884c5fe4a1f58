import { Session, url } from "node:inspector";
import { workerData } from "node:worker_threads";
import { type GuardSetup, PULSE_MS } from "./hang-guard.ts";

const { pulse, seconds, alarm } = workerData as GuardSetup;
let lastPulse = -1;
let missed = 0;

setInterval(() => {
  const now = Atomics.load(pulse, 0);
  missed = now === lastPulse ? missed + 1 : 0;
  lastPulse = now;
  // A debugger's breakpoint is no hang.
  if (missed !== Math.ceil((seconds * 1000) / PULSE_MS) + 1 || url() !== undefined) return;
  const session = new Session();
  session.connectToMainThread();
  session.post("Runtime.evaluate", { expression: alarm });
  session.disconnect();
}, PULSE_MS);
