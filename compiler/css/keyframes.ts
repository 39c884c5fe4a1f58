// Gives a file's keyframes names of their own.
import { allNodes, type CssNode, type CssDeclaration } from "./rules.ts";
import { isGlobalAt } from "./selectors.ts";
import { valueOf, type CssToken } from "./tokens.ts";
import type { TextEdit } from "../parse/mapped-text.ts";

/** Each `@keyframes` name, but for those in `:global()`. */
export function keyframeNameTokens(nodes: readonly CssNode[]): CssToken[] {
  return [...allNodes(nodes)].flatMap((node) =>
    node.kind === "at-rule" && node.name === "keyframes" && !isGlobalAt(node.prelude, 0)
      ? node.prelude.slice(0, 1)
      : [],
  );
}

export function renameKeyframes(nodes: readonly CssNode[], scope: string, own?: readonly string[]): TextEdit[] {
  const names = new Set(own ?? keyframeNameTokens(nodes).map(valueOf));
  if (names.size === 0) return [];
  const definitions = keyframeNameTokens(nodes).filter((token) => names.has(valueOf(token)));

  const byProperty = new Map<string, CssDeclaration[]>();
  for (const node of allNodes(nodes)) {
    if (node.kind !== "declaration") continue;
    if (!byProperty.has(node.property)) byProperty.set(node.property, []);
    byProperty.get(node.property)!.push(node);
  }
  // A name can also arrive through a custom property, which joins this set while it is walked.
  const properties = new Set(["animation", "animation-name"]);
  const uses: CssToken[] = [];
  const collect = (tokens: readonly CssToken[]): void =>
    tokens.forEach((token, index) => {
      const isFunctionName = tokens[index + 1]?.text === "(";
      if (token.text === "(" && tokens[index - 1]?.text.toLowerCase() === "var") collect(token.inner);
      else if ((token.kind === "name" || token.kind === "string") && !isFunctionName) {
        if (names.has(valueOf(token))) uses.push(token);
        else if (token.text.startsWith("--")) properties.add(token.text);
      }
    });
  for (const property of properties) for (const { value } of byProperty.get(property) ?? []) collect(value);

  return [...definitions, ...uses].map(({ kind, end }) => {
    const at = kind === "string" ? end - 1 : end;
    return { start: at, end: at, text: `-${scope}` };
  });
}
