// Gives a config that is code the shape of a JSON tree, so that one validator checks both and points at both.
import type { Node } from "oxc-parser";
import type { SourceFile, Span } from "../../../diagnostics/source.ts";
import { keyName, stringValue, unwrap } from "../../../syntax/nodes.ts";
import { parseModule } from "../../../syntax/snippets.ts";
import { FILE_START } from "../locations.ts";
import type { JsonNode } from "../json.ts";

/** A node that stands for a value of the running config, which may be anything. */
export interface CodeNode extends JsonNode {
  readonly given: unknown;
}

export function isCodeNode(node: JsonNode): node is CodeNode {
  return "given" in node;
}

/** The tree of a config file. `ran` holds its default export; without it, as in an editor, only literals are read. */
export function codeTree(file: SourceFile, ran?: { readonly value: unknown }): JsonNode {
  const syntax = exportedValue(file);
  return nodeOf(ran ? ran.value : (literalValue(syntax) ?? {}), syntax, FILE_START);
}

/** The syntax of the default export, looking through `defineConfig(…)` and variables. */
function exportedValue(file: SourceFile): Node | undefined {
  const { body } = parseModule(file).root;
  const variables = body.flatMap((statement) =>
    statement.type === "VariableDeclaration" ? statement.declarations : [],
  );
  const inside = (written: Node | null | undefined, depth: number): Node | undefined => {
    const node = written ? unwrap(written) : undefined;
    if (depth > 3) return node;
    if (node?.type === "CallExpression") return inside(node.arguments[0], depth + 1) ?? node;
    if (node?.type !== "Identifier") return node;
    return inside(variables.find(({ id }) => id.type === "Identifier" && id.name === node.name)?.init, depth + 1);
  };
  return inside(body.find((statement) => statement.type === "ExportDefaultDeclaration")?.declaration, 0);
}

function literalValue(node: Node | undefined): unknown {
  if (node?.type === "Literal") return node.value;
  if (node?.type === "ObjectExpression") {
    return Object.fromEntries([...writtenProperties(node)].map(([name, { value }]) => [name, literalValue(value)]));
  }
  if (node?.type !== "ArrayExpression") return node && stringValue(node);
  const items = node.elements.map((element) => literalValue(element ? unwrap(element) : undefined));
  return items.includes(undefined) ? undefined : items;
}

function writtenProperties(node: Node | undefined): Map<string, { key: Node; value: Node }> {
  const properties = new Map<string, { key: Node; value: Node }>();
  for (const property of node?.type === "ObjectExpression" ? node.properties : []) {
    if (property.type !== "Property") continue;
    const name = keyName(property.key, property.computed);
    if (name !== undefined) properties.set(name, { key: property.key, value: unwrap(property.value) });
  }
  return properties;
}

function jsonTypeOf(value: unknown): string {
  if (value == null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/** A value that is not written out is placed at the nearest syntax around it. */
function nodeOf(given: unknown, syntax: Node | undefined, around: Span): CodeNode {
  const span = syntax ?? around;
  const type = jsonTypeOf(given);
  return {
    given,
    value: given,
    type: type as JsonNode["type"],
    offset: span.start,
    length: span.end - span.start,
    // Made on demand, since a plugin may hold cycles.
    get children() {
      if (Array.isArray(given)) {
        const elements = syntax?.type === "ArrayExpression" ? syntax.elements : [];
        return given.map((item, index) => nodeOf(item, elements[index] ?? undefined, span));
      }
      if (type !== "object") return undefined;
      const written = writtenProperties(syntax);
      return Object.entries(given as object).map(([name, value]): JsonNode => {
        const children = [nodeOf(name, written.get(name)?.key, span), nodeOf(value, written.get(name)?.value, span)];
        return { type: "property", offset: span.start, length: 0, children };
      });
    },
  };
}
