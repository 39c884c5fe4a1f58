// Finds, in code that runs in the browser, the largest expressions that the build can compute in its place.
import type { Node } from "oxc-parser";
import type { ForNode, Snippet } from "../../parse/tree.ts";
import { childrenOf, contains, holds, isFunction, keyName, unwrap } from "../../syntax/nodes.ts";
import { suspends, usesIn } from "../../syntax/references.ts";
import { spanIn } from "../../syntax/snippets.ts";
import { type Flow, isCell, isFromBuild, namesIn, type Taints } from "../effects/flow.ts";
import { ANY, type HeapObject, PRIMITIVE, union, type Value } from "../effects/heap.ts";
import { type Access, isWrite, type Mark, type Summary, summarize, type Unit } from "../effects/trace.ts";
import type { Write } from "../effects/write-index.ts";
import type { Link } from "../script/model.ts";
import { flowOf, overlaps, type ShipContext } from "./context.ts";
import { changesLater, mayDiffer } from "./liveness.ts";
import type { Plan } from "./plan.ts";
import { RENDER_RULES, sliceForRender } from "./render-slice.ts";
import type { FixedView, SentExpression } from "./sent.ts";
import { Slicer } from "./slicer.ts";

/**
 * When an expression is evaluated: `once` in setup, whatever happens; as the template is `shown` for the first time, or
 * `reshown` too; or `maybe`, as in a function or under a condition.
 */
export type Moment = "once" | "shown" | "reshown" | "maybe";

/** Some code, and where it stands. */
export interface CodeContext {
  readonly snippet: Snippet;
  readonly links: readonly Link[];
  readonly unit: Unit;
  /** The fixed views around it, outermost first. */
  readonly views: readonly FixedView[];
}

/** An expression that can be sent, with what is known of it. */
export interface Cut {
  readonly sent: SentExpression;
  readonly unit: Unit;
  readonly summary: Summary;
  readonly taints: Taints;
  readonly value: Value;
  /** The objects that it makes. */
  readonly made: Value;
}

const ACTS: readonly Mark[] = ["outside", "effect", "hook", "browser"];
/** The build must not run, ahead of time, what the visitor may never ask for. */
const ONLY_WHERE_RUN: readonly Mark[] = ["unknown", "server", "report"];

/** Whether the build may run code with these taints in the browser's place. */
export function isFixed(context: ShipContext, plan: Plan, taints: Taints): boolean {
  const dependsOnBrowser = taints.has("callback") || taints.has("unsettled") || taints.has("id");
  const readsContext = namesIn(taints, "context").length > 0;
  return !dependsOnBrowser && !readsContext && !taints.has("secret") && !mayDiffer(context, plan, taints);
}

export const isLoop = (view: FixedView): view is ForNode => "kind" in view;

export class CutFinder {
  readonly #context: ShipContext;
  readonly #plan: Plan;
  readonly #flow: Flow;
  readonly #isRefused: (node: Node, snippet: Snippet) => boolean;
  #rendered: ReadonlySet<unknown> | undefined;

  constructor(context: ShipContext, plan: Plan, isRefused: (node: Node, snippet: Snippet) => boolean) {
    this.#context = context;
    this.#plan = plan;
    this.#flow = flowOf(context, plan);
    this.#isRefused = isRefused;
  }

