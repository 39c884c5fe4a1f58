// Parsers for the values of options. A value that they refuse ends the command with `USAGE_ERROR`.
import { InvalidArgumentError } from "commander";
import { problemWithSetting } from "../compiler/site/project/config/validate.ts";

/** Refuses an empty value, so that an unset shell variable does not come to mean the current folder. */
export function folder(value: string): string {
  if (value.trim() === "") throw new InvalidArgumentError("It must name a folder.");
  return value;
}

/** `Card`, or `shop/Card` for one in a subfolder. */
export function componentName(value: string): string {
  const name = value.replace(/\.lspa$/, "").replaceAll("\\", "/");
  if (/^(?:[\w-]+\/)*[A-Z][A-Za-z\d_]*$/.test(name)) return name;
  const words = name.slice(name.lastIndexOf("/") + 1).match(/[A-Za-z][A-Za-z\d]*/g) ?? ["card"];
  const similar = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join("");
  throw new InvalidArgumentError(`It must be a tag: a capital, then letters and digits, such as ${similar}.`);
}

export function basePath(value: string): string {
  const expected = problemWithSetting("base", value);
  if (expected !== undefined) throw new InvalidArgumentError(`It must be ${expected}, such as /docs/.`);
  return value;
}

export function shard(value: string): { index: number; count: number } {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(value) ? value.split("/").map(Number) : [];
  if (index < 1 || index > count) throw new InvalidArgumentError("It must be i/n with i from 1 to n, such as 2/4.");
  return { index, count };
}

export function port(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) > 65_535) throw new InvalidArgumentError("It must be from 0 to 65535.");
  return Number(value);
}

export function seconds(value: string): number {
  if (!(Number(value) > 0)) throw new InvalidArgumentError("It must be a number above 0.");
  return Number(value);
}
