// What a component's code makes use of, whichever side it runs on.
import type { Expression } from "../../parse/tree.ts";
import type { LinkedComponent } from "../components.ts";
import { type Flow, isCell, namesIn } from "../effects/flow.ts";
import { type Access, isRead, isWrite, type Mark } from "../effects/trace.ts";
import { isOutwardWrite } from "./announcements.ts";
import type { Fact, Plan } from "./plan.ts";

/** Code with no other marks starts nothing, and acts on nothing but the objects that it reaches. */
const INERT_MARKS: readonly Mark[] = ["varies", "report", "load"];

export function factsOf({ model }: LinkedComponent, flow: Flow): Set<Fact> {
  const facts = new Set<Fact>(model.containers.state ? ["cell"] : []);
  for (const unit of flow.units) {
    const { now, later, marks, laterMarks } = flow.summary(unit);
    const taints = flow.taints(unit);
    for (const mark of ["hook", "updates", "library"] as const)
      if (marks.has(mark) || laterMarks.has(mark)) facts.add(mark);
    if (marks.has("library") || laterMarks.has("library")) facts.add("calls library");
    for (const taint of ["library", "store"] as const) if (taints.has(taint)) facts.add(taint);
    if (now.some(({ type, object }) => type === "create" && isCell(object))) facts.add("cell");
    if (marks.has("unknown") && later.some(({ object }) => isCell(object))) facts.add("hands out state");
    const changesShared = unit.phase !== "module" && (now.some(writesShared) || later.some(writesShared));
    if (changesShared || [...marks, ...laterMarks].some((mark) => !INERT_MARKS.includes(mark))) facts.add("outside");
    for (const name of namesIn(taints, "prop")) facts.add(`prop:${name}`);
    for (const { object, key } of flow.locationsIn(later.filter(isRead))) {
      if (object.origin === "props") facts.add(`prop:${object.path[0] ?? key}`);
      if (object.root.home && isCell(object)) facts.add("library").add("store");
    }
  }
  return facts;
}

function writesShared(access: Access): boolean {
  const { kind, name, root, sharedAs } = access.object;
  const isModules = root.home !== undefined || sharedAs.length > 0 || (kind === "scope" && name !== undefined);
  return isWrite(access) && (isModules || kind === "external");
}

export function writingExpressions({ component: { model }, expressions }: Plan, flow: Flow): Set<Expression> {
  const mayWrite = (expression: Expression): boolean => {
    const unit = flow.effects.unitOf(expression)!;
    // The target of an `i-model` must stay something that can be assigned to.
    if (model.templateUses.get(expression)!.links.some(({ use }) => use === "write")) return false;
    return flow.summary(unit).now.some((access) => access.object.kind !== "scope" && isOutwardWrite(access, unit));
  };
  return new Set(expressions.filter(mayWrite));
}
