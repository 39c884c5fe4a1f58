// The default export: the component as a function of the props that a parent may pass.
import type { Node } from "oxc-parser";
import type { ComponentModel } from "../../analyze/script/model.ts";
import { camelCase } from "../../parse/props.ts";
import { propertiesOf } from "../../syntax/nodes.ts";
import { readPropTypes } from "../../analyze/script/prop-types.ts";
import { TEMPLATE_FUNCTION } from "./outlets.ts";
import { type PropsFacts, ROUTE_PROPS } from "./props.ts";
import type { ScriptCopier } from "./script-copier.ts";
import type { Writer } from "./writer.ts";

/** A component is named after its file, so its class gives way to an import of the same name. */
export function classNameOf(model: ComponentModel): string {
  const name = model.componentClass?.id?.name;
  const isTaken = model.declarations.some(({ form, names }) => form === "import" && names[0] === name);
  return name === undefined || isTaken ? `__${name ?? "Component"}$0` : name;
}

export function rewriteClassName(copier: ScriptCopier, model: ComponentModel): void {
  const { componentClass } = model;
  const name = classNameOf(model);
  if (!componentClass || componentClass.id?.name === name) return;
  const { id, start } = componentClass;
  const keyword = { start, end: start + "class".length };
  if (id) copier.rewrite(id, () => copier.out.name(name, copier.span(id)));
  else copier.rewrite(keyword, () => copier.copy(keyword).write(` ${name}`));
}

/** Removes the script's own `export default`, since the signature is the default export. */
export function rewriteDefaultExport(copier: ScriptCopier, { componentClass }: ComponentModel, statement: Node): void {
  if (statement.type !== "ExportDefaultDeclaration") return;
  const { declaration } = statement;
  const declares = declaration === componentClass || ("id" in declaration && declaration.id);
  copier.rewrite({ start: statement.start, end: declaration.start }, () => copier.out.write(declares ? "" : "void "));
}

export function writeSignature(out: Writer, model: ComponentModel, facts: PropsFacts, passesValues: boolean): void {
  const { componentClass, setup, parsed, props } = model;
  const { script } = parsed;
  const textOf = ({ start, end }: { start: number; end: number }): string => script!.text.slice(start, end);
  const typeParameters = [componentClass, setup].flatMap((owner) => owner?.typeParameters?.params.map(textOf) ?? []);

  const className = classNameOf(model);
  let declared = facts.pattern || facts.areRead || (parsed.scriptSpan && !script) ? "__lspa.UntypedProps" : "{}";
  // Taking the type from the class keeps a prop one symbol, so that renaming it reaches every parent.
  if (facts.type) declared = typeParameters[0] ? `(${textOf(facts.type)})` : `__lspa.PropsOf<${className}>`;

  const written = facts.type ? readPropTypes(facts.type, script!.root) : undefined;
  const merged = props.merges.flatMap(({ object }) => [...propertiesOf(object).named.keys()]);
  const defaulted = [...new Set([...merged, ...props.parameterDefaults.keys()])];
  const optional = [...defaulted, ...(facts.readsRoute ? ROUTE_PROPS : [])];
  if (written && optional.length > 0) declared = `__lspa.Optional<${declared}, ${unionOf(optional)}>`;

  const onlyDefaulted = defaulted
    .filter((name) => !written?.kinds.has(name))
    .map((name) => {
      const kind = props.kinds.get(name) ?? "unknown";
      return `${JSON.stringify(name)}?: ${written?.open || kind === "other" ? "unknown" : kind}`;
    });
  if (onlyDefaulted.length > 0) declared += ` & { ${onlyDefaulted.join("; ")} }`;

  if ([...props.kinds.keys()].some((name) => name.includes("-"))) declared = `__lspa.InCamelCase<${declared}>`;

  if (props.rest && facts.type) declared = `${declared} & __lspa.Forwarded<${declared}>`;

  const namesOf = (...kinds: string[]): string =>
    unionOf([...props.kinds].flatMap(([name, kind]) => (kinds.includes(kind) ? camelCase(name) : [])));
  const converts = namesOf("number", "boolean");
  const texts = namesOf("string");
  const place = componentClass?.id ? script!.sourceOffset(componentClass.id.start) : 0;
  // Uses the class, so that `noUnusedLocals` does not report it.
  if (componentClass) out.line(`void ${className};`);
  const result = passesValues
    ? `{ slots: __lspa.SlotValues<${writeOutletsType(out, model, typeParameters)}> }`
    : "void";
  out.line("declare const ").name("__default$0", { start: place, end: place }).write(": {");
  out.block(() => {
    out.line(typeParameters[0] ? `<${typeParameters.join(", ")}>` : "");
    out.write(`(props: ${declared} & __lspa.RootAttributes): ${result};`);
    if (converts) out.line(`converts: ${converts};`);
    if (texts) out.line(`texts: ${texts};`);
  }, "};");
  out.line("export default __default$0;");
}

/** Gives the type of what the template's code returns, for the type arguments of one tag. */
function writeOutletsType(out: Writer, model: ComponentModel, typeParameters: readonly string[]): string {
  const { componentClass, setup } = model;
  if (!setup) return `ReturnType<typeof ${TEMPLATE_FUNCTION}>`;
  const inAngles = (names: readonly string[]): string => (names.length > 0 ? `<${names.join(", ")}>` : "");
  const [ofClass, ofSetup] = [componentClass!, setup].map(
    (owner) => owner.typeParameters?.params.map(({ name }) => name.name) ?? [],
  );
  const instance = `__lspa.value<${classNameOf(model)}${inAngles(ofClass!)}>()`;
  const call = `${instance}.setup${inAngles(ofSetup!)}(${setup.params[0] ? "__lspa.value()" : ""})`;
  out.line(`function __outlets$0${inAngles(typeParameters)}() { return ${call}; }`);
  return `ReturnType<typeof __outlets$0${inAngles([...ofClass!, ...ofSetup!])}>`;
}

function unionOf(names: readonly string[]): string {
  return names.map((name) => JSON.stringify(name)).join(" | ");
}
