import { importDeclaration } from "../script/declarations.ts";
import type { ComponentModel, Link } from "../script/model.ts";
import { contains } from "../../syntax/nodes.ts";

/** Whether a link means this export of `lspa/server`. */
export function namesServerExport({ binding, path }: Link, name: string): boolean {
  const { specifier, imported } = importDeclaration(binding) ?? {};
  return specifier === "lspa/server" && (imported === "*" ? path[0] : imported) === name;
}

/** Whether a `load` has a guard or names `request`, so that what it gives depends on who asks. */
export function hasPersonalLoad({ loads, declarations }: ComponentModel): boolean {
  if (loads.length === 0) return false;
  const requests = declarations
    .flatMap(({ remoteLinks }) => remoteLinks)
    .filter((link) => namesServerExport(link, "request"));
  return loads.some(
    ({ call }) => call.arguments.length > 1 || requests.some(({ reference }) => contains(call, reference!.node)),
  );
}
