// Which option, radio button or checkbox an `i-model` value stands for.

/** A literal `value="1"` is text, and still stands for the number 1. */
export function sameChoice(a: unknown, b: unknown): boolean {
  return a === b || (typeof a !== "object" && typeof b !== "object" && `${a as string}` === `${b as string}`);
}

/** `model` may be one value, or an array or set of them. */
export function isChosen(model: unknown, value: unknown): boolean {
  return isChoiceList(model) ? [...model].some((item) => sameChoice(item, value)) : sameChoice(model, value);
}

export function isChecked(model: unknown, value: unknown): boolean {
  return isChoiceList(model) ? isChosen(model, value) : !!model;
}

export function isChoiceList(model: unknown): model is unknown[] | Set<unknown> {
  return Array.isArray(model) || model instanceof Set;
}

/** What a text field shows. An empty number field holds `NaN`. */
export function fieldText(model: unknown): string {
  return Object.is(model, NaN) ? "" : `${(model ?? "") as string}`;
}

/** For `i-model` on a component that forwards `onInput` to its field, which calls it with the event. */
export function enteredValue(given: unknown): unknown {
  if (!(given instanceof Event)) return given;
  const field = given.target as HTMLInputElement;
  return /^(number|range)$/.test(field.type)
    ? field.valueAsNumber
    : field.type === "checkbox"
      ? field.checked
      : field.value;
}
