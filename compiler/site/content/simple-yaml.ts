// Most front matter is a few keys with a text, a date or a list each. A full YAML parser takes as long over that as
// markdown-it over the whole page.

/** Tabs, control characters, and whatever else YAML refuses or takes for a line break. */
const UNUSUAL = /[^\n -~\u00a1-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;
const ENTRY = /^([A-Za-z][\w-]{0,99}):(?: +(.*[^ ]))? *$/;
const ITEM = /^( *)- +(.*[^ ]) *$/;
const QUOTED = /^(?:"[^"\\]*"|'[^']*')$/;
const TEXT_START = /^(?:[\p{L}/]|\d{4}-\d\d-\d\d)/u;
const ENDS_TEXT = /: |:$| #/;
const KEYWORD = /^(?:true|false|null)$/i;
const INTEGER = /^(?:0|[1-9]\d{0,14})$/;

type Scalar = string | number | boolean;

/** What js-yaml would give, or `undefined` for anything that is not this simple, mistakes included. */
export function readSimpleYaml(source: string): Record<string, unknown> | undefined {
  if (UNUSUAL.test(source)) return undefined;
  const lines = source.split("\n").filter((line) => line !== "");
  const values: Record<string, unknown> = {};
  for (let index = 0; index < lines.length;) {
    const entry = ENTRY.exec(lines[index++]!);
    if (!entry) return undefined;
    const key = entry[1]!;
    const written = entry[2];
    if (KEYWORD.test(key) || Object.hasOwn(values, key)) return undefined;
    if (written === undefined) {
      const start = index;
      while (index < lines.length && ITEM.test(lines[index]!)) index++;
      values[key] = blockList(lines.slice(start, index));
    } else values[key] = written.startsWith("[") ? flowList(written) : scalar(written);
    if (values[key] === undefined) return undefined;
  }
  return lines.length === 0 ? undefined : values;
}

function scalar(written: string): Scalar | undefined {
  if (QUOTED.test(written)) return written.slice(1, -1);
  if (written === "true" || written === "false") return written === "true";
  if (INTEGER.test(written)) return Number(written);
  return TEXT_START.test(written) && !ENDS_TEXT.test(written) && !KEYWORD.test(written) ? written : undefined;
}

function flowList(written: string): Scalar[] | undefined {
  const inner = /^\[ *([^[\]{}:#]*?) *\]$/.exec(written)?.[1];
  if (inner === undefined) return undefined;
  // A comma between quotes leaves a piece that is no scalar.
  return inner === "" ? [] : scalars(inner.split(/ *, */));
}

function blockList(lines: readonly string[]): Scalar[] | undefined {
  const items = lines.map((line) => ITEM.exec(line)!);
  const isAligned = items.length > 0 && items.every((item) => item[1] === items[0]![1]);
  return isAligned ? scalars(items.map((item) => item[2]!)) : undefined;
}

function scalars(written: readonly string[]): Scalar[] | undefined {
  const items = written.map(scalar);
  return items.includes(undefined) ? undefined : (items as Scalar[]);
}
