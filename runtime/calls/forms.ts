// `<form :action>` in the browser. runtime/forms renders it.
import type { Frame } from "../browser/frame.ts";
import { bindLate } from "../reactive/effects.ts";
import { hooks } from "../router/hooks.ts";
import type { Stub } from "./calls.ts";
import { callError } from "./transport.ts";
import type { CallError } from "./types.ts";
import { decode, type Fields, POSTED_MARK } from "./wire.ts";

/** What a post that was made before the script had loaded has left, as the page tells it. */
export interface Posted {
  readonly name: string;
  readonly state: Fields;
  readonly data: Fields;
  readonly error?: Pick<CallError, "message" | "status" | "fields"> | undefined;
}

/** Turns the form's submissions into calls. */
export function submitAsCall(form: HTMLFormElement, read: () => Stub | undefined): void {
  let isSending = false;
  const reset = (): void => resetForm(form);
  form.addEventListener("submit", (event) => {
    if (event.defaultPrevented || event.submitter?.hasAttribute("formaction")) return;
    event.preventDefault();
    const serverFunction = read();
    if (isSending || !serverFunction) return;
    isSending = true;
    const fields = new FormData(form, event.submitter);
    void serverFunction.submit_({ fields_: fields, reset_: reset }).finally(() => (isSending = false));
  });
}

/** A refresh during the call may have put another form in this one's place. */
function resetForm(form: HTMLFormElement): void {
  const fields = [...form.querySelectorAll("[name]")].map((field) => hooks.successor_?.(field) ?? field);
  const shown = fields.find((field) => field.isConnected)?.closest("form") ?? form;
  // A field named "reset" would hide the form's own method.
  HTMLFormElement.prototype.reset.call(shown);
}

/**
 * Restores the outcome of a post that was made without scripts. It runs after setup; otherwise binding the page would
 * undo that outcome.
 */
export function resumePost(frame: Frame, { state, data }: Record<string, Fields>, stubs: Record<string, Stub>): void {
  const mark = frame.first_?.nextSibling;
  if (!(mark instanceof Comment && mark.data.startsWith(POSTED_MARK))) return;
  const posted = decode(JSON.parse(mark.data.slice(POSTED_MARK.length))) as Posted;
  const { error } = posted;
  Object.assign(state ?? {}, posted.state);
  Object.assign(data ?? {}, posted.data);
  if (error) stubs[posted.name]!.error = callError(error.message, error.status, error.fields);

  for (const field of document.querySelectorAll<HTMLInputElement>("[data-typed]")) {
    const { value } = field;
    // What was typed is restored late, so that a bound `:value` does not overwrite it.
    bindLate(() => (field.value = value));
  }
  // Without this, reloading the page would post the form again.
  history.replaceState(history.state, "", location.href.replace(/[?&]__form=[^&#]*/, ""));
}
