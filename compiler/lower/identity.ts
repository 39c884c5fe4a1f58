// `===`, searches in lists and `structuredClone`, where they may meet an object behind a reactive proxy.
import type { Node } from "oxc-parser";
import { holds, keyName, unwrap, walk } from "../syntax/nodes.ts";
import { call, type Edit, js } from "./code.ts";

export function identityEdits(root: Node, meetsProxies: ReadonlySet<Node>): Edit[] {
  const edits: Edit[] = [];
  const wrap = (helper: string, span: Node | undefined): void => {
    if (span && span.type !== "SpreadElement") edits.push({ span, make: (inner) => call(helper, inner(span)) });
  };
  const editMeeting = (node: Node): void => {
    if (node.type === "BinaryExpression") return [node.left, node.right].forEach((side) => wrap("toRaw", side));
    if (node.type !== "CallExpression") return;
    const callee = unwrap(node.callee);
    const [first, second] = node.arguments;
    const method = callee.type === "MemberExpression" ? keyName(callee.property, callee.computed) : undefined;
    if (method === "is") return [first, second].forEach((side) => wrap("toRaw", side));
    if (callee.type !== "MemberExpression" || method === "structuredClone") return wrap("snapshot", first);
    if (method !== "includes" && method !== "indexOf" && method !== "lastIndexOf") return;
    const dot = holds(callee, (part) => "optional" in part && part.optional === true) ? "?." : ".";
    edits.push({ span: callee, make: (inner) => js`${call("rawItems", inner(callee.object))}${dot}${method}` });
    wrap("toRaw", first);
  };
  if (meetsProxies.size === 0) return [];
  walk(root, (node) => {
    if (meetsProxies.has(node)) editMeeting(node);
  });
  return edits;
}
