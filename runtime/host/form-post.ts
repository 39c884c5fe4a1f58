// Makes the call for a form that was sent without scripts.
import { CALL_FIELD, decode, encode, type Fields, isFields } from "../calls/wire.ts";
import { type FormAddress, parseAddress } from "../forms/address.ts";
import type { FieldModel, FormPost } from "../forms/post.ts";
import { ActionError } from "../server/action-error.ts";
import { Redirect } from "../server/redirect.ts";
import type { Exchange } from "../server/request.ts";
import { checkedState, type FindComponent, performAction, type ServerComponent } from "./actions.ts";
import { parseJson, readForm } from "./body.ts";
import { functionLimit } from "./call-endpoint.ts";
import type { Failure } from "./failure.ts";
import { decodeField } from "./form-fields.ts";
import type { Shape } from "./shape.ts";

/** Far more than a form has fields with `i-model`. */
const MAX_MODELS = 500;

/**
 * Runs the call for a posted form. Throws a `Redirect`, or an `ActionError` for a form that no page has. `explain`
 * turns any other error into the post's failure.
 */
export async function performPost(
  exchange: Exchange,
  written: string,
  find: FindComponent,
  explain: (error: unknown) => Failure,
): Promise<FormPost> {
  const address = parseAddress(written);
  const component = address && (await find(address.component));
  if (!address || !component?.functions[`action:${address.name}`]) {
    throw new ActionError("This form is out of date. Load its page again.");
  }
  const post = emptyPost(address);
  try {
    post.typed = await readForm(exchange, () => functionLimit({ ...address }, find));
    const sent = parseJson(post.typed.get(CALL_FIELD) ?? "{}");
    if (!isFields(sent)) throw new ActionError(`\`${CALL_FIELD}\` must be a JSON object.`);
    post.typed.delete(CALL_FIELD);
    post.models = Array.isArray(sent.models) ? sent.models.slice(0, MAX_MODELS).filter(isModel) : [];
    post.state = checkedState(sent.state, component);
    for (const model of post.models) takeTyped(post.state, model, post.typed, component);

    const call = { ...sent, component: address.component, kind: "action", name: address.name };
    const options = { form: post.typed, onData: (changed: Fields) => (post.wholeData = changed) };
    const result = await performAction({ ...call, state: encode(post.state) }, () => component, options);
    const { __moon_logs__: _logs, ...data } = decode(result.props) as Fields;
    post.data = data;
    post.state = decode(result.state) as Fields;
  } catch (error) {
    if (error instanceof Redirect) throw error;
    post.error = explain(error);
  }
  for (const { path, isSecret } of post.models) {
    const holder = isSecret ? holderOf(post.state, path) : undefined;
    if (typeof holder?.[path.at(-1)!] === "string") holder[path.at(-1)!] = "";
  }
  return post;
}

function emptyPost(address: FormAddress): { -readonly [Key in keyof FormPost]: FormPost[Key] } {
  return { address, typed: new FormData(), models: [], state: {}, data: {}, wholeData: {} };
}

function isModel(model: unknown): model is FieldModel {
  const { name, path } = isFields(model) ? model : {};
  const isKey = (key: unknown): boolean => typeof key === "string" && key !== "__proto__";
  return typeof name === "string" && Array.isArray(path) && path.length > 0 && path.every(isKey);
}

/** Writes a field's value into the state, as `i-model` would have. A value that does not fit is ignored. */
function takeTyped(state: Fields, { name, path }: FieldModel, typed: FormData, component: ServerComponent): void {
  const { shapes } = component;
  let index: number | undefined = component.state;
  for (const key of path) {
    const shape: Shape | undefined = index === undefined ? undefined : shapes[index];
    index = shape?.kind === "object" ? shape.members.find(([member]) => member === key)?.[1].shape : undefined;
  }
  const holder = holderOf(state, path);
  const decoded = holder && index !== undefined ? decodeField(typed.getAll(name), index, shapes) : undefined;
  if (decoded) holder![path.at(-1)!] = decoded.value;
}

function holderOf(state: Fields, path: readonly string[]): Fields | undefined {
  let holder: unknown = state;
  for (const key of path.slice(0, -1)) holder = isFields(holder) ? holder[key] : undefined;
  return isFields(holder) ? holder : undefined;
}
