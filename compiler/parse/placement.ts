// Where a browser's parser leaves an element as written, and where it would move, drop or close something.
import { blockTags, headings, isWhitespace, lowerCase, metadataTags, tableParts } from "./elements.ts";
import { inputType, literalValue } from "./find-attribute.ts";
import { breakoutTags, mathTextTags, namespaceByName, svgHtmlHosts } from "./foreign.ts";
import type { ElementNode, Namespace, TextPart } from "./tree.ts";
import { words } from "./words.ts";

export type PlacedElement = Pick<ElementNode, "tag" | "namespace" | "attributes">;

/** All that decides what may stand at a point of the markup. */
export interface Surroundings {
  /** Absent at a component's root and in a slot, where only the user of the markup knows. */
  readonly parent?: Parent;
  /** The ancestors that a start tag here could still end. */
  readonly open: readonly string[];
}

interface Parent {
  readonly tag: string;
  readonly namespace: Namespace;
  /** Its children are read as HTML, as those of `<foreignObject>` are. */
  readonly holdsHtml: boolean;
}

export interface Misplacement {
  readonly ancestor: string;
  /**
   * `ends`: the tag closes the ancestor. `table`, `select`, `head`: the ancestor takes only certain children.
   * `part`: the tag needs a certain parent. `foreign`: HTML inside SVG or MathML. `namespace`: the reverse.
   */
  readonly kind: "ends" | "table" | "select" | "head" | "part" | "foreign" | "namespace";
}

export const anywhere: Surroundings = { open: [] };

export function insideHtml(tag: string): Surroundings {
  return { parent: { tag, namespace: "html", holdsHtml: true }, open: [] };
}

const rowContent = words("tr script style template");
const tableContent = new Map([
  ["table", words("caption colgroup thead tbody tfoot script style template")],
  ["thead", rowContent],
  ["tbody", rowContent],
  ["tfoot", rowContent],
  ["tr", words("td th script style template")],
  ["colgroup", words("col template")],
]);
const selectContent = new Map([
  ["select", words("option optgroup hr script template")],
  ["optgroup", words("option script template")],
  ["option", words("script template")],
]);

/** The ancestors that a later start tag may end, or that change how it is read. */
const endableTags = words("p a button form nobr li dd dt ruby select noscript");
/** No start tag inside one of these ends an element outside it. */
const scopeBoundaries = words("applet caption marquee object td th template");
const rubyParts = words("rb rp rt rtc");
const endedByRubyParts = words("dd dt li optgroup option p rb rp rt rtc");
const passedByListItems = words("address dialog div p");

export function isTableStructure(tag: string): boolean {
  return tableContent.has(tag);
}

/** The surroundings of an element's children. */
export function enter(outer: Surroundings, element: PlacedElement): Surroundings {
  const { tag, namespace } = element;
  if (namespace === "html" && tag === "template") return anywhere;
  const parent = { tag, namespace, holdsHtml: holdsHtml(element) };
  const open = outer.open.filter((ancestor) => !shields(parent, ancestor));
  if (namespace === "html" && endableTags.has(tag) && !open.includes(tag)) open.push(tag);
  return { parent, open };
}

/** The surroundings without an ancestor, so that a problem with it is not reported again for every descendant. */
export function without(surroundings: Surroundings, ancestor: string): Surroundings {
  return { ...surroundings, open: surroundings.open.filter((tag) => tag !== ancestor) };
}

function holdsHtml(element: PlacedElement): boolean {
  if (element.namespace === "html") return true;
  if (element.namespace === "svg") return svgHtmlHosts.has(element.tag);
  if (element.tag !== "annotation-xml") return mathTextTags.has(element.tag);
  return ["text/html", "application/xhtml+xml"].includes(lowerCase(literalValue(element, "encoding") ?? ""));
}

