// Shrinks whitespace without changing what is displayed.
import { isRawText } from "../../parse/elements.ts";
import { isBlank, isTableStructure } from "../../parse/placement.ts";
import type { ComponentNode, ElementNode, TemplateNode, TextNode, TextPart } from "../../parse/tree.ts";
import { words } from "../../parse/words.ts";

type Treatment = "collapse" | "keep";

interface Keepers {
  readonly element: (element: ElementNode) => boolean;
  readonly slot: (component: ComponentNode, name: string) => boolean;
}

const preformatted = words("pre textarea listing");
const listsOfOptions = words("select optgroup datalist");
const svgTextHolders = words("text tspan textPath a title desc foreignObject metadata style script");

/**
 * `nodes` are a component's root list, whose edges are trimmed. `inherited`: an ancestor in another file may keep
 * whitespace. `slotKeeps`: the component may show this slot where whitespace is kept; without it, every slot may be.
 */
export function collapseWhitespace(
  nodes: readonly TemplateNode[],
  keeps: Keepers["element"],
  inherited: boolean,
  slotKeeps: Keepers["slot"] = () => true,
): TemplateNode[] {
  const keepers = { element: keeps, slot: slotKeeps };
  const isAllHidden = nodes.some((node) => node.kind === "element" && neverHasTextBeside(node));
  return [...shrinkAll(trimEdges(nodes), keepers, inherited ? "keep" : "collapse", isAllHidden)];
}

/** Collapses the whitespace of a `<head>` block, where none shows between tags. */
export function collapseHeadWhitespace(nodes: readonly TemplateNode[]): TemplateNode[] {
  return [...shrinkAll(nodes, { element: () => false, slot: () => true }, "collapse", true)];
}

function neverHasTextBeside({ tag, namespace }: ElementNode): boolean {
  return namespace === "html" && (tag === "td" || tag === "th" || (tag !== "table" && isTableStructure(tag)));
}

function trimEdges(nodes: readonly TemplateNode[]): readonly TemplateNode[] {
  return mapList(nodes, (node, index) => {
    if (node.kind !== "text") return node;
    return mapParts(node, (text, at) => {
      const trimmed = index === 0 && at === 0 ? text.replace(/^[ \t\n]+/, "") : text;
      const isLast = index === nodes.length - 1 && at === node.parts.length - 1;
      return isLast ? trimmed.replace(/(?<![ \t\n])[ \t\n]+$/, "") : trimmed;
    });
  });
}

/** `hidden`: text that is only whitespace can never show among these siblings. */
function shrinkAll(
  nodes: readonly TemplateNode[],
  keepers: Keepers,
  treatment: Treatment,
  hidden: boolean,
): readonly TemplateNode[] {
  const shrinkBody = <Holder extends HasChildren>(holder: Holder): Holder =>
    withChildren(holder, shrinkAll(holder.children, keepers, treatment, hidden));

  return mapList(nodes, (node): TemplateNode | undefined => {
    switch (node.kind) {
      case "text":
        if (hidden && isBlank(node.parts)) return undefined;
        return treatment === "keep" ? node : mapParts(node, collapseRuns);
      case "element": {
        if (isRawText(node.tag)) return node;
        const keeps = treatment === "keep" || preformatted.has(node.tag) || keepers.element(node);
        return withChildren(
          node,
          shrinkAll(node.children, keepers, keeps ? "keep" : "collapse", hidesWhitespace(node)),
        );
      }
      case "component": {
        const slots = mapList(node.slots, (slot) => {
          const inSlot = keepers.slot(node, slot.name) ? "keep" : treatment;
          return withChildren(slot, shrinkAll(slot.children, keepers, inSlot, false));
        });
        return slots === node.slots ? node : { ...node, slots };
      }
      case "if": {
        const branches = mapList(node.branches, shrinkBody);
        return branches === node.branches ? node : { ...node, branches };
      }
      case "for":
        return shrinkBody(node);
      case "outlet":
        return node;
      default:
        return node satisfies never;
    }
  });
}

function hidesWhitespace({ tag, namespace }: ElementNode): boolean {
  if (namespace === "svg") return !svgTextHolders.has(tag);
  return namespace === "html" && (isTableStructure(tag) || listsOfOptions.has(tag));
}

/** Some browsers show no space for a line break between Chinese or Japanese characters, so there it stays a break. */
function collapseRuns(text: string): string {
  return text.replace(/[ \t\n]{2,}|[\t\n]/g, (run, at: number) => {
    const isBesideWide = text.charCodeAt(at - 1) >= 0x2e80 || text.charCodeAt(at + run.length) >= 0x2e80;
    return isBesideWide && run.includes("\n") ? "\n" : " ";
  });
}

interface HasChildren {
  readonly children: readonly TemplateNode[];
}

function withChildren<Holder extends HasChildren>(holder: Holder, children: readonly TemplateNode[]): Holder {
  return children === holder.children ? holder : { ...holder, children };
}

function mapParts(node: TextNode, change: (text: string, index: number) => string): TextNode | undefined {
  const parts = mapList<TextPart>(node.parts, (part, index) =>
    typeof part === "string" ? change(part, index) || undefined : part,
  );
  return parts === node.parts ? node : parts.length > 0 ? { ...node, parts } : undefined;
}

/** Drops what maps to `undefined`, and gives the same array if nothing changed. */
function mapList<Item>(
  items: readonly Item[],
  change: (item: Item, index: number) => Item | undefined,
): readonly Item[] {
  const changed = items.map(change);
  if (changed.every((item) => item !== undefined))
    return changed.every((item, index) => item === items[index]) ? items : changed;
  return changed.filter((item) => item !== undefined);
}
