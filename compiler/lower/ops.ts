// Action ops as plain statements.
import type { Node } from "oxc-parser";
import { member } from "../analyze/script/spelling.ts";
import type { ComponentModel, Op } from "../analyze/script/model.ts";
import { flattenOp } from "../analyze/script/ops.ts";
import { usesIn, suspends } from "../syntax/references.ts";
import { js, lines, rewrite, type Code } from "./code.ts";
import { editsFor } from "./expressions.ts";

const ASSIGNMENTS = { set: "=", add: "+=", sub: "-=" };

export function lowerOp(name: string, op: Op, model: ComponentModel, source: (node: Node) => Code): Code {
  const { state, props } = model.containers;
  const mapped = (step: Op, text: string): Code => ({ snippet: model.parsed.script!, span: step.node, text });
  const stateKey = (step: Op, key: string): Code => mapped(step, member(state!.binding.name, key));
  const operand = (node: Node | undefined, otherwise: string): Code => (node ? js`(${source(node)})` : otherwise);

  const effect = (step: Op): Code => {
    switch (step.op) {
      case "set":
      case "add":
      case "sub":
        return js`${stateKey(step, step.key)} ${ASSIGNMENTS[step.op]} ${operand(step.value, "1")};`;
      case "toggle":
        return js`${stateKey(step, step.key)} = !${stateKey(step, step.key)};`;
      case "set_prop":
        return js`${mapped(step, member(props!.binding.name, step.prop))} = ${operand(step.value, "undefined")};`;
      case "log":
        return js`${mapped(step, "console.log")}("[moon-spa]", ${operand(step.value, "undefined")});`;
      case "js": {
        const { statements, links } = step;
        const code = rewrite(statements, statements.root, editsFor(statements, links!));
        // In a block, so that its names are its own.
        return op === step ? code : js`{\n${code}\n}`;
      }
      case "server_call":
        return js`await ${mapped(step, step.target!.name)}();`;
      case "multi":
        return lines(step.steps.map(statement));
    }
  };
  const statement = (step: Op): Code => {
    const { condition } = step;
    if (!condition) return effect(step);
    const operator =
      condition.operator === "==" || condition.operator === "!=" ? `${condition.operator}=` : condition.operator;
    return js`if (${stateKey(step, condition.key)} ${operator} ${operand(condition.right, "")}) {\n${effect(step)}\n}`;
  };

  const steps = flattenOp(op);
  const waits = steps.some(
    (step) => step.op === "server_call" || (step.op === "js" && suspends(usesIn(step.statements.root))),
  );
  const parameter = steps.some((step) => step.op === "js") ? "event" : "";
  return js`${waits ? "async " : ""}function ${name}(${parameter}) {\n${statement(op)}\n}`;
}
