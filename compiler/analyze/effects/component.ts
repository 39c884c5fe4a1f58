// Runs a whole component until nothing new turns up, and gives what each part of it does.
import type { Node } from "oxc-parser";
import type { LinkedComponent } from "../components.ts";
import type { ModuleGraph } from "../modules.ts";
import { type ComponentModel, type Declaration, HOOK_NAMES, type Link } from "../script/model.ts";
import { callValue } from "./calls.ts";
import { defineMember } from "./classes.ts";
import { type Heap, type HeapObject, PRIMITIVE, type Value, valueOf } from "./heap.ts";
import { byName, moduleScope, runBareImport, runDeclaration, runImported } from "./imports.ts";
import { loadResult, propsObject } from "./intrinsics.ts";
import { type Comparison, IGNORED, Machine, type StandInKey } from "./machine.ts";
import { isBuiltInMethod } from "./methods.ts";
import type { Scope } from "./scope.ts";
import { SlotValues } from "./slot-values.ts";
import { TemplateRunner } from "./template.ts";
import type { Trace, Unit } from "./trace.ts";
import { callAll } from "./unknown-code.ts";
import { readVariable } from "./variables.ts";

export interface Effects {
  readonly heap: Heap;
  /** In the order in which they run, those of imported modules included. */
  readonly units: readonly Unit[];
  /** By declaration, part of `data`, snippet, attribute or hook. */
  unitOf(key: object): Unit | undefined;
  readonly expressions: ReadonlyMap<Node, readonly Trace[]>;
  readonly comparisons: ReadonlyMap<Node, readonly Comparison[]>;
  readonly provided: ReadonlyMap<string, readonly Value[]>;
  readonly cells: Value;
  readonly props: HeapObject;
  /** Its fields are the variables of setup. */
  readonly setup: HeapObject;
  resultOf(load: Node): HeapObject;
  standIn(key: StandInKey): HeapObject;
}

export function findEffects(
  component: LinkedComponent,
  modules: ModuleGraph,
  standIns: ReadonlySet<StandInKey> = new Set(),
): Effects {
  let machine = new Machine(modules, component.model, standIns, false);
  runToFixpoint(machine, component);
  if (machine.isExhausted) {
    machine = new Machine(modules, component.model, standIns, true);
    runToFixpoint(machine, component);
  }
  return effectsOf(machine);
}

function runToFixpoint(machine: Machine, component: LinkedComponent): void {
  const { model, modules } = machine;
  const links = respelledNames(model);
  const isServerImport = (declaration: Declaration): boolean =>
    declaration.form === "import" && modules.serverChain(declaration.specifier, component.path) !== undefined;
  const getsBuildData =
    model.links.some(({ binding }) => binding?.kind === "load" || binding?.kind === "props") ||
    model.declarations.some(isServerImport);
  for (const { reference } of model.links) {
    const method = reference?.path.at(-1);
    if (reference?.call && !(method && isBuiltInMethod(method) && method !== "get"))
      machine.calledNames.add(reference.node);
  }
  do {
    machine.startPass(getsBuildData);
    runScript(machine, component, links);
    const slotValues = new SlotValues(machine);
    new TemplateRunner(machine, slotValues).run([...component.head, ...component.template]);
    runLaterCode(machine, component);
    slotValues.linkChanged();
  } while (machine.heap.isStale && (machine.isCoarse || !machine.isExhausted));
  machine.heap.isLate = false;
}

function effectsOf(machine: Machine): Effects {
  const { heap, units, expressions = new Map(), comparisons, provided } = machine;
  return {
    heap,
    units,
    unitOf: (key) => machine.unitOf(key),
    expressions,
    comparisons,
    provided,
    cells: machine.cells,
    props: propsObject(machine),
    setup: machine.setupScope.object,
    resultOf: (load) => loadResult(machine, load),
    standIn: (key) => machine.standIn(key),
  };
}

