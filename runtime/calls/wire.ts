// How values travel between the browser and the server: as JSON, with `{ $lspa: kind, value }` for what JSON lacks.

export type Fields = Record<string, unknown>;

export const ACTION_PATH = "__moon_spa_action";
export const LIVE_PATH = "__moon_spa_live";
/** The field of a multipart body that holds the JSON. */
export const CALL_FIELD = "__call";
/** Starts the comment that tells an instance's browser code what came of a post. */
export const POSTED_MARK = "posted";

/** What travels beside the JSON, as a part of its own. */
export type Attachment = Blob | Uint8Array;

/** Well above real data, and well below what overflows the stack. */
const MAX_DEPTH = 200;

export function isFields(value: unknown): value is Fields {
  return !!value && Object.getPrototypeOf(value) === Object.prototype;
}

function tagged($lspa: string, value?: unknown): Fields {
  return { $lspa, value };
}

/** Whether a key holds data. A getter with a setter does: reactive state is made of those. */
export function holdsData(object: object, key: string): boolean {
  const field = Object.getOwnPropertyDescriptor(object, key);
  return !!field && (field.get ? !!field.set : typeof field.value !== "function");
}

/** A copy that `JSON.stringify` keeps whole. Functions and getters are left out. Bytes go into `attachments`. */
export function encode(value: unknown, attachments?: Attachment[], around: unknown[] = []): unknown {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number") {
    return Object.is(value, -0) ? tagged("number", "-0") : isFinite(value) ? value : tagged("number", `${value}`);
  }
  if (typeof value === "bigint") return tagged("bigint", `${value}`);
  if (typeof value !== "object") return tagged("undefined");
  if (value instanceof Date) return tagged("Date", value.toJSON());
  if (attachments && (value instanceof Blob || value instanceof Uint8Array))
    return tagged("part", attachments.push(value) - 1);
  if (around.includes(value)) return tagged("cycle", around.length - around.indexOf(value));

  around.push(value);
  const inner = (part: unknown): unknown => encode(part, attachments, around);
  let encoded: unknown;
  if (Array.isArray(value)) encoded = Array.from(value, inner);
  else if (value instanceof Set) encoded = tagged("Set", Array.from(value, inner));
  else if (value instanceof Map) {
    const entries = Array.from(value, (entry) => entry.map(inner));
    encoded = tagged("Map", entries);
  } else if (!isFields(value) && "toJSON" in value) encoded = inner((value as Date).toJSON());
  else {
    const fields: Fields = {};
    for (const key of Object.keys(value)) {
      if (key !== "__proto__" && holdsData(value, key)) fields[key] = inner((value as Fields)[key]);
    }
    encoded = "$lspa" in fields ? tagged("Object", fields) : fields;
  }
  around.pop();
  return encoded;
}

/** A text that is equal for values that encode alike. */
export function fingerprint(value: unknown): string {
  return JSON.stringify(encode(value));
}

/** Undoes `encode`. Throws on what `encode` cannot have made. */
export function decode(encoded: unknown, attachments?: readonly Attachment[], around: unknown[] = []): unknown {
  if (!encoded || typeof encoded !== "object") return encoded;
  if (around.length > MAX_DEPTH) throw Error("it is nested too deeply");
  const isTagged = "$lspa" in encoded;
  const kind = isTagged ? encoded.$lspa : Array.isArray(encoded) ? "Array" : "Object";
  const value = isTagged ? (encoded as Fields).value : encoded;
  const inner = (part: unknown): unknown => decode(part, attachments, around);
  const fill = <Whole, Part>(whole: Whole, parts: Part[], add: (whole: Whole, part: Part) => unknown): Whole => {
    around.push(whole);
    for (const part of parts) add(whole, part);
    around.pop();
    return whole;
  };

  if (kind === "undefined") return undefined;
  if (kind === "Date" && (value === null || typeof value === "string")) return new Date(value ?? NaN);
  if (kind === "part" && typeof value === "number" && attachments?.[value]) return attachments[value];
  if (kind === "cycle" && typeof value === "number" && around[around.length - value]) return around.at(-value);
  if (typeof value === "string") {
    if (kind === "number") return +value;
    // Parsing a longer bigint takes quadratic time.
    if (kind === "bigint" && /^-?\d{1,4096}$/.test(value)) return BigInt(value);
  } else if (Array.isArray(value)) {
    if (kind === "Array") return fill([] as unknown[], value, (array, item) => array.push(inner(item)));
    if (kind === "Set") return fill(new Set(), value, (set, item) => set.add(inner(item)));
    if (kind === "Map" && value.every(Array.isArray)) {
      return fill(new Map(), value, (map, [key, item]) => map.set(inner(key), inner(item)));
    }
  } else if (kind === "Object" && isFields(value)) {
    const add = (fields: Fields, key: string): unknown => key === "__proto__" || (fields[key] = inner(value[key]));
    return fill({}, Object.keys(value), add);
  }
  throw Error("it has a malformed $lspa value");
}
