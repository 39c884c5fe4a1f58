// The outline of a stylesheet with exact offsets, so that it can be edited in place and stay as it was written.
import { trimTokens, type CssToken } from "./tokens.ts";

export type CssNode = StyleRule | AtRule | CssDeclaration;

export interface StyleRule {
  readonly kind: "rule";
  readonly prelude: readonly CssToken[];
  readonly body: readonly CssNode[];
}

export interface AtRule {
  readonly kind: "at-rule";
  /** In lower case, without the `@` and a vendor prefix. */
  readonly name: string;
  readonly prelude: readonly CssToken[];
  readonly body: readonly CssNode[];
}

export interface CssDeclaration {
  readonly kind: "declaration";
  /** In lower case and without a vendor prefix, unless it is a custom property. */
  readonly property: string;
  readonly value: readonly CssToken[];
  readonly tokens: readonly CssToken[];
}

export function parseRules(tokens: readonly CssToken[]): CssNode[] {
  const nodes: CssNode[] = [];
  let pending: CssToken[] = [];
  const finish = (block?: CssToken): void => {
    if (pending.length > 0) nodes.push(nodeOf(trimTokens(pending), block));
    pending = [];
  };
  for (const token of tokens) {
    if (token.text === ";") finish();
    else if (token.text === "{" && !pending[0]?.text.startsWith("--")) finish(token);
    else if (pending.length > 0 || token.kind !== "space") pending.push(token);
  }
  finish();
  return nodes;
}

function nodeOf(tokens: readonly CssToken[], block: CssToken | undefined): CssNode {
  const [first, second] = tokens as [CssToken, ...CssToken[]];
  const body = block ? parseRules(block.inner) : [];
  if (first.text === "@" && second) {
    return { kind: "at-rule", name: plainName(second.text), prelude: trimTokens(tokens.slice(2)), body };
  }
  if (block) return { kind: "rule", prelude: tokens, body };
  const value = trimTokens(tokens.slice(tokens.findIndex(({ text }) => text === ":") + 1));
  return { kind: "declaration", property: plainName(first.text), value, tokens };
}

function plainName(name: string): string {
  return name.startsWith("--") ? name : name.toLowerCase().replace(/^-[a-z]+-/, "");
}

/** Every node, parents first. */
export function* allNodes(nodes: readonly CssNode[]): Generator<CssNode> {
  for (const node of nodes) {
    yield node;
    if (node.kind !== "declaration") yield* allNodes(node.body);
  }
}
