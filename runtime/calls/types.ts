/** Why a call failed. */
export interface CallError<Form = unknown> extends Error {
  /** The HTTP status, or 0 if no answer came. */
  readonly status: number;
  /** A message for each field of a form that is at fault. */
  readonly fields: { readonly [Name in keyof Form]?: string } & { readonly [name: string]: string | undefined };
}

type FormOf<Args> = Args extends [infer Form extends Record<string, unknown>] ? Record<keyof Form, unknown> : unknown;

/** What `server(fn)` gives. */
export interface ServerFunction<Args extends unknown[] = [], Result = unknown> {
  (...args: Args): Promise<Result>;
  /** Whether a call is waiting or under way. */
  readonly pending: boolean;
  /** Why the latest call failed. The next call clears it. */
  readonly error: CallError<FormOf<Args>> | undefined;
}

/** Runs around a server function, a `load` or a whole request. It refuses by throwing an `ActionError`. */
export type Guard = <Result>(request: Request, next: () => Promise<Result>) => Promise<Result>;

export type ArgumentsOf<Run> = Run extends (...args: infer Args) => unknown ? Args : never;
export type ResultOf<Run> = Run extends (...args: never) => infer Result ? Awaited<Result> : never;

/** The type of `server`. A constraint with parameters would make `(count = 1) => …` take `unknown`, unvalidated. */
export type DefineServerFunction = <Run extends CallableFunction>(
  run: Run,
  ...guards: Guard[]
) => ServerFunction<ArgumentsOf<Run>, ResultOf<Run>>;
