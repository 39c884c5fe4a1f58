// Questions about syntax trees in which types count as much as code.
import { type Node, type Program, visitorKeys } from "oxc-parser";
import { stringValue } from "../syntax/nodes.ts";

export function walkWithTypes(node: Node, visit: (node: Node, key?: string, parent?: Node) => void): void {
  const descend = (parent: Node): void => {
    for (const key of visitorKeys[parent.type] ?? []) {
      const value = (parent as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
      for (const child of Array.isArray(value) ? value : [value]) {
        if (!child) continue;
        visit(child, key, parent);
        descend(child);
      }
    }
  };
  visit(node);
  descend(node);
}

/** Every module that this one names, be it for a type alone. */
export function specifiersIn({ root, text }: { root: Program; text: string }): string[] {
  const specifiers: string[] = [];
  const note = (node: Node): void => {
    const specifier = "source" in node && node.source ? stringValue(node.source) : undefined;
    if (specifier !== undefined) specifiers.push(specifier);
  };
  if (/import\s*\(/.test(text)) walkWithTypes(root, note);
  else root.body.forEach(note);
  return specifiers;
}

/** Whether it can change the types of files that do not import it, through `declare global` or `declare module`. */
export function augments({ body }: Program): boolean {
  return body.some((node) => node.type === "TSModuleDeclaration" && (node.global || node.id.type === "Literal"));
}
