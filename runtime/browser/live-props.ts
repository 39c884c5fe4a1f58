import { memo } from "../reactive/derived.ts";
import { flatState } from "../reactive/flat.ts";
import type { Props } from "../shared/props.ts";

/** As `mergeProps`, but each read goes to the sources again. A function stands for an `l-spread`. */
export function mergeLiveProps(...sources: (Props | (() => Props | null | undefined))[]): Props {
  const current = (): Props[] => sources.map((source) => (typeof source === "function" ? source() : source) ?? {});
  const has = (_: object, name: PropertyKey): boolean => current().some((source) => name in source);
  const get = (_: object, name: string): unknown => {
    let value: unknown;
    current().findLast((source) => (value = source[name]) !== undefined);
    return value;
  };
  return new Proxy(
    {},
    {
      get,
      has,
      ownKeys: () => [...new Set(current().flatMap((source) => Object.keys(source)))],
      // `reactive` leaves the value of a property that is not writable as it is.
      getOwnPropertyDescriptor: (target, name: string) =>
        has(target, name)
          ? { enumerable: true, configurable: true, writable: true, value: get(target, name) }
          : undefined,
    },
  );
}

/** Props of which those named can be written; a write holds until the parent passes a new value. */
export function overridable(props: Props, names: string[]): Props {
  const overrides: Props = {};
  for (const name of names) {
    const passed = memo(() => props[name]);
    const cell = memo(() => flatState({ value: passed() }));
    Object.defineProperty(overrides, name, {
      enumerable: true,
      get: () => cell().value,
      set(value) {
        cell().value = value;
      },
    });
  }
  for (const name in props) {
    if (!names.includes(name)) Object.defineProperty(overrides, name, { enumerable: true, get: () => props[name] });
  }
  return overrides;
}
