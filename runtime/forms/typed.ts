// Puts what a visitor typed back into a rendered form. It works on the HTML, so it reaches the fields of any component.
import { Parser } from "htmlparser2";
import { CALL_FIELD } from "../calls/wire.ts";
import { optionText } from "../render/markup.ts";
import { attributeHtml, escape } from "../shared/escape.ts";
import type { FormPost } from "./post.ts";

type Attributes = Record<string, string | undefined>;

/** An `<input>`, a `<textarea>` or an `<option>`. */
interface Control {
  readonly tag: string;
  readonly attributes: Attributes;
  /** The control's name; for an option, that of its `<select>`. */
  readonly name: string;
  /** The id of its form, if it names one. */
  readonly formId: string | undefined;
  readonly isInForm: boolean;
  readonly start: number;
  /** The end of the start tag or, for a `<textarea>`, of the element. */
  end: number;
  text: string;
}

const NOT_TYPED = new Set(["hidden", "file", "submit", "reset", "button", "image"]);
/** Marks a text that the browser's code is to leave as it is. */
const TYPED_MARK = "data-typed";

export function restoreTyped(html: string, action: string, { typed, models, error }: FormPost): string {
  const controls = controlsOf(html, action);
  // After a success the rows of a list may have moved, and this form may stand for another.
  if ([...typed.keys()].length === 0 || (!error && !hasHiddenValues(controls, typed))) return html;
  // The function may have changed the state that these show.
  const modelled = new Set(error ? [] : models.map(({ name }) => name));
  const texts = new Map<string, string[]>();
  const textsOf = (name: string): string[] => {
    if (!texts.has(name)) {
      const values = typed.getAll(name).filter((value) => typeof value === "string");
      texts.set(name, values);
    }
    return texts.get(name)!;
  };

  let restored = "";
  let done = 0;
  for (const control of controls) {
    if (modelled.has(control.name) || "disabled" in control.attributes) continue;
    const markup = withTyped(control, textsOf(control.name));
    if (markup === undefined) continue;
    restored += html.slice(done, control.start) + markup;
    done = control.end;
  }
  return restored + html.slice(done);
}

/** The control's new markup. A field takes its own from `texts`, which is left with those of later fields. */
function withTyped({ tag, attributes, text }: Control, texts: string[]): string | undefined {
  const type = attributes.type?.toLowerCase() ?? "text";
  const chosen = (value: string): string | undefined => (texts.includes(value) ? "" : undefined);
  if (tag === "option") return startTag(tag, { ...attributes, selected: chosen(attributes.value ?? optionText(text)) });
  if (type === "checkbox" || type === "radio")
    return startTag(tag, { ...attributes, checked: chosen(attributes.value ?? "on") });
  if (type === "hidden") texts.shift();
  if (NOT_TYPED.has(type)) return undefined;

  const value = texts.shift()?.replaceAll("\r\n", "\n");
  if (type === "password" || /password/i.test(attributes.autocomplete ?? ""))
    return startTag(tag, { ...attributes, value: undefined }) + (tag === "textarea" ? "</textarea>" : "");
  if (value === undefined) return undefined;
  if (tag === "input") return startTag(tag, { ...attributes, value, [TYPED_MARK]: "" });
  // The parser drops one newline after this start tag.
  return `${startTag(tag, { ...attributes, [TYPED_MARK]: "" })}\n${escape(value)}</textarea>`;
}

function startTag(tag: string, attributes: Attributes): string {
  const written = Object.entries(attributes).map(([name, value]) => attributeHtml(name, value));
  return `<${tag}${written.join("")}>`;
}

function hasHiddenValues(controls: readonly Control[], typed: FormData): boolean {
  return controls.every(({ name, attributes: { type, value = "" } }) => {
    return type?.toLowerCase() !== "hidden" || name === CALL_FIELD || typed.getAll(name).includes(value);
  });
}

/** The named controls of the form with this `action`, in document order. */
function controlsOf(html: string, action: string): Control[] {
  const controls: Control[] = [];
  let isInForm = false;
  let id: string | undefined;
  let select: Attributes | undefined;
  let open: Control | undefined;
  const parser = new Parser({
    onopentag(tag, attributes) {
      if (tag === "form") isInForm = attributes.action === action;
      if (tag === "form" && isInForm) id = attributes.id;
      if (tag === "select") select = "disabled" in attributes ? undefined : attributes;
      const field = tag === "option" ? select : tag === "input" || tag === "textarea" ? attributes : undefined;
      if (field?.name === undefined) return;
      const place = { formId: field.form, isInForm, start: parser.startIndex, end: parser.endIndex + 1 };
      open = { tag, attributes, name: field.name, text: "", ...place };
      controls.push(open);
    },
    ontext(text) {
      if (open) open.text += text;
    },
    onclosetag(tag) {
      if (tag === "form") isInForm = false;
      if (tag === "select") select = undefined;
      if (tag !== open?.tag) return;
      if (tag === "textarea") open.end = parser.endIndex + 1;
      open = undefined;
    },
  });
  parser.end(html);
  return controls.filter((control) => (control.formId === undefined ? control.isInForm : control.formId === id));
}
