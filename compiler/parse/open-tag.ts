// A tag whose content is being read, and the node that it becomes.
import type { Span } from "../diagnostics/source.ts";
import type { Directives, AttributeOwner } from "./attributes.ts";
import { optionalEndTags } from "./elements.ts";
import { isEditable, literalValue } from "./find-attribute.ts";
import type { Surroundings } from "./placement.ts";
import type { ScanMode } from "./scanner.ts";
import { hasContent, remade, type Siblings } from "./siblings.ts";
import type { ParseSource } from "./snippet.ts";
import type { StartTag } from "./start-tag.ts";
import { addImpliedElements } from "./tables.ts";
import type { SlotContent, TemplateNode } from "./tree.ts";

/** What holds children: a block of the file, or an open tag. */
export interface ChildContainer {
  readonly children: Siblings;
  readonly mode: ScanMode;
  surroundings: Surroundings;
  /** By tag: the child that a start tag last closed, in case its end tag turns up after all. */
  endedEarly?: Map<string, StartTag>;
  /** How many of its children already have their implied table elements. */
  completedChildren?: number;
}

export interface OpenTag extends ChildContainer {
  readonly start: StartTag;
  readonly owner: AttributeOwner;
  readonly directives: Directives;
  /** For a component: its named slots. */
  readonly slots: Map<string, SlotContent>;
}

export function htmlTagOf(open: OpenTag | undefined): string | undefined {
  return open?.owner.kind === "element" && open.owner.namespace === "html" ? open.owner.tag : undefined;
}

export function mayOmitEndTag(open: OpenTag | undefined): open is OpenTag {
  return optionalEndTags.has(htmlTagOf(open) ?? "") && !open!.directives.is;
}

/** The name of the slot that a `<template>` fills, if it does. */
export function slotNameOf({ owner, directives }: OpenTag): string | undefined {
  return owner.kind === "fragment" ? literalValue(directives, "slot") : undefined;
}

/** The nodes that a tag stands for once it is closed, before its loop and condition go around them. */
export function contentOf({ report }: ParseSource, open: OpenTag, span: Span): readonly TemplateNode[] {
  const { owner, directives, start } = open;
  const { attributes } = directives;
  let children = open.children.finish();
  if (owner.kind === "element") {
    const html = attributes.find(({ kind }) => kind === "html");
    if (html && hasContent(children)) report(html.span, "html_with_children", owner.tag);
    // A real `<template>` takes the role of the parent that its content needs.
    const role = owner.tag === "template" ? open.surroundings.parent?.tag : owner.tag;
    // The model is all that an editable element shows.
    const showsModel = isEditable(owner.tag, directives) && attributes.some(({ kind }) => kind === "model");
    if (html || showsModel) children = [];
    else if (role && owner.namespace === "html") children = addImpliedElements(role, children);
    const { tag, namespace } = owner;
    const element = { kind: "element", span, tag, tagSpan: start.nameSpan, namespace, attributes, children } as const;
    const { is } = directives;
    return is ? [remade("tag", is, span, [{ ...element, is }])] : [element];
  }
  if (owner.kind === "fragment") return children;

  const slots = [...open.slots.values()];
  if (hasContent(children)) {
    const named = open.slots.get("children");
    if (named) report(named.span, "slot_duplicate", "children");
    else {
      const contentSpan = { start: children[0]!.span.start, end: children.at(-1)!.span.end };
      slots.unshift({ name: "children", span: contentSpan, pattern: directives.pattern, children });
    }
  } else if (directives.pattern) report(directives.pattern.span, "let_misplaced");
  const { is, client = false, lazy } = directives;
  if (owner.tag === "component" && !is) return [];
  return [{ kind: "component", span, tag: owner.tag, tagSpan: start.nameSpan, is, client, lazy, attributes, slots }];
}
