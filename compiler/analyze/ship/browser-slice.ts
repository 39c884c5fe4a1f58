// What a component's browser module holds, and the faults of code that cannot go there.
import { lineOf } from "../../diagnostics/source.ts";
import { isChange } from "../../syntax/references.ts";
import { readsSecretEnvironment } from "../modules.ts";
import { declaresFunction, importDeclaration } from "../script/declarations.ts";
import { HOOK_NAMES, type ComponentModel, type Declaration, type Link } from "../script/model.ts";
import { allNodes } from "../template-walk.ts";
import { BindingPlanner } from "./bindings.ts";
import { demandCreation, type ShipContext } from "./context.ts";
import { namesIn } from "./facts.ts";
import { ships, type Plan } from "./plan.ts";
import { Slicer, type OnLink } from "./slicer.ts";

/** Sets the plan's `bindings` and `browser`. */
export function sliceForBrowser(context: ShipContext, plan: Plan, onLink?: OnLink): void {
  const { model, sharedExports, template, path, name } = plan.component;
  const slicer = new Slicer(model, (link, trail) => {
    const { binding } = link;
    onLink?.(link, trail);
    if (binding?.kind === "props" && link.use === "call" && link.path.length === 1) plan.sharedProps.add(link.path[0]!);
    if (binding?.kind === "slots") {
      // Whether a static slot was passed is known from its HTML.
      const outlets = allNodes(template).flatMap((node) => (node.kind === "outlet" ? node.name : []));
      for (const slot of link.path[0] === undefined || link.path[0] === "*" ? outlets : [link.path[0]])
        plan.creatableSlots.add(slot);
    }
    const imported = binding?.kind === "import" ? context.modules.imported(binding, path, link.path[0]) : undefined;
    const held = imported?.kind === "component" ? context.plans.get(imported.path) : undefined;
    if (held) demandCreation(context, path, held, () => [`the browser code of ${name} holds it as a value`]);
  });

  for (const declaration of model.declarations) {
    const isShared = declaration.exported && declaration.names.some((one) => sharedExports.has(one));
    if (isShared && !context.finder.of(plan.component, declaration).has("server")) slicer.needPiece(declaration);
  }
  if (ships(plan)) {
    for (const hook of HOOK_NAMES) slicer.needLinks(model.hooks[hook]);
    const { reference } = context.modules.options;
    for (const declaration of reference ? model.declarations : []) {
      const isUnusedImport = declaration.form === "import" && declaration.names.length > 0;
      if (!isUnusedImport && !context.finder.of(plan.component, declaration).has("server"))
        slicer.needPiece(declaration);
    }
    if (reference) slicer.needBinding(model.propsParameter, true);
    if (reference && model.containers.data) slicer.needBinding(model.containers.data.binding, true);
    if (reference && model.loads.length > 0) slicer.slice.loads = true;
    const effects = model.declarations.filter((declaration) => runsForItsEffect(context, plan, declaration));
    const forServer = new Map(effects.map((effect) => [effect, filledForServer(model, effect)]));
    for (const [effect, filled] of forServer) if (filled.length === 0) slicer.needPiece(effect);
    plan.bindings = new BindingPlanner(context, plan, slicer).bindings;
    const { pieces } = slicer.slice;
    for (let size = -1; size !== pieces.size;) {
      size = pieces.size;
      for (const [effect, filled] of forServer) if (filled.some((one) => pieces.has(one))) slicer.needPiece(effect);
    }
  }
  plan.browser = slicer.slice;
}

/** The variables that a statement fills for a server function, as `keys.set(…)` does. It ships only if they do. */
function filledForServer({ serverPlans }: ComponentModel, statement: Declaration): Declaration[] {
  if (![...serverPlans.values()].some(({ full }) => full.declarations.has(statement))) return [];
  const changed = statement.links.filter(isChange);
  const doesMore =
    changed.some(({ binding }) => binding?.kind !== "value" || binding.alias) ||
    statement.links.some(({ binding }) => binding?.kind === "function");
  return doesMore ? [] : changed.flatMap(({ binding }) => binding!.declarations);
}

function runsForItsEffect(context: ShipContext, { component }: Plan, declaration: Declaration): boolean {
  const { model } = component;
  if (declaration.scope === "class" || declaration.server || model.propsParameter.declarations.includes(declaration))
    return false;
  if (declaration.names.length === 0) return !declaration.node?.type.startsWith("Export");
  if (!declaration.uses.runsCode || declaresFunction(declaration)) return false;
  const facts = context.finder.of(component, declaration);
  if (facts.has("hook") || namesIn(facts, "provide").length > 0) return true;
  // `const timer = setInterval(…)` stays. What only `load` or a server function uses must not.
  const isUsed = declaration.exported || model.links.some(({ binding }) => binding?.declarations.includes(declaration));
  const isContainer = Object.values(model.containers).some(({ binding }) => binding.declarations.includes(declaration));
  return !isUsed && !isContainer && facts.has("live") && !facts.has("server") && !facts.has("load");
}

/** To be called once the plans have settled. */
export function reportBrowserFaults(context: ShipContext, plan: Plan): void {
  const { report, path, file, name, model } = plan.component;
  const reported = new Set<unknown>();
  const step = ({ span, name: used }: Link): string =>
    `${context.modules.host.displayPath(path)}:${lineOf(file, span)} uses \`${used}\``;
  sliceForBrowser(context, plan, (link, trail) => {
    const subject = link.binding ?? link.path.join();
    const specifier = importDeclaration(link.binding)?.specifier;
    const chain = specifier === undefined ? undefined : context.modules.serverChain(specifier, path);
    const isLoad = link.binding?.load !== undefined && plan.created !== undefined;
    if ((!chain && !isLoad && !readsSecretEnvironment(link)) || reported.has(subject)) return;
    reported.add(subject);
    if (isLoad) return report(link.span, "load_in_browser", name, plan.created!);
    const steps = [...new Set([...trail, link].map(step)), ...(chain?.steps ?? [])];
    report(
      link.span,
      "server_only_in_browser",
      chain?.subject ?? `\`${["process", ...link.path.slice(0, 2)].join(".")}\``,
      steps,
    );
  });
  for (const declaration of model.declarations) {
    const bare =
      declaration.form === "import" && declaration.names.length === 0 && plan.browser.pieces.has(declaration);
    const chain = bare ? context.modules.serverChain(declaration.specifier, path) : undefined;
    if (chain) report(declaration.span, "server_only_in_browser", chain.subject, chain.steps);
  }
}
