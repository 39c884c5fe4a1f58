// Runs the expressions and handlers of a template, each as a unit of its own.
import type { Node } from "oxc-parser";
import { isBooleanAttribute } from "../../../runtime/shared/attributes.ts";
import type {
  Attribute,
  ComponentNode,
  ElementNode,
  EventAttribute,
  Expression,
  ForNode,
  SlotContent,
  Snippet,
  TemplateNode,
} from "../../parse/tree.ts";
import { patternNames, unwrap } from "../../syntax/nodes.ts";
import { isChoice } from "../element-kinds.ts";
import { namedHandler } from "../script/link-template.ts";
import { expressionsAmong, valueExpressions } from "../template-walk.ts";
import { callValue } from "./calls.ts";
import { evaluate, evaluateCall, valueOfNode } from "./expressions.ts";
import { rowsOf } from "./globals.ts";
import { ANY, HELD, type HeapObject, ITEMS, only, PRIMITIVE, RESULT, union, type Value, valueOf } from "./heap.ts";
import { IGNORED, type Machine } from "./machine.ts";
import { assign, bindPattern } from "./patterns.ts";
import { readAll, readProperty, writeProperty } from "./properties.ts";
import type { Scope } from "./scope.ts";
import type { SlotValues } from "./slot-values.ts";
import { execute } from "./statements.ts";
import type { Unit } from "./trace.ts";
import { callAll, handOut } from "./unknown-code.ts";
import { declareVariable, inScope } from "./variables.ts";

const EVENT = new Set(["$event"]);

/**
 * An expression's unit is known by its snippet. What a field or a custom element does with the value later is a unit
 * known by the attribute, and a child's calls of the functions in a prop are one known by the snippet's root.
 */
export class TemplateRunner {
  readonly #machine: Machine;
  /** Holds the values of options, radio buttons and checkboxes, any of which an `i-model` may store. */
  readonly #choices: HeapObject;
  readonly #slotValues: SlotValues;
  #scope: Scope;

  constructor(machine: Machine, slotValues: SlotValues) {
    this.#slotValues = slotValues;
    this.#machine = machine;
    this.#scope = machine.setupScope;
    this.#choices = machine.singleton("choices", "scope");
  }

  run(nodes: readonly TemplateNode[]): void {
    for (const node of nodes) {
      switch (node.kind) {
        case "text":
          for (const expression of expressionsAmong(node.parts)) this.#print(expression);
          break;
        case "outlet":
          if (node.value) this.#runSlotValue(node.value);
          break;
        case "if":
          for (const { condition, children } of node.branches) {
            if (condition) this.#render(condition);
            this.run(children);
          }
          break;
        case "for":
          this.#runLoop(node);
          break;
        case "element":
          for (const attribute of node.attributes) this.#runAttribute(attribute, node);
          this.run(node.children);
          break;
        case "component":
          this.#runComponent(node);
          break;
      }
    }
  }

