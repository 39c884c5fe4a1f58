// Sends one call, and reads its answer.
import { attachmentsOf, isMultipart, toMultipart } from "./multipart.ts";
import type { CallError } from "./types.ts";
import { type Attachment, CALL_FIELD, type Fields } from "./wire.ts";

export interface CallResponse {
  ok?: boolean;
  error?: string;
  fields?: CallError["fields"];
  redirect?: string;
  result: { state: unknown; props: Fields; value?: unknown };
  attachments_?: Attachment[];
}

export function callError(
  message: string,
  status: number,
  fields: CallError["fields"] = {},
  cause?: unknown,
): CallError {
  return Object.assign(Error(message, { cause }), { status, fields });
}

/** Rejects with a `CallError`. */
export async function post(
  url: string,
  call: Fields,
  attachments: Attachment[],
  fields?: FormData,
): Promise<CallResponse> {
  const json = JSON.stringify(call);
  const content =
    fields || attachments[0]
      ? { body: toMultipart(json, attachments, fields) }
      : { body: json, headers: { "content-type": "application/json" } };
  const response = await fetch(url, { method: "POST", ...content }).catch((cause: unknown) => {
    throw callError("The server cannot be reached.", 0, {}, cause);
  });
  const { status } = response;
  const answer = await read(response).catch(() => {});
  if (answer?.ok) return answer;
  throw callError(answer?.error ?? `No server function answered (HTTP ${status}).`, status, answer?.fields);
}

async function read(response: Response): Promise<CallResponse | undefined> {
  if (!isMultipart(response)) return response.json() as Promise<CallResponse>;
  const parts = await response.formData();
  return { ...(JSON.parse(parts.get(CALL_FIELD) as string) as CallResponse), attachments_: await attachmentsOf(parts) };
}
