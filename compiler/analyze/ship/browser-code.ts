// One attempt at a component's browser module: the code that runs there, and the values that are sent in place of the rest.
import type { Node } from "oxc-parser";
import type { Attribute, ForNode, Snippet, TemplateNode } from "../../parse/tree.ts";
import { contains, isFunction, unwrap } from "../../syntax/nodes.ts";
import { spanIn } from "../../syntax/snippets.ts";
import { type Flow, isFromBuild } from "../effects/flow.ts";
import { ANY } from "../effects/heap.ts";
import type { Unit } from "../effects/trace.ts";
import { impliedLink, initializerOf } from "../script/declarations.ts";
import type { Binding, Declaration, Link, Load, Piece } from "../script/model.ts";
import { renderedExpressions } from "../template-walk.ts";
import { correctionsAt, flowOf, linkedOf, type ShipContext } from "./context.ts";
import { type Cut, CutFinder, isFixed, type Moment } from "./cuts.ts";
import type { Plan } from "./plan.ts";
import type { FixedView } from "./sent.ts";
import { mustRun } from "./setup-effects.ts";
import { Slicer } from "./slicer.ts";

/** A link that browser code needs, with those that led to it. */
export interface Need {
  readonly link: Link;
  readonly trail: readonly Link[];
}

export class BrowserCode {
  readonly slicer: Slicer;
  /** The units that run in the browser. */
  readonly running = new Set<Unit>();
  readonly cuts = new Map<Node, Cut>();
  /** The variables that are sent. Their declarations do not run. */
  readonly variables = new Set<Binding>();
  readonly loads = new Set<Load>();
  /** The sources of the loops whose variables are needed. */
  readonly loops = new Set<Snippet>();
  /** The fixed loop around each fixed loop. */
  readonly outerLoops = new Map<ForNode, ForNode | undefined>();
  readonly needs: Need[] = [];
  readonly #context: ShipContext;
  readonly #plan: Plan;
  readonly #flow: Flow;
  readonly #refused: ReadonlySet<Node | Binding>;
  /** Absent where the browser may create the component, which then has nothing from the build. */
  readonly #finder: CutFinder | undefined;

  /** `refused`: the expressions and variables that an earlier attempt has shown cannot be sent. */
  constructor(context: ShipContext, plan: Plan, refused: ReadonlySet<Node | Binding>) {
    const { modules } = context;
    const { model, path } = plan.component;
    this.#context = context;
    this.#plan = plan;
    this.#flow = flowOf(context, plan);
    this.#refused = refused;
    const isRefused = (node: Node, snippet: Snippet): boolean =>
      refused.has(node) || correctionsAt(modules, path, spanIn(snippet, node)).length > 0;
    this.#finder = plan.created || modules.options.reference ? undefined : new CutFinder(context, plan, isRefused);
    this.slicer = new Slicer(model, {
      linksOf: (piece) => this.#linksOf(piece),
      opens: (declaration) => this.run(declaration),
      follows: (link, trail) => this.#follows(link, trail),
    });
  }

  run(key: object): void {
    const unit = this.#flow.effects.unitOf(key);
    if (unit) this.running.add(unit);
  }

