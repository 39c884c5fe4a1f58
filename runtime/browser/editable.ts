// The text of a `contenteditable` element, whose nodes the browser replaces as the visitor types.
import { bind } from "../reactive/effects.ts";
import { fieldText } from "../shared/choices.ts";

/** New lines are elements, and typed spaces may be no-break spaces. An emptied element keeps a `<br>`. */
function enteredText(element: HTMLElement): string {
  const text = element.textContent && element.firstElementChild ? element.innerText : element.textContent;
  return text.replaceAll("\u00a0", " ");
}

/** Writing what has just been typed would move the caret. A handler may have read it in any of these ways. */
export function editableText(element: HTMLElement, read: () => string): void {
  bind(() => {
    const value = read();
    const isTyping = element.contains(document.activeElement);
    const shows = (text: string): boolean => (isTyping ? text.trim() === value.trim() : text === value);
    if (!shows(element.textContent) && !shows(enteredText(element)) && !shows(element.innerText))
      element.textContent = value;
  });
}

export function modelEditable(element: HTMLElement, read: () => unknown, write: (value: string) => void): void {
  const take = (): void => write(enteredText(element));
  element.addEventListener("input", (event) => event.isComposing || take());
  element.addEventListener("compositionend", take);
  if (element === document.activeElement) take();
  bind(() => {
    const value = fieldText(read());
    if (enteredText(element) !== value) element.textContent = value;
  });
}