  find(code: CodeContext, root: Node, moment: Moment, isTest = false): Cut[] {
    const cuts: Cut[] = [];
    const visit = (written: Node, at: Moment, tested: boolean, shorthand: boolean): void => {
      const node = unwrap(written);
      const cut = this.#cutAt(code, node, at, tested, shorthand);
      if (cut) return void cuts.push(cut);
      for (const child of childrenOf(node)) {
        const isSkippable = isOptionalPart(node, child);
        const inner = isFunction(node) || (at === "once" && !runsOnce(node, child)) ? "maybe" : at;
        if (isSkippable) visitWithin(child, inner);
        else visit(child, inner, isTestIn(node, child, tested), node.type === "Property" && node.shorthand);
      }
    };
    // `a?.b` cannot be taken out of `a?.b.c`, which would no longer stop at a missing `a`.
    const visitWithin = (written: Node, at: Moment): void => {
      const node = unwrap(written);
      const inner = at === "once" ? "maybe" : at;
      for (const child of childrenOf(node)) {
        if (isOptionalPart(node, child)) visitWithin(child, inner);
        else visit(child, inner, false, false);
      }
    };
    if (this.#flow.effects.expressions.size > 0) visit(root, moment, isTest, false);
    return cuts;
  }

  #cutAt(code: CodeContext, node: Node, moment: Moment, isTest: boolean, shorthand: boolean): Cut | undefined {
    const flow = this.#flow;
    const { unit, snippet, views } = code;
    const traces = flow.effects.expressions.get(node);
    const isLiteral = node.type === "ObjectExpression" || node.type === "ArrayExpression" || isFunction(node);
    if (!traces || node.type === "Literal" || isLiteral || this.#isRefused(node, snippet)) return undefined;
    const summary = summarize(traces);
    const taints = flow.taints(unit, summary, moment === "once" ? unit.order : Infinity);
    if (!isFromBuild(taints) || !isFixed(this.#context, this.#plan, taints)) return undefined;

    const span = spanIn(snippet, node);
    const links = code.links.filter((link) => contains(span, link.span));
    const made = new Set(summary.now.flatMap(({ type, object }) => (type === "create" ? object : [])));
    const value = union(...traces.map((trace) => trace.value!));
    const around = viewsFor(links, views);
    if (!around) return undefined;
    const place = { view: around.at(-1), loop: around.findLast(isLoop), inPlace: moment === "once", index: 0 };
    const runsUnknownCode = summary.marks.has("unknown") && !suspends(usesIn(node));
    const form = { snippet, node, links, span, isTest, shorthand, runsUnknownCode };
    const sent: SentExpression = { kind: "expression", reads: true, ...form, ...place };

    const canCut =
      isWorthIt(sent, summary, taints) &&
      this.#standsAlone(node, links, moment) &&
      this.#hasNoEffect(summary, made, moment) &&
      (moment === "once" || this.#staysTheSame(summary, value, made, moment)) &&
      (moment !== "maybe" || this.#needsNoNewImport(links));
    return canCut ? { sent, unit, summary, taints, value: isTest ? PRIMITIVE : value, made } : undefined;
  }

  /** Whether an expression names no local of a function or block around it. */
  #standsAlone(node: Node, links: readonly Link[], moment: Moment): boolean {
    const uses = usesIn(node);
    const linked = new Set(links.map(({ reference }) => reference?.node));
    const loads = moment === "once" ? this.#plan.component.model.loads : [];
    const isLoading = (name: Node): boolean => loads.some(({ call }) => contains(call, name));
    if (moment !== "once" && (suspends(uses) || holds(node, ({ type }) => type === "YieldExpression"))) return false;
    const isOfComponent = links.every(({ binding }) => binding?.kind !== "slots");
    return isOfComponent && uses.references.every((name) => linked.has(name.node) || isLoading(name.node));
  }

  #hasNoEffect({ now, later, marks }: Summary, made: Value, moment: Moment): boolean {
    if (ACTS.some((mark) => marks.has(mark)) || [...marks].some((mark) => mark.startsWith("provide:"))) return false;
    if (moment === "maybe" && ONLY_WHERE_RUN.some((mark) => marks.has(mark))) return false;
    if (now.some((access) => isWrite(access) && !made.has(access.object) && this.#isSeenByOthers(access))) return false;
    // What setup changes on its way is weighed once it is known what the browser reads. A module's cache is the build's own.
    const writes = [
      ...later,
      ...(moment === "once" ? [] : now.filter(({ object }) => !object.root.home && !object.name)),
    ];
    return writes.every((access) => !isWrite(access) || access.unlikely || made.has(access.object));
  }

  #isSeenByOthers(access: Access): boolean {
    if (access.unlikely) return false;
    const isParents = access.object.origin === "props" && this.#plan.owned !== undefined;
    return isParents || overlaps(this.#flow.sharedNames(access), this.#context.announced["module used"]);
  }

  /** Whether one result can stand for every evaluation. */
  #staysTheSame(summary: Summary, value: Value, made: Value, moment: Moment): boolean {
    const flow = this.#flow;
    const own = new Set([...summary.now, ...summary.later]);
    const isOwn = ({ access }: Write): boolean => own.has(access);
    const reads = flow.reads(summary).filter(({ object }) => !made.has(object.root));
    if (reads.some(({ object }) => isCell(object))) return false;
    if (moment === "shown") return true;
    const isChanged = (object: HeapObject): boolean =>
      made.has(object.root) && flow.writes.at({ object, key: ANY, deep: false }).some((write) => !isOwn(write));
    return (
      !reads.some((location) => changesLater(this.#context, flow, location, isOwn)) &&
      ![...flow.effects.heap.reach(value, false)].some(isChanged)
    );
  }

  /** A module that only handlers import may need a browser, so the build must not load it. */
  #needsNoNewImport(links: readonly Link[]): boolean {
    const { component } = this.#plan;
    this.#rendered ??= sliceForRender(component).pieces;
    const rendered = this.#rendered;
    const slicer = new Slicer(component.model, RENDER_RULES);
    slicer.needLinks(links);
    return component.model.declarations.every(
      (one) => one.form !== "import" || rendered.has(one) || !slicer.slice.pieces.has(one),
    );
  }
}

/** Whether `child` is evaluated exactly once each time that `parent` is. */
function runsOnce(parent: Node, child: Node): boolean {
  switch (parent.type) {
    case "VariableDeclarator":
      return child === parent.init;
    case "LogicalExpression":
      return child === parent.left;
    case "ConditionalExpression":
    case "IfStatement":
      return child === parent.test;
    case "ForOfStatement":
    case "ForInStatement":
      return child === parent.right;
    case "AssignmentExpression":
      return parent.operator === "=" && child === parent.right;
    case "CallExpression":
    case "MemberExpression":
      return !holds(parent, (part) => "optional" in part && part.optional === true) || child.start === parent.start;
    default:
      return STRAIGHT.has(parent.type);
  }
}

const STRAIGHT: ReadonlySet<Node["type"]> = new Set([
  "ExpressionStatement",
  "ObjectExpression",
  "ArrayExpression",
  "Property",
  "SpreadElement",
  "NewExpression",
  "AwaitExpression",
  "TemplateLiteral",
  "BinaryExpression",
  "UnaryExpression",
] as const);

/** Whether `child` is the start of the chain `parent`, and has a `?.` that cuts the rest short. */
function isOptionalPart(parent: Node, child: Node): boolean {
  const isObject = parent.type === "MemberExpression" && child === parent.object;
  const isCallee = parent.type === "CallExpression" && child === parent.callee;
  if (!isObject && !isCallee) return false;
  for (let link: Node = child; ;) {
    if ("optional" in link && link.optional === true) return true;
    if (link.type === "MemberExpression") link = link.object;
    else if (link.type === "CallExpression") link = link.callee;
    else if (link.type === "TSNonNullExpression") link = link.expression;
    else return false;
  }
}

function isTestIn(parent: Node, child: Node, isParentTested: boolean): boolean {
  if (parent.type === "UnaryExpression") return parent.operator === "!";
  if (parent.type === "LogicalExpression") return isParentTested && parent.operator !== "??";
  if (parent.type === "ConditionalExpression") return child === parent.test || isParentTested;
  return parent.type === "IfStatement" && child === parent.test;
}

/** The views in which the expression is computed: those of the rows that it names, and the branches inside them. */
function viewsFor(links: readonly Link[], views: readonly FixedView[]): FixedView[] | undefined {
  const positions = links.flatMap(({ binding }) =>
    binding?.rowsOf ? views.findIndex((view) => isLoop(view) && view.source === binding.rowsOf) : [],
  );
  if (positions.includes(-1)) return undefined;
  let end = Math.max(-1, ...positions) + 1;
  while (end < views.length && !isLoop(views[end]!)) end++;
  return views.slice(0, end);
}

/** A plain path needs no cut, since only the fields that are read of its variable are sent. */
function isWorthIt({ node, links, isTest, view }: SentExpression, { now }: Summary, taints: Taints): boolean {
  const saysLess = isTest || view !== undefined || !isPlainPath(node);
  if (taints.has("load") || taints.has("server")) return saysLess;
  // A prop that is a string or a number is as short as anything made of it by operators.
  const readsInto = now.some(
    ({ type, object }) => type !== "create" && object.origin === "props" && object.path.length > 0,
  );
  const readsRow = links.some(({ binding }) => binding?.kind === "row");
  return usesIn(node).runsCode || readsRow || (readsInto && saysLess);
}

function isPlainPath(written: Node): boolean {
  const node = unwrap(written);
  if (node.type !== "MemberExpression") return node.type === "Identifier";
  const key = node.computed ? undefined : keyName(node.property, false);
  return key !== undefined && key !== "length" && isPlainPath(node.object);
}
