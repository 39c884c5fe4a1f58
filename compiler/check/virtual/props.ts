// The props inside setup: their type, and what defaults make of it.
import type { Node, ObjectExpression } from "oxc-parser";
import type { ComponentModel } from "../../analyze/script/model.ts";
import type { Span } from "../../diagnostics/source.ts";
import { tokenize } from "../../parse/lexer.ts";
import { contains, keyName, unwrap } from "../../syntax/nodes.ts";
import type { ScriptCopier } from "./script-copier.ts";
import { isIdentifier } from "./writer.ts";

export const ROUTE_PROPS = ["routeParams", "routeMeta"];

/** What the component says of its props. */
export interface PropsFacts {
  /** Setup's parameter, without its default and its type. */
  readonly pattern: (Span & { readonly node: Node }) | undefined;
  readonly type: Node | undefined;
  /** Whether any code reads the props, with or without a parameter. */
  readonly areRead: boolean;
  /** It reads what a route gives it, and leaves that out of the written type. */
  readonly readsRoute: boolean;
  /** The locals of `setup({ title, size: width })`, by prop. */
  readonly locals: ReadonlyMap<string, string>;
}

export function propsFactsOf(model: ComponentModel): PropsFacts {
  const { setup, props, parsed } = model;
  const written = setup?.params[0];
  const node: Node | undefined = written?.type === "AssignmentPattern" ? written.left : written;
  const annotation = node && "typeAnnotation" in node ? (node.typeAnnotation as Node | null) : undefined;
  const type = annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
  const reads = model.links.filter(({ binding }) => binding?.kind === "props");

  const locals = new Map<string, string>();
  for (const part of node?.type === "ObjectPattern" ? node.properties : []) {
    if (part.type !== "Property") continue;
    const prop = keyName(part.key, part.computed);
    const local = part.value.type === "AssignmentPattern" ? part.value.left : part.value;
    if (prop !== undefined && local.type === "Identifier") locals.set(prop, local.name);
  }
  return {
    pattern: node && { node, start: node.start, end: patternEnd(parsed.script!.text, node, annotation) },
    type,
    areRead: reads.length > 0,
    readsRoute: reads.some(({ path: [name = ""] }) => ROUTE_PROPS.includes(name) && !props.kinds.has(name)),
    locals,
  };
}

/** Where a parameter's pattern ends. Its node also covers the `?` and the type. */
function patternEnd(text: string, pattern: Node, annotation: Node | null | undefined): number {
  const end = annotation?.start ?? pattern.end;
  const last = tokenize(text.slice(pattern.start, end)).findLast(
    ({ kind, text }) => kind !== "comment" && text !== "?",
  );
  return pattern.start + last!.end;
}

export function rewriteProps(copier: ScriptCopier, model: ComponentModel, facts: PropsFacts): void {
  const { out } = copier;
  const { setup, propsParameter, props } = model;
  const { pattern, type, readsRoute } = facts;
  if (!setup) return;
  for (const { object, spread } of props.merges) rewriteMerge(copier, object, spread);

  const opening = { start: setup.body!.start, end: setup.body!.start + 1 };
  if (!pattern) {
    copier.rewrite(opening, () => copier.copy(opening).write(absentParameter(model, facts)));
    return;
  }
  const isTakenApart = pattern.node.type !== "Identifier";
  const isReassigned = !isTakenApart && rewriteAssignments(copier, model);
  let isInBody = false;
  copier.rewrite(pattern.node, () => {
    // Without a type, the pattern is all of the parameter, so its copy in the body comes here too.
    if (isInBody) return void copier.copy(pattern);
    if (isTakenApart || isReassigned) out.name(generation(propsParameter.name, 0), copier.span(pattern));
    else copier.copy(pattern);
    if (!type) return void out.write(": __lspa.UntypedProps");
    out.write(readsRoute ? ": __lspa.RouteProps & (" : ": ");
    copier.copy(type).write(readsRoute ? ")" : "");
  });
  if (!isTakenApart) return;
  copier.rewrite(opening, () => {
    const given = generation(propsParameter.name, 0);
    const defaults = [...facts.locals].filter(([prop]) => props.parameterDefaults.has(prop));
    const entries = defaults.map(([prop, local]) => `${isIdentifier(prop) ? prop : JSON.stringify(prop)}: ${local}`);
    copier.copy(opening).write(" let ");
    isInBody = true;
    copier.copy(pattern).write(` = ${given};`);
    out.write(` const ${propsParameter.name} = __lspa.withDefaults(${given}, { ${entries.join(", ")} });`);
  });
}

/** Declares the props of a component that has no parameter for them. If it reads any, it takes any. */
export function absentParameter({ propsParameter, serverFunctions }: ComponentModel, { areRead }: PropsFacts): string {
  if (!areRead && serverFunctions.length === 0) return "";
  return ` const ${propsParameter.name} = ${areRead ? "__lspa.untypedProps" : "{}"};`;
}

/** `{ title: "x", ...props }` becomes `withDefaults(props, { title: "x" })`. */
function rewriteMerge(copier: ScriptCopier, object: ObjectExpression, spread: Node): void {
  copier.rewrite(object, () => {
    copier.out.anchor("__lspa.withDefaults(", copier.span(object));
    copier.copy(spread.type === "SpreadElement" ? spread.argument : spread).write(", ");
    copier.out.anchor("{ ", copier.span(object));
    for (const property of object.properties) if (property !== spread) copier.copy(property).write(", ");
    copier.out.write("})");
  });
}

function generation(name: string, index: number): string {
  return `__${name}$${index}`;
}

/**
 * A parameter keeps its type when it is assigned to, so each `props = { …, ...props }` declares a new variable. The
 * last has the author's name, and so is the one that functions and the template see.
 */
function rewriteAssignments(copier: ScriptCopier, { declarations, propsParameter, props }: ComponentModel): boolean {
  const { name } = propsParameter;
  const assignments = propsParameter.declarations.flatMap(({ node }) => {
    const assignment = node?.type === "ExpressionStatement" ? unwrap(node.expression) : undefined;
    if (assignment?.type !== "AssignmentExpression" || assignment.left.type !== "Identifier") return [];
    const isMerge = props.merges.some(({ object }) => object === unwrap(assignment.right));
    return isMerge && assignment.left.name === name ? [{ statement: node!, assignment }] : [];
  });
  for (const [index, { statement, assignment }] of assignments.entries()) {
    copier.rewrite(statement, () => {
      const isLast = index === assignments.length - 1;
      copier.out.write("let ").name(isLast ? name : generation(name, index + 1), copier.span(assignment.left));
      copier.out.write(" = ");
      copier.copy(unwrap(assignment.right)).write(";");
    });
  }
  for (const { scope, uses } of assignments.length > 0 ? declarations : []) {
    for (const { name: read, node, deferred, shorthand } of scope === "setup" ? uses.references : []) {
      const index = assignments.findIndex(({ statement }) => node.start < statement.end);
      if (read !== name || index < 0 || (deferred && !contains(assignments[index]!.statement, node))) continue;
      copier.rewrite(node, () => {
        copier.out.write(shorthand ? `${name}: ` : "").name(generation(name, index), copier.span(node));
      });
    }
  }
  return assignments.length > 0;
}
