/** Why a call failed. */
export interface CallError extends Error {
  /** The HTTP status, or 0 if no answer came. */
  readonly status: number;
}

/** What `server(fn)` gives. */
export interface ServerFunction<Args extends unknown[] = [], Result = unknown> {
  (...args: Args): Promise<Result>;
  /** Whether a call is waiting or under way. */
  readonly pending: boolean;
  /** Why the latest call failed. The next call clears it. */
  readonly error: CallError | undefined;
}

/** Runs around a server function, a `load` or a whole request. It refuses by throwing an `ActionError`. */
export type Guard = <Result>(request: Request, next: () => Promise<Result>) => Promise<Result>;

/** The type of `server`. */
export type DefineServerFunction = <Args extends unknown[], Result>(
  run: (...args: Args) => Result,
  ...guards: Guard[]
) => ServerFunction<Args, Awaited<Result>>;
