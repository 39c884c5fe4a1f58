import type { Guard } from "../calls/types.ts";
import { ActionError } from "./action-error.ts";
import { currentExchange } from "./request.ts";

/** Bytes, or a number with a unit: `"500kb"`, `"10mb"`. A kilobyte is 1,024 bytes. */
export type Size = number | `${number}${"b" | "kb" | "mb" | "gb" | "KB" | "MB" | "GB"}`;

const UNITS: Readonly<Record<string, number>> = { b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30 };

const limits = new WeakMap<object, number>();

/** Refuses a larger request with 413. It takes the place of the usual limit of 1 MB. */
export function bodyLimit(size: Size): Guard {
  const [, count, unit = ""] = /^([\d.]+) ?([a-z]+)$/.exec(String(size).toLowerCase()) ?? [];
  const limit = Math.floor(typeof size === "number" ? size : Number(count) * (UNITS[unit] ?? NaN));
  if (!(limit > 0)) throw new RangeError(`bodyLimit takes bytes above 0, or text such as "10mb", not ${size}.`);
  const guard: Guard = async (_request, next) => {
    const exchange = currentExchange();
    // Around middleware or a handler, the body has yet to be read.
    if (exchange.bodySize === undefined) exchange.bodyLimit = limit;
    else if (exchange.bodySize > limit) throw tooLarge(limit);
    return next();
  };
  limits.set(guard, limit);
  return guard;
}

/** The limit that these guards set, if any does. */
export function limitOf(guards: readonly unknown[]): number | undefined {
  const found = guards.flatMap((guard) => limits.get(guard as object) ?? []);
  return found.length > 0 ? Math.min(...found) : undefined;
}

export function tooLarge(limit: number): ActionError {
  const [unit, bytes] = Object.entries(UNITS).findLast(([, size]) => size <= limit)!;
  const size = `${Number((limit / bytes).toFixed(2))} ${unit === "b" ? "bytes" : unit.toUpperCase()}`;
  return new ActionError(`The request is larger than ${size}.`, 413);
}
