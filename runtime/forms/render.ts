// Renders `<form :action>` so that it works without scripts, and shows what came of such a post.
import { type CallPlan, type Containers, describeInstance } from "../calls/calls.ts";
import type { Posted } from "../calls/forms.ts";
import { callError } from "../calls/transport.ts";
import type { CallError } from "../calls/types.ts";
import { CALL_FIELD, encode, type Fields, POSTED_MARK } from "../calls/wire.ts";
import { overlayState } from "../host/call.ts";
import type { Page, RenderContext } from "../render/page.ts";
import { commentJson } from "../render/serialize.ts";
import { shortHash } from "../render/short-hash.ts";
import type { RoutedScope } from "../router/route.ts";
import { currentScope } from "../server/request.ts";
import { attributeHtml } from "../shared/escape.ts";
import { FORM_PARAM, type FormAddress, printAddress } from "./address.ts";
import type { FieldModel, FormPost } from "./post.ts";
import { restoreTyped } from "./typed.ts";

interface RenderedFunction {
  error: CallError | undefined;
}

/** One server function of one instance. */
interface Connection extends Omit<FormAddress, "index"> {
  readonly page: Page;
  /** What a call would say of the instance. */
  readonly describe: () => Fields;
  formCount: number;
}

const connections = new WeakMap<object, Connection>();
const instanceCounts = new WeakMap<Page, Map<string, number>>();

/** Runs after an instance's setup. Gives the comment from which its browser code learns of a post, if any. */
export function connectForms(
  { page }: RenderContext,
  component: string,
  containers: Containers,
  functions: readonly (readonly [name: string, stub: RenderedFunction, plan: CallPlan])[],
): string {
  const post = currentScope()?.exchange?.post;
  let posted: Posted | undefined;
  for (const [name, stub, plan] of functions) {
    const instance = identify(page, `${component}:${name}`, containers, plan);
    const describe = (): Fields => describeInstance(containers, keeping(plan, posted));
    connections.set(stub, { component, name, instance, page, describe, formCount: 0 });
    const { address } = post ?? {};
    if (address?.component === component && address.name === name && address.instance === instance) {
      posted = showOutcome(post!, containers, stub, page);
    }
  }
  return posted ? `<!--${POSTED_MARK}${commentJson(encode(posted))}-->` : "";
}

/**
 * An instance's id on the page. It hashes the props that the function reads, so that a post still finds its row if
 * others were added or removed.
 */
function identify(page: Page, subject: string, { props }: Containers, plan: CallPlan): string {
  const hash = plan.props ? shortHash(JSON.stringify(describeInstance({ props }, { props: plan.props }))) : "";
  const counts = instanceCounts.get(page) ?? new Map<string, number>();
  const count = counts.get(subject + hash) ?? 0;
  instanceCounts.set(page, counts.set(subject + hash, count + 1));
  return hash ? `${hash}_${count}` : `${count}`;
}

/** The next post brings along the state that this one has left, as a form in several steps needs. */
function keeping(plan: CallPlan, posted: Posted | undefined): CallPlan {
  if (!posted || plan.state === true) return plan;
  return { ...plan, state: [...new Set([...(plan.state ?? []), ...Object.keys(posted.state)])] };
}

function showOutcome(post: FormPost, { state, data }: Containers, stub: RenderedFunction, page: Page): Posted {
  const { address, error } = post;
  if (state) overlayState(state, post.state);
  if (data) Object.assign(data, post.wholeData);
  stub.error = error && callError(error.message, error.status, error.fields);
  post.restoreTyped = (body) => restoreTyped(body, actionUrl(page, address), post);
  return { name: address.name, state: post.state, data: post.data, error };
}

function actionUrl(page: Page, address: FormAddress): string {
  const query = (page as RoutedScope).query?.toString();
  const value = encodeURIComponent(printAddress(address)).replaceAll("%3A", ":");
  return `?${query ? `${query}&` : ""}${FORM_PARAM}=${value}`;
}

function connectionOf(action: unknown): Connection | undefined {
  const connection = connections.get(action as object);
  if (connection || action == null) return connection;
  throw new TypeError(
    'This form\'s `:action` needs a server function that a parent passes by its name, as in `:save="save"`.',
  );
}

/** The form's `action` attribute. */
export function formAction(action: unknown): string {
  const connection = connectionOf(action);
  if (!connection) return "";
  return attributeHtml("action", actionUrl(connection.page, { ...connection, index: connection.formCount++ }));
}

/** A hidden field with what the function needs besides the form's own, if it needs anything. */
export function formFields(action: unknown, models: readonly FieldModel[]): string {
  const parts = Object.entries({ ...connectionOf(action)?.describe(), models });
  const needed = parts.filter(([, value]) => Object.keys(value ?? {}).length > 0);
  if (needed.length === 0) return "";
  return `<input type="hidden" name="${CALL_FIELD}"${attributeHtml("value", JSON.stringify(Object.fromEntries(needed)))}>`;
}
