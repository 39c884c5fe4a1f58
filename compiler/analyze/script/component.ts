// Builds a component's model from its script and template. This is the entry to the folder.
import type { Class, Function, Node, Program, ReturnStatement } from "oxc-parser";
import { reportInto, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { ParsedComponent, Statements } from "../../parse/tree.ts";
import { planServerFunction, type ServerPlan } from "../server-functions/plan.ts";
import { warnOfServerCode } from "../server-functions/warnings.ts";
import { isFunction, isTypeOnly, keyName, walk } from "../../syntax/nodes.ts";
import { usesIn, noUses } from "../../syntax/references.ts";
import type { ProjectOptions } from "../host.ts";
import { readContainer, readStateFields } from "./containers.ts";
import { declarationsOf, importOf, pieceOf } from "./declarations.ts";
import { ScriptBuilder } from "./builder.ts";
import { linkScript } from "./link-script.ts";
import { TemplateLinker } from "./link-template.ts";
import type { ComponentModel, Container, ContainerName, Declaration, Piece, ServerFunction } from "./model.ts";
import { warnOfPlainVariables } from "./plain-variables.ts";
import { readProps } from "./props.ts";
import { findServerFunctions, readSetupResult } from "./setup-result.ts";

const EMPTY_SCRIPT: Statements = {
  span: { start: 0, end: 0 },
  text: "",
  root: { type: "Program", body: [], sourceType: "module", hashbang: null, start: 0, end: 0 } as Program,
  sourceOffset: () => 0,
};

/**
 * Builds the model of one component. `helpers` names the functions that stay where they are called, whatever
 * `callables` says.
 */
export function modelComponent(
  parsed: ParsedComponent,
  callables: ProjectOptions["callables"],
  helpers: ReadonlySet<string> = new Set(),
): ComponentModel {
  const diagnostics: Diagnostic[] = [];
  const builder = new ScriptBuilder(parsed.script ?? EMPTY_SCRIPT, reportInto(diagnostics, parsed.file));
  for (const { span, specifier, specifierSpan, name } of parsed.imports) {
    builder.add(importOf(span, specifier, specifierSpan, name, "default"));
  }
  const componentClass = readTopLevel(builder);
  const setup = readMembers(builder, componentClass);
  const returned = setup && readSetupBody(builder, setup);

  const props = readProps(builder, setup);
  const result = readSetupResult(builder, returned, props);
  const { actions, hooks } = result;
  const serverFunctions = findServerFunctions(builder, result, (name) => callables === "server" && !helpers.has(name));
  const containers: Partial<Record<ContainerName, Container>> = {};
  for (const name of ["state", "data", "props"] as const) {
    const binding = result.containers[name];
    if (binding?.kind === "props") containers[name] = { binding, keys: new Set(props.kinds.keys()), open: props.open };
    else if (binding) containers[name] = readContainer(builder, binding);
  }
  const stateFields = readStateFields(builder, containers.state);
  const loads = linkScript(builder, { containers, props, stateFields, serverFunctions, actions });

  const propsParameter = props.parameter;
  const template = new TemplateLinker(builder, { containers, actions, propsParameter }, parsed);
  template.linkNodes([...parsed.template, ...parsed.head]);
  const { templateUses, rowBindings, tagBindings } = template;
  const { declarations } = builder;
  const links = [
    ...declarations.flatMap((declaration) => [...declaration.links, ...declaration.remoteLinks]),
    ...[...templateUses.values()].flatMap((linked) => linked.links),
  ];
  for (const { binding, use, path } of links) {
    if (binding?.kind === "props" && use === "write" && path.length === 1) props.overridden.add(path[0]!);
  }
  reportClashes(builder);
  const serverPlans = new Map<ServerFunction, ServerPlan>();
  const model = {
    parsed,
    declarations,
    componentClass,
    setup,
    propsParameter,
    containers,
    props,
    actions,
    hooks,
    loads,
    stateFields,
    serverFunctions,
    serverPlans,
    templateUses,
    links,
    rowBindings,
    tagBindings,
    diagnostics,
  };
  for (const found of serverFunctions) serverPlans.set(found, planServerFunction(model, found));
  warnOfServerCode(model, builder.report);
  warnOfPlainVariables(model, builder.report);
  return model;
}

/** Declares the script's top-level statements, and returns the component's class. */
function readTopLevel(builder: ScriptBuilder): Class | undefined {
  let found: Class | undefined;
  for (const statement of builder.script.root.body) {
    const exports = statement.type === "ExportDefaultDeclaration" || statement.type === "ExportNamedDeclaration";
    const node: Node = (exports && statement.declaration) || statement;
    const parent = node.type === "ClassDeclaration" ? node.superClass : undefined;
    if (parent?.type === "Identifier" && builder.isIntrinsic(parent.name, "Component")) {
      if (found) builder.report(builder.span(parent), "component_class_duplicate");
      found ??= node as Class;
    } else if (statement.type === "ExportDefaultDeclaration") {
      builder.report(builder.span(statement), "script_default_export");
    } else {
      if (node.type === "ClassDeclaration" && !parent && setupOf(node))
        builder.report(builder.span(node.id ?? node), "component_class_parentless");
      for (const declaration of declarationsOf(builder.script, statement, "module")) builder.add(declaration);
    }
  }
  return found;
}

function setupOf({ body }: Class): Function | undefined {
  for (const part of body.body) {
    if (part.type === "MethodDefinition" && keyName(part.key, part.computed) === "setup" && part.value.body)
      return part.value;
  }
  return undefined;
}

/** Declares the class's members as the parts of `this`, and returns `setup`. */
function readMembers(builder: ScriptBuilder, componentClass: Class | undefined): Function | undefined {
  const setup = componentClass && setupOf(componentClass);
  const parts = new Map<string, Piece>();
  for (const node of componentClass?.body.body ?? []) {
    const value = "value" in node ? node.value : null;
    const isOverload = value && isFunction(value) && !value.body;
    if ((value && value === setup) || isTypeOnly(node) || isOverload) continue;
    // Within the body, `this` is not bound by the method, and so shows up as a reference.
    const uses = value
      ? usesIn(isFunction(value) ? ({ ...value, type: "ArrowFunctionExpression" } as Node) : value)
      : noUses();
    const name = "key" in node ? keyName(node.key, node.computed) : undefined;
    const declaration: Declaration = {
      ...pieceOf(builder.script, node, uses),
      form: "statement",
      scope: "class",
      names: name === undefined ? [] : [name],
    };
    if (name === "setup") builder.report(declaration.span, "setup_not_method");
    builder.add(declaration);
    if (name !== undefined && !parts.has(name)) parts.set(name, declaration);
  }
  builder.setupScope.set("this", { name: "this", kind: "this", declarations: [], parts });
  const className = componentClass?.id?.name;
  if (className && !builder.lookUp(className)) {
    builder.moduleScope.set(className, { name: className, kind: "this", declarations: [], parts });
  }
  return setup;
}

/** Declares the statements of setup, and returns its closing `return`. */
function readSetupBody(builder: ScriptBuilder, setup: Function): ReturnStatement | undefined {
  const statements = setup.body!.body;
  const returned = statements.find((statement) => statement.type === "ReturnStatement");
  for (const statement of statements) {
    // After the `return`, only a function declaration has any effect.
    const isUnreachable = returned && statement.start > returned.start && !isFunction(statement);
    if (statement === returned || isUnreachable) continue;
    walk(statement, (node) => {
      if (node.type === "ReturnStatement") builder.report(builder.span(node), "setup_returns_early");
      return !isFunction(node) && !node.type.endsWith("Expression");
    });
    for (const declaration of declarationsOf(builder.script, statement, "setup")) builder.add(declaration);
  }
  return returned;
}

/** Reports names that are declared twice, which the parser does not. */
function reportClashes(builder: ScriptBuilder): void {
  for (const [name, { declarations }] of [...builder.moduleScope, ...builder.setupScope]) {
    const declaring = declarations.filter(({ names, form }) => names.includes(name) && form !== "statement");
    const mayRepeat = declaring.every(
      (declaration) => declaration.form === "variable" && declaration.keyword === "var",
    );
    if (declaring[1] && !mayRepeat) builder.report(declaring[1].span, "name_duplicate", name);
  }
}
