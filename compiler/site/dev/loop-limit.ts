// A half-typed loop may never end, and nothing outside the thread could stop it. So in development, loops stop themselves.
import { parseSync, Visitor } from "oxc-parser";
import type { Span } from "../../diagnostics/source.ts";
import { replaceSpans } from "./imports.ts";

const CHECK = "__mooncLoop";
const ITERATIONS_PER_CHECK = 256;

/** Gives the function that makes a module's loops throw once they have kept the thread for `seconds`. */
export function loopLimiter(seconds: number): (code: string) => string {
  let iterations = 0;
  let busySince: number | undefined;
  Reflect.set(globalThis, CHECK, (): void => {
    if (++iterations % ITERATIONS_PER_CHECK !== 0) return;
    if (busySince === undefined) setImmediate(() => (busySince = undefined));
    busySince ??= performance.now();
    if (performance.now() - busySince < seconds * 1000) return;
    throw new Error(`This loop was stopped after ${seconds} s, since it may never end.`);
  });
  return withChecks;
}

/**
 * Adds a check to each loop's body, without moving any line. The call is optional, so a function that a page prints as
 * text still runs.
 */
function withChecks(code: string): string {
  if (!/\b(?:while|for)\b/.test(code)) return code;
  const edits: (Span & { text: string })[] = [];
  const insert = (at: number, text: string): unknown => edits.push({ start: at, end: at, text });
  const guard = ({ body }: { body: Span }): void => {
    insert(body.start, `{globalThis.${CHECK}?.();`);
    insert(body.end, "}");
  };
  const { program } = parseSync("module.js", code);
  new Visitor({ WhileStatement: guard, DoWhileStatement: guard, ForStatement: guard }).visit(program);
  return replaceSpans(
    code,
    edits.sort((a, b) => a.start - b.start),
  );
}
