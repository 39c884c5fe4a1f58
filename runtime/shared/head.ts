/**
 * An attribute of `<html>` or `<body>` travels as a `<meta>` whose name starts so: `lspa:html:lang`. It then competes
 * with those of other components as any tag of the head does.
 */
export const ROOT_META = "lspa:";

/** The content of a `<script>` that holds JSON. Text that is JSON already is kept. Nothing in it can end the script. */
export function jsonScript(value: unknown): string {
  const json = typeof value === "string" && /^\s*[[{]/.test(value) ? value : JSON.stringify(value ?? null);
  return json.replaceAll("<", "\\u003c");
}
