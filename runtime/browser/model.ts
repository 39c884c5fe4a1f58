// `i-model`. Each kind first takes over what the visitor entered before the script loaded.
import { bind, bindLate } from "../reactive/effects.ts";
import { untrack } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { fieldText, isChecked, isChoiceList, isChosen, sameChoice } from "../shared/choices.ts";
import { needsCheckboxLists } from "../shared/site-features.ts";
import { setAttribute } from "./bindings.ts";

type Read = () => unknown;
type Write = (value: unknown) => void;
type Choice = HTMLInputElement | HTMLOptionElement;

const boundValues = new WeakMap<Element, Read>();
/** For each field with an `i-model`: how to take over what it holds, and how to read the model. */
export const fieldModels = new WeakMap<Element, [take: () => unknown, read: Read | undefined]>();

/** `:value` on an option, a radio button or a checkbox: the model gets the value itself, not its text. */
export function choiceValue(choice: Choice, read: Read): void {
  boundValues.set(choice, read);
  bind(() => setAttribute(choice, "value", read()));
}

/** A literal value becomes a number where the model holds one. */
function valueOf(choice: Choice, model?: unknown): unknown {
  const bound = boundValues.get(choice);
  if (bound) return bound();
  return typeof model === "number" && `${+choice.value}` === choice.value ? +choice.value : choice.value;
}

/** Calls `take` when the visitor changes the field, and once its form has been reset. */
export function follow(field: Element, type: string, take: () => unknown, read?: Read): void {
  field.addEventListener(type, take);
  fieldModels.set(field, [take, read]);
  // On the window, since a field that has just been cloned has no form yet. Adding it again changes nothing.
  addEventListener("reset", takeAfterReset);
}

function takeAfterReset({ target }: Event): void {
  // The event comes before the reset.
  setTimeout(() => (target as Element).querySelectorAll("*").forEach((field) => fieldModels.get(field)?.[0]()));
}

/** For a field whose type is, or may become, that of a number. */
export function modelNumber(field: HTMLInputElement, read: Read, write: Write): void {
  modelText(field, read, write, () => (/^(number|range)$/.test(field.type) ? field.valueAsNumber : field.value));
}

export function modelText(
  field: HTMLInputElement,
  read: Read,
  write: Write,
  entered = (): unknown => field.value,
): void {
  let composing = false;
  const take = (): unknown => composing || write(entered());
  follow(field, "input", take, read);
  field.addEventListener("compositionstart", () => (composing = true));
  field.addEventListener("compositionend", () => {
    composing = false;
    take();
  });

  // A field may correct its default, as a range does, so only an untouched copy can tell whether it was changed.
  const untouched = field.cloneNode(true) as HTMLInputElement;
  untouched.value = field.defaultValue;
  if (field.isConnected && field.value !== untouched.value) take();

  bind(() => {
    const value = read();
    // "1." and "1" are the same number, and rewriting the one as the other would move the caret.
    if (!composing && !Object.is(entered(), value)) field.value = fieldText(value);
  });
}

/** For a checkbox whose model is never a list. */
export function modelFlag(box: HTMLInputElement, read: Read, write: Write): void {
  const take = (): void => write(box.checked);
  follow(box, "change", take, read);
  if (box.checked !== box.defaultChecked) take();
  bind(() => (box.checked = !!read()));
}

export function modelCheckbox(box: HTMLInputElement, read: Read, write: Write): void {
  (needsCheckboxLists ? modelFlagOrList : modelFlag)(box, read, write);
}

function modelFlagOrList(box: HTMLInputElement, read: Read, write: Write): void {
  const take = (): void => {
    const model = read();
    if (!isChoiceList(model)) return write(box.checked);
    const value = valueOf(box, [...model][0]);
    const chosen = [...model].filter((item) => !sameChoice(item, value));
    if (box.checked) chosen.push(value);
    write(model instanceof Set ? new Set(chosen) : chosen);
  };
  follow(box, "change", take, read);
  if (box.checked !== box.defaultChecked) take();
  bind(() => (box.checked = isChecked(read(), valueOf(box))));
}

export function modelRadio(radio: HTMLInputElement, read: Read, write: Write): void {
  const take = (): unknown => radio.checked && write(valueOf(radio, read()));
  follow(radio, "change", take, read);
  if (!radio.defaultChecked) take();
  // It is bound late. Otherwise checking this button would undo an early choice of a later one in its group.
  bindLate(() => (radio.checked = sameChoice(read(), valueOf(radio))));
}

/** `i-model` on a `<select>`; without `write`, its `:value`. */
export function modelSelect(select: HTMLSelectElement, read: Read, write?: Write): void {
  const take = (): void => {
    const model = read();
    const sample = isChoiceList(model) ? [...model][0] : model;
    const chosen = [...select.selectedOptions].map((option) => valueOf(option, sample));
    write?.(!select.multiple ? chosen[0] : model instanceof Set ? new Set(chosen) : chosen);
  };
  const show = (): void => {
    const model = read();
    const options = [...select.options];
    if (select.multiple) for (const option of options) option.selected = isChosen(model, valueOf(option));
    else select.selectedIndex = options.findIndex((option) => sameChoice(model, valueOf(option)));
  };
  follow(select, "change", take, read);

  // A clone has the choice that the markup makes, not the visitor's.
  const untouched = (select.cloneNode(true) as HTMLSelectElement).options;
  if (select.isConnected && [...select.options].some((option, i) => option.selected !== untouched[i]!.selected)) take();

  bindLate(show);
  const changes = new MutationObserver(() => untrack(show));
  changes.observe(select, { childList: true, subtree: true, characterData: true, attributeFilter: ["value"] });
  onDispose(() => changes.disconnect());
}