  #unit(key: Snippet | Attribute, phase: Unit["phase"], run: () => Value | void): Value {
    return this.#machine.runUnit(key, { phase, span: key.span }, this.#scope, run).value;
  }

  #render(expression: Expression, use?: (value: Value, site: Node) => void): Value {
    return this.#unit(expression, "render", () => {
      const value = evaluate(this.#machine, expression.root);
      use?.(value, expression.root);
      return value;
    });
  }

  #print(expression: Expression): void {
    this.#render(expression, (value, site) => readAll(this.#machine, value, site));
  }

  #runLoop(node: ForNode): void {
    const machine = this.#machine;
    const { source, patterns, key } = node;
    const outer = this.#scope;
    const names = new Set(patterns.flatMap(({ root }) => patternNames(root)));
    const inner = { object: machine.singleton(source, "scope"), names, parent: outer, source: outer.source };
    this.#render(source, (value, site) => {
      const row = rowsOf(machine, value, site);
      machine.within({ scope: inner }, () =>
        patterns.forEach(({ root }, index) => {
          bindPattern(machine, root, patterns.length > 1 ? readProperty(machine, row, `${index}`, site) : row);
        }),
      );
    });
    this.#scope = inner;
    if (key) this.#render(key);
    this.run(node.children);
    this.#scope = outer;
  }

  #runAttribute(attribute: Attribute, element: ElementNode): void {
    const machine = this.#machine;
    const platform = valueOf(machine.platform);
    switch (attribute.kind) {
      case "literal":
        return;
      case "interpolated":
      case "html":
        return valueExpressions(attribute).forEach((expression) => this.#print(expression));
      case "spread": {
        const site = attribute.value.root;
        const value = this.#render(attribute.value, (shown) => readAll(machine, shown, site));
        // Its functions may be listeners.
        return void this.#unit(attribute, "later", () => callAll(machine, value, platform, site));
      }
      case "bound":
        return this.#runBound(attribute, element);
      case "event":
        return this.#runHandler(attribute, platform);
      case "model":
        return void this.#runModel(attribute, machine.heap.get(this.#choices, RESULT));
      case "ref":
        return void this.#unit(attribute.value, "later", () => {
          const site = attribute.value.root;
          writeProperty(machine, evaluate(machine, site), "value", platform, site);
        });
      case "use":
      case "transition":
        return void this.#unit(attribute.trait, "later", () => {
          const { trait, argument } = attribute;
          const given = argument ? evaluate(machine, argument.root) : PRIMITIVE;
          const args = attribute.kind === "use" ? [platform, given] : [platform, PRIMITIVE, given];
          const call = { site: trait.root, receiver: PRIMITIVE, args, resultUse: IGNORED };
          const cleanups = only(evaluateCall(machine, trait.root, call), ({ kind }) => kind === "function");
          callValue(machine, cleanups, { ...call, args: [] });
        });
    }
  }

  #runBound(attribute: Extract<Attribute, { kind: "bound" }>, element: ElementNode): void {
    const machine = this.#machine;
    const { name, value: expression } = attribute;
    const value = this.#render(expression, (shown, site) => {
      if (isBooleanAttribute(name)) return;
      // The values in a class object are only tested.
      const switches = only(shown, ({ kind }) => name === "class" && kind === "object");
      readProperty(machine, switches, ANY, site);
      readAll(
        machine,
        only(shown, (object) => !switches.has(object)),
        site,
      );
    });
    if (name === "value" && isChoice(element)) machine.heap.add(this.#choices, RESULT, value);
    if (element.tag.includes("-"))
      this.#unit(attribute, "later", () => handOut(machine, value, expression.root, `is given to <${element.tag}>`));
  }

  #runHandler({ handler }: EventAttribute, given: Value): void {
    const machine = this.#machine;
    this.#unit(handler, "later", () =>
      inScope(machine, handler.root, EVENT, () => {
        declareVariable(machine, "$event", given, handler.root);
        const named = namedHandler(handler);
        if (!named) return execute(machine, handler.root);
        const call = { site: named, receiver: PRIMITIVE, args: [], rest: given, resultUse: IGNORED };
        const result = evaluateCall(machine, named, call);
        if (!given.has(machine.platform)) readAll(machine, result, named, "is returned to a child");
      }),
    );
  }

  /** `entered`: the objects that the field may store. */
  #runModel(attribute: Extract<Attribute, { value: Expression }>, entered: Value): Value {
    const machine = this.#machine;
    const target = unwrap(attribute.value.root);
    const shown = this.#unit(attribute.value, "render", () => {
      const value = valueOfNode(machine, target);
      readAll(machine, value, target);
      return value;
    });
    this.#unit(attribute, "later", () => {
      assign(machine, target, entered);
      // A group of checkboxes keeps its values in an array or a set.
      const lists = only(shown, ({ kind }) => kind === "array" || kind === "set" || kind === "external");
      writeProperty(machine, lists, ITEMS, entered, target);
    });
    return shown;
  }

  #runComponent(node: ComponentNode): void {
    const machine = this.#machine;
    if (node.is) this.#render(node.is);
    // What the child passes to a function of ours may be anything that it was given.
    const returned = machine.singleton(node.tagSpan, "external", { origin: "callback" });
    const passed = (attribute: Attribute): Value => {
      if (attribute.kind === "model") return this.#runModel(attribute, valueOf(returned));
      if (attribute.kind === "bound" || attribute.kind === "spread") return this.#render(attribute.value);
      for (const expression of valueExpressions(attribute)) this.#print(expression);
      return PRIMITIVE;
    };
    machine.heap.add(returned, HELD, union(...node.attributes.map(passed)));
    this.#slotValues.handOn(machine.heap.get(returned, HELD));

    for (const attribute of node.attributes) {
      if (attribute.kind === "event") this.#runHandler(attribute, valueOf(returned));
      if (attribute.kind !== "bound" && attribute.kind !== "spread") continue;
      const site = attribute.value.root;
      const { value } = machine.unitOf(attribute.value)!;
      machine.runUnit(site, { phase: "later", span: attribute.span }, this.#scope, () =>
        readAll(machine, callAll(machine, value, valueOf(returned), site), site, `is returned to <${node.tag}>`),
      );
    }
    for (const slot of node.slots) this.#runSlot(slot, machine.heap.get(returned, HELD));
  }

  /** What the child passes is the value of the pattern's unit. */
  #runSlot({ pattern, children }: SlotContent, passed: Value): void {
    if (!pattern) return this.run(children);
    const machine = this.#machine;
    const outer = this.#scope;
    const given = this.#slotValues.create(pattern.span, passed);
    const names = new Set(patternNames(pattern.root));
    const inner = { object: machine.singleton(pattern, "scope"), names, parent: outer, source: outer.source };
    this.#unit(pattern, "render", () => {
      machine.within({ scope: inner }, () => bindPattern(machine, pattern.root, valueOf(given)));
      return valueOf(given);
    });
    this.#scope = inner;
    this.run(children);
    this.#scope = outer;
  }

  /** The parent's content may call its functions, and change what is reactive in it. What it reads, the parent tells. */
  #runSlotValue(expression: Expression): void {
    const machine = this.#machine;
    const { heap } = machine;
    const site = expression.root;
    const why = "is returned to a slot";
    const value = this.#render(expression);
    this.#slotValues.handOn(value);
    machine.runUnit(site, { phase: "later", span: expression.span }, this.#scope, () => {
      const given = valueOf(machine.allocateExternal("callback", site, "slot"));
      readAll(machine, callAll(machine, value, given, site), site, why);
      const reactive = heap.reach(machine.cells);
      for (const object of heap.reach(value))
        if (reactive.has(object) && object.origin !== "props")
          machine.record("write all", object, ANY, { unlikely: true });
    });
  }
}
