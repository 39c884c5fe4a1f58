import type { Field, FieldKind } from "../pages/types.ts";
import { readDate } from "./dates.ts";
import { FieldError } from "./errors.ts";

const expectations: Record<FieldKind, string> = {
  string: "a string (put it in quotes)",
  number: "a number",
  boolean: "true or false",
  date: "a date such as 2025-03-31",
};

/** The named keys of a page's front matter, each as its kind. Throws for one that is not. */
export function readFields(
  values: Readonly<Record<string, unknown>>,
  fields: Readonly<Record<string, Field>>,
  file: string,
): Record<string, unknown> {
  const entries = Object.entries(fields).map(([key, field]) => {
    const value = Object.hasOwn(values, key) ? (values[key] ?? undefined) : undefined;
    if (value === undefined) {
      if (field.endsWith("?")) return [key, undefined];
      throw new FieldError(`The front matter of ${file} has no \`${key}\`. Add it, or ask for "${field}?".`, file, key);
    }
    const kind = /^\w+/.exec(field)![0] as FieldKind;
    const read = (item: unknown): unknown => {
      const result = kind === "date" ? readDate(item) : typeof item === kind ? item : undefined;
      if (result !== undefined) return result;
      const message = `In ${file}, \`${key}\` must be ${expectations[kind]}, but is ${JSON.stringify(item)}.`;
      throw new FieldError(message, file, key);
    };
    return [key, field.includes("[]") ? [value].flat().map(read) : read(value)];
  });
  return Object.fromEntries(entries) as Record<string, unknown>;
}
