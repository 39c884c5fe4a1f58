// Setup's `return`, as the locals that the template knows its values by.
import type { Node, ObjectProperty, ReturnStatement } from "oxc-parser";
import { HOOK_NAMES, type ComponentModel, type Declaration } from "../../analyze/script/model.ts";
import { isFunction, keyName, propertiesOf, unwrap } from "../../syntax/nodes.ts";
import type { OpWriter } from "./ops.ts";
import type { ScriptCopier } from "./script-copier.ts";
import type { Writer } from "./writer.ts";

export function writeReturned(copier: ScriptCopier, ops: OpWriter, model: ComponentModel, node: ReturnStatement): void {
  const { out } = copier;
  const fields = fieldsOf(node.argument);
  const actions = fieldsOf(fields.get("actions")?.value);
  const properties = [...fields.values(), ...actions.values()];
  for (const declaration of model.declarations) writeLocal(copier, ops, declaration, properties);

  // So that renaming `state` reaches the `return` too.
  for (const { value } of fields.values()) {
    if (value.type !== "Identifier") continue;
    out.line("void ");
    copier.copy(value).write(";");
  }
  for (const [name, { value }] of actions) {
    const action = model.actions.get(name);
    if (!action || action.declarations[0]?.form === "op" || isFunction(unwrap(value))) continue;
    out.line("__lspa.action(").role({ kind: "action", name }).name(action.name, copier.span(value)).write(");");
  }
}

/** Under `"callables": "server"`, plain functions get the members of what `server(…)` gives. */
export function writeCallStatus(out: Writer, { serverFunctions }: ComponentModel): void {
  for (const { call, declaration } of serverFunctions) {
    if (call) continue;
    out.line(`${declaration.names[0]}.pending = __lspa.value<boolean>();`);
    out.line(`${declaration.names[0]}.error = __lspa.value<__lspa.CallError | undefined>();`);
  }
}

/** A hook is called with nothing. */
export function writeHooks(out: Writer, { hooks }: ComponentModel): void {
  for (const hook of HOOK_NAMES) {
    for (const { binding, span } of hooks[hook]) {
      if (binding!.declarations[0]?.form === "op") continue;
      out.line("__lspa.callable(").role({ kind: "callable", caller: `The hook \`${hook}\`` });
      if (out.file.text.slice(span.start, span.end) === binding!.name) out.name(binding!.name, span);
      else out.anchor(binding!.name, span);
      out.write(");");
    }
  }
}

function writeLocal(copier: ScriptCopier, ops: OpWriter, declaration: Declaration, properties: ObjectProperty[]): void {
  if (declaration.form !== "returned" && declaration.form !== "op") return;
  const { out } = copier;
  const name = declaration.names[0]!;
  const property = properties.find(({ value }) => unwrap(value) === unwrap(declaration.node!));
  out.line("const ");
  if (property && keyName(property.key, property.computed) === name) out.name(name, copier.span(property.key));
  else out.write(name);
  out.write(" = ");
  if (declaration.form === "op") {
    ops.write(declaration.op);
  } else {
    const { initializer, method } = declaration;
    if (method && isFunction(initializer)) {
      out.write(`${initializer.async ? "async " : ""}function${initializer.generator ? "*" : ""} `);
    }
    copier.copy(initializer);
  }
  out.write(";");
}

function fieldsOf(written: Node | null | undefined): Map<string, ObjectProperty> {
  const object = written && unwrap(written);
  return object?.type === "ObjectExpression" ? propertiesOf(object).named : new Map<string, ObjectProperty>();
}
