// `i-model`: the target must be writable, and able to hold what its field gives.
import { attributeNamed, inputType } from "../../parse/find-attribute.ts";
import type { ElementNode, Expression } from "../../parse/tree.ts";
import type { TemplateScope } from "./scope.ts";

export function writeModel(scope: TemplateScope, element: ElementNode, target: Expression): void {
  const { out } = scope;
  const [type, value, multiple] = ["type", "value", "multiple"].map((name) => attributeNamed(element, name));
  const kind = element.tag === "input" ? inputType(element) : element.tag;

  const assign = (field: string, gives: string): void => {
    out.line();
    scope.operand(target, { kind: "model", field, gives }).write(" = ");
  };
  const pass = (test: string, field: string, gives: string): void => {
    assign(field, gives);
    out.write(`__lspa.${test}(`).role({ kind: "model", field, gives }).anchor("__target", target.span);
  };

  out.line("void (");
  scope.deferred("()", () => {
    if (kind === "checkbox" || (kind === "select" && multiple?.kind === "literal")) {
      const choice = kind === "checkbox" && value?.kind === "bound" ? value.value : undefined;
      out.line("const __target = ").silently(() => scope.operand(target).write(";"));
      if (choice) out.line("const __choice = ").silently(() => scope.operand(choice).write(";"));
      if (kind === "select") pass("choices", "A `<select multiple>`", "an array");
      else pass("checkbox", "A checkbox", "a boolean, or with a `value` an array of such values");
      if (choice) {
        out.write(", ").role({ kind: "directive", directive: ":value", needs: "" }).anchor("__choice", choice.span);
      }
      out.write(");");
    } else if (kind === "radio" && value?.kind === "bound") {
      assign("This radio button", "its `:value`");
      out.silently(() => scope.operand(value.value)).write(";");
    } else if (kind === "radio" && value?.kind === "literal" && `${Number(value.value)}` !== value.value) {
      assign("This radio button", `"${value.value ?? ""}"`);
      out.write(`${JSON.stringify(value.value ?? "")};`);
    } else if (kind === "radio" || kind === "select" || kind.includes("-") || (type && type.kind !== "literal")) {
      assign("This field", "its value");
      out.write("__lspa.value();");
    } else {
      const gives = kind === "number" || kind === "range" ? "number" : "string";
      assign(gives === "number" ? `A ${kind} field` : "A text field", `a ${gives}`);
      out.write(`__lspa.value<${gives}>();`);
    }
  });
  out.write(");");
}
