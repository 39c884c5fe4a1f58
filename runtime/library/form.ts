import { untrack } from "../reactive/graph.ts";
import { alike, copy } from "./copy.ts";
import { watch } from "./effects.ts";
import { derived, reactive } from "./signals.ts";
import { toError } from "./to-error.ts";

/** Gives a message if the value is wrong. `false` stands for a general one; anything else accepts the value. */
export type Rule<Value, Values> = (value: Value, values: Values) => string | boolean | null | undefined;

export type Rules<Values> = { [Key in keyof Values]?: Rule<Values[Key], Values> | Rule<Values[Key], Values>[] };

export interface Form<Values> {
  /** Bind fields to these with `i-model`. */
  readonly values: Values;
  /** For each field that breaks a rule, the message of the first that it breaks. */
  readonly errors: { readonly [Key in keyof Values]?: string };
  /** A field is touched once it has been changed or passed to `touch`, or the form has been submitted. */
  readonly touched: { readonly [Key in keyof Values]: boolean };
  readonly valid: boolean;
  /** Whether the values differ from the initial ones. */
  readonly dirty: boolean;
  readonly submitting: boolean;
  /** What the last submission threw. */
  readonly error: Error | undefined;
  readonly touch: (key: keyof Values) => void;
  /** Touches every field and, if all are valid, calls `send` with a copy of the values. Tells whether that succeeded. */
  readonly submit: (send?: (values: Values) => unknown) => Promise<boolean>;
  /** Goes back to the initial values, which those given replace. */
  readonly reset: (initial?: Partial<Values>) => void;
}

/** The state of a form: its values, what is wrong with them, and its submission. */
export function form<Values extends object>(initial: Values, rules: NoInfer<Rules<Values>> = {}): Form<Values> {
  const keys = Object.keys(initial) as (keyof Values)[];
  const forEachKey = <T>(valueOf: (key: keyof Values) => T): Record<keyof Values, T> =>
    Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as Record<keyof Values, T>;

  const values = reactive(copy({ ...initial }));
  const touched = reactive(forEachKey(() => false));
  const status = reactive({
    initial_: copy({ ...initial }),
    submitting_: false,
    error_: undefined as Error | undefined,
  });
  const changed = (key: keyof Values): boolean => !alike(values[key], status.initial_[key]);
  const touch = (key: keyof Values): void => void (touched[key] = true);
  for (const key of keys) {
    watch(
      () => changed(key),
      (now) => now && touch(key),
    );
  }

  const errors = derived(() => {
    const messages: { [Key in keyof Values]?: string } = {};
    for (const key of keys) {
      for (const rule of [rules[key] ?? []].flat() as Rule<unknown, Values>[]) {
        const verdict = rule(values[key], values);
        if (verdict === false) messages[key] = "This value is not valid.";
        else if (verdict && verdict !== true) messages[key] = verdict;
        if (messages[key]) break;
      }
    }
    return messages;
  });

  const self: Form<Values> = {
    values,
    touched,
    touch,
    get errors() {
      return errors.value;
    },
    get valid() {
      return !Object.keys(errors.value).length;
    },
    get dirty() {
      return keys.some(changed);
    },
    get submitting() {
      return status.submitting_;
    },
    get error() {
      return status.error_;
    },
    async submit(send) {
      keys.forEach(touch);
      if (untrack(() => !self.valid || status.submitting_)) return false;
      status.submitting_ = true;
      status.error_ = undefined;
      try {
        // `@submit="signup.submit"` passes the event.
        if (typeof send === "function") await untrack(() => send(copy({ ...values })));
        return true;
      } catch (thrown) {
        status.error_ = toError(thrown);
        return false;
      } finally {
        status.submitting_ = false;
      }
    },
    reset: (next = {}) =>
      untrack(() => {
        for (const key of keys) {
          if (Object.hasOwn(next, key)) status.initial_[key] = copy(next[key]!);
          values[key] = copy(status.initial_[key]);
          touched[key] = false;
        }
        status.error_ = undefined;
      }),
  };
  return self;
}
