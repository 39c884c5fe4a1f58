import { parseHandler, type ParseSource } from "./snippet.ts";
import type { WrittenAttribute } from "./start-tag.ts";
import type { EventAttribute } from "./tree.ts";
import { words } from "./words.ts";

const generalModifiers = words("prevent stop once self capture passive ctrl shift alt meta");
const keyNames = words("enter escape esc tab space up down left right delete backspace home end pageup pagedown");

/** `@click.prevent="save"` or `on:click="save"`. */
export function readEvent(
  source: ParseSource,
  written: WrittenAttribute,
  onComponent: boolean,
): EventAttribute | undefined {
  const prefix = written.name.startsWith("@") ? "@" : "on:";
  const [name = "", ...suffixes] = written.name.slice(prefix.length).split(".");
  if (!/^[\w$][\w$:-]*$/.test(name)) {
    source.report(written.nameSpan, "attribute_name_invalid", written.name);
    return undefined;
  }
  const start = written.nameSpan.start + prefix.length;
  const nameSpan = { start, end: start + name.length };
  // Event names are case-sensitive, but none is all capitals.
  const event = name === name.toUpperCase() ? name.toLowerCase() : name;
  const modifiers = suffixes.map((modifier) => modifier.toLowerCase());

  let at = nameSpan.end;
  for (const modifier of modifiers) {
    const span = { start: at + 1, end: at + 1 + modifier.length };
    at = span.end;
    if (onComponent) source.report(span, "modifier_on_component", modifier);
    else if (keyNames.has(modifier) || /^[a-z\d]$/.test(modifier)) {
      if (!event.startsWith("key")) source.report(span, "modifier_needs_key_event", modifier, event);
    } else if (!generalModifiers.has(modifier)) {
      source.report(span, "modifier_unknown", modifier, [...generalModifiers, ...keyNames]);
    } else if (modifier === "passive" && modifiers.includes("prevent")) source.report(span, "modifier_conflict");
  }

  const handler = parseHandler(source, written.value ?? { start: written.span.end, end: written.span.end });
  if (!handler) return undefined;
  if (handler.root.body.length === 0 && modifiers.length === 0) {
    source.report(written.span, "directive_value_missing", written.name, "save");
    return undefined;
  }
  return { kind: "event", span: written.span, name: event, nameSpan, modifiers, handler };
}
