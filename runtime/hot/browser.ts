// Takes the place of `lspa/internal/browser` in development. Its bindings tell when hydration had to correct the page.
import * as plain from "../browser/index.ts";
import { send } from "./connection.ts";
import { isRestoring } from "./instances.ts";

export * from "../browser/index.ts";
export { watchFixed } from "./fixed-values.ts";
export { keepState, slotsOf } from "./instances.ts";

const LONGEST_SHOWN = 80;

/** Compares the first value with what was prerendered, if anything was. `describe` puts a value into the same words. */
function compared<T>(built: string | undefined, read: () => T, describe: (value: T) => string): () => T {
  if (built === undefined || isRestoring()) return read;
  // Made here, where the stack still holds the line of the template.
  let origin: Error | undefined = new Error();
  return () => {
    const value = read();
    const computed = origin && describe(value);
    if (computed !== undefined && computed !== built) {
      send({ kind: "mismatch", built: shortened(built), computed: shortened(computed), stack: origin!.stack ?? "" });
    }
    origin = undefined;
    return value;
  };
}

function shortened(text: string): string {
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}

/** The parser of HTML makes every line end a line feed. */
const quoted = (text: string): string => JSON.stringify(text.replace(/\r\n?/g, "\n"));
const rows = ({ length }: { length: number }): string => `${length} ${length === 1 ? "row" : "rows"}`;
const branch = (index: number): string => `branch ${index + 1}`;

export const text: typeof plain.text = (marker, read) => plain.text(marker, comparedText(marker, read));

export const creatableText: typeof plain.creatableText = (node, read) =>
  plain.creatableText(node, comparedText(node, read));

export const classes: typeof plain.classes = (element, read) =>
  plain.classes(element, comparedAttribute(element, "class", read));

export const switchedClasses: typeof plain.switchedClasses = (element, names, read) =>
  plain.switchedClasses(element, names, comparedAttribute(element, "class", read));

export const styles: typeof plain.styles = (element, read) =>
  plain.styles(element, comparedAttribute(element, "style", read));

export const attribute: typeof plain.attribute = (element, name, read) =>
  plain.attribute(element, name, comparedAttribute(element, name, read));

function comparedText(marker: Node, read: () => string): () => string {
  return compared(marker.isConnected ? quoted(marker.nextSibling!.textContent!) : undefined, read, quoted);
}

function comparedAttribute<Value>(element: Element, name: string, read: () => Value): () => Value {
  const describe = (value: unknown): string => (value == null ? `no ${name}` : `${name}=${quoted(plain.print(value))}`);
  return compared(element.isConnected ? describe(element.getAttribute(name)) : undefined, read, describe);
}

export const when: typeof plain.when = (place, choose, views) => {
  const describe = (index: number): string => (views[index] ? branch(index) : "no branch");
  const built = plain.isPrerendered(place) ? describe(Number.parseInt(place.label_!)) : undefined;
  plain.when(place, compared(built, choose, describe), views);
};

export const each: typeof plain.each = (place, readRows, ...rest) => {
  plain.each(place, compared(plain.isPrerendered(place) ? rows(place) : undefined, readRows, rows), ...rest);
};
