// Decides, binding by binding, what the browser code of a shipping component does with its template.
import { lineOf, type Span } from "../../diagnostics/source.ts";
import { attributeNamed } from "../../parse/find-attribute.ts";
import type {
  ComponentNode,
  ElementNode,
  Expression,
  ForNode,
  IfNode,
  OutletNode,
  SlotContent,
  Snippet,
  TemplateNode,
} from "../../parse/tree.ts";
import { holdsOnlyText, isChoice, isInert } from "../element-kinds.ts";
import { type PassedProp, ROOT_ATTRIBUTES } from "../passed-props.ts";
import { allNodes, expressionsAmong, renderedExpressions, valueExpressions } from "../template-walk.ts";
import { fillConditionOf, passesOnConditional, testsConditionalSlot } from "./conditional-slots.ts";
import { demand, demandCreation, demandOwning, linkedOf, type ShipContext } from "./context.ts";
import { canChange, differsLater } from "./liveness.ts";
import { isInteractive, noBindings, type Plan, type UsagePlan } from "./plan.ts";
import { mergeReads, readsOfKey, type Reads } from "./reads.ts";
import { encloses, getsChangingValue } from "./reasons.ts";
import { passedValues, sharingOf } from "./sharing.ts";
import { slotReadsOf } from "./slot-reads.ts";
import { listenersIn } from "./spreads.ts";

/** Why the browser may have to create the markup at hand; `undefined` where it is only ever prerendered. */
type Creation = (() => readonly string[]) | undefined;

function describeBlock(node: IfNode | ForNode): string {
  if (node.kind === "for") return "an i-for";
  return { key: "a :key", tag: "an :is", test: "an l-if" }[node.remadeBy ?? "test"];
}

export class BindingPlanner {
  readonly bindings = noBindings();
  readonly #context: ShipContext;
  readonly #plan: Plan;
  readonly #hasModel: boolean;
  /** The sources of the loops that can change, and the patterns of the `l-let`s whose value a child's browser code gives. */
  readonly #liveVariables = new Set<Snippet>();

  constructor(context: ShipContext, plan: Plan) {
    this.#context = context;
    this.#plan = plan;
    const { template, head } = plan.component;
    const { created } = plan;
    this.#hasModel = allNodes(template).some(
      (node) => node.kind === "element" && node.attributes.some(({ kind }) => kind === "model"),
    );
    this.#visitAll(template, created && (() => created));

