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
