import type { CallError } from "../calls/types.ts";
import { ActionError } from "../server/action-error.ts";

/** What the visitor is told of an error. */
export type Failure = Pick<CallError, "message" | "status" | "fields">;

export function failureOf(error: unknown): Failure {
  if (!(error instanceof ActionError))
    return { message: "Something went wrong on the server.", status: 500, fields: {} };
  const { message, status, fields } = error;
  return { message, status, fields };
}

/** The body of a refused call. */
export function refusal({ message, fields }: Failure): object {
  return { ok: false, error: message, ...(Object.keys(fields).length > 0 && { fields }) };
}
