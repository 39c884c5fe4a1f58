// Destructuring and assignment.
import type { Node } from "oxc-parser";
import { unwrap } from "../../syntax/nodes.ts";
import { evaluate, propertyKey } from "./expressions.ts";
import { only, union, type Value, valueOf } from "./heap.ts";
import type { Machine } from "./machine.ts";
import { arrayOf, copyProperties, iterate, readProperty, writeProperty } from "./properties.ts";
import { declareVariable, writeName } from "./variables.ts";

/** Gives the names of a declaration or of a parameter their values. */
export function bindPattern(machine: Machine, pattern: Node, value: Value): void {
  takeApart(machine, pattern, value, (target, part) => {
    if (target.type === "Identifier") declareVariable(machine, target.name, part, target);
  });
}

export function assign(machine: Machine, pattern: Node, value: Value): void {
  takeApart(machine, pattern, value, (written, part) => {
    const target = unwrap(written);
    if (target.type !== "MemberExpression") return writeName(machine, target, part);
    const holder = evaluate(machine, target.object);
    writeProperty(machine, holder, propertyKey(machine, target.property, target.computed), part, target);
  });
}

function takeApart(machine: Machine, pattern: Node, value: Value, put: (target: Node, part: Value) => void): void {
  if (pattern.type === "AssignmentPattern") {
    takeApart(machine, pattern.left, union(value, evaluate(machine, pattern.right)), put);
  } else if (pattern.type === "ObjectPattern") {
    for (const part of pattern.properties) {
      if (part.type === "Property") {
        const key = propertyKey(machine, part.key, part.computed);
        takeApart(machine, part.value, readProperty(machine, value, key, part), put);
      } else {
        const rest = machine.allocate("object", part);
        copyProperties(machine, rest, value, part);
        takeApart(machine, part.argument, valueOf(rest), put);
      }
    }
  } else if (pattern.type === "ArrayPattern") {
    const hasPositions = ({ kind, isTransient }: { kind: string; isTransient: boolean }): boolean =>
      (kind === "array" || kind === "external") && !isTransient;
    const iterated = iterate(
      machine,
      only(value, (object) => !hasPositions(object)),
      pattern,
    );
    pattern.elements.forEach((element, index) => {
      if (element?.type === "RestElement") {
        takeApart(machine, element.argument, arrayOf(machine, iterate(machine, value, element), element), put);
      } else if (element) {
        const item = readProperty(machine, only(value, hasPositions), `${index}`, element);
        takeApart(machine, element, union(item, iterated), put);
      }
    });
  } else {
    put(pattern, value);
  }
}
