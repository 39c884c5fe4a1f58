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
import { Draft } from "./draft.ts";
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

/** `helpers`: the functions that stay where they are called, whatever `callables` says. */
export function modelComponent(
  parsed: ParsedComponent,
  callables: ProjectOptions["callables"],
  helpers: ReadonlySet<string> = new Set(),
): ComponentModel {
  const diagnostics: Diagnostic[] = [];
  const draft = new Draft(parsed.script ?? EMPTY_SCRIPT, reportInto(diagnostics, parsed.file));
  for (const { span, specifier, specifierSpan, name } of parsed.imports) {
    draft.add(importOf(span, specifier, specifierSpan, name, "default"));
  }
  const componentClass = readModule(draft);
  const setup = readMembers(draft, componentClass);
  const returned = setup && readSetupBody(draft, setup);

  const props = readProps(draft, setup);
  const result = readSetupResult(draft, returned, props);
  const { actions, hooks } = result;
  const serverFunctions = findServerFunctions(draft, result, (name) => callables === "server" && !helpers.has(name));
  const containers: Partial<Record<ContainerName, Container>> = {};
  for (const name of ["state", "data", "props"] as const) {
    const binding = result.containers[name];
    if (binding?.kind === "props") containers[name] = { binding, keys: new Set(props.kinds.keys()), open: props.open };
    else if (binding) containers[name] = readContainer(draft, binding);
  }
  const stateFields = readStateFields(draft, containers.state);
  const loads = linkScript(draft, { containers, props, stateFields, serverFunctions, actions });

  const propsParameter = props.parameter;
  const template = new TemplateLinker(
    draft,
    { containers, actions, propsParameter },
    !parsed.script && !!parsed.scriptSpan,
  );
  template.linkNodes([...parsed.template, ...parsed.head]);
  const { templateUses, rowBindings, tagBindings } = template;
  const { declarations } = draft;
  const links = [
    ...declarations.flatMap((declaration) => [...declaration.links, ...declaration.remoteLinks]),
    ...[...templateUses.values()].flatMap((linked) => linked.links),
  ];
  for (const { binding, use, path } of links) {
    if (binding?.kind === "props" && use === "write" && path.length === 1) props.overridden.add(path[0]!);
  }
  reportClashes(draft);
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
  warnOfServerCode(model, draft.report);
  warnOfPlainVariables(model, draft.report);
  return model;
}

function readModule(draft: Draft): Class | undefined {
  let found: Class | undefined;
  for (const statement of draft.script.root.body) {
    const exports = statement.type === "ExportDefaultDeclaration" || statement.type === "ExportNamedDeclaration";
    const node: Node = (exports && statement.declaration) || statement;
    const parent = node.type === "ClassDeclaration" ? node.superClass : undefined;
    if (parent?.type === "Identifier" && draft.isIntrinsic(parent.name, "Component")) {
      if (found) draft.report(draft.span(parent), "component_class_duplicate");
      found ??= node as Class;
    } else if (statement.type === "ExportDefaultDeclaration") {
      draft.report(draft.span(statement), "script_default_export");
    } else {
      if (node.type === "ClassDeclaration" && !parent && setupOf(node))
        draft.report(draft.span(node.id ?? node), "component_class_parentless");
      for (const declaration of declarationsOf(draft.script, statement, "module")) draft.add(declaration);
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

/** The other members are the parts of `this`. */
function readMembers(draft: Draft, componentClass: Class | undefined): Function | undefined {
  const setup = componentClass && setupOf(componentClass);
  const parts = new Map<string, Piece>();
  for (const node of componentClass?.body.body ?? []) {
    const value = "value" in node ? node.value : null;
    if ((value && value === setup) || isTypeOnly(node) || (value && isFunction(value) && !value.body)) continue;
    // Within the body, `this` is not bound by the method, and so shows up as a reference.
    const uses = value
      ? usesIn(isFunction(value) ? ({ ...value, type: "ArrowFunctionExpression" } as Node) : value)
      : noUses();
    const name = "key" in node ? keyName(node.key, node.computed) : undefined;
    const declaration: Declaration = {
      ...pieceOf(draft.script, node, uses),
      form: "statement",
      scope: "class",
      names: name === undefined ? [] : [name],
    };
    if (name === "setup") draft.report(declaration.span, "setup_not_method");
    draft.add(declaration);
    if (name !== undefined && !parts.has(name)) parts.set(name, declaration);
  }
  draft.setupScope.set("this", { name: "this", kind: "this", declarations: [], parts });
  const className = componentClass?.id?.name;
  if (className && !draft.lookUp(className)) {
    draft.moduleScope.set(className, { name: className, kind: "this", declarations: [], parts });
  }
  return setup;
}

/** Gives the closing `return`. */
function readSetupBody(draft: Draft, setup: Function): ReturnStatement | undefined {
  const statements = setup.body!.body;
  const returned = statements.find((statement) => statement.type === "ReturnStatement");
  for (const statement of statements) {
    if (statement === returned || (returned && statement.start > returned.start && !isFunction(statement))) continue;
    walk(statement, (node) => {
      if (node.type === "ReturnStatement") draft.report(draft.span(node), "setup_returns_early");
      return !isFunction(node) && !node.type.endsWith("Expression");
    });
    for (const declaration of declarationsOf(draft.script, statement, "setup")) draft.add(declaration);
  }
  return returned;
}

/** The TypeScript parser does not look for names that are declared twice. */
function reportClashes(draft: Draft): void {
  for (const [name, { declarations }] of [...draft.moduleScope, ...draft.setupScope]) {
    const declaring = declarations.filter(({ names, form }) => names.includes(name) && form !== "statement");
    const mayRepeat = declaring.every(
      (declaration) => declaration.form === "variable" && declaration.keyword === "var",
    );
    if (declaring[1] && !mayRepeat) draft.report(declaring[1].span, "name_duplicate", name);
  }
}
