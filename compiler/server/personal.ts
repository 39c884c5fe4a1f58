import { importDeclaration } from "../analyze/script/declarations.ts";
import type { ComponentModel } from "../analyze/script/model.ts";
import { contains } from "../syntax/nodes.ts";

/** Whether a `load` has a guard or names `request`, so that what it gives depends on who asks. */
export function hasPersonalLoad({ loads, declarations }: ComponentModel): boolean {
  if (loads.length === 0) return false;
  const requests = declarations
    .flatMap(({ remoteLinks }) => remoteLinks)
    .filter(({ binding, path }) => {
      const { specifier, imported } = importDeclaration(binding) ?? {};
      return specifier === "lspa/server" && (imported === "*" ? path[0] : imported) === "request";
    });
  return loads.some(
    ({ call }) => call.arguments.length > 1 || requests.some(({ reference }) => contains(call, reference!.node)),
  );
}
