import { unflatten } from "devalue";
import type { Frame, Payload } from "./frame.ts";

/** Reads a payload that JSON could not hold. Only components that may get one call this, so only they ship devalue. */
export function revive(frame: Frame): Payload {
  const rich = frame.payload_?.rich;
  if (rich) frame.payload_ = unflatten(rich as Parameters<typeof unflatten>[0]) as Payload;
  return frame.payload_ ?? {};
}

/** The result that a component's `load` had at build time. */
export function loaded(frame: Frame, index: number): unknown {
  return frame.payload_!.loads![index];
}
