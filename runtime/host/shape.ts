// TypeScript types as plain JSON, which the build makes and the server checks requests against.

/** An index into the component's list of shapes. Shapes refer to each other by index, so a type can contain itself. */
export type ShapeIndex = number;

export interface Member {
  readonly shape: ShapeIndex;
  /** It may be absent or `undefined`. */
  readonly optional?: boolean;
  /** It may be absent, but whatever is there must have the shape. */
  readonly omissible?: boolean;
}

export type Shape =
  | { readonly kind: "any" | "never" | "undefined" | "string" | "number" | "boolean" | "bigint" | "date" }
  /** A `File` or a `Blob`; a `Uint8Array`; a form's fields as they were sent. Only arguments have these. */
  | { readonly kind: "file" | "bytes" | "form-data" }
  /** TypeScript's `{}` and `object`. */
  | { readonly kind: "nonnull" | "nonprimitive" }
  | { readonly kind: "literal"; readonly value: string | number | boolean | null }
  | { readonly kind: "bigint-literal"; readonly digits: string }
  /** `holes` has one entry fewer than `texts`. */
  | { readonly kind: "template"; readonly texts: readonly string[]; readonly holes: readonly ("string" | "number")[] }
  | { readonly kind: "union"; readonly options: readonly ShapeIndex[] }
  /** An array or a tuple: `first`, then any number of `rest`, then `last`. */
  | {
      readonly kind: "list";
      readonly first?: readonly Member[];
      readonly rest?: ShapeIndex;
      readonly last?: readonly ShapeIndex[];
    }
  | { readonly kind: "set"; readonly item: ShapeIndex }
  | { readonly kind: "map"; readonly key: ShapeIndex; readonly value: ShapeIndex }
  | {
      readonly kind: "object";
      readonly members: readonly (readonly [name: string, member: Member])[];
      readonly indexes?: readonly { readonly key: ShapeIndex; readonly value: ShapeIndex }[];
    };

export interface ComponentShapes {
  readonly shapes: readonly Shape[];
  /** Objects of which every member may be absent. */
  readonly props: ShapeIndex;
  readonly state: ShapeIndex;
  /** Each function's arguments as a list shape, by `kind:name`. */
  readonly args: Readonly<Record<string, ShapeIndex>>;
}

/** The members of a union; for any other shape, that shape alone. */
export function alternativesOf(index: ShapeIndex, shapes: readonly Shape[]): Shape[] {
  const shape = shapes[index]!;
  return shape.kind === "union" ? shape.options.flatMap((option) => alternativesOf(option, shapes)) : [shape];
}

/** The keys to which a field's name leads: `address.city`, `rows[0][size]`, `tags[]`. */
export function fieldPath(name: string): string[] {
  return name.split(/[.[\]]/).filter((key) => key !== "");
}
