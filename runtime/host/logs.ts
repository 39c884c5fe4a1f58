import { format } from "node:util";
import { currentScope } from "../server/request.ts";

const MAX_LINES = 1000;

let collecting: typeof console.log | undefined;

/** From now on, what is printed during a request also goes to that request's `logs`, if it keeps any. */
export function collectLogs(): void {
  if (console.log === collecting) return;
  const print = console.log;
  collecting = (...parts: unknown[]): void => {
    const logs = currentScope()?.exchange?.logs;
    if (logs && logs.length < MAX_LINES) logs.push(format(...parts));
    print(...parts);
  };
  console.log = collecting;
}
