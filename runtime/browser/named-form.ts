// `<form name="order" @submit>`: as in moon-spa, submitting it puts its fields into `state.order`.
import { isRecord, type Fields } from "../library/copy.ts";
import { fieldModels } from "./model.ts";

type Control = HTMLInputElement | HTMLSelectElement;

export function modelForm(form: HTMLFormElement, read: () => unknown, write: (fields: Fields) => void): void {
  const collect = (): void => {
    const before = read();
    if (!isRecord(before)) return;
    const entries = [...controlsByName(form)].map(([name, group]) => [name, valueOf(group, before[name])] as const);
    write({ ...before, ...Object.fromEntries(entries) });
  };
  // Capturing, it runs before any handler of the form's.
  form.addEventListener("submit", collect, true);
}

function controlsByName(form: HTMLFormElement): Map<string, Control[]> {
  const groups = new Map<string, Control[]>();
  // A field with the name "elements" would hide the form's own property.
  for (const control of Reflect.get(HTMLFormElement.prototype, "elements", form) as Iterable<Control>) {
    const holdsValue = "value" in control && !/^(submit|reset|button|image)$/.test(control.type);
    if (control.name && holdsValue && !control.matches(":disabled"))
      groups.set(control.name, [...(groups.get(control.name) ?? []), control]);
  }
  return groups;
}

/** `before` is what the key holds now. It tells a number from text, and a list of one checkbox from a boolean. */
function valueOf(group: Control[], before: unknown): unknown {
  const model = group.map((control) => fieldModels.get(control)?.[1]).find(Boolean);
  if (model) return model();
  const control = group.at(-1) as HTMLInputElement;
  const sample: unknown = Array.isArray(before) ? before[0] : before;
  const typed = ({ value }: { value: string }): unknown => (typeof sample === "number" ? parseFloat(value) : value);
  const checked = (group as HTMLInputElement[]).filter((one) => one.checked).map(typed);
  const isList = Array.isArray(before) || group.filter(({ type }) => type === "checkbox").length > 1;
  switch (control.type) {
    case "radio":
      return checked[0] ?? before ?? null;
    case "checkbox":
      return isList ? checked : control.checked;
    case "select-multiple":
      return [...(group.at(-1) as HTMLSelectElement).selectedOptions].map(typed);
    case "file":
      return control.multiple ? [...control.files!] : (control.files![0] ?? null);
    default:
      return isList ? group.map(typed) : typed(control);
  }
}
