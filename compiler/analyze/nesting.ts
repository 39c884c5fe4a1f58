// Finds markup that a browser would rearrange once components, slots and layouts are put together.
// The parser has already refused what is wrong within one file.
import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { LineIndex, type Span, trim } from "../diagnostics/source.ts";
import {
  anywhere,
  enter,
  insideHtml,
  isBlank,
  misplacement,
  parentRefusingText,
  type Misplacement,
  type Surroundings,
} from "../parse/placement.ts";
import type { ComponentNode, ParsedComponent, SlotContent, TemplateNode } from "../parse/tree.ts";
import type { RouteChain } from "./host.ts";

type ParsedComponents = ReadonlyMap<string, ParsedComponent>;

interface NestingProblem {
  /** Absent for text. */
  readonly tag?: string;
  readonly misplacement: Misplacement;
  /** The component that holds the misplaced node itself, and where. */
  readonly origin: ParsedComponent;
  readonly span: Span;
  /** The component whose slot it is in. */
  readonly slotOf?: string;
}

/** What comes of rendering one component in given surroundings. */
interface NestingResult {
  /** By the place in this component's own file that leads to the problem. */
  readonly problems: Map<Span, NestingProblem>;
  /** By slot name: the surroundings that it is shown in, each under its key. */
  readonly outlets: Map<string, Map<string, Surroundings>>;
}

/** A walk yields the walks that must end before it goes on. Components may nest deeper than the call stack. */
type Walk = Generator<Walk, void>;

/** Runs a walk, and all that it yields, to their ends. */
function complete(walk: Walk): void {
  for (const open = [walk]; open.length > 0;) {
    const step = open.at(-1)!.next();
    if (step.done) open.pop();
    else open.push(step.value);
  }
}

export function checkNesting(
  components: ParsedComponents,
  componentOf: (node: ComponentNode) => string | undefined,
  routes: readonly RouteChain[],
): Diagnostic[] {
  const walker = new NestingWalker(components, componentOf);
  const diagnostics: Diagnostic[] = [];
  const reported = new Set<Span>();
  const reportAll = (component: ParsedComponent, { problems }: NestingResult, cause?: string): void => {
    for (const [site, problem] of problems) {
      const isKnown = component.diagnostics.some(({ span }) => span.start === trim(component.file, site).start);
      if (!isKnown && !reported.has(site)) diagnostics.push(describe(component, site, problem, cause));
      reported.add(site);
    }
  };

  for (const component of components.values()) reportAll(component, walker.resultOf(component, anywhere));
  for (const route of routes) {
    let places: readonly Surroundings[] = [insideHtml("div")];
    let cause = "It is rendered into the page's mount element.";
    for (const path of route.components) {
      const component = components.get(path);
      if (!component) break;
      const results = places.map((place) => walker.resultOf(component, place));
      for (const result of results) reportAll(component, result, cause);
      places = [...new Map(results.flatMap(({ outlets }) => [...(outlets.get("children") ?? [])])).values()];
      cause = `It is rendered at the \`{{ children }}\` of the layout ${fileName(component)}.`;
    }
  }
  return diagnostics;
}

class NestingWalker {
  readonly #components: ParsedComponents;
  readonly #componentOf: (node: ComponentNode) => string | undefined;
  readonly #results = new Map<ParsedComponent, Map<string, NestingResult>>();

  constructor(components: ParsedComponents, componentOf: (node: ComponentNode) => string | undefined) {
    this.#components = components;
    this.#componentOf = componentOf;
  }

  resultOf(component: ParsedComponent, surroundings: Surroundings): NestingResult {
    const [result, walk] = this.#begin(component, surroundings);
    if (walk) complete(walk);
    return result;
  }

