// `cached` keeps arguments and results in the wire format, which cannot hold every value.
import { isPlain } from "../render/pick.ts";

/** Names the first part of an argument or key that would look like any other of its kind, such as a `Request`. */
export function indistinctPart(value: unknown): string | undefined {
  return findPart(value, (part) => {
    if (typeof part !== "object") return true;
    return !isPlain(part) && !ArrayBuffer.isView(part) && !("toJSON" in part);
  });
}

/** Names the first part of a result that would come back without its content, such as a `Response`, or as no bytes. */
export function unkeptPart(value: unknown): string | undefined {
  return findPart(value, (part) => {
    if (typeof part !== "object") return false;
    return (
      ArrayBuffer.isView(part) || (Object.prototype.toString.call(part) !== "[object Object]" && !("toJSON" in part))
    );
  });
}

function findPart(root: unknown, matches: (part: object | symbol) => boolean): string | undefined {
  const parts = new Set([root]);
  for (const part of parts) {
    if (Array.isArray(part) || part instanceof Set || part instanceof Map) {
      for (const inner of part) parts.add(inner);
    } else if (typeof part === "function" || typeof part === "symbol") {
      if (matches(part)) return `a ${typeof part}`;
    } else if (typeof part === "object" && part !== null) {
      if (matches(part)) return `an instance of ${part.constructor.name}`;
      if (isPlain(part)) for (const inner of Object.values(part)) parts.add(inner);
    }
  }
  return undefined;
}