/** The links that generated code spells differently, by the node of their name. */
function respelledNames({ links }: ComponentModel): Map<Node, Link> {
  const respelled = new Map<Node, Link>();
  for (const link of links) {
    const { reference, spelling, holders, provided, binding } = link;
    const isOwnKind = binding?.kind === "this" || binding?.kind === "loop";
    if (!reference || !(spelling ?? holders ?? provided ?? isOwnKind)) continue;
    const spansMember = spelling !== undefined && spelling.replaces.end > reference.node.end;
    respelled.set(spansMember ? reference.steps[0]! : reference.node, link);
  }
  return respelled;
}

function runScript(machine: Machine, { path, model }: LinkedComponent, links: ReadonlyMap<Node, Link>): void {
  const { heap } = machine;
  const top = moduleScope(machine, machine.modules.module(path)!, links);
  const inSetup = model.declarations.filter(({ scope }) => scope === "setup");
  const declarations = byName(inSetup);
  const { name: props } = model.propsParameter;
  const selves = ["this", model.componentClass?.id?.name ?? "this"];
  const names = { has: (name: string) => declarations.has(name) || name === props };
  const object = machine.singleton("setup", "scope");
  const self = machine.singleton("this", "object", { isTransient: true });
  const members: Scope = {
    object,
    names: new Set(selves.filter((name) => !top.names.has(name))),
    parent: top,
    source: top.source,
  };
  machine.setupScope = { object, names, declarations, parent: members, source: top.source };
  heap.add(object, props, valueOf(propsObject(machine)));
  for (const name of selves) if (!declarations.has(name)) heap.add(object, name, valueOf(self));

  // What only `load` and server code import is run when they come to it.
  const used = [...model.declarations, ...model.templateUses.values()].flatMap((code) => code.links);
  for (const declaration of model.declarations) {
    if (declaration.form !== "import") continue;
    const isUsed =
      declaration.names.length === 0 || used.some(({ binding }) => binding?.declarations[0] === declaration);
    if (isUsed) runImported(machine, declaration.specifier, top);
    runBareImport(machine, declaration, top);
  }
  for (const declaration of model.declarations) {
    const { scope, span, node } = declaration;
    if (scope === "class") {
      machine.runUnit(declaration, { phase: "setup", span }, members, () => defineMember(machine, self, node!));
    } else if (declaration.form !== "import") {
      runDeclaration(machine, declaration, scope === "module" ? top : machine.setupScope);
    }
  }
  const constructors = model.declarations.filter(({ scope, names }) => scope === "class" && names[0] === "constructor");
  for (const { span, node, uses } of constructors) {
    const call = { site: node!, receiver: valueOf(self), args: [], resultUse: IGNORED };
    machine.runUnit(uses, { phase: "setup", span }, members, () =>
      callValue(machine, heap.get(self, "constructor"), call),
    );
  }
}

/** Hooks, and the exports that other files may call. */
function runLaterCode(machine: Machine, { model, sharedExports }: LinkedComponent): void {
  const scope = machine.setupScope;
  const site = model.parsed.script?.root;
  if (!site) return;
  for (const name of HOOK_NAMES) {
    for (const link of model.hooks[name]) {
      machine.runUnit(link, { phase: "later", span: link.span }, scope, () => {
        const call = { site, receiver: PRIMITIVE, args: [], resultUse: IGNORED };
        const cleanups = callValue(machine, readVariable(machine, link.binding!.name, scope, site), call);
        if (name === "mounted") callAll(machine, cleanups, PRIMITIVE, site);
      });
    }
  }
  machine.runUnit(sharedExports, { phase: "later", span: site }, scope.parent!.parent!, () => {
    const given = valueOf(machine.allocateExternal("callback", site));
    for (const name of sharedExports) {
      if (machine.at.scope.names.has(name))
        callAll(machine, readVariable(machine, name, machine.at.scope, site), given, site);
    }
  });
}