  /** The result for these surroundings and, the first time, the walk that fills it. */
  #begin(component: ParsedComponent, surroundings: Surroundings): [NestingResult, Walk?] {
    const known = entryOf(this.#results, component, () => new Map<string, NestingResult>());
    const key = keyOf(surroundings);
    if (known.has(key)) return [known.get(key)!];
    // Stored before the walk, so that a component which uses itself comes to an end.
    const result: NestingResult = { problems: new Map(), outlets: new Map() };
    known.set(key, result);
    return [result, this.#walk(component.template, surroundings, { component, result, walkedSlots: new Map() })];
  }

  *#walk(nodes: readonly TemplateNode[], surroundings: Surroundings, visit: Visit, slotOf?: string): Walk {
    const { component: origin, result } = visit;
    for (const node of nodes) {
      if (node.kind === "element") {
        const problem = misplacement(surroundings, node);
        const span = node.tagSpan;
        if (problem) result.problems.set(span, { tag: node.tag, misplacement: problem, origin, span, slotOf });
        yield this.#walk(node.children, enter(problem ? anywhere : surroundings, node), visit, slotOf);
      } else if (node.kind === "text") {
        const ancestor = parentRefusingText(surroundings);
        if (!ancestor || isBlank(node.parts)) continue;
        result.problems.set(node.span, { misplacement: { kind: "table", ancestor }, origin, span: node.span, slotOf });
      } else if (node.kind === "outlet") {
        entryOf(result.outlets, node.name, () => new Map<string, Surroundings>()).set(
          keyOf(surroundings),
          surroundings,
        );
      } else if (node.kind === "component") yield this.#walkUse(node, surroundings, visit);
      else if (node.kind === "if" || node.kind === "for") {
        for (const { children } of node.kind === "if" ? node.branches : [node])
          yield this.#walk(children, surroundings, visit, slotOf);
      } else node satisfies never;
    }
  }

  *#walkUse(node: ComponentNode, surroundings: Surroundings, visit: Visit): Walk {
    const used = this.#components.get(this.#componentOf(node) ?? "");
    const [alone, walkAlone] = used ? this.#begin(used, anywhere) : [];
    if (walkAlone) yield walkAlone;
    const [here, walkHere] = used ? this.#begin(used, surroundings) : [];
    if (walkHere) yield walkHere;
    // A problem that the child has in any surroundings is reported in its own file.
    const caused = [...(here?.problems ?? [])].find(([site]) => !alone?.problems.has(site));
    if (caused) visit.result.problems.set(node.tagSpan, caused[1]);

    for (const slot of node.slots) {
      const places = [...(here?.outlets.get(slot.name)?.values() ?? [anywhere])];
      // Until an `l-client` component exists, its children stand in its place.
      if (node.client && slot.name === "children") places.push(surroundings);
      const walked = entryOf(visit.walkedSlots, slot, () => new Set<string>());
      for (const place of places) {
        if (walked.has(keyOf(place))) continue;
        walked.add(keyOf(place));
        yield this.#walk(slot.children, place, visit, node.tag);
      }
    }
  }
}

interface Visit {
  readonly component: ParsedComponent;
  readonly result: NestingResult;
  readonly walkedSlots: Map<SlotContent, Set<string>>;
}

function keyOf({ parent, open }: Surroundings): string {
  return parent ? `${parent.namespace} ${parent.tag} ${parent.holdsHtml} ${open.toSorted().join()}` : "";
}

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  if (!map.has(key)) map.set(key, create());
  return map.get(key)!;
}

function describe(
  component: ParsedComponent,
  site: Span,
  problem: NestingProblem,
  cause: string | undefined,
): Diagnostic {
  const { file } = component;
  const notes: string[] = [];
  if (problem.span !== site) {
    const { line, column } = new LineIndex(problem.origin.file.text).positionAt(
      trim(problem.origin.file, problem.span).start,
    );
    const what = problem.tag ? `\`<${problem.tag}>\`` : "text";
    notes.push(`This component renders the ${what} at ${fileName(problem.origin)}, line ${line}, column ${column}.`);
  } else if (problem.slotOf && !cause) notes.push(`That is where \`<${problem.slotOf}>\` shows this content.`);
  if (cause) notes.push(cause);
  return problem.tag === undefined
    ? diagnose(file, trim(file, site), "text_misplaced", problem.misplacement.ancestor, notes)
    : diagnose(file, site, "element_misplaced", problem.tag, problem.misplacement, notes);
}

function fileName({ file }: ParsedComponent): string {
  return file.path.split(/[\\/]/).at(-1)!;
}
