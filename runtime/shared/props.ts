export type Props = Record<string, unknown>;

/** Later sources win, except with `undefined`: a prop that is passed as `undefined` gets its default. */
export function mergeProps(...sources: (Props | null | undefined)[]): Props {
  const merged: Props = {};
  for (const source of sources) {
    for (const name in source) {
      if (name !== "__proto__" && (source[name] !== undefined || !(name in merged))) merged[name] = source[name];
    }
  }
  return merged;
}

/** Which of `state`, `data` and `props` has a bare name, where only the running program knows their keys. */
export function holderOf(name: string, ...holders: object[]): object {
  return holders.find((holder) => name in holder) ?? {};
}

/** `...rest` in setup's parameter. It reads through to the props, and hides those that the compiler passes. */
export function restProps(props: Props, omitted: readonly string[]): Props {
  const has = (_: object, name: PropertyKey): boolean =>
    typeof name === "string" && name[0] !== "$" && !omitted.includes(name) && name in props;
  const get = (target: object, name: string): unknown => (has(target, name) ? props[name] : undefined);
  return new Proxy(
    {},
    {
      get,
      has,
      ownKeys: (target) => Object.keys(props).filter((name) => has(target, name)),
      getOwnPropertyDescriptor: (target, name: string) =>
        has(target, name) ? { enumerable: true, configurable: true, get: () => props[name] } : undefined,
    },
  );
}
