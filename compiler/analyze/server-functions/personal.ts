// What makes a page depend on its request.
import type { Span } from "../../diagnostics/source.ts";
import { contains, unwrap } from "../../syntax/nodes.ts";
import { importDeclaration, initializerOf } from "../script/declarations.ts";
import type { ComponentModel, Link } from "../script/model.ts";
import { ServerSlice } from "./slice.ts";

/** Whether a link means this export of a module. */
export function namesExport({ binding, path }: Link, module: string, name: string): boolean {
  const { specifier, imported } = importDeclaration(binding) ?? {};
  return specifier === module && (imported === "*" ? path[0] : imported) === name;
}

/** `route.query`, or the whole of `route`, from which it may be taken. */
export function readsQuery(link: Link): boolean {
  const key = link.path[importDeclaration(link.binding)?.imported === "*" ? 1 : 0];
  return namesExport(link, "lspa", "route") && (key === undefined || key === "query");
}

/** Whether a `load` has a guard or names `request`, so that what it gives depends on who asks. */
export function hasPersonalLoad({ loads, declarations }: ComponentModel): boolean {
  if (loads.length === 0) return false;
  const requests = declarations
    .flatMap(({ remoteLinks }) => remoteLinks)
    .filter((link) => namesExport(link, "lspa/server", "request"));
  return loads.some(
    ({ call }) => call.arguments.length > 1 || requests.some(({ reference }) => contains(call, reference!.node)),
  );
}

/** `export const prerender`. Its `value` is absent unless it is written as a boolean. */
export function prerenderExport({ declarations }: ComponentModel): { span: Span; value?: boolean } | undefined {
  const declaration = declarations.find(({ exported, names }) => exported && names.includes("prerender"));
  const initializer = initializerOf(declaration);
  // A function of that name is an ordinary export.
  if (!declaration || !initializer) return undefined;
  const node = unwrap(initializer);
  if (node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression") return undefined;
  const isBoolean = node.type === "Literal" && typeof node.value === "boolean";
  return { span: declaration.span, ...(isBoolean && { value: node.value as boolean }) };
}

export function optsOutOfPrerender(model: ComponentModel): boolean {
  return prerenderExport(model)?.value === false;
}

/** The first place where the query is read for a `load`: in it, or in what it uses. */
export function queryBehindLoad(model: ComponentModel): Span | undefined {
  if (model.loads.length === 0 || !model.links.some(readsQuery)) return undefined;
  const inLoads = model.declarations
    .flatMap(({ remoteLinks }) => remoteLinks)
    .filter(({ reference }) => reference && model.loads.some(({ call }) => contains(call, reference.node)));
  const slice = new ServerSlice(model);
  for (const link of inLoads) slice.follow(link);
  return slice.links.find((link) => readsQuery(link) && link.path.includes("query"))?.span;
}
