// The part of a component's script that one server function needs, down to single keys of `state` and `data`.
import type { Node, ObjectProperty } from "oxc-parser";
import { importDeclaration, initializerOf } from "../script/declarations.ts";
import type { Binding, ComponentModel, Container, Declaration, Link } from "../script/model.ts";
import { contains, isFunction, propertiesOf, unwrap, walk, holds } from "../../syntax/nodes.ts";
import { isChange } from "../../syntax/references.ts";
import { spanIn } from "../../syntax/snippets.ts";

/** Stands for every key. */
export const ALL = "*";

/** The properties of a container that is written as a plain object literal, which can be left out one by one. */
export function literalOf(container: Container | undefined): ReadonlyMap<string, ObjectProperty> | undefined {
  const literal = container?.initializer && unwrap(container.initializer);
  const properties = literal?.type === "ObjectExpression" ? propertiesOf(literal) : undefined;
  return properties?.open === false ? properties.named : undefined;
}

export class ServerSlice {
  readonly declarations = new Set<Declaration>();
  /** Every link that the sliced code has. */
  readonly links: Link[] = [];
  readonly props = new Set<string>();
  /** The keys of the state that are read or changed in place. */
  readonly read = new Set<string>();
  /** The keys of the state that are the target of a plain `=`. */
  readonly assigned = new Set<string>();
  /** The keys whose initial values setup computes. */
  readonly seeded = { state: new Set<string>(), data: new Set<string>() };
  /** Whether `data` is used at all, be it only to assign to it. */
  usesData = false;
  readonly #model: ComponentModel;
  readonly #isGiven: (key: string) => boolean;
  readonly #bindings = new Set<Binding>();

  /** `isGiven`: the request brings this key of the state, so its initial value is of no use. */
  constructor(model: ComponentModel, isGiven: (key: string) => boolean = () => false) {
    this.#model = model;
    this.#isGiven = isGiven;
  }

  get runsLoad(): boolean {
    return this.links.some(({ binding }) => binding?.kind === "load");
  }

  /** Adds a declaration, and all that it refers to. */
  need(declaration: Declaration): this {
    if (this.declarations.has(declaration)) return this;
    this.declarations.add(declaration);
    for (const link of linksOf(declaration)) this.follow(link);
    return this;
  }

