// When a value is changed: in setup, by a timer, a hook, a subscription or a click.
import { read, write } from "./access.ts";
import type { Draft } from "./draft.ts";
import type { ComponentFile } from "./files.ts";
import { canRead } from "./kinds.ts";
import type { Node, Value } from "./values.ts";

export function addEffect(draft: Draft, node: Node, value: Value): void {
  const { random } = draft;
  const { file } = node;
  const statements = write(draft, file, value.kind, value.code, amountFor(draft, node));
  const early = (writer: Node | "later", code: string): void => {
    value.origin.earlyWriters.add(writer);
    file.setup.push(code);
  };
  const button = (handler: string): void => void file.markup.push(draft.button(handler));
  const onClick = (): void =>
    random.oneOf(
      () => button(draft.closure(file, "", statements)),
      () => button(`${draft.closure(file, "", statements)}()`),
      () => button(`() => { ${statements} }`),
      () => button(draft.closure(file, "", delayed(draft, file, statements))),
      () => button(draft.closure(file, "", `Promise.resolve().then(() => { ${statements} });`)),
    );
  random.oneOf(
    onClick,
    onClick,
    onClick,
    () => early(node, statements),
    () => early(node, statements),
    () => early("later", delayed(draft, file, statements)),
    () => early("later", `${file.use("onMount")}(() => { ${statements} });`),
    () => subscribe(draft, node, statements),
  );
}

/** A digit, or one that is read from another value. */
function amountFor(draft: Draft, { file, values }: Node): string {
  const readable = values.filter(({ kind }) => canRead(kind));
  if (readable.length === 0 || draft.random.chance(0.8)) return String(draft.random.between(1, 9));
  const { kind, code } = draft.random.pick(readable);
  return `(${read(draft, file, kind, code)} % 7)`;
}

/** Timers all have one delay, so they fire in the order in which they were set. */
function delayed(draft: Draft, file: ComponentFile, statements: string): string {
  const pause = (): string => draft.helper(file, "", () => "return new Promise((resolve) => setTimeout(resolve));");
  return draft.random.oneOf(
    () => `setTimeout(() => { ${statements} });`,
    () => `${draft.helper(file, "work", () => "setTimeout(work);")}(() => { ${statements} });`,
    () => `${pause()}().then(() => { ${statements} });`,
    () => `(async () => { await ${pause()}(); ${statements} })();`,
  );
}

/** Listens to a new bus, on which a button of this component or of one around it emits. */
function subscribe(draft: Draft, node: Node, statements: string): void {
  const buses = draft.module("buses.ts");
  const name = draft.fresh("bus");
  const listener = `() => { ${statements} }`;
  const [bus, listen, emit] = draft.random.pick([
    [
      "{ all: [], on(hear) { this.all.push(hear); }, emit() { this.all.forEach((hear) => hear()); } }",
      `.on(${listener})`,
      ".emit()",
    ],
    ["new EventTarget()", `.addEventListener('news', ${listener})`, ".dispatchEvent(new Event('news'))"],
    ["new Set()", `.add(${listener})`, ".forEach((hear) => hear())"],
    ["{}", `.hear = ${listener}`, ".hear?.()"],
  ]);
  buses.top.add(`export const ${name} = ${bus};`);
  node.file.setup.push(`${draft.reach(node.file, name, buses)}${listen};`);
  const { file } = node.parent ?? node;
  file.markup.push(draft.button(draft.reach(file, name, buses) + emit));
}
