// A call or an answer that carries files, bytes or a form's fields is multipart. Its first part is the JSON.
import { type Attachment, CALL_FIELD } from "./wire.ts";

const FILE_FIELD = "__file";
const BYTES_FIELD = "__bytes";

export function toMultipart(json: string, attachments: readonly Attachment[], fields?: FormData): FormData {
  const parts = new FormData();
  parts.append(CALL_FIELD, json);
  for (const attachment of attachments) {
    const isFile = attachment instanceof Blob;
    const blob = isFile ? attachment : new Blob([attachment as Uint8Array<ArrayBuffer>]);
    // A part without a file name would arrive as text.
    parts.append(isFile ? FILE_FIELD : BYTES_FIELD, blob, (attachment as File).name || "blob");
  }
  fields?.forEach((value, name) => name === CALL_FIELD || parts.append(name, value));
  return parts;
}

export async function attachmentsOf(parts: FormData): Promise<Attachment[]> {
  const attachments: Attachment[] = [];
  for (const [name, part] of parts) {
    if (name === FILE_FIELD) attachments.push(part as File);
    if (name === BYTES_FIELD) attachments.push(new Uint8Array(await (part as File).arrayBuffer()));
  }
  return attachments;
}

export function isMultipart({ headers }: Request | Response): boolean {
  return /^multipart/i.test(headers.get("content-type")!);
}
