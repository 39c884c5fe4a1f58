// Setup's parameter, its defaults, and the locals that are live copies of it.
import type { Function, Node, ObjectExpression } from "oxc-parser";
import { keyName, primitiveKind, propertiesOf, unwrap } from "../../syntax/nodes.ts";
import { usesIn, noUses } from "../../syntax/references.ts";
import { initializerOf, pieceOf } from "./declarations.ts";
import type { ScriptBuilder } from "./builder.ts";
import type { Binding, Declaration, PropKind, PropsModel } from "./model.ts";
import { readPropTypes } from "./prop-types.ts";

export interface MutablePropsModel extends PropsModel {
  readonly parameter: Binding;
  readonly kinds: Map<string, PropKind>;
  readonly merges: { object: ObjectExpression; spread: Node }[];
  readonly overridden: Set<string>;
  rest?: PropsModel["rest"];
}

/** Reads setup's parameter. Call it once setup's locals are declared. */
export function readProps(builder: ScriptBuilder, setup: Function | undefined): MutablePropsModel {
  const written = setup?.params[0];
  const pattern = written?.type === "AssignmentPattern" ? written.left : written;
  const type = pattern && "typeAnnotation" in pattern ? pattern.typeAnnotation?.typeAnnotation : undefined;
  const { kinds, open } = type
    ? readPropTypes(type, builder.script.root)
    : { kinds: new Map<string, PropKind>(), open: pattern?.type === "Identifier" };
  const name = pattern?.type === "Identifier" ? pattern.name : generatedPropsName(builder);
  const parameter: Binding = { name, kind: "props", declarations: [] };
  const parameterDefaults = new Map<string, Node>();
  const props: MutablePropsModel = { parameter, kinds, open, merges: [], parameterDefaults, overridden: new Set() };
  if (pattern?.type === "Identifier") builder.setupScope.set(name, parameter);
  else if (pattern) readDestructuring(builder, pattern, props, parameterDefaults);

  for (const declaration of builder.declarations)
    if (declaration.scope === "setup") readMerge(builder, declaration, props);
  return props;
}

function generatedPropsName(builder: ScriptBuilder): string {
  return builder.lookUp("props") ? builder.freshName("props") : "props";
}

function noteDefault({ kinds }: MutablePropsModel, name: string, value: Node): void {
  if ((kinds.get(name) ?? "unknown") === "unknown") kinds.set(name, primitiveKind(value) ?? "unknown");
}

function readDestructuring(
  builder: ScriptBuilder,
  pattern: Node,
  props: MutablePropsModel,
  defaults: Map<string, Node>,
): void {
  const omitted: string[] = [];
  for (const part of pattern.type === "ObjectPattern" ? pattern.properties : [pattern]) {
    if (part !== pattern && part.type === "RestElement" && part.argument.type === "Identifier") {
      props.rest = { name: part.argument.name, omitted };
      continue;
    }
    const prop = part.type === "Property" ? keyName(part.key, part.computed) : undefined;
    const value = part.type === "Property" ? part.value : undefined;
    const local = value?.type === "AssignmentPattern" ? value.left : value;
    if (prop === undefined || local?.type !== "Identifier") {
      builder.report(builder.span(part), "props_pattern_unsupported");
      continue;
    }
    builder.setupScope.set(local.name, { name: local.name, kind: "props", declarations: [], prop });
    omitted.push(prop);
    if (!props.kinds.has(prop)) props.kinds.set(prop, "unknown");
    if (value?.type !== "AssignmentPattern") continue;
    defaults.set(prop, value.right);
    noteDefault(props, prop, value.right);
  }
  if (defaults.size === 0 && !props.rest) return;
  const uses = { ...noUses(), references: [...defaults.values()].flatMap((value) => usesIn(value).references) };
  const declaration: Declaration = {
    ...pieceOf(builder.script, pattern, uses),
    form: "statement",
    scope: "setup",
    names: [props.parameter.name, ...(props.rest ? [props.rest.name] : [])],
  };
  // The analysis takes the rest to be all the props, which is more than it holds.
  if (props.rest)
    builder.setupScope.set(props.rest.name, { name: props.rest.name, kind: "props", declarations: [declaration] });
  props.parameter.declarations.push(declaration);
  const startOfSetup = builder.declarations.filter(({ scope }) => scope !== "setup").length;
  builder.declarations.splice(startOfSetup, 0, declaration);
}

/** Notes `value` if it has the form `{ title: "x", ...props }`. */
export function noteMerge(builder: ScriptBuilder, value: Node, props: MutablePropsModel): boolean {
  const object = unwrap(value);
  if (object.type !== "ObjectExpression") return false;
  const spread = object.properties.find((part) => {
    const argument = part.type === "SpreadElement" ? unwrap(part.argument) : undefined;
    const binding = argument?.type === "Identifier" ? builder.lookUp(argument.name) : undefined;
    return binding?.kind === "props" && binding.prop === undefined;
  });
  if (!spread) return false;
  props.merges.push({ object, spread });
  for (const [name, property] of propertiesOf(object).named) noteDefault(props, name, property.value);
  return true;
}

function readMerge(builder: ScriptBuilder, declaration: Declaration, props: MutablePropsModel): void {
  const { node } = declaration;
  const assignment = node?.type === "ExpressionStatement" ? unwrap(node.expression) : undefined;
  const [target, value] =
    assignment?.type === "AssignmentExpression" && assignment.operator === "="
      ? [assignment.left, assignment.right]
      : [node?.type === "VariableDeclarator" ? node.id : undefined, initializerOf(declaration)];
  const binding = target?.type === "Identifier" ? builder.setupScope.get(target.name) : undefined;
  // `const state = { ...props }` takes the first values, as the author means it to.
  const isProps = binding?.kind === "props" || (binding?.name === "props" && !assignment);
  if (!binding || !isProps || !value || !noteMerge(builder, value, props)) return;
  binding.kind = "props";
  props.parameter.declarations.push(declaration);
}
