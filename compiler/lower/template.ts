import { escape } from "../../runtime/shared/escape.ts";
import { holdsOnlyText, isInert } from "../analyze/element-kinds.ts";
import type { FixedView } from "../analyze/ship/sent.ts";
import { dropsLeadingNewline, isRawText } from "../parse/elements.ts";
import { isEditable, isStructuredData } from "../parse/find-attribute.ts";
import type { ElementNode, ForNode, TemplateNode, TextPart } from "../parse/tree.ts";
import { directiveOf, lowerAttributes } from "./attributes.ts";
import { lowerBehaviours, modelAttribute } from "./behaviours.ts";
import { lowerChild } from "./child.ts";
import { call, list, type Code } from "./code.ts";
import type { Lowering } from "./context.ts";
import { printed } from "./expressions.ts";
import { headTag } from "./head-tags.ts";
import { asForm } from "./forms.ts";
import type { ElementIr, NodeIr, RowsIr, ViewIr } from "./ir.ts";
import { hasFewRows, Selectors } from "./selectors.ts";

export function lowerView(nodes: readonly TemplateNode[], lowering: Lowering, creatable = lowering.creatable): ViewIr {
  return { nodes: lowerNodes(nodes, { ...lowering, creatable }), creatable };
}

export function lowerNodes(nodes: readonly TemplateNode[], lowering: Lowering): NodeIr[] {
  return nodes.map((node) => lowerNode(node, lowering));
}

/** Quotes and `>` mean nothing in text, and are left readable. */
export function escapeText(text: string): string {
  return text.replace(/[&<\r\0]/g, escape);
}

function lowerNode(node: TemplateNode, lowering: Lowering): NodeIr {
  const { expressions, nameRef } = lowering;
  const { bindings } = lowering.component.plan;
  switch (node.kind) {
    case "text":
      if (node.parts.every((part) => typeof part === "string"))
        return { kind: "markup", html: escapeText(node.parts.join("")) };
      return {
        kind: "print",
        text: expressions.text(node.parts),
        ref: bindings.nodes.has(node) ? nameRef("text") : undefined,
      };
    case "outlet":
      return {
        kind: "outlet",
        name: node.name,
        value: node.value && expressions.value(node.value),
        ref: bindings.nodes.has(node) ? nameRef("slot") : undefined,
      };
    case "element":
      return lowering.inHead ? lowerHeadTag(node, lowering) : asForm(lowerElement(node, lowering), node, lowering);
    case "component":
      return lowerChild(node, lowering);
    case "for":
      return lowerRows(node, lowering);
    case "if": {
      const mode = bindings.blocks.get(node);
      const ref = mode && nameRef("if");
      const branches = node.branches.map((branch) => ({
        condition: node.remadeBy ? undefined : branch.condition && expressions.value(branch.condition),
        view: lowerBlockView(branch, lowering, mode === "live"),
      }));
      const remade = node.remadeBy && { by: node.remadeBy, value: expressions.value(node.branches[0]!.condition!) };
      return { kind: "branches", branches, remade, ref, live: mode === "live" };
    }
  }
}

function lowerBlockView(view: FixedView, lowering: Lowering, live: boolean): ViewIr {
  const sends = lowering.sent.dueIn(view, ({ snippet, node }) => lowering.expressions.member(snippet, node));
  return { ...lowerView(view.children, lowering, live), sends };
}