/** Whether tags inside `element` can no longer end `ancestor`. */
function shields({ tag, namespace, holdsHtml }: Parent, ancestor: string): boolean {
  if (ancestor === "form" || ancestor === "noscript" || ancestor === "select") return false;
  if (namespace !== "html") return ancestor !== "a" && (holdsHtml || tag === "annotation-xml");
  if (scopeBoundaries.has(tag)) return true;
  if (ancestor === "li" || ancestor === "dd" || ancestor === "dt") {
    return (blockTags.has(tag) && !passedByListItems.has(tag)) || tag === "button" || tag === "noscript";
  }
  return ancestor === "p" && tag === "button";
}

/** The namespace that a browser gives a lower-case tag. */
export function namespaceIn({ parent }: Surroundings, tag: string): Namespace {
  if (!parent) return namespaceByName(tag);
  if (parent.namespace === "mathml") {
    if (mathTextTags.has(parent.tag) && (tag === "mglyph" || tag === "malignmark")) return "mathml";
    if (parent.tag === "annotation-xml" && tag === "svg") return "svg";
  }
  if (!parent.holdsHtml) return breakoutTags.has(tag) ? "html" : parent.namespace;
  return tag === "svg" ? "svg" : tag === "math" ? "mathml" : "html";
}

/** Why a browser would not leave the element where it is written; `undefined` if it would. */
export function misplacement(surroundings: Surroundings, element: PlacedElement): Misplacement | undefined {
  const { parent, open } = surroundings;
  if (!parent) return undefined;
  const { tag, namespace } = element;
  const problem = (kind: Misplacement["kind"]): Misplacement => ({ kind, ancestor: parent.tag });
  if (namespace === "html" && !parent.holdsHtml) return problem("foreign");
  if (namespace !== namespaceIn(surroundings, lowerCase(tag))) return problem("namespace");
  if (parent.namespace === "html") {
    if (parent.tag === "head") return metadataTags.has(tag) ? undefined : problem("head");
    const inTable = tableContent.get(parent.tag);
    if (inTable) {
      if (inTable.has(tag) || (parent.tag !== "colgroup" && isHiddenInput(element))) return undefined;
      return problem(tableParts.has(tag) ? "part" : "table");
    }
    const inSelect = open.includes("select") && selectContent.get(parent.tag);
    if (inSelect) {
      if (inSelect.has(tag)) return undefined;
      return selectContent.get("select")!.has(tag) ? problem("ends") : { kind: "select", ancestor: "select" };
    }
  }
  if (namespace !== "html") return undefined;
  if (tableParts.has(tag)) return problem("part");
  const ancestor = endedAncestor(tag, parent.namespace === "html" ? parent.tag : "", open);
  return ancestor === undefined ? undefined : { kind: "ends", ancestor };
}

function isHiddenInput(element: PlacedElement): boolean {
  return element.tag === "input" && inputType(element) === "hidden";
}

function endedAncestor(tag: string, parent: string, open: readonly string[]): string | undefined {
  if (blockTags.has(tag) && open.includes("p")) return "p";
  if (tag === "dd" || tag === "dt") return open.find((ancestor) => ancestor === "dd" || ancestor === "dt");
  if (headings.has(tag)) return headings.has(parent) ? parent : undefined;
  if (tag === "option" || tag === "optgroup") return parent === "option" ? parent : undefined;
  if (rubyParts.has(tag)) {
    const staysInContainer = parent === "rtc" && (tag === "rt" || tag === "rp");
    return open.includes("ruby") && endedByRubyParts.has(parent) && !staysInContainer ? parent : undefined;
  }
  return tag !== "ruby" && open.includes(tag) ? tag : undefined;
}

export function isBlank(parts: readonly TextPart[]): boolean {
  return parts.every((part) => typeof part === "string" && isWhitespace(part));
}

/** The parent, if it is one that a browser moves text out of. */
export function parentRefusingText({ parent }: Surroundings): string | undefined {
  return parent?.namespace === "html" && (parent.tag === "head" || tableContent.has(parent.tag))
    ? parent.tag
    : undefined;
}