    const headNodes = allNodes(head);
    const inHead = headNodes.flatMap((node): Snippet[] => [
      ...renderedExpressions(node),
      ...(node.kind === "for" ? node.patterns : []),
    ]);
    this.bindings.head = head.length > 0 && this.#bindIf(inHead, !!created);
  }

  #changes(snippets: readonly Snippet[]): boolean {
    return snippets.some(
      (snippet) =>
        this.#readsAny(snippet, this.#liveVariables) ||
        testsConditionalSlot(this.#plan, snippet) ||
        canChange(this.#context, this.#plan, snippet),
    );
  }

  #readsAny(snippet: Snippet, patterns: ReadonlySet<Snippet>): boolean {
    return (
      patterns.size > 0 &&
      linkedOf(this.#plan, snippet).links.some(({ binding }) => binding?.rowsOf && patterns.has(binding.rowsOf))
    );
  }

  /** Whether what is bound so far reads the variables of an `l-let`, which only the child's code can give it. */
  #needsValue({ pattern }: SlotContent): boolean {
    if (!pattern) return false;
    const { snippets, blocks } = this.bindings;
    const sources = [...blocks.keys()].flatMap((block) => (block.kind === "for" ? block.source : []));
    return [...snippets.keys(), ...sources].some((snippet) => this.#readsAny(snippet, new Set([pattern])));
  }

  #differsLater(nodes: readonly TemplateNode[]): boolean {
    const expressions = allNodes(nodes).flatMap(renderedExpressions);
    return expressions.some((expression) => differsLater(this.#context, this.#plan, expression));
  }

  #need(snippets: readonly (Snippet | undefined)[]): void {
    for (const snippet of snippets)
      if (snippet) this.bindings.snippets.set(snippet, this.bindings.snippets.get(snippet));
  }

  #bindIf(snippets: readonly Snippet[], anyway: boolean): boolean {
    const bound = anyway || this.#changes(snippets);
    if (bound) this.#need(snippets);
    return bound;
  }

  #because(outer: Creation, span: Span, text: string): () => readonly string[] {
    const { file, path } = this.#plan.component;
    return outer ?? (() => [`${this.#context.modules.host.displayPath(path)}:${lineOf(file, span)} ${text}`]);
  }

  /** Whether any of the nodes needs browser code. */
  #visitAll(nodes: readonly TemplateNode[], creation: Creation): boolean {
    return nodes.map((node) => this.#visit(node, creation)).includes(true);
  }

  #visit(node: TemplateNode, creation: Creation): boolean {
    switch (node.kind) {
      case "text": {
        const expressions = expressionsAmong(node.parts);
        const isBound = expressions.length > 0 && this.#bindIf(expressions, !!creation);
        if (isBound) this.bindings.nodes.add(node);
        return isBound;
      }
      case "outlet":
        return this.#visitOutlet(node, creation);
      case "element":
        return this.#visitElement(node, creation);
      case "if":
      case "for":
        return this.#visitBlock(node, creation);
      case "component":
        return this.#visitUsage(node, creation);
    }
  }

  #visitOutlet(node: OutletNode, creation: Creation): boolean {
    const { name, value } = node;
    const { creatableSlots, changingSlots, liveSlots } = this.#plan;
    if (creation) creatableSlots.add(name);
    if (value && this.#changes([value])) changingSlots.add(name);
    if (!creation && !liveSlots.has(name)) return false;
    if (value) this.bindings.snippets.set(value, slotReadsOf(this.#context, this.#plan, name));
    this.bindings.nodes.add(node);
    return true;
  }

  #mayListen(spread: Expression): boolean {
    const { areKnown, arePossible, props } = listenersIn(this.#context, this.#plan, spread);
    // Only a parent's browser code can pass a function.
    return areKnown || arePossible || (props.length > 0 && this.#plan.owned !== undefined);
  }

  #visitElement(node: ElementNode, creation: Creation): boolean {
    const groups = new Map<string, Snippet[]>();
    const bound = new Set<string>();
    const spreads = node.attributes.some(({ kind }) => kind === "spread");
    const groupOf = (name: string): string => (spreads && name !== "data-s" && name !== "#content" ? "#spread" : name);
    const add = (name: string, snippets: Snippet[]): unknown =>
      groups.set(groupOf(name), [...(groups.get(groupOf(name)) ?? []), ...snippets]);

    for (const attribute of node.attributes) {
      if (attribute.kind === "spread" && this.#mayListen(attribute.value)) {
        this.bindings.listeners.add(attribute);
        this.#need([attribute.value]);
        bound.add("#behaviour");
      }
      if (attribute.kind === "literal" && attribute.name === "indeterminate") add(attribute.name, []);
      if (attribute.kind === "literal") continue;
      if (attribute.kind === "interpolated" || attribute.kind === "bound")
        add(attribute.name, valueExpressions(attribute));
      else if (attribute.kind === "spread" || attribute.kind === "html")
        add(attribute.kind === "html" ? "#content" : "#spread", [attribute.value]);
      else if (attribute.kind !== "transition" || creation) {
        bound.add("#behaviour");
        if ("handler" in attribute) this.#need([attribute.handler]);
        else if ("trait" in attribute) this.#need([attribute.trait, attribute.argument]);
        else this.#need([attribute.value]);
      }
    }
    const texts = holdsOnlyText(node) ? node.children.flatMap(renderedExpressions) : [];
    if (texts.length > 0) add("#content", texts);
    const inherited = this.#plan.roots.has(node) ? [...this.#plan.rootProps] : [];
    for (const prop of inherited) add(ROOT_ATTRIBUTES[prop], []);

    for (const [name, snippets] of groups) {
      const merged = inherited.filter((prop) => groupOf(ROOT_ATTRIBUTES[prop]) === name);
      const needsValue =
        (groupOf("indeterminate") === name && attributeNamed(node, "indeterminate") !== undefined) ||
        (name === "value" && this.#hasModel && isChoice(node)) ||
        (node.tag.includes("-") && this.#plan.reasons.length > 0);
      if (!this.#bindIf(snippets, !!creation || needsValue || merged.some((prop) => this.#plan.liveProps.has(prop))))
        continue;
      bound.add(name);
      for (const prop of merged) this.bindings.rootProps.add(prop);
    }
    if (bound.size > 0) this.bindings.attributes.set(node, bound);
    return (!isInert(node) && !holdsOnlyText(node) && this.#visitAll(node.children, creation)) || bound.size > 0;
  }

  #visitBlock(node: IfNode | ForNode, creation: Creation): boolean {
    const conditions = renderedExpressions(node);
    const changes = this.#changes(conditions);
    const live = !!creation || changes;
    // A row that stays may get another item, and another `loop`.
    if (changes && node.kind === "for") this.#liveVariables.add(node.source);
    const inner = live ? this.#because(creation, node.span, `is ${describeBlock(node)} that can change`) : undefined;
    const lists = node.kind === "if" ? node.branches.map(({ children }) => children) : [node.children];
    if (!lists.map((children) => this.#visitAll(children, inner)).includes(true) && !live) return false;

    this.bindings.blocks.set(node, live ? "live" : "fixed");
    if (live) this.#need(node.kind === "for" ? [...conditions, ...node.patterns, node.key] : conditions);
    return true;
  }

  #visitUsage(node: ComponentNode, outerCreation: Creation): boolean {
    const context = this.#context;
    const usage = this.#plan.usages.get(node)!;
    const { targets } = usage;
    const liveProps = usage.props.filter(
      (prop) => this.#changes(prop.attributes.flatMap(valueExpressions)) || this.#plan.liveProps.has(prop.forwards!),
    );
    const isLive = (slot: ComponentNode["slots"][number]): boolean =>
      this.#visitAll(slot.children, outerCreation) ||
      (targets.some(({ creatableSlots }) => creatableSlots.has(slot.name)) && this.#differsLater(slot.children));
    const liveSlots = node.client ? [] : node.slots.filter(isLive);
    const mayBeEmptied = (slot: SlotContent): boolean => {
      const condition = fillConditionOf(this.#plan, usage, slot);
      return condition ? this.#changes([condition]) : passesOnConditional(this.#plan, usage, slot);
    };
    const reasonToOwn = (): string | undefined => {
      if (outerCreation) return "is created in the browser";
      if (context.modules.options.reference) return "is built for reference";
      if (liveProps[0]) return `gets \`${liveProps[0].name ?? "l-spread"}\`, which can change`;
      if (node.is && this.#changes([node.is])) return "is chosen at run time";
      if (usage.props.some((prop) => sharingOf(context, this.#plan, usage, prop))) return "gets a function or state";
      if (node.slots.some((slot) => this.#needsValue(slot) || getsChangingValue(usage, slot, isInteractive)))
        return "passes a value to content that runs in the browser";
      if (liveSlots.some(mayBeEmptied)) return "gets content on a condition that can change";
      if (liveSlots.some(({ name }) => encloses(usage, name))) return "gets content that can change";
      return undefined;
    };
    const why = reasonToOwn();
    if (why === undefined) {
      const slots = new Map(liveSlots.map(({ name }) => [name, { creatable: false }]));
      if (slots.size > 0) this.bindings.usages.set(node, { mode: "transparent", slots, props: new Map() });
      return slots.size > 0;
    }

    const creation = node.is
      ? this.#because(outerCreation, node.span, "chooses a component at run time")
      : outerCreation;
    const slots = new Map<string, { creatable: boolean; conditional: boolean }>();
    for (const slot of node.client ? [] : node.slots) {
      if (!creation && !liveSlots.includes(slot) && !getsChangingValue(usage, slot, () => true)) continue;
      if (slot.pattern) {
        this.#liveVariables.add(slot.pattern);
        this.#need([slot.pattern]);
        this.#visitAll(slot.children, outerCreation);
      }
      const creatable = !!creation || targets.some(({ creatableSlots }) => creatableSlots.has(slot.name));
      if (creatable && !outerCreation)
        this.#visitAll(
          slot.children,
          this.#because(creation, slot.span, `is content that <${node.tag}> shows under a condition or in a loop`),
        );
      const condition = fillConditionOf(this.#plan, usage, slot);
      this.#need([condition]);
      slots.set(slot.name, { creatable, conditional: !!condition || passesOnConditional(this.#plan, usage, slot) });
    }
    const { path, name: parent } = this.#plan.component;
    for (const target of targets) {
      const span = target.component.model.parsed.templateSpan ?? { start: 0, end: 0 };
      demandOwning(context, path, target, { text: `${why}, in ${parent}`, span });
      if (creation)
        demandCreation(context, path, target, () => [
          ...creation(),
          `${context.modules.host.displayPath(path)} has <${node.tag}> in it`,
        ]);
      for (const { name } of liveProps) demand(context, path, target, "liveProps", name ?? "*");
      for (const [name, { conditional }] of slots) {
        demand(context, path, target, "liveSlots", name);
        if (conditional) demand(context, path, target, "conditionalSlots", name);
      }
    }
    this.#need([node.is]);
    const props: UsagePlan["props"] = new Map(
      usage.props
        .filter((prop) => this.#needProp(prop, targets))
        .map((prop) => [prop, { live: liveProps.includes(prop) }]),
    );
    this.bindings.usages.set(node, { mode: "owned", slots, props });
    return true;
  }

  /** Whether the child's browser code reads the prop at all. */
  #needProp(prop: PassedProp, targets: readonly Plan[]): boolean {
    let reads: Reads | undefined;
    for (const { browser } of targets) {
      const more = prop.name === undefined ? browser.props : readsOfKey(browser.props, prop.name);
      if (more) reads = mergeReads(reads, more);
    }
    if (!reads) return false;
    for (const attribute of prop.attributes)
      this.#need(attribute.kind === "event" ? [attribute.handler] : valueExpressions(attribute));
    const { snippets } = this.bindings;
    // A class or a style is turned into text first.
    const isText = prop.attributes.length > 1 || prop.name?.startsWith("$");
    for (const snippet of prop.writes ? [] : passedValues(prop))
      snippets.set(snippet, mergeReads(snippets.get(snippet), isText ? true : reads));
    if (prop.forwards) this.bindings.rootProps.add(prop.forwards);
    return true;
  }
}
