import { flatState } from "../reactive/flat.ts";
import { keepingItems, patch } from "./patch.ts";
import type { CallError, ServerFunction } from "./types.ts";
import { ACTION_PATH, decode, encode, holdsData, type Fields } from "./wire.ts";

/** What one server function needs from its instance. `true` stands for all keys. */
export interface CallPlan {
  readonly kind?: "lifecycle";
  readonly props?: readonly string[] | true;
  readonly state?: readonly string[] | true;
  /** The keys of the state that it assigns and never reads, which need not be sent. */
  readonly assigns?: readonly string[];
}

interface Answer {
  ok?: boolean;
  error?: string;
  result: { state: unknown; props: Fields; value?: unknown };
}

/** The site's base, which is known once a component with a server function has started. */
export let serverBase = "/";

function callError(message: string, status: number, cause?: unknown): CallError {
  return Object.assign(Error(message, { cause }), { status });
}

function pickKeys(source: Fields, keys: readonly string[]): Fields {
  const present = keys.filter((key) => key in source && typeof source[key] !== "function");
  return Object.fromEntries(present.map((key) => [key, source[key]]));
}

async function post(call: Fields): Promise<Answer["result"]> {
  const response = await fetch(serverBase + ACTION_PATH, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(call),
  }).catch((cause: unknown) => {
    throw callError("The server cannot be reached.", 0, cause);
  });
  const { status } = response;
  const answer = (await response.json().catch(() => {})) as Answer | undefined;
  if (answer?.ok) return answer.result;
  throw callError(answer?.error ?? `No server function answered (HTTP ${status}).`, status);
}

/**
 * Makes the server functions of one instance, whose calls go out one after another. The instance's objects are asked
 * for late, since setup may declare them after the functions.
 */
export function serverCalls(
  base: string,
  component: string,
  instance: () => { props?: Fields; state?: Fields; data?: Fields },
): (name: string, plan?: CallPlan) => ServerFunction<unknown[]> {
  serverBase = base;
  let queue: Promise<unknown> = Promise.resolve();

  const send = async (name: string, plan: CallPlan, args: unknown): Promise<unknown> => {
    const { props = {}, state = {}, data = {} } = instance();
    const { kind = "action", props: propKeys = [], state: stateKeys = [], assigns = [] } = plan;
    const sent = stateKeys === true ? Object.keys(state).filter((key) => holdsData(state, key)) : stateKeys;
    const before = decode(encode(pickKeys(state, [...sent, ...assigns]))) as Fields;
    const result = await post({
      component,
      kind,
      name,
      props: encode(pickKeys(props, propKeys === true ? Object.keys(props) : propKeys)),
      state: encode(pickKeys(before, sent)),
      args,
    });

    const after = decode(result.state) as Fields;
    const answered = stateKeys === true ? Object.keys(after) : [...sent, ...assigns.filter((key) => key in after)];
    patch(state, stateKeys === true ? before : pickKeys(before, answered), pickKeys(after, answered));
    const { __moon_logs__: logs, ...changed } = decode(result.props) as Fields;
    for (const key in changed) data[key] = keepingItems(data[key], changed[key]);
    for (const line of logs as string[]) console.log("[moon-spa]", line);
    return decode(result.value);
  };

  return (name, plan = {}) => {
    const progress = flatState({ pending_: false, error_: undefined as CallError | undefined });
    let running = 0;
    let isErrorShown = false;

    const call = (...args: unknown[]): Promise<unknown> => {
      // A component may pass on its event, which stays here.
      const encoded = encode(args[0] instanceof Event ? [] : args);
      running++;
      progress.pending_ = true;
      progress.error_ = undefined;
      const answer = queue.then(() => send(name, plan, encoded));
      const settle = (error?: CallError): void => {
        progress.pending_ = --running > 0;
        progress.error_ = error;
      };
      queue = answer.then(() => settle(), settle);
      const outcome = queue.then(() => answer);
      // A failure that the page shows is not also reported as uncaught.
      if (isErrorShown) outcome.catch(() => {});
      return outcome;
    };
    return Object.defineProperties(call, {
      pending: { get: () => progress.pending_ },
      error: { get: () => ((isErrorShown = true), progress.error_) },
    }) as ServerFunction<unknown[]>;
  };
}

/** Stands for a server function while a page is rendered. */
export function idleServerFunction(name: string): ServerFunction<unknown[]> {
  const refuse = (): never => {
    throw Error(`\`${name}\` is a server function, and cannot be called while a page is rendered. Use \`load\`.`);
  };
  return Object.assign(refuse, { pending: false, error: undefined });
}
