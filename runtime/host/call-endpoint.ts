// Answers `POST /__moon_spa_action`: a call as JSON, or as multipart with files, bytes or a form's fields.
import { attachmentsOf, isMultipart, toMultipart } from "../calls/multipart.ts";
import { type Attachment, CALL_FIELD, isFields } from "../calls/wire.ts";
import { ActionError } from "../server/action-error.ts";
import { limitOf, tooLarge } from "../server/body-limit.ts";
import type { Exchange } from "../server/request.ts";
import { type CallOptions, type FindComponent, performAction } from "./actions.ts";
import { type FindLimit, parseJson, readForm, readText } from "./body.ts";
import { json } from "./responses.ts";

export async function answerCall(exchange: Exchange, find: FindComponent): Promise<Response> {
  const findLimit: FindLimit = (start) => functionLimit(namesIn(start), find);
  const answered: Attachment[] = [];
  const options: CallOptions = { logs: exchange.logs, answered };
  let body: unknown;
  if (isMultipart(exchange.raw)) {
    const parts = await readForm(exchange, findLimit);
    body = parseJson(parts.get(CALL_FIELD));
    parts.delete(CALL_FIELD);
    if (isFields(body) && body.args === undefined) options.form = parts;
    else options.received = await attachmentsOf(parts).catch(refuseParts);
  } else {
    body = parseJson(await readText(exchange, findLimit));
  }
  if (exchange.bodySize! > exchange.bodyLimit) {
    // The start of the body, by which it was let in, may have named another function than the whole does.
    const limit = (await functionLimit(body, find)) ?? exchange.bodyLimit;
    if (exchange.bodySize! > limit) throw tooLarge(limit);
  }
  const answer = { ok: true, result: await performAction(body, find, options) };
  return answered.length === 0 ? json(answer, 200) : new Response(toMultipart(JSON.stringify(answer), answered));
}

/** The limit that the guards of a call's function set, if any does. */
export async function functionLimit(call: unknown, find: FindComponent): Promise<number | undefined> {
  const { component, kind = "action", name } = isFields(call) ? call : {};
  if (typeof component !== "string" || typeof kind !== "string" || typeof name !== "string") return undefined;
  return limitOf((await find(component))?.functions[`${kind}:${name}`]?.guards?.() ?? []);
}

/** The names with which a call begins. The JSON is cut off, so it cannot be parsed. */
function namesIn(start: string): Record<string, unknown> {
  const names: Record<string, unknown> = {};
  for (const [, key, value] of start.matchAll(/"(component|kind|name)"\s*:\s*("(?:[^"\\]|\\.)*")/g))
    names[key!] ??= parseJson(value);
  return names;
}

function refuseParts(): never {
  throw new ActionError("A part that should hold bytes holds text.");
}
