// Decides where CSS may make whitespace visible. In doubt, it may.
import type { ObjectExpression } from "oxc-parser";
import { parseRules, type CssNode } from "../../css/rules.ts";
import { isNesting, requirementOf, splitSelectors, type Requirement } from "../../css/selectors.ts";
import { tokenizeCss } from "../../css/tokens.ts";
import type { Attribute, ElementNode } from "../../parse/tree.ts";

const properties = ["white-space", "white-space-collapse"];
const collapsingValues = ["normal", "nowrap", "wrap", "collapse", "initial", "inherit", "unset", "!", "important"];
const anyElement: Requirement = { ids: [], classes: [] };

/** The subjects, or last compounds, of the selectors under which a stylesheet may make whitespace visible. */
export function keptSubjectsIn(css: string): readonly Requirement[] {
  return /white-space|@import/i.test(css) ? keptSubjects(parseRules(tokenizeCss(css).tokens), [anyElement]) : [];
}

/** A test of whether an element may keep whitespace: it may match one of `subjects`, or its own attributes say so. */
export function whitespaceKeepers(subjects: readonly Requirement[]): (element: ElementNode) => boolean {
  return (element) => element.attributes.some(mayKeep) || subjects.some((subject) => mayMatch(element, subject));
}

/** `enclosing`: the subjects of the rule that `nodes` stand in. */
function keptSubjects(nodes: readonly CssNode[], enclosing: readonly Requirement[]): readonly Requirement[] {
  return nodes.flatMap((node) => {
    if (node.kind === "declaration") {
      if (!properties.includes(node.property)) return [];
      const collapses = node.value.every(({ kind, text }) => kind === "space" || collapsingValues.includes(text));
      return collapses ? [] : enclosing;
    }
    if (node.kind === "at-rule") {
      // What an imported sheet holds is not known here, nor what an animation runs on.
      if (node.name === "import") return [anyElement];
      const inner = keptSubjects(node.body, enclosing);
      return node.name === "keyframes" && inner.length > 0 ? [anyElement] : inner;
    }
    const subjects = splitSelectors(node.prelude).flatMap((compounds) => {
      const subject = compounds.at(-1)!;
      return isNesting(subject) ? enclosing : [requirementOf(subject)];
    });
    return keptSubjects(node.body, [...new Set(subjects)]);
  });
}

function mayMatch(element: ElementNode, { tag, ids, classes }: Requirement): boolean {
  if (tag !== undefined && tag !== element.tag.toLowerCase()) return false;
  return ids.every((id) => mayHave(element, "id", id)) && classes.every((name) => mayHave(element, "class", name));
}

function mayHave({ attributes }: ElementNode, name: string, word: string): boolean {
  return attributes.some((attribute) => {
    switch (attribute.kind) {
      case "literal":
        return attribute.name === name && (attribute.value ?? "").split(/\s+/).includes(word);
      case "interpolated":
      case "bound":
        return attribute.name === name;
      case "spread":
      case "use":
        return true;
      case "event":
      case "model":
      case "html":
      case "ref":
      case "transition":
        return false;
    }
  });
}

function mayKeep(attribute: Attribute): boolean {
  if (attribute.kind === "spread") return true;
  if (!("name" in attribute) || attribute.kind === "event") return false;
  if (attribute.name === "xml:space" || attribute.name === "contenteditable") return true;
  if (attribute.name !== "style") return false;
  if (attribute.kind === "literal") return /white-space/i.test(attribute.value ?? "");
  if (attribute.kind === "bound") {
    return attribute.value.root.type !== "ObjectExpression" || maySetWhiteSpace(attribute.value.root);
  }
  // A hole right after `property:` is a value; anywhere else it may be whole declarations.
  return attribute.parts.some((part, index) => {
    if (typeof part === "string") return /white-space/i.test(part);
    const before = attribute.parts.slice(0, index).findLast((other) => typeof other === "string" && /[:;]/.test(other));
    return typeof before !== "string" || before.lastIndexOf(":") < before.lastIndexOf(";");
  });
}

function maySetWhiteSpace({ properties: entries }: ObjectExpression): boolean {
  return entries.some((entry) => {
    if (entry.type !== "Property" || entry.computed) return true;
    const { key } = entry;
    return /white-?space/i.test(key.type === "Identifier" ? key.name : key.type === "Literal" ? String(key.value) : "");
  });
}
