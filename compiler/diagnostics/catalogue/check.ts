import { error, warning } from "../entry.ts";
import { didYouMean, listed } from "../suggest.ts";

const silence = (code: string, open = "<!--", close = " -->"): string =>
  `If it is meant, write \`${open} moonc-ignore ${code}${close}\` on the line above.`;

/** TypeScript's reasons, from the general to the particular. */
type Reasons = readonly string[];

const UNPRINTABLE = {
  function: { is: "a function, so its code would be printed", advice: "Call it." },
  promise: { is: "a promise, which prints as `[object Promise]`", advice: "Await it in setup." },
  object: {
    is: "an object, which prints as `[object Object]`",
    advice: "Name one of its keys, or use `JSON.stringify`.",
  },
};

export const checkEntries = {
  checker_failed: error((reason: string) => ({
    message: `The types were not checked, because TypeScript's compiler failed: ${reason}.`,
    hint: "Run `npm install` again, with optional dependencies. `moonc build --no-check` builds without the check.",
  })),
  tsconfig_invalid: error((text: string, notes: Reasons) => ({
    message: text,
    notes,
    hint: "Mend tsconfig.json. Without one, moonc checks with strict settings of its own.",
  })),
  type_error: error((message: string, notes: Reasons, hint: string) => ({ message, notes, hint })),
  name_unknown: error((name: string, known: readonly string[]) => ({
    message: `The template cannot see anything called \`${name}\`.`,
    hint:
      name === "event"
        ? "Only a handler has an `event`. Otherwise declare it in setup, or as a key of `state`, `data` or `props`."
        : didYouMean(name, known, "Declare it in setup, or as a key of `state`, `data` or `props`."),
  })),
  prop_missing: error((tag: string, names: readonly string[]) => ({
    message: `\`<${tag}>\` needs the ${names.length === 1 ? "prop" : "props"} ${listed(names)}.`,
    hint: `Add \`${names[0]}="…"\` or \`:${names[0]}="…"\`, or give the prop a default in \`${tag}\`.`,
  })),
  prop_unknown: error((tag: string, name: string, known: readonly string[], suggestion: string | undefined) => {
    const others = known.filter((prop) => prop !== name);
    const advice =
      others.length > 0 ? `Its props are ${listed(others)}.` : "Declare it in the type of setup's parameter.";
    return { message: `\`<${tag}>\` has no prop \`${name}\`.`, hint: suggestion ?? didYouMean(name, others, advice) };
  }),
  prop_type: error((tag: string, name: string, given: string, wanted: string, notes: Reasons, hint?: string) => ({
    message: `The prop \`${name}\` of \`<${tag}>\` takes \`${wanted}\`, not \`${given}\`.`,
    notes,
    hint: hint ?? `Pass a value of that type, or change the prop's type in \`${tag}\`.`,
  })),
  prop_literal_unconverted: error((tag: string, attribute: string, wanted: string, value: string) => ({
    message: `\`${attribute}\` is passed as text, but \`<${tag}>\` takes \`${wanted}\`.`,
    hint: `Write \`:${attribute}="${value}"\`. Text is converted only where the component's own file spells out the type.`,
  })),
  handler_type: error((event: string, given: string, notes: Reasons) => ({
    message: `A \`${given}\` cannot handle \`@${event}\`, which calls it with the event.`,
    notes,
    hint: `Let it take the event or nothing, or call it yourself: \`@${event}="name(…)"\`.`,
  })),
  function_type: error((caller: string, given: string, takesNothing: boolean) => ({
    message: `${caller} needs a function${takesNothing ? " that can be called with no arguments" : ""}, not \`${given}\`.`,
    hint: takesNothing
      ? "Give its parameters defaults, or call it with arguments from a statement or another function."
      : "An action is a function or an op.",
  })),
  model_type: error((field: string, gives: string, target: string) => ({
    message: `${field} gives ${gives}, which this \`${target}\` cannot hold.`,
    hint: 'Change the type of the state or the kind of field. `type="number"` gives a number, and a checkbox a boolean.',
  })),
  directive_type: error((directive: string, needs: string, given: string | undefined, notes: Reasons) => ({
    message: `\`${directive}\` needs ${needs}${given ? `, not \`${given}\`` : ""}.`,
    notes,
    hint:
      directive !== "i-for"
        ? "Change the value, or the type that it is declared with."
        : needs === "pairs"
          ? "Two names take the entries of an object or a `Map`. For a position, use `loop.index` or `enumerate(list)`."
          : "To count, write `i in range(n)`.",
  })),
  op_type: error((op: string, key: string, needs: string, given: string) => ({
    message: `The op \`${op}\` needs ${needs} for \`${key}\`, not \`${given}\`.`,
    hint: "Name another key, choose another op, or change the key's type where it is declared.",
  })),
  route_prop_type: error((route: string, tag: string, notes: Reasons) => ({
    message: `The route \`${route}\` gives \`${tag}\` props of the wrong type.`,
    notes,
    hint: "A route's params are strings. Other props come from the config and from `paths()`.",
  })),
  route_prop_missing: warning((route: string, tag: string, names: readonly string[]) => ({
    message: `\`${tag}\` needs ${listed(names)}, which the route \`${route}\` does not give it.`,
    hint: "Make the prop optional, or give it through a param, `paths()`, the route's `props` or `initial_props`.",
  })),

  import_untyped: warning((specifier: string) => ({
    message: `\`${specifier}\` has no types, so its use is not checked.`,
    hint: `Install its \`@types\` package, or write \`declare module "${specifier}";\` in a \`.d.ts\` file.`,
  })),
  import_unused: warning((name: string) => ({
    message: `\`${name}\` is imported but never used.`,
    hint: `Remove the import. ${silence("import_unused", "//", "")}`,
  })),
  selector_unused: warning((selector: string) => ({
    message: `\`${selector}\` matches no element of this component.`,
    hint: `Remove it, or put \`:global(…)\` around what lies outside. ${silence("selector_unused", "/*", " */")}`,
  })),
  condition_array: warning((code: string) => ({
    message: `\`${code}\` is an array, so it counts as true even when it is empty.`,
    hint: `Test \`${code}.length\`. ${silence("condition_array")}`,
  })),
  signal_unread: warning((name: string) => ({
    message: `This uses the cell \`${name}\` itself, not what it holds.`,
    hint: `Write \`${name}.value\`. ${silence("signal_unread")}`,
  })),
  value_unprintable: warning((code: string, kind: keyof typeof UNPRINTABLE) => ({
    message: `\`${code}\` is ${UNPRINTABLE[kind].is}.`,
    hint: `${UNPRINTABLE[kind].advice} ${silence("value_unprintable")}`,
  })),
  in_array: warning((code: string) => ({
    message: `\`${code}\` is an array, in which \`in\` looks for a position and not for an item.`,
    hint: `Write \`${code}.includes(…)\`. ${silence("in_array")}`,
  })),
  slot_unknown: warning((tag: string, name: string, known: readonly string[]) => ({
    message: `\`<${tag}>\` has no ${name === "children" ? "place for children" : `slot \`${name}\``}, so this content is never shown.`,
    hint: didYouMean(
      name,
      known,
      `Write \`{{ ${name === "children" ? name : `slots.${name}`} }}\` in \`${tag}\`${known.length > 0 ? `, or fill one of its slots: ${listed(known)}` : ""}.`,
    ),
  })),
  slot_element: warning((name: string | undefined) => ({
    message: "`<slot>` shows nothing that a parent passes, outside a shadow root.",
    hint: `Write \`{{ ${name ? `slots.${name}` : "children"} }}\`, and a fallback after \`??\`.`,
  })),
  slot_attribute: warning((tag: string, name: string) => ({
    message: `Only a \`<template>\` fills a slot, so this goes to the children of \`<${tag}>\`.`,
    hint: `Put it inside \`<template slot="${name}">\`.`,
  })),
  slot_value_missing: warning((tag: string, name: string) => ({
    message: `\`<${tag}>\` passes no value to this slot.`,
    hint: `Write \`{{ ${name === "children" ? name : `slots.${name}`}(value) }}\` in \`${tag}\`, or remove the \`l-let\`.`,
  })),
  attribute_unknown: warning((tag: string, name: string, meant: string | undefined) => ({
    message: `\`<${tag}>\` has no attribute \`${name}\`.`,
    hint:
      meant === undefined
        ? `Name one of your own \`data-${name}\`. ${silence("attribute_unknown")}`
        : `Did you mean \`${meant}\`?`,
  })),
  image_alt_missing: warning((tag: string) => ({
    message: `This \`<${tag}>\` has no \`alt\`, so a screen reader cannot describe it.`,
    hint: `Say what it shows, or write \`alt=""\` if it only decorates. ${silence("image_alt_missing")}`,
  })),
  control_label_missing: warning((tag: string) => ({
    message: `This \`<${tag}>\` has no label, so a screen reader cannot name it.`,
    hint: `${tag === "button" ? "Give it text" : "Put it in a `<label>`, point one at it with `for`"}, or add \`aria-label\`. ${silence("control_label_missing")}`,
  })),
};
