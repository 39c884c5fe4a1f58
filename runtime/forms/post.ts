import type { Posted } from "../calls/forms.ts";
import type { Fields } from "../calls/wire.ts";
import type { FormAddress } from "./address.ts";

/** A field with `i-model` on a part of the state. */
export interface FieldModel {
  readonly name: string;
  readonly path: readonly string[];
  /** It may hold a password. */
  readonly isSecret?: boolean;
}

/** A form that was sent without scripts, and what came of the call. The page that answers it shows this. */
export interface FormPost extends Omit<Posted, "name"> {
  readonly address: FormAddress;
  /** Empty if the body was refused. */
  readonly typed: FormData;
  readonly models: readonly FieldModel[];
  /** The same keys as `data`, but not cut down to what browser code reads. */
  readonly wholeData: Fields;
  /** Puts what was typed into the page's body. The renderer sets it when it meets the form's instance. */
  restoreTyped?: (body: string) => string;
}
