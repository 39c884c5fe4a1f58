// The process that `typescript.contentMapper` in package.json names.
import { frame, MessageReader } from "../compiler/check/json-rpc.ts";
import type { MapperRequest } from "../compiler/site/typecheck/content-mapper.ts";

const INTERNAL_ERROR = -32603;

type Message = (MapperRequest | { readonly method: "initialize" }) & { readonly id?: number | string };

async function answer(request: Message): Promise<object | null> {
  // TypeScript gives the handshake little time, and a cold disk may take longer to load the compiler.
  if (request.method === "initialize") return { positionEncoding: "utf-16", diagnosticSource: "moonc" };
  const { answerMapperRequest } = await import("../compiler/site/typecheck/content-mapper.ts");
  return answerMapperRequest(request) ?? null;
}

const reader = new MessageReader<Message>((request) => {
  const { id } = request;
  if (id === undefined) return;
  answer(request).then(
    (result) => process.stdout.write(frame({ id, result })),
    (error: unknown) => process.stdout.write(frame({ id, error: { code: INTERNAL_ERROR, message: String(error) } })),
  );
});
process.stdin.on("data", (chunk: Buffer) => reader.push(chunk));
