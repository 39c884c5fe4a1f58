// Rewrites a call of `store` to the smallest function that does the same for its arguments. The code for options,
// getters and instances of classes then ships only if some call needs it.
import { join } from "node:path";
import MagicString from "magic-string";
import type { CallExpression, Node } from "oxc-parser";
import { keyName } from "../../../syntax/nodes.ts";
import { compiledRuntime } from "../../project/installation.ts";
import { libraryCalls } from "../library-calls.ts";
import { fromEdits, type ModulePlugin } from "../plugin.ts";

const STORE = join(compiledRuntime, "library", "store.js");

type Replacement = "plainStore" | "literalStore" | "persistedLiteral";

export const plainStores: ModulePlugin = {
  name: "plain-stores",
  targets: ["browser"],
  filter: /\bstore\b[^}]*\}\s*from\s*["']lspa["']/,
  transform({ code }, _id, { site }) {
    if (site.options.development) return undefined;
    const edited = new MagicString(code);
    const used = new Set<Replacement>();
    for (const { call } of libraryCalls(code, ["store"])) {
      const replacement = replacementFor(call);
      if (!replacement) continue;
      used.add(replacement);
      edited.overwrite(call.callee.start, call.callee.end, `$${replacement}`);
      const { start, end } = call.arguments[0]!;
      if (replacement === "persistedLiteral") edited.appendLeft(start, "() => (").appendLeft(end, ")");
    }
    for (const name of used) edited.append(`\nimport { ${name} as $${name} } from ${JSON.stringify(STORE)};`);
    return fromEdits(edited);
  },
};

function replacementFor({ arguments: [initial, options] }: CallExpression): Replacement | undefined {
  if (!initial || initial.type === "SpreadElement") return undefined;
  const isLiteral = initial.type === "ObjectExpression" && isDataLiteral(initial);
  if (!options) return isLiteral ? "literalStore" : "plainStore";
  const onlyPersists =
    options.type === "ObjectExpression" &&
    options.properties.every(
      (option) => option.type === "Property" && keyName(option.key, option.computed) === "persist",
    );
  return isLiteral && onlyPersists ? "persistedLiteral" : undefined;
}

/** Whether an expression is made of primitives, arrays and plain objects alone, and so gives equal data each time. */
function isDataLiteral(node: Node | null): boolean {
  switch (node?.type) {
    case "Literal":
      return !("regex" in node && node.regex);
    case "UnaryExpression":
      return isDataLiteral(node.argument);
    case "ArrayExpression":
      return node.elements.every(isDataLiteral);
    case "ObjectExpression":
      return node.properties.every(
        (field) =>
          field.type === "Property" &&
          !field.computed &&
          keyName(field.key, false) !== "__proto__" &&
          isDataLiteral(field.value),
      );
    default:
      return false;
  }
}
