// The casts of `StateField`. Each gives `undefined` for what it cannot cast, so that the default applies.

export function castFloat(value: unknown): number | undefined {
  const castable = typeof value === "string" ? value.trim() : value != null && typeof value !== "object";
  return castable && isFinite(Number(value)) ? Number(value) : undefined;
}

export function castInt(value: unknown): number | undefined {
  const number = castFloat(value);
  return number && Math.trunc(number);
}

export function castStr(value: unknown): string | undefined {
  return value == null ? undefined : `${value as string}`;
}

export function castBool(value: unknown): boolean | undefined {
  return value == null ? undefined : typeof value === "string" ? !/^(false|0|)$/i.test(value.trim()) : !!value;
}
