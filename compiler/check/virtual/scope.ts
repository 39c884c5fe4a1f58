// What every part of a template's code is written with.
import type { Node } from "oxc-parser";
import type { ComponentModel, Link } from "../../analyze/script/model.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Expression, Snippet } from "../../parse/tree.ts";
import type { CodeCopier } from "./expressions.ts";
import type { Role } from "./roles.ts";
import { startOf, type Writer } from "./writer.ts";

export class TemplateScope {
  readonly out: Writer;
  readonly model: ComponentModel;
  readonly #copier: CodeCopier;
  /** The `l-if` conditions around the current node, and whether each holds there. */
  readonly guards: { readonly condition: Expression; readonly holds: boolean }[] = [];

  constructor(out: Writer, model: ComponentModel, copier: CodeCopier) {
    this.out = out;
    this.model = model;
    this.#copier = copier;
  }

  linksOf(snippet: Snippet): readonly Link[] {
    return this.model.templateUses.get(snippet)?.links ?? [];
  }

  code(snippet: Snippet<Node>, range?: Span): Writer {
    this.#copier.copy(snippet, this.linksOf(snippet), range);
    return this.out;
  }

  /** An expression where a comma would end it. */
  operand(expression: Expression, role?: Role): Writer {
    if (role) this.out.role(role);
    if (expression.root.type !== "SequenceExpression") return this.code(expression);
    this.out.anchor("(", startOf(expression.span));
    return this.code(expression).write(")");
  }

  /** A statement that only has the expression checked. */
  evaluate(expression: Expression): void {
    this.out.line("void (");
    this.code(expression).write(");");
  }

  /**
   * A function for code that runs later, so that what it assigns narrows nothing after it. TypeScript forgets the
   * narrowing of `l-if` inside a function, so the conditions are tested again.
   */
  deferred(head: string, body: () => void): Writer {
    const { out } = this;
    return out.write(`${head} => {`).block(() => {
      for (const { condition, holds } of this.guards) {
        out.line(holds ? "if (!(" : "if ((").silently(() => this.code(condition).write(")) throw 0;"));
      }
      body();
    });
  }
}
