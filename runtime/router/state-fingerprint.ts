import { toRaw } from "../reactive/deep.ts";

/** `undefined` for a value with functions or nodes in it, which belong to the instance that made them. */
export function fingerprint(value: unknown): string | undefined {
  const seen = new Set<unknown>();
  try {
    return JSON.stringify([value], (_, wrapped: unknown) => {
      const part = toRaw(wrapped);
      if (typeof part === "function" || part instanceof Node) throw new TypeError();
      if (typeof part !== "object" || part === null) return typeof part + String(part);
      if (seen.has(part)) return null;
      seen.add(part);
      if (part instanceof Blob) return `${part.type} ${part.size}`;
      return part instanceof Map || part instanceof Set ? [...part] : part;
    });
  } catch {
    return undefined;
  }
}
