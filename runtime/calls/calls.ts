import { flatState } from "../reactive/flat.ts";
import { hooks } from "../router/hooks.ts";
import type { Route } from "../router/location.ts";
import { keepingItems, patch } from "./patch.ts";
import { followRedirect } from "./redirect.ts";
import { post } from "./transport.ts";
import type { CallError, ServerFunction } from "./types.ts";
import { ACTION_PATH, type Attachment, decode, encode, holdsData, type Fields } from "./wire.ts";

/** What one server function needs from its instance. `true` stands for all keys. */
export interface CallPlan {
  readonly kind?: "lifecycle";
  readonly props?: readonly string[] | true;
  readonly state?: readonly string[] | true;
  /** The keys of the state that it assigns and never reads, which need not be sent. */
  readonly assigns?: readonly string[];
  /** It reads `route`. */
  readonly route?: true;
}

/** The objects of a component's instance, as far as it has them. */
export interface Containers {
  readonly props?: Fields;
  readonly state?: Fields;
  readonly data?: Fields;
  readonly route?: Route;
}

interface Submission {
  readonly fields_: FormData;
  readonly reset_: () => void;
}

/** A server function, as the browser has it. */
export interface Stub extends ServerFunction<unknown[]> {
  error: CallError | undefined;
  submit_(form: Submission): Promise<unknown>;
}

/** The site's base, which is known once a component with a server function has started. */
export let serverBase = "/";

const shownErrors = new WeakSet<object>();

/** The rejection may have passed through any number of functions that awaited the call. */
function ignoreIfShown(event: PromiseRejectionEvent): void {
  if (shownErrors.has(event.reason as object)) event.preventDefault();
}

function pickKeys(source: Fields, keys: readonly string[]): Fields {
  const present = keys.filter((key) => key in source && typeof source[key] !== "function");
  return Object.fromEntries(present.map((key) => [key, source[key]]));
}

function sentKeys(state: Fields, { state: keys = [] }: CallPlan): readonly string[] {
  return keys === true ? Object.keys(state).filter((key) => holdsData(state, key)) : keys;
}

/** What a call says of its instance, encoded. */
export function describeInstance({ props = {}, state = {}, route }: Containers, plan: CallPlan): Fields {
  const { props: propKeys = [] } = plan;
  return {
    props: encode(pickKeys(props, propKeys === true ? Object.keys(props) : propKeys)),
    state: encode(pickKeys(state, sentKeys(state, plan))),
    route: plan.route && { ...route, query: `${route!.query}` },
  };
}

/**
 * Makes the server functions of one instance, whose calls go out one after another. The instance's objects are asked
 * for late, since setup may declare them after the functions.
 */
export function serverCalls(
  base: string,
  component: string,
  instance: () => Containers,
): (name: string, plan?: CallPlan) => Stub {
  serverBase = base;
  addEventListener("unhandledrejection", ignoreIfShown);
  let queue: Promise<unknown> = Promise.resolve();

  return (name, plan = {}) => {
    const { kind = "action", assigns = [] } = plan;
    const progress = flatState({ pending_: false, error_: undefined as CallError | undefined });
    // A refresh may start the component anew while a call is under way, or its error is shown.
    hooks.noteState_?.(`${component} ${kind} ${name}`, [progress]);
    let running = 0;
    let isErrorShown = false;

    const send = async (args: unknown, attachments: Attachment[], form?: Submission): Promise<unknown> => {
      const { state = {}, data = {} } = instance();
      const sent = sentKeys(state, plan);
      const before = decode(encode(pickKeys(state, [...sent, ...assigns]))) as Fields;
      const call = { component, kind, name, ...describeInstance(instance(), plan), args };
      const { result, redirect, attachments_ } = await post(base + ACTION_PATH, call, attachments, form?.fields_);
      if (redirect !== undefined) return followRedirect(redirect, form?.reset_).catch(reportError);

      const after = decode(result.state, attachments_) as Fields;
      const sendsAll = plan.state === true;
      const answered = sendsAll ? Object.keys(after) : [...sent, ...assigns.filter((key) => key in after)];
      patch(state, sendsAll ? before : pickKeys(before, answered), pickKeys(after, answered));
      const { __moon_logs__: logs, ...changed } = decode(result.props, attachments_) as Fields;
      for (const key in changed) data[key] = keepingItems(data[key], changed[key]);
      for (const line of logs as string[]) console.log("[moon-spa]", line);
      // Without scripts, the answer to a form is the page rendered anew.
      if (form) await hooks.refresh_?.().catch(reportError);
      return decode(result.value, attachments_);
    };

    const start = (args?: unknown[], form?: Submission): Promise<unknown> => {
      const attachments: Attachment[] = [];
      const encoded = args && encode(args, attachments);
      running++;
      progress.pending_ = true;
      progress.error_ = undefined;
      const answer = queue.then(() => send(encoded, attachments, form));
      const settle = (error?: CallError): void => {
        progress.pending_ = --running > 0;
        progress.error_ = error;
        if (error && isErrorShown) shownErrors.add(error);
      };
      queue = answer.then(() => settle(), settle);
      return queue.then(() => answer);
    };

    // Used as a handler, the function gets a DOM event, which is not sent.
    const call = (...args: unknown[]): Promise<unknown> => start(args[0] instanceof Event ? [] : args);
    // No caller waits for a form. And Firefox logs a rejection even where `ignoreIfShown` has cancelled it.
    call.submit_ = (form: Submission) =>
      start(undefined, form).catch((error: CallError) => {
        if (!shownErrors.has(error)) throw error;
      });
    return Object.defineProperties(call, {
      pending: { get: () => progress.pending_ },
      error: {
        get: () => ((isErrorShown = true), progress.error_),
        set(error: CallError) {
          progress.error_ = error;
        },
      },
    }) as Stub;
  };
}

/** The placeholder for a server function while a page is rendered. Calling it throws. */
export function idleServerFunction(name: string): ServerFunction<unknown[]> {
  const refuse = (): never => {
    throw Error(`\`${name}\` is a server function, and cannot be called while a page is rendered. Use \`load\`.`);
  };
  const toString = (): never => {
    throw Error(
      `\`${name}\` is a server function, and cannot be shown as text. A form's \`:action\` takes one by its name, ` +
        'or as a prop whose type is `ServerFunction` from "lspa".',
    );
  };
  return Object.assign(refuse, { pending: false, error: undefined, toString });
}