function lowerRows(node: ForNode, lowering: Lowering): RowsIr {
  const { expressions, component, sent } = lowering;
  const rows = component.plan.browser.sent.find((one) => one.kind === "rows" && one.rowsOf === node);
  const mode = component.plan.bindings.blocks.get(node);
  const live = mode === "live";
  const patterns = node.patterns.map((pattern) => expressions.exact(pattern));
  const ref = mode && lowering.nameRef("for");
  const selectors = hasFewRows(node, component.model)
    ? undefined
    : new Selectors(component.plan, () => lowering.nameRef("selector"));
  return {
    kind: "rows",
    source: expressions.value(node.source),
    pattern: patterns.length > 1 ? list(patterns) : patterns[0]!,
    names: component.model.rowBindings.get(node.source)!.map(({ name }) => name),
    simple: patterns.length === 1 && node.patterns[0]!.root.type === "Identifier",
    pairs: patterns.length > 1,
    usesLoop: component.model.links.some(({ binding }) => binding?.kind === "loop" && binding.rowsOf === node.source),
    key: node.key && expressions.value(node.key),
    selectors: selectors?.declarations ?? [],
    computed: live || component.plan.browser.loops.has(node.source),
    record: rows && { name: sent.recordOf(node), outer: sent.recordOf(rows.loop), index: rows.index },
    view: lowerBlockView(
      node,
      { ...lowering, expressions: live ? expressions.inLiveLoop(node.source, selectors) : expressions },
      live,
    ),
    ref,
    live,
  };
}

function textParts({ children }: ElementNode): TextPart[] {
  return children.flatMap((child) => (child.kind === "text" ? child.parts : []));
}

function lowerElement(node: ElementNode, lowering: Lowering): ElementIr {
  const { tag, namespace } = node;
  const { expressions } = lowering;
  const bound = lowering.component.plan.bindings.attributes.get(node);
  const ref = bound && lowering.nameRef(tag);
  const { staticAttributes, attributes, bindings, value } = lowerAttributes(node, lowering);
  const [modelled, markup] = [directiveOf(node, "model"), directiveOf(node, "html")].map(
    (one) => one && expressions.value(one.value),
  );
  const html = markup && isStructuredData(node.tag, node) ? call("jsonScript", markup) : markup;
  const isField = namespace === "html" && (tag === "select" || tag === "textarea");
  const editable = isEditable(tag, node);
  let shown: Code | undefined;
  if (isField) shown = modelled ?? value;
  else if (editable) shown = modelled;
  if (modelled && !shown && tag !== "form") attributes.push(modelAttribute(node, modelled, value));
  const choosesItself = node.attributes.some((one) => "name" in one && one.name === "selected");
  if (tag === "option" && !lowering.inPlainSelect && !choosesItself) {
    attributes.push({
      html: call("selectedHtml", "$site", value ?? call("optionText", printed(expressions.text(textParts(node))))),
    });
  }

  let children: NodeIr[];
  if (html) children = [{ kind: "raw", value: html }];
  else if (shown && tag !== "select") children = [{ kind: "print", text: [{ code: call("fieldText", shown) }] }];
  else if (namespace === "html" && isRawText(tag))
    children = [
      {
        kind: "markup",
        html: textParts(node)
          .filter((part) => typeof part === "string")
          .join(""),
      },
    ];
  else children = lowerNodes(node.children, tag === "select" ? { ...lowering, inPlainSelect: !shown } : lowering);
  if (namespace === "html" && dropsLeadingNewline(tag) && mayStartWithNewline(children[0]))
    children.unshift({ kind: "markup", html: "\n" });
  if (bound?.has("#content")) {
    bindings.push(
      html
        ? { writer: "innerHtml", value: html }
        : { writer: editable ? "editableText" : "textContent", value: printed(expressions.text(textParts(node))) },
    );
  }

  return {
    kind: "element",
    tag,
    namespace,
    chosenTag: node.is && expressions.value(node.is),
    staticAttributes,
    attributes,
    children,
    ref,
    bindings,
    opaque: isInert(node) || holdsOnlyText(node) || html !== undefined,
    selection: tag === "select" ? shown : undefined,
    behaviours: ref ? lowerBehaviours(node, ref, lowering) : [],
  };
}

/** The parser drops one newline after such a start tag, so one is put there for it to drop. */
function mayStartWithNewline(first: NodeIr | undefined): boolean {
  return first?.kind === "markup" ? first.html.startsWith("\n") : first !== undefined && first.kind !== "element";
}

function lowerHeadTag(node: ElementNode, lowering: Lowering): NodeIr {
  // What is inside a tag of the head is ordinary content.
  const component = { ...lowering.component, styles: { sheets: [] } };
  return headTag(node, lowerElement(node, { ...lowering, inHead: false, component }), lowering);
}
