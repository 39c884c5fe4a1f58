// The process that `typescript.contentMapper` in package.json names.
import { frame, MessageReader } from "../compiler/check/json-rpc.ts";
import { answerMapperRequest, type MapperRequest } from "../compiler/site/typecheck/content-mapper.ts";

const INTERNAL_ERROR = -32603;

const reader = new MessageReader<MapperRequest & { id?: number | string }>((request) => {
  const { id } = request;
  if (id === undefined) return;
  try {
    process.stdout.write(frame({ id, result: answerMapperRequest(request) ?? null }));
  } catch (error) {
    process.stdout.write(frame({ id, error: { code: INTERNAL_ERROR, message: String(error) } }));
  }
});
process.stdin.on("data", (chunk: Buffer) => reader.push(chunk));
