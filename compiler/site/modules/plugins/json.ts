import { parseJson } from "../../project/json.ts";
import type { ModulePlugin } from "../plugin.ts";

export const json: ModulePlugin = {
  name: "json",
  transform({ code: text, type }, id) {
    if (type !== "json") return undefined;
    const value = parseJson({ path: id, text });
    let code: string | undefined;
    return {
      data: { value },
      isGenerated: true,
      get code() {
        return (code ??= dataModule(value, jsonExpression));
      },
    };
  },
};

/**
 * A value as JavaScript. In an object literal a `__proto__` key would set the prototype, so that goes through
 * `JSON.parse`.
 */
function jsonExpression(value: unknown): string {
  const text = JSON.stringify(value);
  return text.includes('"__proto__"') ? `/*#__PURE__*/JSON.parse(${JSON.stringify(text)})` : text;
}

/** Each top-level key is an export too, so that a bundle holds only the ones that are imported by name. */
export function dataModule(value: unknown, expression: (part: unknown) => string): string {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  const keys = isObject ? Object.keys(value) : [];
  if (!isObject || keys.length > 200 || keys.includes("__proto__")) return `export default ${expression(value)};\n`;
  const quoted = keys.map((key) => JSON.stringify(key));
  const lines = Object.values(value).map((part, index) => {
    const exported = keys[index] === "default" ? "" : ` export { value${index} as ${quoted[index]} };`;
    return `const value${index} = ${expression(part)};${exported}\n`;
  });
  return `${lines.join("")}export default { ${quoted.map((key, index) => `${key}: value${index}`).join(", ")} };\n`;
}
