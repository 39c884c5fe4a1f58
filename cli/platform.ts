// What the command needs of the machine, said before anything fails for a reason that hides it.
import { existsSync } from "node:fs";

/** `range` is that of `engines`: `^a.b.c` and `>=a.b.c`, joined by `||`. */
export function satisfies(version: string, range: string): boolean {
  const numbers = (text: string): number[] => text.match(/\d+/g)!.slice(0, 3).map(Number);
  const own = numbers(version);
  return range.split("||").some((part) => {
    const least = numbers(part);
    const difference = least.map((number, at) => own[at]! - number).find((one) => one !== 0) ?? 0;
    return difference >= 0 && (!part.includes("^") || own[0] === least[0]);
  });
}

export function wrongNode(range: string): string | undefined {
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
