// How a value is shown.
import { read } from "./access.ts";
import type { Draft } from "./draft.ts";
import type { ComponentFile } from "./files.ts";
import type { Node, Value } from "./values.ts";

/**
 * Whether the contract says what a template shows of the value when the page starts. It does not if the value is
 * plain and something changes it then, unless that is a setup which must have run before this template.
 */
function isSettledAtStart(node: Node, { isReactive, origin }: Value): boolean {
  const around = new Set<Node>();
  for (let outer: Node | undefined = node; outer; outer = outer.parent) around.add(outer);
  const runsFirst = (writer: Node | "later"): boolean =>
    writer !== "later" && around.has(writer) && (!writer.isRepeated || writer === origin.owner);
  return isReactive || [...origin.earlyWriters].every(runsFirst);
}

/** Markup that shows the value. Call it once all effects of the program are known. */
export function view(draft: Draft, node: Node, value: Value): string {
  const { random } = draft;
  const { file } = node;
  const number = read(draft, file, value.kind, value.code);
  const viaState = (fill: (key: string) => unknown): string => {
    const key = draft.member(file, "state", "-1");
    fill(key);
    return display(draft, file, key);
  };
  const isSettled = isSettledAtStart(node, value);
  const direct = (): string => display(draft, file, indirect(draft, file, number));
  return random.oneOf(
    isSettled && direct,
    isSettled && direct,
    isSettled && direct,
    isSettled && (() => display(draft, file, `(${indirect(draft, file, number)} + ${draft.clicks(file)})`)),
    () => display(draft, file, draft.constant(file, number)),
    () => display(draft, file, `(${draft.constant(file, number)} + ${draft.clicks(file)})`),
    () => display(draft, file, `(${draft.clicks(file)} && ${indirect(draft, file, number)})`),
    () => `<div l-if="${draft.isOpen(file)}">${direct()}</div>`,
    () => viaState((key) => file.markup.push(draft.button(`${key} = ${number}`, { reveals: true }))),
    value.isReactive &&
      (() => viaState((key) => file.setup.push(`${file.use("effect")}(() => { ${key} = ${number}; });`))),
  );
}

/** The same number, perhaps through a function, a getter or a derived value. */
function indirect(draft: Draft, file: ComponentFile, number: string): string {
  if (draft.random.chance(0.6)) return number;
  return draft.random.oneOf(
    () => `${draft.closure(file, "", `return ${number};`)}()`,
    () => `${draft.constant(file, `${file.use("derived")}(() => ${number})`)}.value`,
    () => `${draft.constant(file, `{ get shown() { return ${number}; } }`)}.shown`,
    () => {
      const key = draft.fresh("computed");
      file.members.state.add(`get ${key}() { return ${number}; }`);
      return `state.${key}`;
    },
  );
}

function display(draft: Draft, file: ComponentFile, code: string): string {
  const number = draft.random.chance(0.3) ? code.replaceAll(/\b(state|data)\./g, "") : code;
  if (draft.random.chance(0.5)) return `<p>{{ ${number} }}</p>`;
  return draft.random.oneOf(
    () => `<p :title="${number}"></p>`,
    () => `<p class="fixed" :class="'is-' + ${number}"></p>`,
    () => `<p l-if="${number} % 2">odd</p><p l-else-if="${number} % 4">even</p>`,
    () => `<i i-for="digit in String(${number}).split('')">{{ digit }}</i>`,
    () => {
      const label = draft.component(draft.fresh("Label"));
      label.markup.push("<p>{{ props.text }}</p>");
      return `<${file.useComponent(label)} :text="${number}" />`;
    },
    () => inSlot(draft, file, `<p>{{ ${number} }}</p>`, draft.random.chance(0.4)),
  );
}

/** Passes markup into a new component, which may hide it until a button is clicked. */
export function inSlot(draft: Draft, file: ComponentFile, markup: string, canHide: boolean): string {
  const frame = draft.component(draft.fresh("Frame"));
  const isNamed = draft.random.chance(0.3);
  const condition = canHide ? ` l-if="${draft.isOpen(frame)}"` : "";
  frame.markup.push(`<section${condition}>{{ ${isNamed ? "slots.body" : "children"} }}</section>`);
  const tag = file.useComponent(frame);
  return `<${tag}>${isNamed ? `<template slot="body">${markup}</template>` : markup}</${tag}>`;
}
