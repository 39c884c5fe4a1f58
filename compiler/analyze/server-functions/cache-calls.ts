// The calls of `cached` in setup, which runs again for every request and so makes a new function each time.
import type { CallExpression } from "oxc-parser";
import type { ComponentModel } from "../script/model.ts";
import { usesIn } from "../../syntax/references.ts";
import { namesExport } from "./personal.ts";
import { linksOf } from "./slice.ts";

export interface CacheCall {
  readonly call: CallExpression;
  /** The first name that the function takes from setup. Without one, its place in the file is enough to know it by. */
  readonly captured: string | undefined;
}

export function cacheCallsIn({ declarations }: Pick<ComponentModel, "declarations">): CacheCall[] {
  const links = declarations.filter(({ scope }) => scope !== "module").flatMap(linksOf);
  return links.flatMap((link) => {
    const call = link.reference?.call;
    if (!call?.arguments[0] || !namesExport(link, "lspa/server", "cached")) return [];
    const captured = usesIn(call.arguments[0]).references.find(({ node }) => {
      const found = links.find(({ reference }) => reference?.node === node);
      return !found || (found.binding !== undefined && found.binding.declarations[0]?.scope !== "module");
    });
    return [{ call, captured: captured?.name }];
  });
}
