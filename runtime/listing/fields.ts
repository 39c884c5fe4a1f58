import type { Field, FieldKind } from "../pages/types.ts";

const isoDate = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;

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
      throw new Error(`The front matter of ${file} has no \`${key}\`. Add it, or ask for "${field}?".`);
    }
    const kind = /^\w+/.exec(field)![0] as FieldKind;
    const read = (item: unknown): unknown => {
      const result = kind === "date" ? asDate(item) : typeof item === kind ? item : undefined;
      if (result !== undefined) return result;
      throw new Error(`In ${file}, \`${key}\` must be ${expectations[kind]}, but is ${JSON.stringify(item)}.`);
    };
    return [key, field.includes("[]") ? [value].flat().map(read) : read(value)];
  });
  return Object.fromEntries(entries) as Record<string, unknown>;
}

/** A time without a zone is taken as UTC, so that every machine builds the same site. */
function asDate(value: unknown): Date | undefined {
  const [, day, time = "00:00", zone = "Z"] = (typeof value === "string" && isoDate.exec(value)) || [];
  const date = new Date(`${day}T${time}${zone}`);
  // `Date` turns 30 February into a day of March.
  return !Number.isNaN(date.getTime()) && new Date(day!).toISOString().startsWith(day!) ? date : undefined;
}
