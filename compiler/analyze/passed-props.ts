// Turns the attributes of a component's tag into the props that it gets.
import { isBooleanAttribute } from "../../runtime/shared/attributes.ts";
import { camelCase, handlerProp, literalMeaning } from "../parse/props.ts";
import type { Attribute, ComponentNode, LiteralAttribute } from "../parse/tree.ts";
import type { LinkedComponent } from "./components.ts";
import type { Demands } from "./demands.ts";
import { allNodes, rootsOf } from "./template-walk.ts";

/** A `class` or `style` that is not a prop travels as one of these, and with it the scope of the parent's CSS. */
export type RootProp = "$class" | "$style" | "$scope";

export const ROOT_ATTRIBUTES: Readonly<Record<RootProp, string>> = {
  $class: "class",
  $style: "style",
  $scope: "data-s",
};

export interface PassedProp {
  /** Absent for `l-spread`. */
  readonly name?: string;
  /** Several only for `class` and `style`. */
  readonly attributes: Attribute[];
  /** The value of a lone literal attribute, as the type that the prop asks for. */
  readonly literal?: string | number | boolean;
  /** It is the `onInput` of an `i-model`, which stores what it is called with. */
  readonly writes?: boolean;
  /** It also carries what this component's own parent passed under that name. */
  readonly forwards?: RootProp;
}

function takesAsProp({ model }: LinkedComponent, name: string): boolean {
  return (
    model.props.kinds.has(name) ||
    model.links.some(({ binding, path }) => binding?.kind === "props" && path[0] === name)
  );
}

export function rootPropOf(name: string, targets: readonly LinkedComponent[]): RootProp | undefined {
  return (name === "class" || name === "style") && !targets.some((target) => takesAsProp(target, name))
    ? `$${name}`
    : undefined;
}

/** Tells which components must hand a `class` or `style` on to their roots. */
export function demandRootProps(
  components: Iterable<LinkedComponent>,
  demands: Demands,
  isScoped: (component: LinkedComponent) => boolean,
): void {
  const give = (parent: LinkedComponent, node: ComponentNode, prop: RootProp): void => {
    for (const target of parent.tags.get(node.tagSpan)!.targets) {
      if (!demands.add(parent.path, target.path, `root:${prop}`)) continue;
      for (const root of rootsOf(target.template)) if (root.kind === "component") give(target, root, prop);
    }
  };
  for (const component of components) {
    if (component.tags.size === 0) continue;
    for (const node of allNodes(component.template)) {
      if (node.kind !== "component") continue;
      // An element that is chosen by name is one of this file's, whatever it is given.
      const { element } = component.tags.get(node.tagSpan)!;
      if (element && isScoped(component)) demands.add(component.path, element.path, "root:$scope");
      for (const attribute of node.attributes) {
        const named = "name" in attribute && attribute.kind !== "event";
        const prop = named ? rootPropOf(attribute.name, component.tags.get(node.tagSpan)!.targets) : undefined;
        if (prop) give(component, node, prop);
        if (prop && isScoped(component)) give(component, node, "$scope");
      }
    }
  }
}

/** The props that a tag passes. `inherited`: what `parent` must hand on to this tag, if it is a root. */
export function passedProps(
  parent: LinkedComponent,
  node: ComponentNode,
  scope: string | undefined,
  inherited: Iterable<RootProp>,
): PassedProp[] {
  const { targets } = parent.tags.get(node.tagSpan)!;
  const props: PassedProp[] = [];
  for (const attribute of node.attributes) {
    if (!("name" in attribute)) {
      const attributes = [attribute];
      if (attribute.kind === "model")
        props.push({ name: "value", attributes }, { name: "onInput", attributes, writes: true });
      else props.push({ attributes });
      continue;
    }
    const written = attribute.kind === "event" ? handlerProp(attribute.name) : propNameOf(attribute.name, targets);
    const name = rootPropOf(written, targets) ?? written;
    const earlier = props.findIndex((prop) => prop.name === name);
    if (earlier >= 0) props[earlier] = { name, attributes: [...props[earlier]!.attributes, attribute] };
    else
      props.push({
        name,
        attributes: [attribute],
        literal: attribute.kind === "literal" ? coerce(parent, attribute, name, targets) : undefined,
      });
  }
  if (scope && props.some(({ name }) => name === "$class" || name === "$style"))
    props.push({ name: "$scope", attributes: [], literal: scope });
  for (const name of inherited) {
    const at = props.findIndex((prop) => prop.name === name);
    props[at < 0 ? props.length : at] = { attributes: [], ...props[at], name, forwards: name };
  }
  return props;
}

/** `max-length` passes `maxLength` if the child takes only that. */
function propNameOf(attribute: string, targets: readonly LinkedComponent[]): string {
  const isTaken = (name: string): boolean => targets.some((target) => takesAsProp(target, name));
  const camel = camelCase(attribute);
  return camel !== attribute && isTaken(camel) && !isTaken(attribute) ? camel : attribute;
}

/** The value of a literal attribute, as the number or boolean that the prop's type asks for. */
function coerce(
  { report }: LinkedComponent,
  { name: written, value, valueSpan }: LiteralAttribute,
  name: string,
  targets: readonly LinkedComponent[],
): string | number | boolean {
  const kind = targets.map(({ model }) => model.props.kinds.get(name)).find(Boolean);
  const isForwarded = !kind && targets.length > 0 && targets.every(({ model }) => model.props.rest);
  if (value === undefined && isForwarded) return isBooleanAttribute(name.toLowerCase()) || "";
  if (value === undefined) return kind === "string" || name.startsWith("$") ? "" : true;
  if (kind !== "number" && kind !== "boolean") return value;
  const meaning = literalMeaning(written, value);
  if (typeof meaning === kind) return meaning!;
  report(valueSpan, "prop_literal_invalid", name, value, kind);
  return value;
}
