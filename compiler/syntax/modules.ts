// What a module as a whole asks of other modules, its types included.
import type { Node, Program } from "oxc-parser";
import { stringValue, walkWithTypes } from "./nodes.ts";

/** Every module that this one names, be it for a type alone. */
export function specifiersIn({ root, text }: { root: Program; text: string }): string[] {
  const specifiers: string[] = [];
  const note = (node: Node): void => {
    const specifier = "source" in node && node.source ? stringValue(node.source) : undefined;
    if (specifier !== undefined) specifiers.push(specifier);
  };
  // Only `import(…)` needs a full walk. There is none if each "import" in the text belongs to a declaration.
  const declarations = root.body.filter(({ type }) => type === "ImportDeclaration").length;
  if (text.split("import").length - 1 > declarations) walkWithTypes(root, note);
  else root.body.forEach(note);
  return specifiers;
}

/**
 * Whether a module can change the types of files that do not import it, through `declare global` or `declare module`.
 */
export function hasAugmentations({ body }: Program): boolean {
  return body.some((node) => node.type === "TSModuleDeclaration" && (node.global || node.id.type === "Literal"));
}
