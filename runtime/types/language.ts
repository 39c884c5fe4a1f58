// The names that a component uses without importing them.
import type { DefineServerFunction, Guard } from "../calls/types.ts";

/** The class that a component's script extends. As a type, it is any component, such as one passed as a prop. */
export declare class Component {}

/** Makes a function run on the server. Its code never reaches the browser, which calls it over HTTP. */
export declare const server: DefineServerFunction;

/** Runs a function at build time. Only those parts of its result that browser code reads are sent along. */
export declare function load<Result>(run: () => Result, ...guards: Guard[]): Promise<Awaited<Result>>;

interface Casts {
  int: number;
  float: number;
  str: string;
  bool: boolean;
  raw: unknown;
}

/** Seeds a key of the state from a prop. */
export declare function StateField<
  Cast extends keyof Casts = "raw",
  Default extends Casts[Cast] | null | undefined = undefined,
>(options?: {
  /** The prop, if `from_prop` is absent. It defaults to the key's own name. */
  name?: string;
  /** The prop that gives the first value. */
  from_prop?: string;
  /** The value if the prop is missing or cannot be cast. */
  default?: Default;
  /** What the prop is converted to, and so the type of the key. */
  cast?: Cast;
}): NoInfer<Casts[Cast] | Extract<Default, null | undefined>>;
