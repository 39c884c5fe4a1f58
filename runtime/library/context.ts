import { owner } from "../reactive/owner.ts";

export interface Context<T> {
  /** What `inject` gives where nothing was provided. */
  readonly default: T;
}

/** A key for `provide` and `inject`. Export it from a module that both sides import. */
export function createContext<T>(fallback: T): Context<T> {
  return { default: fallback };
}

/** Gives `value` to this component and all that is inside it, the content of its slots included. Call it in setup. */
export function provide<T>(context: Context<T>, value: NoInfer<T>): void {
  if (!owner) throw Error("provide() must be called in setup.");
  owner.context_ = new Map(owner.context_).set(context, value);
}

/** The value from the nearest component above that provides one, or else the context's default. Call it in setup. */
export function inject<T>(context: Context<T>): T {
  if (!owner) throw Error("inject() must be called in setup.");
  return owner.context_?.has(context) ? (owner.context_.get(context) as T) : context.default;
}