  #linksOf(piece: Piece): readonly Link[] {
    const { parsed, containers, serverPlans, propsParameter } = this.#plan.component.model;
    const { server, scope = "setup", form } = piece as Partial<Declaration>;
    this.run(piece);
    this.run(piece.uses);
    if (server) {
      const { state, assigns, props } = serverPlans.get(server)!.call;
      const sends = [(state ?? assigns) && containers.state, props && containers.props];
      return sends.flatMap((container) => (container ? impliedLink(container.binding, piece.span) : []));
    }
    const isPlainCode =
      scope === "setup" && form !== "op" && !propsParameter.declarations.includes(piece as Declaration);
    if (!isPlainCode) return piece.links;
    return this.#cut(parsed.script!, piece.node!, piece.links, this.#flow.effects.unitOf(piece)!, [], "once");
  }

  /** Cuts the expressions that the build can compute out of a snippet, and returns the links that remain. */
  #cut(
    snippet: Snippet,
    root: Node,
    links: readonly Link[],
    unit: Unit,
    views: readonly FixedView[],
    moment: Moment,
    isTest = false,
  ): Link[] {
    const cuts = this.#finder?.find({ snippet, links, unit, views }, root, moment, isTest) ?? [];
    for (const cut of cuts) this.cuts.set(cut.sent.node, cut);
    return links.filter((link) => !cuts.some(({ sent }) => contains(sent.span, link.span)));
  }

  #follows(link: Link, trail: readonly Link[]): boolean {
    const { binding } = link;
    if (binding && this.#sends(binding)) return false;
    this.needs.push({ link, trail: [...trail] });
    if (binding?.load) this.loads.add(binding.load);
    if (binding?.kind === "row") this.loops.add(binding.rowsOf!);
    return true;
  }

  sendsVariableOf(piece: Piece): boolean {
    const { links } = this.#plan.component.model;
    return links.some(({ binding }) => binding?.declarations[0] === piece && this.#sends(binding));
  }

  #sends(binding: Binding): boolean {
    if (!this.variables.has(binding) && this.#canSend(binding)) this.variables.add(binding);
    return this.variables.has(binding);
  }

  /** Whether the build gives a variable a value that the browser could have only from the build's own data. */
  #canSend(binding: Binding): boolean {
    const context = this.#context;
    const plan = this.#plan;
    const flow = this.#flow;
    const [declaration, ...others] = binding.declarations;
    const isVariable =
      declaration?.scope === "setup" && (declaration.form === "variable" || declaration.form === "returned");
    if (plan.created || !isVariable || others.length > 0 || !["value", "state", "data"].includes(binding.kind))
      return false;
    if (this.#refused.has(binding) || correctionsAt(context.modules, plan.component.path, declaration.span).length > 0)
      return false;

    const { heap, setup, unitOf } = flow.effects;
    const pieces = [declaration, ...(binding.parts?.values() ?? [])];
    const units = pieces.map((piece) => unitOf(piece)!);
    const isSettled = (unit: Unit): boolean => isFixed(context, plan, flow.taints(unit));
    if (!units.every((unit, at) => isSettled(unit) && !mustRun(context, plan, unit, pieces[at]!))) return false;

    const taints = flow.taints(units[0]!);
    const initializer = initializerOf(declaration);
    const isLiteral = initializer && ["ObjectExpression", "ArrayExpression"].includes(unwrap(initializer).type);
    const isComputed = taints.has("load") || taints.has("server") || (isFromBuild(taints) && declaration.uses.runsCode);
    // The reference sends only what a `load` has changed.
    const sendsAll = !context.modules.options.reference;
    if (sendsAll && isComputed && !isLiteral && !(initializer && isFunction(unwrap(initializer)))) return true;
    // A variable is also sent if the rest of setup fills it from the build's data.
    const objects = [...heap.reach(heap.get(setup, binding.name), false)].filter(({ root }) => !root.home);
    const locations = [{ object: setup, key: binding.name }, ...objects.map((object) => ({ object, key: ANY }))];
    return locations
      .flatMap(({ object, key }) => flow.writes.at({ object, key, deep: false }))
      .some(({ unit, when, access }) => {
        if (units.includes(unit) || unit.phase !== "setup" || access.unlikely) return false;
        return when === "load" || (sendsAll && when === "setup" && isSettled(unit) && isFromBuild(flow.taints(unit)));
      });
  }

  /**
   * Adds the expressions and handlers that are bound. `isWithinFixed` is true if no block around the nodes can change.
   */
  needTemplate(nodes: readonly TemplateNode[], views: readonly FixedView[], isWithinFixed: boolean): void {
    const { blocks } = this.#plan.bindings;
    for (const node of nodes) {
      const isFixedBlock = isWithinFixed && (node.kind === "if" || node.kind === "for") && blocks.get(node) === "fixed";
      const within = (view: FixedView): void =>
        this.needTemplate(view.children, isFixedBlock ? [...views, view] : views, isFixedBlock);
      if (node.kind === "for" && isFixedBlock)
        this.outerLoops.set(
          node,
          views.findLast((view) => "kind" in view),
        );
      if (node.kind === "for") within(node);
      if (node.kind === "if") node.branches.forEach(within);
      if (node.kind === "element") this.needTemplate(node.children, views, isWithinFixed);
      for (const { pattern, children } of node.kind === "component" ? node.slots : []) {
        // A slot with a value may be rendered many times, each with other results.
        this.needTemplate(children, views, isWithinFixed && !pattern);
        if (pattern && this.#plan.bindings.snippets.has(pattern)) this.#needPattern(pattern);
      }
      if (node.kind === "outlet" && node.value && this.#plan.bindings.snippets.has(node.value)) {
        this.#need(node.value, views, "reshown");
        this.run(node.value.root);
      }

      if (node.kind === "for") this.#needLoop(node, views, blocks.get(node) === "fixed");
      else if ("attributes" in node) for (const attribute of node.attributes) this.#needAttribute(attribute, views);
      if (node.kind === "component" && node.is) this.#needBound(node.is, views, "reshown");
      if (node.kind === "text" || node.kind === "if")
        for (const expression of renderedExpressions(node))
          this.#needBound(expression, views, "reshown", node.kind === "if" && !node.remadeBy);
    }
  }

  /** A fixed loop needs its source only for the variables that are not sent row by row. */
  #needLoop({ source, patterns, key }: ForNode, views: readonly FixedView[], isFixedLoop: boolean): void {
    if (isFixedLoop ? !this.loops.has(source) : !this.#plan.bindings.snippets.has(source)) return;
    this.#need(source, views, isFixedLoop ? "shown" : "reshown");
    for (const pattern of patterns) this.slicer.needLinks(linkedOf(this.#plan, pattern).links);
    if (key) this.#needBound(key, views, "reshown");
  }

  #needPattern(pattern: Snippet): void {
    this.run(pattern);
    this.slicer.needLinks(linkedOf(this.#plan, pattern).links);
  }

  #needAttribute(attribute: Attribute, views: readonly FixedView[]): void {
    const { snippets } = this.#plan.bindings;
    if (attribute.kind === "event") {
      this.#needBound(attribute.handler, views, "maybe");
    } else if ("trait" in attribute) {
      if (!snippets.has(attribute.trait)) return;
      this.#need(attribute.trait, views, "maybe");
      if (attribute.argument) this.#need(attribute.argument, views, "maybe", false, attribute.trait);
    } else if (attribute.kind === "interpolated") {
      for (const part of attribute.parts) if (typeof part !== "string") this.#needBound(part, views, "reshown");
    } else if (attribute.kind !== "literal" && snippets.has(attribute.value)) {
      this.#need(attribute.value, views, attribute.kind === "ref" ? "maybe" : "reshown");
      this.run(attribute);
      this.run(attribute.value.root);
    }
  }

  #needBound(snippet: Snippet<Node>, views: readonly FixedView[], moment: Moment, isTest = false): void {
    if (this.#plan.bindings.snippets.has(snippet)) this.#need(snippet, views, moment, isTest);
  }

  /** `key` names the unit that the snippet is a part of. */
  #need(
    snippet: Snippet<Node>,
    views: readonly FixedView[],
    moment: Moment,
    isTest = false,
    key: object = snippet,
  ): void {
    const { links } = linkedOf(this.#plan, snippet);
    this.run(key);
    this.slicer.needLinks(
      this.#cut(snippet, snippet.root, links, this.#flow.effects.unitOf(key)!, views, moment, isTest),
    );
  }
}
