// Gives each name in the template its meaning.
import type {
  Attribute,
  BoundAttribute,
  ComponentNode,
  EventAttribute,
  ExpressionDirective,
  ForNode,
  OutletNode,
  ParsedComponent,
  PatternSnippet,
  Snippet,
  TemplateNode,
  TextPart,
  TraitDirective,
} from "../../parse/tree.ts";
import type { Node } from "oxc-parser";
import { isBooleanAttribute } from "../../../runtime/shared/attributes.ts";
import { patternNames, unwrap } from "../../syntax/nodes.ts";
import { usesIn, usesInPattern, type Reference, type Uses } from "../../syntax/references.ts";
import { spanIn } from "../../syntax/snippets.ts";
import { impliedLink, initializerOf, linkTo, soleLink, type BindingScope } from "./declarations.ts";
import { outletsIn } from "../template-walk.ts";
import type { ScriptBuilder } from "./builder.ts";
import { isSurelyGlobal } from "./globals.ts";
import { misusedSlot, showsSlot, testedParts } from "./slot-uses.ts";
import { linkThrough, linkToKey, member } from "./spelling.ts";
import type { Binding, ComponentModel, Container, Link, Linked } from "./model.ts";

type ModelForTemplate = Pick<ComponentModel, "containers" | "actions" | "propsParameter">;

const FROM_RUNTIME = new Set(["len", "range", "enumerate"]);
const FROM_LIBRARY = {
  use: new Set(["draggable", "dropTarget", "tooltip", "contextMenu"]),
  transition: new Set(["fade", "slide", "scale"]),
};

/** The function that a handler names, as in `@click="save"`; `undefined` if it holds statements to run. */
export function namedHandler({ root }: { root: { body: readonly Node[] } }): Node | undefined {
  const [statement, ...others] = root.body;
  const node = statement?.type === "ExpressionStatement" && others.length === 0 ? statement.expression : undefined;
  const type = node && unwrap(node).type;
  const names = ["Identifier", "MemberExpression", "ArrowFunctionExpression", "FunctionExpression"].includes(type!);
  return names ? node : undefined;
}

/** What the template does with the result of an expression. */
type ExpressionRole = "printed" | "tested" | "value";

function roleOf({ name, value }: BoundAttribute): ExpressionRole {
  const switchesClasses = name === "class" && unwrap(value.root).type === "ObjectExpression";
  return switchesClasses || isBooleanAttribute(name) ? "tested" : "printed";
}

export class TemplateLinker {
  readonly templateUses = new Map<Snippet, Linked>();
  readonly rowBindings = new Map<ForNode["source"], Binding[]>();
  readonly tagBindings = new Map<ComponentNode["tagSpan"], Binding>();
  readonly #slots: Binding = { name: "$slots", kind: "slots", declarations: [] };
  readonly #rows: BindingScope[] = [];
  readonly #builder: ScriptBuilder;
  readonly #known: ModelForTemplate;
  /** The script did not parse, so an unknown name may well be declared there. */
  readonly #lenient: boolean;
  readonly #showsChildren: boolean;

  constructor(builder: ScriptBuilder, known: ModelForTemplate, parsed: ParsedComponent) {
    this.#builder = builder;
    this.#known = known;
    this.#lenient = parsed.scriptSpan !== undefined && !parsed.script;
    this.#showsChildren = outletsIn(parsed.template).some(({ name }) => name === "children");
  }

  linkNodes(nodes: readonly TemplateNode[]): void {
    for (const node of nodes) this.#linkNode(node);
  }