  /** Adds the code that computes a key's initial value. A container that is no literal is computed whole. */
  seed(name: "state" | "data", key: string): this {
    const container = this.#model.containers[name]!;
    const literal = literalOf(container);
    const seeded = this.seeded[name];
    if (seeded.has(key)) return this;
    seeded.add(key);
    if (!literal) {
      seeded.add(ALL);
      for (const declaration of container.binding.declarations) this.need(declaration);
    } else if (key === ALL) {
      for (const each of literal.keys()) this.seed(name, each);
    } else if (literal.has(key)) {
      const property = literal.get(key)!;
      const span = spanIn(this.#model.parsed.script!, property);
      for (const link of linksOf(container.binding.declarations[0]!)) if (contains(span, link.span)) this.follow(link);
      if (isFunction(property.value))
        for (const sibling of siblingsUsedBy(property.value)) this.#use(name, sibling, true);
    }
    return this;
  }

  /** Adds the statements that change what is needed so far, such as a loop that fills a list. */
  withEffects(): this {
    for (let size = -1; size !== this.declarations.size;) {
      size = this.declarations.size;
      for (const declaration of this.#model.declarations) if (this.#affects(declaration)) this.need(declaration);
    }
    return this;
  }

  follow(link: Link): void {
    const { binding, path, deferred } = link;
    const { containers, propsParameter, declarations } = this.#model;
    this.links.push(link);
    if (!binding) return;
    const key = path[0] ?? ALL;
    const name = this.#containerName(binding);
    if (name) {
      const isAssignment = deferred && path.length === 1 && key !== ALL && this.#isAssigned(link);
      const hasSetter = ["get", "set"].includes(literalOf(containers[name])?.get(key)?.kind ?? "");
      if (!isAssignment || hasSetter) this.#use(name, key, deferred);
      else if (name === "data") this.usesData = true;
      else this.assigned.add(key);
    } else if (binding.kind === "props") {
      this.props.add(key);
      for (const declaration of propsParameter.declarations) this.need(declaration);
    } else if (binding.kind === "this") {
      for (const member of declarations) {
        const [memberName = ALL] = member.names;
        if (member.scope === "class" && (key === ALL || [key, ALL, "constructor"].includes(memberName)))
          this.need(member);
      }
    } else {
      this.#bindings.add(binding);
      for (const declaration of binding.declarations) this.need(declaration);
    }
  }

  #use(name: "state" | "data", key: string, deferred: boolean): void {
    if (name === "data") {
      this.usesData = true;
      this.seed(name, key);
      return;
    }
    const literal = literalOf(this.#model.containers.state);
    for (const each of key === ALL ? [ALL, ...(literal?.keys() ?? [])] : [key]) {
      this.read.add(each);
      // Setup runs before the sent state is laid over it.
      if (!literal || !deferred || (each !== ALL && !this.#isGiven(each))) this.seed(name, each);
    }
  }

  /** Whether a link is the target of a plain `=`, which does not read the old value. */
  #isAssigned({ use, reference, span }: Link): boolean {
    const around = use === "write" && this.#model.declarations.findLast((one) => contains(one.span, span))?.node;
    const assigns = (node: Node): boolean =>
      node.type === "AssignmentExpression" && node.operator === "=" && unwrap(node.left) === reference?.steps[0];
    return !!around && holds(around, assigns);
  }

  #containerName(binding: Binding): "state" | "data" | undefined {
    return (["state", "data"] as const).find((name) => this.#model.containers[name]?.binding === binding);
  }

  /** Whether running a declaration may change something that the slice already needs. */
  #affects(declaration: Declaration): boolean {
    const { form, names, scope, node, links } = declaration;
    if (scope === "class" || form === "op" || declaration.server || node?.type.startsWith("Export")) return false;
    if (callsLibrary(declaration)) return false;
    const isStatement = names.length === 0;
    return links.some(({ binding, use, path, deferred }) => {
      const changes = isChange({ use });
      // A bare statement is there for its effect, so even what it only reads may be changed by a call.
      const mayChange = isStatement ? changes || !deferred : changes && !deferred;
      if (!binding || !mayChange) return false;
      const name = this.#containerName(binding);
      if (name) {
        const seeded = this.seeded[name];
        return path.length === 0 ? seeded.size > 0 : changes && (seeded.has(ALL) || seeded.has(path[0]!));
      }
      const isSetUp = binding.kind === "value" || (binding.kind === "import" && scope === "module");
      return isSetUp && this.#bindings.has(binding);
    });
  }
}

/** All links of a declaration: those of its browser code and those of its server code. */
export function linksOf({ links, remoteLinks }: Declaration): Link[] {
  return [...links, ...remoteLinks];
}

/** `effect(…)`, `live(…)` and their like do nothing on a server. */
function callsLibrary(declaration: Declaration): boolean {
  const { node, links } = declaration;
  const value = node?.type === "ExpressionStatement" ? node.expression : initializerOf(declaration);
  const callee = value && links.find(({ reference }) => reference?.call === unwrap(value));
  return importDeclaration(callee?.binding)?.specifier === "lspa";
}

/** The keys that a getter or method reaches through `this`. */
function siblingsUsedBy(method: Node): string[] {
  const keys: string[] = [];
  walk(method, (node) => {
    if (node.type === "ThisExpression") keys.push(ALL);
    if (node.type !== "MemberExpression" || node.computed || node.object.type !== "ThisExpression") return true;
    keys.push(node.property.name);
    return false;
  });
  return keys;
}
