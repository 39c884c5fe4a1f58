// The template as statements: `l-if` becomes `if`, and `i-for` becomes `for`.
import { fallbackOf, showsSlot } from "../../analyze/script/slot-uses.ts";
import { valueExpressions } from "../../analyze/template-walk.ts";
import type { Branch, ComponentNode, ForNode, TemplateNode, TextPart, OutletNode, Snippet } from "../../parse/tree.ts";
import { writeComponentTag } from "./component-tag.ts";
import { writeElementAttribute } from "./element.ts";
import type { TemplateScope } from "./scope.ts";
import { writeSlipTests, valueUseOf } from "./slips.ts";

export interface TemplateOptions {
  /** The name under which a tag's component is in scope, unless there is no such component. */
  readonly componentName: (node: ComponentNode) => string | undefined;
  /** Adds the code whose type errors are only warnings. */
  readonly warns: boolean;
  /** The outlets whose values the code returns. */
  readonly outlets: ReadonlySet<OutletNode>;
}

export class TemplateWriter {
  readonly #scope: TemplateScope;
  readonly #options: TemplateOptions;
  /** The sources of the loops whose `loop` is read. */
  readonly #loopsRead = new Set<Snippet | undefined>();

  constructor(scope: TemplateScope, options: TemplateOptions) {
    this.#scope = scope;
    this.#options = options;
    for (const { links } of scope.model.templateUses.values()) {
      for (const { binding } of links) if (binding?.kind === "loop") this.#loopsRead.add(binding.rowsOf);
    }
  }

  writeNodes(nodes: readonly TemplateNode[]): void {
    for (const node of nodes) this.#writeNode(node);
  }

  #writeNode(node: TemplateNode): void {
    switch (node.kind) {
      case "text":
        return this.#writeParts(node.parts);
      case "outlet":
        return this.#writeOutlet(node);
      case "if":
        if (!node.remadeBy) return this.#writeBranches(node.branches);
        this.#scope.evaluate(node.branches[0]!.condition!);
        return this.writeNodes(node.branches[0]!.children);
      case "for":
        return this.#writeLoop(node);
      case "element":
      case "component":
        return this.#writeTag(node);
      default:
        return node satisfies never;
    }
  }

  #writeTag(node: Extract<TemplateNode, { kind: "element" | "component" }>): void {
    const scope = this.#scope;
    for (const attribute of this.#options.warns ? node.attributes : []) {
      for (const expression of valueExpressions(attribute))
        writeSlipTests(scope, expression, valueUseOf(node, attribute));
    }
    if (node.kind === "element") {
      for (const attribute of node.attributes) writeElementAttribute(scope, node, attribute);
      this.writeNodes(node.children);
    } else {
      this.#writeComponent(node);
    }
  }

  #writeComponent(node: ComponentNode): void {
    const scope = this.#scope;
    const { out } = scope;
    const name = this.#options.componentName(node);
    const result = node.slots.some(({ pattern }) => pattern) ? `__tag$${node.span.start}` : undefined;
    if (result) out.line(`const ${result} =`);
    writeComponentTag(scope, node, name);
    for (const { name: slot, pattern, children } of node.slots) {
      if (!pattern) this.writeNodes(children);
      else {
        out.line("{").block(() => {
          out.line("const ");
          scope.code(pattern).write(` = __lspa.slotValue(${result}, ${JSON.stringify(slot)});`);
          this.writeNodes(children);
        });
      }
    }
  }

  #writeOutlet(node: OutletNode): void {
    const scope = this.#scope;
    const { name, slot, value } = node;
    if (!showsSlot(node, scope.model)) return scope.evaluate(node.expression);
    scope.evaluate(slot);
    if (this.#options.outlets.has(node)) {
      scope.out.line(`if (__lspa.value<boolean>()) return __lspa.outlet(${JSON.stringify(name)}, `);
      scope.operand(value!).write(");");
    } else if (value) scope.evaluate(value);
    const fallback = fallbackOf(node, scope.model);
    if (fallback) this.#writeNode(fallback);
  }

  #writeParts(parts: readonly TextPart[]): void {
    for (const part of parts) {
      if (typeof part === "string") continue;
      if (this.#options.warns) writeSlipTests(this.#scope, part, "printed");
      this.#scope.evaluate(part);
    }
  }

  #writeBranches(branches: readonly Branch[]): void {
    const scope = this.#scope;
    const { out, guards } = scope;
    const depth = guards.length;
    for (const { condition } of this.#options.warns ? branches : []) {
      if (condition) writeSlipTests(scope, condition, "tested");
    }
    for (const [index, { condition, children }] of branches.entries()) {
      if (index === 0) out.line();
      else out.write(" else ");
      if (condition) {
        out.write("if (");
        scope.code(condition).write(") ");
        guards.push({ condition, holds: true });
      }
      out.write("{").block(() => this.writeNodes(children));
      if (condition) guards[guards.length - 1] = { condition, holds: false };
    }
    guards.length = depth;
  }

  #writeLoop({ patterns, source, key, children }: ForNode): void {
    const scope = this.#scope;
    const { out } = scope;
    const pair = { start: patterns[0]!.span.start, end: patterns.at(-1)!.span.end };
    // The source is evaluated outside the loop, where a variable may have the same name as the row.
    out.line("{").block(() => {
      out.line("const __rows = __lspa.rows(");
      scope.operand(source, { kind: "directive", directive: "i-for", needs: "a list, an iterable or an object" });
      out.write(");").line("for (const ");
      if (patterns.length > 1) out.role({ kind: "directive", directive: "i-for", needs: "pairs" }).anchor("[", pair);
      for (const [index, pattern] of patterns.entries()) {
        if (index > 0) out.write(", ");
        scope.code(pattern);
      }
      out.write(`${patterns.length > 1 ? "]" : ""} of __rows) {`).block(() => {
        if (this.#loopsRead.has(source)) out.line("const loop = __lspa.loop;");
        if (key) scope.evaluate(key);
        this.writeNodes(children);
      });
    });
  }
}
