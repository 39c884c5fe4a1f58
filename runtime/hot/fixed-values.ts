// Notices a change of a value that the compiler has taken as fixed, and so does not show again.
import { untrack } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { fingerprint } from "../router/state-fingerprint.ts";
import { send } from "./connection.ts";

const INTERVAL_MS = 500;

const checks = new Set<() => void>();
let timer: ReturnType<typeof setInterval> | undefined;

/**
 * Reports a change of a fixed value. It compares copies, since a proxy would make the value behave differently than in
 * a build.
 */
export function watchFixed(name: string, value: unknown): void {
  // Made here, where the stack still holds the line of the declaration.
  const { stack = "" } = new Error();
  const before = untrack(() => fingerprint(value));
  const check = (): void => {
    if (fingerprint(value) === before) return;
    checks.delete(check);
    send({ kind: "changed", name, stack });
  };
  checks.add(check);
  onDispose(() => checks.delete(check));
  timer ??= setInterval(() => checks.forEach((one) => one()), INTERVAL_MS);
}
