// `StateField(…)`: its prop must exist, and without a cast gives the key its type.
import type { ComponentModel } from "../../analyze/script/model.ts";
import { propertiesOf, unwrap } from "../../syntax/nodes.ts";
import { writeMember } from "./ops.ts";
import type { ScriptCopier } from "./script-copier.ts";

export function rewriteStateFields(copier: ScriptCopier, model: ComponentModel): void {
  const { out } = copier;
  for (const { call, prop, cast, fallback } of model.stateFields) {
    if (prop === undefined) continue;
    const options = call.arguments[0] && unwrap(call.arguments[0]);
    const named = options?.type === "ObjectExpression" ? propertiesOf(options).named.get("from_prop") : undefined;
    const link = model.declarations
      .flatMap(({ links }) => links)
      .find(({ span, binding }) => binding?.kind === "props" && span.start === copier.span(call.callee).start);
    const props = link?.binding?.name ?? model.propsParameter.name;
    // Only `from_prop` promises that there is such a prop. A key that is named after none just gets its default.
    const mayExist = named !== undefined || model.props.open || model.props.kinds.has(prop);
    const readProp = (): void => {
      if (named) writeMember(copier, props, prop, named.value);
      else out.write(`__lspa.propOf(${props}, ${JSON.stringify(prop)})`);
    };

    copier.rewrite(call, () => {
      out.anchor("(", copier.span(call));
      if (cast !== "raw") {
        if (named) {
          out.write("void ");
          readProp();
          out.write(", ");
        }
        copier.copy(call);
      } else {
        out.write("void ");
        copier.copy(call).write(", ");
        if (mayExist || !fallback) readProp();
        if (fallback) out.write(mayExist ? " ?? (" : "(").silently(() => copier.copy(fallback).write(")"));
      }
      out.write(")");
    });
  }
}
