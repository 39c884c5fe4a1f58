// What an instance does after setup for the sake of form posts, refreshes and the request's query.
import type { PlannedComponent, Project } from "../analyze/project.ts";
import { initializerOf } from "../analyze/script/declarations.ts";
import type { Declaration } from "../analyze/script/model.ts";
import { postableFunctions } from "../analyze/server-functions/forms.ts";
import { namesExport, readsQuery } from "../analyze/server-functions/personal.ts";
import { unwrap } from "../syntax/nodes.ts";
import { js, key, lines, list, literal, object, type Code } from "./code.ts";
import { FORMS } from "./forms.ts";
import type { RawIr } from "./ir.ts";
import { CALLS, ROUTE } from "./server-stubs.ts";

const ROUTER = "lspa/internal/router";

/** `marks` are comments with which the instance's markup starts. */
export function requestHooks(component: PlannedComponent, project: Project): { afterSetup: Code; marks: RawIr[] } {
  const { model, path, ships } = component;
  if (!ships) return { afterSetup: "", marks: [] };
  const takesPosts = postableFunctions(model).length > 0 && project.below([path]).some((one) => one.hasServerForms);
  const refreshes = takesPosts || model.links.some((link) => namesExport(link, "lspa", "refresh"));
  const marks: Code[] = [
    ...(takesPosts ? ["$posted"] : []),
    ...(keepsQuery(component) ? [js`${{ helper: "queryMark", from: ROUTER }}()`] : []),
  ];
  const render = lines([takesPosts && connectForms(component)]);
  const browser = lines([refreshes && carryState(component), takesPosts && resumePost(component)]);
  return { afterSetup: refreshes ? { render, browser } : "", marks: marks.map((value) => ({ kind: "raw", value })) };
}

function connectForms({ model, name }: PlannedComponent): Code {
  const functions = postableFunctions(model).map((one) => ({ ...one, plan: model.serverPlans.get(one)!.call }));
  const entries = functions.map((one) => list([literal(one.name), one.declaration.names[0]!, literal(one.plan)]));
  const containers: Code[] = Object.entries(model.containers).map(([kind, { binding }]) => `${kind}: ${binding.name}`);
  if (functions.some(({ plan }) => plan.route)) containers.push(ROUTE);
  const connect = { helper: "connectForms", from: FORMS };
  return js`const $posted = ${connect}($site, ${literal(name)}, ${object(containers)}, ${list(entries)});`;
}

function resumePost(component: PlannedComponent): Code {
  const { model, plan } = component;
  const containers = (["state", "data"] as const).flatMap((kind) => {
    const name = nameInBrowser(component, kind);
    return name === undefined ? [] : `${kind}: ${name}`;
  });
  const stubs = postableFunctions(model)
    .filter(({ declaration }) => plan.browser.pieces.has(declaration))
    .map(({ name, declaration }) => `${key(name)}: ${declaration.names[0]}`);
  return js`${{ helper: "resumePost", from: CALLS }}($frame, ${object(containers)}, ${object(stubs)});`;
}

function carryState(component: PlannedComponent): Code | undefined {
  const { model, plan } = component;
  const cells = model.declarations.filter((one) => plan.browser.pieces.has(one) && declaresCell(one));
  const holders = [...new Set([nameInBrowser(component, "state") ?? [], ...cells.map(({ names }) => names)].flat())];
  if (holders.length === 0) return undefined;
  return js`${{ helper: "carryState", from: ROUTER }}(${literal(component.key)}, ${list(holders)});`;
}

function nameInBrowser({ model, plan }: PlannedComponent, kind: "state" | "data"): string | undefined {
  const binding = model.containers[kind]?.binding;
  return binding?.declarations.some((one) => plan.browser.pieces.has(one)) ? binding.name : undefined;
}

/** `const open = signal(false)` in setup, or the same with `reactive`. */
function declaresCell(declaration: Declaration): boolean {
  const { scope, node, links } = declaration;
  if (scope !== "setup" || node?.type !== "VariableDeclarator" || node.id.type !== "Identifier") return false;
  const value = initializerOf(declaration);
  const callee = value && links.find(({ reference }) => reference?.call === unwrap(value));
  return !!callee && (namesExport(callee, "lspa", "signal") || namesExport(callee, "lspa", "reactive"));
}

/** Whether browser code reads the query once, as setup runs, and so would not follow a change. */
function keepsQuery({ model, plan }: PlannedComponent): boolean {
  return model.declarations.some(
    (declaration) =>
      plan.browser.pieces.has(declaration) && declaration.links.some((link) => !link.deferred && readsQuery(link)),
  );
}
