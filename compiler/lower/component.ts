import type { PlannedComponent, Project } from "../analyze/project.ts";
import { HOOK_NAMES } from "../analyze/script/model.ts";
import type { SentExpression } from "../analyze/ship/sent.ts";
import { lineOf } from "../diagnostics/source.ts";
import type { Expression } from "../parse/tree.ts";
import type { Code } from "./code.ts";
import type { Lowering } from "./context.ts";
import { Expressions } from "./expressions.ts";
import type { ComponentIr } from "./ir.ts";
import { requestHooks } from "./request-hooks.ts";
import { lowerScript, scriptSource } from "./script.ts";
import { SentLowering } from "./sent.ts";
import { serverCallsStatement } from "./server-stubs.ts";
import { lowerNodes, lowerView } from "./template.ts";

export function lowerComponent(component: PlannedComponent, project: Project): ComponentIr {
  const { model, plan } = component;
  const placeOf = ({ span }: Expression): string =>
    `${project.host.displayPath(component.path)}:${lineOf(component.file, span)}`;
  const counts = new Map<string, number>();
  const displayPath = project.host.displayPath(component.path);
  const sent = new SentLowering(component, displayPath);
  const checked = new Map([...plan.writingExpressions].map((one) => [one, placeOf(one)]));
  const lowering: Lowering = {
    component,
    project,
    base: project.options.base,
    expressions: new Expressions({ plan, sent, checked }),
    sent,
    inHead: false,
    creatable: plan.created !== undefined,
    inPlainSelect: false,
    // The number keeps it apart from the runtime's functions, and the `_` from the name of a heading.
    nameRef: (subject) => {
      const name = `$${subject.replace(/\W/g, "_").replace(/\d$/, "$&_")}`;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return `${name}${counts.get(name)}`;
    },
  };
  const hooks = HOOK_NAMES.map((name) => [name, model.hooks[name].map(({ binding }) => binding!.name)]);
  const spell = ({ snippet, node }: SentExpression): Code =>
    snippet === model.parsed.script
      ? scriptSource(component, displayPath)(node)
      : lowering.expressions.member(snippet, node);
  const { afterSetup, marks } = requestHooks(component, project);
  const view = lowerView(plan.component.template, lowering);
  return {
    statements: lowerScript(component, displayPath, spell),
    sends: sent.dueBefore([undefined], spell),
    serverCalls: serverCallsStatement(component, project.options.base),
    hooks: Object.fromEntries(hooks) as ComponentIr["hooks"],
    afterSetup,
    view: { ...view, nodes: [...marks, ...view.nodes] },
    head: lowerNodes(plan.component.head, { ...lowering, inHead: true }).filter(
      ({ kind }) => kind !== "markup" && kind !== "print",
    ),
  };
}
