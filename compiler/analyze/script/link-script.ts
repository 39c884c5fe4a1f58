// Gives each reference in the script its meaning, and sets apart those that only `load` and server code make.
import type { Node } from "oxc-parser";
import { contains, keyName, propertiesOf, unwrap } from "../../syntax/nodes.ts";
import { usesIn, type Reference } from "../../syntax/references.ts";
import { impliedLink, initializerOf, soleLink } from "./declarations.ts";
import type { ScriptBuilder } from "./builder.ts";
import type { Binding, ComponentModel, Declaration, Link, Load, Op, Piece } from "./model.ts";
import { flattenOp } from "./ops.ts";
import type { MutablePropsModel } from "./props.ts";
import { linkThrough } from "./spelling.ts";

type ModelForScript = Pick<ComponentModel, "containers" | "stateFields" | "serverFunctions" | "actions"> & {
  props: MutablePropsModel;
};

export function linkScript(builder: ScriptBuilder, known: ModelForScript): Load[] {
  const linker = new ScriptLinker(builder, known);
  for (const declaration of builder.declarations) linker.linkDeclaration(declaration);
  return [...linker.loads.values()].map(({ load }) => load!);
}

class ScriptLinker {
  /** The binding of each `load`, by its call. */
  readonly loads = new Map<Node, Binding>();
  readonly #builder: ScriptBuilder;
  readonly #known: ModelForScript;

  constructor(builder: ScriptBuilder, known: ModelForScript) {
    this.#builder = builder;
    this.#known = known;
  }

  linkDeclaration(declaration: Declaration): void {
    this.#link(declaration, declaration);
    if (declaration.form === "op") for (const step of flattenOp(declaration.op)) this.#linkOp(step, declaration);
    if (declaration.server) declaration.remoteLinks.push(...declaration.links.splice(0));

    const data = this.#known.containers.data?.binding;
    if (data?.parts && data.declarations[0] === declaration) {
      for (const part of data.parts.values()) {
        part.links = declaration.links.filter(({ span }) => contains(part.span, span));
        part.remoteLinks = declaration.remoteLinks.filter(({ span }) => contains(part.span, span));
      }
    }
    const initializer = initializerOf(declaration);
    if (initializer) this.#noteAliases(declaration, initializer);
  }

  #link(piece: Piece, declaration: Declaration): void {
    const { props } = this.#known;
    const loadCalls: Node[] = [];
    for (const reference of piece.uses.references) {
      const remote = loadCalls.some((call) => contains(call, reference.node));
      const links = remote ? piece.remoteLinks : piece.links;
      const intrinsic = ["load", "server", "StateField"].find((name) =>
        this.#builder.isIntrinsic(reference.name, name),
      );
      if (intrinsic) {
        const link = this.#linkIntrinsic(intrinsic, reference, declaration);
        if (link) links.push(link);
        if (link?.binding?.load) loadCalls.push(link.binding.load.call);
        continue;
      }
      const binding = this.#builder.lookUp(reference.name, declaration.scope);
      // Neither side of `props = { …, ...props }` is a use of every prop.
      const merges =
        binding?.kind === "props" && reference.path.length === 0 && props.parameter.declarations.includes(declaration);
      if (merges && binding.prop === undefined) continue;
      links.push(linkThrough(this.#builder.script, reference, binding, props.parameter));
    }
  }

  #linkIntrinsic(intrinsic: string, reference: Reference, declaration: Declaration): Link | undefined {
    const { call, node } = reference;
    const span = this.#builder.span(node);
    if (intrinsic === "server") {
      if (!call || declaration.server?.call !== call) this.#builder.report(span, "server_misplaced");
      return undefined;
    }
    if (intrinsic === "StateField") {
      const field = this.#known.stateFields.find((candidate) => candidate.call === call);
      if (!field) this.#builder.report(span, "state_field_misplaced");
      return field?.prop === undefined ? undefined : impliedLink(this.#propsBefore(declaration), span, [field.prop]);
    }
    if (!call || reference.deferred || reference.repeated || declaration.scope !== "setup") {
      this.#builder.report(span, "load_misplaced");
      return undefined;
    }
    const awaited = declaration.uses.awaits.find(({ argument }) => unwrap(argument) === call);
    const load = { call, awaited };
    const binding: Binding = { name: "load", kind: "load", declarations: [], load };
    this.loads.set(call, binding);
    return impliedLink(binding, span);
  }

  /** The props with their defaults, if those are declared by the time that `declaration` runs. */
  #propsBefore(declaration: Declaration): Binding {
    const { binding } = this.#known.containers.props!;
    const isDeclared =
      binding.kind === "props" && binding.declarations.every(({ span }) => span.end <= declaration.span.start);
    return isDeclared ? binding : this.#known.props.parameter;
  }

