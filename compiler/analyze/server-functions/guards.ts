// A `bodyLimit` must be known before the body is read, and so before setup can run.
import type { Node } from "oxc-parser";
import { contains } from "../../syntax/nodes.ts";
import type { ComponentModel, Link, ServerFunction } from "../script/model.ts";
import { namesExport } from "./personal.ts";
import { linksOf } from "./slice.ts";

/** The guards of a server function that need nothing from setup. */
export function earlyGuardsOf({ call, declaration }: ServerFunction): Node[] {
  const links = linksOf(declaration);
  const needsSetup = ({ binding }: Link): boolean => !!binding && binding.declarations[0]?.scope !== "module";
  const isEarly = (guard: Node): boolean =>
    !links.some((link) => link.reference && contains(guard, link.reference.node) && needsSetup(link));
  return call?.arguments.slice(1).filter(isEarly) ?? [];
}

/** The uses of `bodyLimit` in setup that are in no such guard. */
export function lateBodyLimits({ declarations, serverFunctions }: ComponentModel): Link[] {
  const early = serverFunctions.flatMap(earlyGuardsOf);
  return declarations
    .filter(({ scope }) => scope !== "module")
    .flatMap(linksOf)
    .filter((link) => namesExport(link, "lspa/server", "bodyLimit"))
    .filter(({ reference }) => reference && !early.some((guard) => contains(guard, reference.node)));
}
