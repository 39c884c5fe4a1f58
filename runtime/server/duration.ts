/** Milliseconds, or a number with a unit: `"30s"`, `"5m"`, `"1h"`, `"7d"`. */
export type Duration = number | `${number}${"ms" | "s" | "m" | "h" | "d"}`;

const UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** A duration in whole milliseconds. `subject` names it in the error. */
export function milliseconds(duration: Duration, subject: string): number {
  const [, count, unit = ""] = /^([\d.]+)([a-z]+)$/.exec(String(duration)) ?? [];
  const result = typeof duration === "number" ? duration : Number(count) * (UNITS[unit] ?? NaN);
  if (result > 0) return Math.min(Math.ceil(result), 1e13);
  throw new RangeError(`${subject} must be milliseconds above 0, or text such as "30s" or "5m", not ${duration}.`);
}