  #linkOp(op: Op, declaration: Declaration): void {
    const { containers, props, serverFunctions, actions } = this.#known;
    const builder = this.#builder;
    const span = builder.span(op.node);
    const fieldOf = (name: string): Node => propertiesOf(op.node).named.get(name)!.value;
    const useState = (key: string, use: Link["use"], written: Node): void => {
      const { state } = containers;
      if (state && (state.open || state.keys.has(key)))
        declaration.links.push(impliedLink(state.binding, span, [key], use));
      else builder.report(builder.span(written), "op_state_unknown", key, [...(state?.keys ?? [])]);
    };
    if (op.condition) useState(op.condition.key, "read", fieldOf("cond"));
    if ("key" in op) useState(op.key, "write", fieldOf("state"));
    if (op.op === "set_prop") declaration.links.push(impliedLink(containers.props!.binding, span, [op.prop], "write"));
    if (op.op === "js") {
      op.links = usesIn(op.statements.root).references.flatMap((reference) => {
        if (reference.name === "event") return [];
        const container = containers[reference.name as keyof typeof containers]?.binding;
        const link = linkThrough(
          op.statements,
          reference,
          container ?? builder.lookUp(reference.name),
          props.parameter,
        );
        return container ? { ...link, spelling: { replaces: reference.node, text: container.name } } : link;
      });
      declaration.links.push(...op.links);
    }
    if (op.op === "server_call") {
      const target =
        serverFunctions.find(({ name, kind }) => name === op.name && kind === op.kind) ??
        serverFunctions.find(({ name }) => name === op.name);
      op.target = target && {
        name: target.declaration.names[0]!,
        kind: "function",
        declarations: [target.declaration],
      };
      if (op.target) declaration.links.push(impliedLink(op.target, span, [], "call"));
      else
        builder.report(
          span,
          "op_server_function_unknown",
          op.name,
          serverFunctions.map(({ name }) => name),
          actions.has(op.name),
        );
    }
  }

  /** `const posts = data.posts` and `const { title } = props` give a value a second name. */
  #noteAliases(declaration: Declaration, initializer: Node): void {
    const alias = soleLink(initializer, declaration.links);
    const pattern = declaration.node?.type === "VariableDeclarator" ? declaration.node.id : undefined;
    if (!alias || (declaration.form === "variable" && declaration.keyword !== "const")) return;
    const bindingOf = (name: string): Binding | undefined =>
      this.#builder.lookUp(name, declaration.scope) ??
      Object.values(this.#known.containers).find(({ binding }) => binding.name === name)?.binding;

    const keys = new Map<string, string[]>();
    if (!pattern || pattern.type === "Identifier") keys.set(declaration.names[0]!, []);
    for (const part of pattern?.type === "ObjectPattern" ? pattern.properties : []) {
      const key = part.type === "Property" ? keyName(part.key, part.computed) : undefined;
      const local =
        part.type === "Property" && (part.value.type === "AssignmentPattern" ? part.value.left : part.value);
      if (key !== undefined && local && local.type === "Identifier") keys.set(local.name, [key]);
    }
    if (keys.size < declaration.names.length) return;
    for (const [name, path] of keys) {
      const binding = bindingOf(name);
      if (binding) binding.alias = { ...alias, path: [...alias.path, ...path] };
    }
  }
}
