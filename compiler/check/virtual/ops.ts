// Action ops, as the statements that they stand for.
import type { Node } from "oxc-parser";
import type { ComponentModel, Op } from "../../analyze/script/model.ts";
import { flattenOp } from "../../analyze/script/ops.ts";
import { propertiesOf, unwrap } from "../../syntax/nodes.ts";
import { usesIn, suspends } from "../../syntax/references.ts";
import type { CodeCopier } from "./expressions.ts";
import type { ScriptCopier } from "./script-copier.ts";
import { isIdentifier, startOf } from "./writer.ts";

/** `object.key`, where the author wrote the key as the string `literal`. */
export function writeMember(copier: ScriptCopier, object: string, key: string, literal: Node): void {
  const span = copier.span(literal);
  const text = literal.type === "Literal" ? { start: span.start + 1, end: span.end - 1 } : span;
  if (isIdentifier(key)) copier.out.anchor(`${object}.`, startOf(text)).name(key, text);
  else copier.out.anchor(`${object}[${JSON.stringify(key)}]`, text);
}

export class OpWriter {
  readonly #copier: ScriptCopier;
  readonly #code: CodeCopier;
  readonly #containers: ComponentModel["containers"];

  constructor(copier: ScriptCopier, code: CodeCopier, { containers }: ComponentModel) {
    this.#copier = copier;
    this.#code = code;
    this.#containers = containers;
  }

  /** Each step is a function of its own, so that what one assigns does not narrow the next. */
  write(op: Op): void {
    const { out } = this.#copier;
    out.write("__lspa.op(").block(() => {
      for (const step of flattenOp(op)) {
        if (step.op === "multi" && !step.condition) continue;
        const awaits = step.op === "js" && suspends(usesIn(step.statements.root));
        out.line(`${awaits ? "async " : ""}(${step.op === "js" ? "event" : ""}) => {`).block(() => {
          this.#writeCondition(step);
          if (step.op !== "multi") this.#writeEffect(step);
        }, "},");
      }
    }, ")");
  }

  #writeCondition({ node, condition }: Op): void {
    if (!condition) return;
    this.#copier.out.line("if (!(");
    writeMember(this.#copier, this.#state, condition.key, fieldOf(fieldOf(node, "cond"), "left"));
    this.#copier.out.write(` ${condition.operator} (`);
    this.#copier.copy(condition.right).write("))) return;");
  }

  #writeEffect(op: Exclude<Op, { op: "multi" }>): void {
    const copier = this.#copier;
    const { out } = copier;
    out.line();
    if (op.op === "js") {
      this.#code.copy(op.statements, op.links ?? [], { start: 0, end: op.statements.text.length });
    } else if (op.op === "log") {
      out.write("void (");
      (op.value ? copier.copy(op.value) : out.write("0")).write(")");
    } else if (op.op === "server_call") {
      out.write("__lspa.callable(").role({ kind: "callable", caller: "The op `server_call`" });
      out.name(op.target?.name ?? "null", copier.span(fieldOf(op.node, "name"))).write(")");
    } else if (op.op === "set_prop") {
      out.role({ kind: "op value", op: op.op, key: op.prop });
      writeMember(copier, this.#containers.props!.binding.name, op.prop, fieldOf(op.node, "prop"));
      this.#writeValue(op.value);
    } else {
      if (op.op === "set") out.role({ kind: "op value", op: op.op, key: op.key });
      writeMember(copier, this.#state, op.key, fieldOf(op.node, "state"));
      if (op.op === "set") this.#writeValue(op.value);
      else this.#writeChange(op);
    }
    out.write(";");
  }

  #writeValue(value: Node | undefined): void {
    this.#copier.out.write(" = ");
    if (value) this.#copier.copy(value);
    else this.#copier.out.write("__lspa.value()");
  }

  #writeChange({ op, key, value, node }: Extract<Op, { key: string }>): void {
    const copier = this.#copier;
    const { out } = copier;
    const test = op === "toggle" ? "toggle" : !value ? "count" : op === "add" ? "add" : "subtract";
    const needs = test === "toggle" ? "a boolean" : test === "add" ? "a number or a string" : "a number";
    out.write(` = __lspa.${test}(`).role({ kind: "op", op, key, needs });
    writeMember(copier, this.#state, key, fieldOf(node, "state"));
    if (value && op !== "toggle") {
      out.write(", ").role({ kind: "op value", op, key });
      copier.copy(value);
    }
    out.write(")");
  }

  get #state(): string {
    return this.#containers.state?.binding.name ?? "__lspa.untypedProps";
  }
}

/** The value of a field, or else the whole object, which may be a name for one written elsewhere. */
function fieldOf(written: Node, name: string): Node {
  const object = unwrap(written);
  return (object.type === "ObjectExpression" && propertiesOf(object).named.get(name)?.value) || object;
}
