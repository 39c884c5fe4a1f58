import type { Span } from "../../diagnostics/source.ts";

/** The functions of runtime/types that judge a value by what is done with it. */
export type SlipTest = "condition" | "signal" | "printed" | "searched";

/** Why a piece of code was generated, so that an error in it can be told in the author's terms. */
export type Role =
  /** All the attributes of a component's tag. */
  | { readonly kind: "props"; readonly tag: string }
  /** One of them. `text`: its value, if that is written out. */
  | {
      readonly kind: "prop";
      readonly tag: string;
      readonly tagSpan: Span;
      readonly name: string;
      readonly attribute: string;
      readonly text?: string | undefined;
    }
  /** A name in the template that nothing in the script declares. */
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "handler"; readonly event: string }
  /** A function that is called with nothing. */
  | { readonly kind: "callable"; readonly caller: string }
  | { readonly kind: "action"; readonly name: string }
  | { readonly kind: "model"; readonly field: string; readonly gives: string }
  /** The value of `l-ref`, `i-for` and the like. */
  | { readonly kind: "directive"; readonly directive: string; readonly needs: string }
  | { readonly kind: "op"; readonly op: string; readonly key: string; readonly needs: string }
  | { readonly kind: "op value"; readonly op: string; readonly key: string }
  /** A value that is well typed, but may not be what was meant. */
  | { readonly kind: "slip"; readonly test: SlipTest; readonly code: string }
  /** What a route gives to one of its components. */
  | { readonly kind: "route"; readonly route: string; readonly tag: string; readonly name?: string };
