// Checks of the platform. They run first, since the failures that they foresee would not show their cause.
import { existsSync } from "node:fs";

/** Whether a version is in a range as package.json's `engines` writes it: `^a.b.c` and `>=a.b.c`, joined by `||`. */
export function satisfies(version: string, range: string): boolean {
  const numbers = (text: string): number[] => text.match(/\d+/g)!.slice(0, 3).map(Number);
  const actual = numbers(version);
  return range.split("||").some((part) => {
    const minimum = numbers(part);
    const difference = minimum.map((number, at) => actual[at]! - number).find((one) => one !== 0) ?? 0;
    return difference >= 0 && (!part.includes("^") || actual[0] === minimum[0]);
  });
}

export function unsupportedNodeMessage(range: string): string | undefined {
  if (satisfies(process.versions.node, range)) return undefined;
  const wanted = range.replace(/\^(\d+)\.(\d+)\.\d+/g, "$1 from $1.$2 on,").replace(/>=(\d+\.\d+)\.\d+/, "$1 or later");
  return `moonc needs Node ${wanted.replaceAll("||", "or")}, and this is Node ${process.versions.node}. Install a newer one.\n`;
}

/** Plug'n'Play keeps packages in archives, which the native compilers cannot read. */
export function plugAndPlayNotice(): string | undefined {
  if (!process.versions.pnp && !(existsSync(".pnp.cjs") && !existsSync("node_modules/lspa"))) return undefined;
  return (
    "moonc cannot check types or bundle under Yarn Plug'n'Play. " +
    "Put `nodeLinker: node-modules` into .yarnrc.yml, and run `yarn install`.\n\n"
  );
}
