// From the text or the file that one field sent to a value of a simple type.
import { isOfSimpleShape } from "./conform.ts";
import type { Shape } from "./shape.ts";

export const INVALID = Symbol("invalid");

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** What `date`, `month` and `datetime-local` fields send, and ISO text with a zone. */
const DATE = /^(\d{4}-\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?)?$/;
const FALSE = /^(?:false|off|no|0)$/i;

/** A field that was left empty. A file input then sends a file with no name. */
export function isBlank(sent: FormDataEntryValue): boolean {
  return typeof sent === "string" ? sent === "" : sent.name === "" && sent.size === 0;
}

export function fieldValue(sent: FormDataEntryValue, shape: Shape): unknown {
  if (typeof sent !== "string") return ["file", "any", "nonnull"].includes(shape.kind) ? sent : INVALID;
  // Browsers count a line end as one character, and send it as two.
  const text = sent.replaceAll("\r\n", "\n");
  const trimmed = text.trim();
  switch (shape.kind) {
    case "number":
      return NUMBER.test(trimmed) && Number.isFinite(Number(trimmed)) ? Number(trimmed) : INVALID;
    case "bigint":
      return /^-?\d{1,4096}$/.test(trimmed) ? BigInt(trimmed) : INVALID;
    case "boolean":
      return !FALSE.test(trimmed);
    case "date":
      return dateOf(trimmed);
    case "literal":
      if (typeof shape.value === "boolean") return FALSE.test(trimmed) !== shape.value ? shape.value : INVALID;
      return text === String(shape.value) && shape.value !== null ? shape.value : INVALID;
    case "bigint-literal":
      return trimmed === shape.digits ? BigInt(trimmed) : INVALID;
    default:
      return isOfSimpleShape(text, shape) ? text : INVALID;
  }
}

/** A form does not tell its time zone, so a time without one is read as UTC, which all servers agree on. */
function dateOf(text: string): Date | typeof INVALID {
  const [, month, day = "01", time = "00:00", zone = "Z"] = DATE.exec(text) ?? [];
  const date = new Date(`${month}-${day}T${time}${zone}`);
  // `Date` would take 31 February for a day in March.
  const exists = new Date(`${month}-${day}`).getUTCDate() === Number(day);
  return month !== undefined && exists && !Number.isNaN(date.getTime()) ? date : INVALID;
}

/** Tells the visitor what to do about a field whose value has none of these shapes. */
export function advice(shapes: readonly Shape[], isEmpty: boolean): string {
  const kinds = new Set(shapes.map(({ kind }) => kind));
  if (kinds.has("file")) return "Choose a file.";
  if (kinds.has("number")) return "Enter a number.";
  if (kinds.has("bigint")) return "Enter a whole number.";
  if (kinds.has("date")) return "Enter a date.";
  if (shapes.every((shape) => shape.kind === "literal" && shape.value === true)) return "Tick this box.";
  if (kinds.has("literal") || kinds.has("bigint-literal")) return "Choose one of the options.";
  return isEmpty ? "Fill in this field." : "This value is not valid.";
}
