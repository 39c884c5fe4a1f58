// Scoped selectors that no element of the component can match. What an expression may give counts as matching.
import type { Node } from "oxc-parser";
import type { ComponentModel } from "../../analyze/script/model.ts";
import type { Stylesheet } from "../../analyze/styles.ts";
import type { Requirement } from "../../css/selectors.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { Attribute, ComponentNode, ElementNode, TemplateNode } from "../../parse/tree.ts";
import { keyName, stringValue, unwrap, walk } from "../../syntax/nodes.ts";

/** Stands for any text in a name. */
const ANY = "\0";
const CLASS_SETTERS = new Set(["classList", "className", "setAttribute", "setAttributeNS"]);

interface Candidate {
  /** Absent for a component, whose root may be anything. */
  readonly tag: string | undefined;
  readonly ids: readonly string[];
  readonly classes: readonly string[];
}

export function unusedSelectors(
  model: ComponentModel,
  nodes: readonly TemplateNode[],
  sheets: readonly Stylesheet[],
): Diagnostic[] {
  // A file of its own may serve other components too.
  const { file } = model.parsed;
  const selectors = sheets.flatMap((sheet) => (sheet.file === file ? sheet.selectors : []));
  if (selectors.length === 0) return [];
  const candidates = nodes.flatMap((node) =>
    node.kind === "element" || node.kind === "component" ? candidatesOf(node) : [],
  );
  const inScript = wordsInScript(model);

  const has = (names: readonly string[], name: string): boolean =>
    inScript.has(name) || names.some((pattern) => fits(pattern, name));
  const isMet = ({ tag, ids, classes }: Requirement): boolean =>
    candidates.some(
      (candidate) =>
        (tag === undefined || (candidate.tag ?? tag) === tag) &&
        ids.every((id) => has(candidate.ids, id)) &&
        classes.every((name) => has(candidate.classes, name)),
    );
  return selectors
    .filter(({ requires }) => !requires.every(isMet))
    .map(({ span }) =>
      diagnose(file, span, "selector_unused", file.text.slice(span.start, span.end).replace(/\s+/g, " ")),
    );
}

function candidatesOf(node: ElementNode | ComponentNode): Candidate[] {
  const namesOf = (name: string): string[] =>
    node.attributes.flatMap((attribute) => textsOf(attribute, name)).flatMap((text) => text.split(/\s+/));
  if (node.kind === "element")
    return [{ tag: node.is ? undefined : node.tag.toLowerCase(), ids: namesOf("id"), classes: namesOf("class") }];
  // Its root is in this file's scope only if it is given a class or a style, and has classes of its own besides.
  const isReached = namesOf("class").length + namesOf("style").length > 0 || node.is !== undefined;
  return isReached ? [{ tag: undefined, ids: [ANY], classes: [ANY] }] : [];
}

function textsOf(attribute: Attribute, name: string): string[] {
  if ("name" in attribute && attribute.name !== name) return [];
  switch (attribute.kind) {
    case "literal":
      return [attribute.value ?? ""];
    case "bound":
      return valuesOf(attribute.value.root);
    case "interpolated":
      return [attribute.parts.map((part) => (typeof part === "string" ? part : ANY)).join("")];
    case "spread":
      return [ANY];
    // A trait may add classes.
    case "use":
      return name === "class" ? [ANY] : [];
    case "event":
    case "model":
    case "html":
    case "ref":
    case "transition":
      return [];
  }
}

function valuesOf(written: Node): string[] {
  const node = unwrap(written);
  switch (node.type) {
    case "Literal":
      return [stringValue(node) ?? ""];
    case "TemplateLiteral":
      return [node.quasis.map(({ value }) => value.cooked).join(ANY)];
    case "ConditionalExpression":
      return [...valuesOf(node.consequent), ...valuesOf(node.alternate)];
    case "LogicalExpression":
      return [...(node.operator === "&&" ? [] : valuesOf(node.left)), ...valuesOf(node.right)];
    case "ArrayExpression":
      return node.elements.flatMap((element) => (element ? valuesOf(element) : []));
    case "ObjectExpression":
      return node.properties.map((part) => (part.type === "Property" && keyName(part.key, part.computed)) || ANY);
    default:
      return [ANY];
  }
}

function fits(pattern: string, name: string): boolean {
  if (!pattern.includes(ANY)) return pattern === name;
  // An expression may hold spaces, so the text on one side of it is all that a name need share.
  const parts = pattern.split(ANY);
  const head = parts[0]!;
  const tail = parts.at(-1)!;
  return head + tail === "" || (head !== "" && name.startsWith(head)) || (tail !== "" && name.endsWith(tail));
}

/** The words of every string in code that sets classes or attributes, any of which it may put on an element. */
function wordsInScript({ parsed, templateUses }: ComponentModel): Set<string> {
  const strings: string[] = [];
  let setsClasses = false;
  for (const { root } of [...templateUses.keys(), ...(parsed.script ? [parsed.script] : [])]) {
    walk(root as Node, (node) => {
      const text = stringValue(node);
      if (text !== undefined) strings.push(text);
      setsClasses ||= CLASS_SETTERS.has(node.type === "Identifier" ? node.name : (text ?? ""));
    });
  }
  return new Set(setsClasses ? strings.flatMap((text) => text.split(/\s+/)) : []);
}
