const SPECIAL = /[&<>"\r\0]/;
const EVERY_SPECIAL = /[&<>"\r\0]/g;
const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  // The HTML parser reads a raw carriage return as a line feed, and has no way to read a NUL.
  "\r": "&#13;",
  "\0": "\uFFFD",
};

/** What `{{ value }}` shows. */
export function print(value: unknown): string {
  return `${(value ?? "") as string}`;
}

/** Safe in text and in a double-quoted attribute. */
export function escape(value: unknown): string {
  const text = print(value);
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, (character) => ENTITIES[character]!) : text;
}

/** ` name="value"`, or nothing for `null` and `undefined`. */
export function attributeHtml(name: string, value: unknown): string {
  return value == null ? "" : value === "" ? ` ${name}` : ` ${name}="${escape(value)}"`;
}