  #linkNode(node: TemplateNode): void {
    switch (node.kind) {
      case "text":
        return this.#linkParts(node.parts);
      case "outlet":
        return this.#linkOutlet(node);
      case "for":
        return this.#linkLoop(node);
      case "if":
        for (const { condition, children } of node.branches) {
          if (condition) this.#linkExpression(condition, node.remadeBy ? "value" : "tested");
          this.linkNodes(children);
        }
        return;
      case "element":
      case "component":
        for (const attribute of node.attributes) this.#linkAttribute(attribute, node.kind === "element");
        return node.kind === "element" ? this.linkNodes(node.children) : this.#linkComponent(node);
      default:
        return node satisfies never;
    }
  }

  #linkComponent(node: ComponentNode): void {
    const binding = node.is ? undefined : this.#builder.lookUp(node.tag);
    if (binding && binding.kind !== "this") this.tagBindings.set(node.tagSpan, binding);
    if (node.is) this.#linkExpression(node.is);
    for (const { pattern, children } of node.slots) {
      this.#rows.push(pattern ? this.#declareVariables([pattern], pattern) : new Map());
      this.linkNodes(children);
      this.#rows.pop();
    }
  }

  #linkOutlet(node: OutletNode): void {
    const { uses, links } = this.#link(node.slot, usesIn(node.slot.root), false);
    if (links[0]!.binding?.kind === "props" && links[0]!.name === "children" && node.slot !== node.expression) {
      // The props list `children`. Content that is passed comes first, and without any, the prop counts.
      this.templateUses.set(node.slot, { uses, links: [this.#childrenSlot(node.slot, uses.references[0]!)] });
      this.#linkParts([node.expression]);
      if (node.value) this.#linkExpression(node.value);
      return;
    }
    if (!showsSlot(node, this)) return this.#linkParts([node.expression]);
    if (node.value) this.#linkExpression(node.value);
    if (node.fallback) this.#linkNode(node.fallback);
  }

  #linkParts(parts: readonly TextPart[]): void {
    for (const part of parts) if (typeof part !== "string") this.#linkExpression(part, "printed");
  }

  #linkAttribute(attribute: Attribute, isOnElement: boolean): void {
    switch (attribute.kind) {
      case "literal":
        return;
      case "interpolated":
        return this.#linkParts(attribute.parts);
      case "event":
        return this.#linkHandler(attribute);
      case "use":
      case "transition":
        return this.#linkTrait(attribute);
      case "model":
        return this.#linkModel(attribute);
      case "bound":
        this.#linkExpression(attribute.value, isOnElement ? roleOf(attribute) : "value");
        return;
      case "spread":
      case "html":
      case "ref":
        this.#linkExpression(attribute.value, attribute.kind === "html" ? "printed" : "value");
        return;
      default:
        return attribute satisfies never;
    }
  }

  #linkHandler(attribute: EventAttribute): void {
    const { links } = this.#link(attribute.handler, usesIn(attribute.handler.root), true);
    const named = namedHandler(attribute.handler);
    const link = named && soleLink(named, links);
    const unknown = link && !link.binding && !link.holders && link.path.length === 0 && !isSurelyGlobal(link.name);
    if (unknown && !this.#lenient) this.#builder.report(link.span, "action_unknown", link.name, this.#functionNames());
  }

  #linkTrait(attribute: TraitDirective): void {
    const uses = usesIn(attribute.trait.root);
    const links = uses.references.map((reference): Link => {
      const declared = this.#builder.lookUp(reference.name);
      if (declared || !FROM_LIBRARY[attribute.kind].has(reference.name))
        return this.#resolve(attribute.trait, reference);
      return linkTo(attribute.trait, reference, undefined, { provided: "library" });
    });
    this.templateUses.set(attribute.trait, { links, uses });
    if (attribute.argument) this.#linkExpression(attribute.argument);
  }

  #linkModel(attribute: ExpressionDirective): void {
    const uses = usesIn(attribute.value.root);
    const target = unwrap(attribute.value.root);
    const references = uses.references.map((reference): Reference =>
      (reference.steps.at(-1) ?? reference.node) === target ? { ...reference, use: "write" } : reference,
    );
    this.#link(attribute.value, { ...uses, references }, true);
  }

  #linkLoop(node: ForNode): void {
    this.#linkExpression(node.source);
    const variables = this.#declareVariables(node.patterns, node.source);
    this.rowBindings.set(node.source, [...variables.values()]);
    this.#rows.push(
      new Map([["loop", { name: "$loop", kind: "loop", declarations: [], rowsOf: node.source }], ...variables]),
    );
    if (node.key) this.#linkExpression(node.key);
    this.linkNodes(node.children);
    this.#rows.pop();
  }

  /** Declares the variables of an `i-for` or an `l-let`. */
  #declareVariables(patterns: readonly PatternSnippet[], rowsOf: Snippet): BindingScope {
    const scope: BindingScope = new Map();
    for (const name of patterns.flatMap(({ root }) => patternNames(root))) {
      scope.set(name, { name, kind: "row", declarations: [], rowsOf });
      if (Object.values(this.#known.containers).some(({ binding }) => binding.name === name))
        this.#builder.report(patterns[0]!.span, "loop_variable_hides", name);
    }
    for (const pattern of patterns) this.#link(pattern, usesInPattern(pattern.root), false);
    return scope;
  }

  #linkExpression(expression: Snippet<Node>, role: ExpressionRole = "value"): void {
    const uses = usesIn(expression.root);
    const linked = this.#link(expression, uses, false);
    const slot = misusedSlot(expression.root, linked.links, role === "printed");
    if (slot)
      this.#builder.report(
        slot.span,
        "slot_printed",
        slot.name === "slots" && slot.path[0] ? `slots.${slot.path[0]}`.replace(".*", "[…]") : slot.name,
      );
    for (const link of linked.links) {
      const { binding, use, deferred, span } = link;
      const changes = use === "write" || (use === "mutate" && binding?.kind === "state");
      if (changes && !deferred)
        this.#builder.report(span, "template_writes", link.name, use === "mutate" ? link.path.at(-1) : undefined);
    }
    if (this.#showsChildren) this.#linkChildrenTests(expression, linked, role === "tested");
  }

  /** Where the props list `children`, a test of it holds for passed content too, as `{{ children }}` shows either. */
  #linkChildrenTests(expression: Snippet<Node>, { uses, links }: Linked, isTested: boolean): void {
    const isProp = ({ name, binding }: Link): boolean => name === "children" && binding?.kind === "props";
    if (!links.some(isProp)) return;
    const tested = testedParts(expression.root, isTested);
    const withSlot = links.flatMap((link) =>
      isProp(link) && tested.includes(link.reference!.node)
        ? [{ ...link, orSlot: true }, impliedLink(this.#slots, link.span, ["children"])]
        : link,
    );
    this.templateUses.set(expression, { uses, links: withSlot });
  }

  #link(snippet: Snippet, uses: Uses, mayWrite: boolean): Linked {
    const references = uses.references.filter(({ name }) => !(mayWrite && name === "$event"));
    const linked = { uses, links: references.map((reference) => this.#resolve(snippet, reference)) };
    for (const { binding, use, path, span, name } of linked.links) {
      if (binding?.rowsOf && use === "write" && path.length === 0)
        this.#builder.report(span, "loop_variable_assigned", name);
    }
    this.templateUses.set(snippet, linked);
    return linked;
  }

  #functionNames(): string[] {
    const locals = [...this.#builder.setupScope].filter(([, { kind }]) => kind === "function");
    return [...this.#known.actions.keys(), ...locals.map(([name]) => name)];
  }

  #resolve(snippet: Snippet, reference: Reference): Link {
    const { name, node, path } = reference;
    const { containers, actions, propsParameter } = this.#known;
    const spelt = (binding: Binding, text = binding.name): Link =>
      linkTo(snippet, reference, binding, { spelling: { replaces: node, text } });

    const row = this.#rows.findLast((scope) => scope.has(name))?.get(name);
    if (row) return linkTo(snippet, reference, row);
    // `py` is moon-spa's name for `data`.
    const containerName = name === "py" ? "data" : name;
    const container = Object.hasOwn(containers, containerName) ? containers[containerName as "props"] : undefined;
    if (container) return spelt(container.binding);
    if (name === "this") return spelt(this.#builder.lookUp("this")!, "$this");

    const local = actions.get(name) ?? this.#builder.setupScope.get(name);
    const holders = Object.values(containers).filter(({ keys }) => keys.has(name));
    if (
      (name === "helpers" || name === "actions") &&
      path[0] &&
      holders.length === 0 &&
      (!local || actions.has(path[0]))
    ) {
      return this.#resolveFunction(snippet, reference);
    }
    const rivals = holders.map(({ binding }) => `${binding.kind}.${name}`);
    if (local && !holders.some((holder) => this.#isSameValue(local, holder, name)))
      rivals.push(`the local \`${name}\``);
    if (rivals.length > 1) this.#builder.report(spanIn(snippet, node), "name_ambiguous", name, rivals);
    if (holders[0]) return linkToKey(snippet, reference, holders[0].binding, name);

    const declared = local ?? this.#builder.lookUp(name);
    if (declared)
      return declared.name === name ? linkThrough(snippet, reference, declared, propsParameter) : spelt(declared);
    if (name === "children") return this.#childrenSlot(snippet, reference);
    if (name === "slots") return spelt(this.#slots);
    if (FROM_RUNTIME.has(name)) return linkTo(snippet, reference, undefined, { provided: "runtime" });

    const open = isSurelyGlobal(name) ? [] : Object.values(containers).filter((candidate) => candidate.open);
    if (open.length === 1) return linkToKey(snippet, reference, open[0]!.binding, name);
    return linkTo(snippet, reference, undefined, { holders: open[0] && open.map(({ binding }) => binding) });
  }

  #childrenSlot(snippet: Snippet, reference: Reference): Link {
    const spelling = { replaces: reference.node, text: "$slots.children" };
    return linkTo(snippet, reference, this.#slots, { spelling, path: ["children"] });
  }

  /** `helpers.x` and `actions.x` */
  #resolveFunction(snippet: Snippet, reference: Reference): Link {
    const [name, ...path] = reference.path as [string, ...string[]];
    const replaces = { start: reference.node.start, end: reference.steps[0]!.end };
    const binding = this.#known.actions.get(name) ?? this.#builder.lookUp(name);
    if (binding) return linkTo(snippet, reference, binding, { path, spelling: { replaces, text: binding.name } });
    const self = this.#builder.lookUp("this")!;
    if (!self.parts?.has(name) && !this.#lenient) {
      this.#builder.report(spanIn(snippet, replaces), "action_unknown", name, this.#functionNames());
    }
    return linkTo(snippet, reference, self, { spelling: { replaces, text: member("$this", name) } });
  }

  /** `const data = { total }` and `const { title } = props` give one value two names, which is no ambiguity. */
  #isSameValue(local: Binding, { binding, initializer }: Container, key: string): boolean {
    if (binding.kind === "props" && local.prop === key) return true;
    if (local.alias?.binding?.kind === binding.kind && local.alias.path.join() === key) return true;
    const literal = initializer && unwrap(initializer);
    if (binding.kind !== "data" || literal?.type !== "ObjectExpression" || !initializerOf(binding.declarations[0]))
      return false;
    return literal.properties.some(
      (part) => part.type === "Property" && patternNames(part.key)[0] === key && patternNames(part.value)[0] === key,
    );
  }
}
