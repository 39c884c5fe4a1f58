// Collects the children of one parent.
import type { Report } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import type { Directives } from "./attributes.ts";
import { isBlank } from "./placement.ts";
import type { Branch, Expression, IfNode, TemplateNode, TextPart } from "./tree.ts";

/** A node whose span grows while it is read. */
interface Growing {
  span: Span;
}

export function hasContent(nodes: readonly TemplateNode[]): boolean {
  return nodes.some((node) => node.kind !== "text" || !isBlank(node.parts));
}

/** A block whose content is made anew when `value` changes. */
export function remade(by: "key" | "tag", value: Expression, span: Span, children: readonly TemplateNode[]): IfNode {
  return { kind: "if", span, remadeBy: by, branches: [{ condition: value, children }] };
}

/** The children of one parent as they are read: joins runs of text, and the branches of a condition. */
export class Siblings {
  readonly nodes: TemplateNode[] = [];
  #text: (Growing & { readonly kind: "text"; readonly parts: TextPart[] }) | undefined;
  /** The condition that an `l-else` would continue. */
  #chain: (Growing & { readonly kind: "if"; readonly branches: Branch[] }) | undefined;
  #afterLoopWithIf = false;

  addText(part: TextPart, span: Span): void {
    if (part === "") return;
    if (this.#chain && !isBlank([part])) this.#chain = undefined;
    if (!this.#text) {
      this.nodes.push((this.#text = { kind: "text", span, parts: [part] }));
      return;
    }
    const { parts } = this.#text;
    const last = parts.at(-1);
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else parts.push(part);
    this.#text.span = { start: this.#text.span.start, end: span.end };
  }

  add(node: TemplateNode): void {
    if (node.kind === "text") {
      for (const part of node.parts) this.addText(part, node.span);
      return;
    }
    this.nodes.push(node);
    this.#text = this.#chain = undefined;
    this.#afterLoopWithIf = false;
  }

  /** Adds what one tag stands for, inside the loop and the condition that its directives ask for. */
  addDirected(content: readonly TemplateNode[], span: Span, { branch, loop, key }: Directives, report: Report): void {
    let children = content;
    if (key && !loop) children = [remade("key", key, span, children)];
    if (loop) {
      if (branch?.kind === "l-if") {
        const { condition } = branch;
        children = condition ? [{ kind: "if", span, branches: [{ condition, children }] }] : [];
      }
      children = loop.head ? [{ kind: "for", span, ...loop.head, key, children }] : [];
    }
    if (!branch || (loop && branch.kind === "l-if")) {
      this.#chain = undefined;
      for (const node of children) this.add(node);
      this.#afterLoopWithIf = !!branch;
      return;
    }

    const { kind, condition } = branch;
    const continued = kind === "l-if" ? undefined : this.#chain;
    if (kind !== "l-if" && !continued) report(branch.span, "else_without_if", kind, this.#afterLoopWithIf);
    const chain = continued ?? { kind: "if", span, branches: [] };
    if (!continued) this.add(chain);
    // Whitespace between two branches belongs to neither.
    else if (this.#text) this.nodes.pop();
    chain.span = { start: chain.span.start, end: span.end };
    if (condition) chain.branches.push({ condition, children });
    else if (kind === "l-else") chain.branches.push({ children });
    this.#text = undefined;
    this.#chain = kind === "l-else" ? undefined : chain;
  }

  /** Replaces the nodes from `start` on, which nothing that follows may then join. */
  rewrite(start: number, change: (nodes: readonly TemplateNode[]) => readonly TemplateNode[]): void {
    for (const node of change(this.nodes.splice(start))) this.nodes.push(node);
    this.#text = this.#chain = undefined;
  }

  /** The finished children, without the conditions of which no branch parsed. */
  finish(): readonly TemplateNode[] {
    const isParsed = (node: TemplateNode): boolean => node.kind !== "if" || !!node.branches[0]?.condition;
    // A list that has grown has room for 16 more items, and a slice has none.
    return this.nodes.every(isParsed) ? this.nodes.slice() : this.nodes.filter(isParsed);
  }
}
