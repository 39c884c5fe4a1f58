// Turns the attributes of a start tag into the tree's attributes and the directives that shape the tree.
import type { Expression as ExpressionSyntax } from "oxc-parser";
import type { Span } from "../diagnostics/source.ts";
import { isVoid, lowerCase } from "./elements.ts";
import { readEvent } from "./events.ts";
import { inputType, isEditable } from "./find-attribute.ts";
import { domAttributeName } from "./foreign.ts";
import { decodeText, parseInterpolation } from "./interpolation.ts";
import { parseLoop, type LoopHead } from "./loop.ts";
import { parsePlainNames } from "./plain-names.ts";
import { camelCase, handlerProp } from "./props.ts";
import { parseExpression, parsePattern, type ParseSource } from "./snippet.ts";
import { isDirective, type WrittenAttribute } from "./start-tag.ts";
import type { Attribute, Expression, Namespace, PatternSnippet, TextPart } from "./tree.ts";

/** What the attributes stand on. A fragment is a `<template>` that only carries directives. */
export type AttributeOwner =
  | { readonly kind: "element"; readonly tag: string; readonly namespace: Namespace; readonly isChosen?: true }
  | { readonly kind: "component" | "fragment"; readonly tag: string };

export type BranchKind = "l-if" | "l-else-if" | "l-else";

/** The attributes and directives of one tag. A directive whose code did not parse is present, without its code. */
export interface Directives {
  readonly attributes: Attribute[];
  branch?: { readonly kind: BranchKind; readonly span: Span; readonly condition?: Expression };
  loop?: { readonly head?: LoopHead };
  key?: Expression;
  is?: Expression;
  client?: boolean;
  lazy?: string;
  /** `l-let` */
  pattern?: PatternSnippet;
  literal?: boolean;
}

const valueDirectives = { "i-model": "model", "l-spread": "spread", "l-html": "html", "l-ref": "ref" } as const;
/** A value for each directive that needs one, to show when it is missing. */
const examples: Readonly<Record<string, string>> = {
  "l-if": "state.open",
  "l-else-if": "state.open",
  "i-for": "item in items",
  "i-model": "state.name",
  "l-spread": "attributes",
  "l-html": "data.markup",
  "l-ref": "box",
  "l-let": "{ row }",
  "l-lazy": "visible",
};
export const directiveNames = [...Object.keys(examples), "l-else", "l-client", "l-pre"];
const vueDirectives = /^v-(?:if|else-if|else|for|model|html|pre)$/;
const inputsWithoutModel = ["file", "submit", "reset", "button", "image"];

/** Reads a tag's attributes. `literal` is true inside `l-pre`, where every attribute is plain HTML. */
export function readAttributes(
  source: ParseSource,
  written: readonly WrittenAttribute[],
  owner: AttributeOwner,
  literal: boolean,
): Directives {
  const found: Directives = { attributes: [] };
  const seen = new Set<string>();
  for (const attribute of written) {
    const identities = identitiesOf(attribute.name, owner, literal);
    if (/["'<={}]|^:$/.test(attribute.name)) {
      // What follows a stray quote or brace is seldom meant as attributes.
      source.report(attribute.nameSpan, "attribute_name_invalid", attribute.name);
      break;
    }
    if (identities.some((identity) => seen.has(identity)))
      source.report(attribute.nameSpan, "attribute_duplicate", attribute.name);
    else if (!literal && isDirective(attribute.name)) readDirective(source, attribute, owner, found);
    else add(source, readPlain(source, attribute, owner, literal), owner, found);
    for (const identity of identities) seen.add(identity);
  }
  const model = found.attributes.find(({ kind }) => kind === "model");
  if (model && owner.kind === "element") checkModelOwner(source, model.span, owner, found);
  return found;
}

/** What an attribute sets, under one name for all the ways to write it. */
function identitiesOf(written: string, owner: AttributeOwner, literal: boolean): string[] {
  const isComponent = owner.kind === "component";
  const name = isComponent ? written : lowerCase(written);
  if (literal || name === ":class" || name === ":style" || name === ":key") return [name];
  if (name === "l-spread") return [];
  if (name === "i-model" && isComponent) return ["value", "onInput"];
  const event = /^(?:@|on:)(.+)/.exec(written)?.[1];
  if (event !== undefined) return [isComponent ? handlerProp(event) : `@${event}`];
  if (isDirective(name) && !name.startsWith(":")) return [name];
  const plain = name.startsWith(":") ? name.slice(1) : name;
  return [isComponent ? camelCase(plain) : plain];
}

function add(source: ParseSource, attribute: Attribute | undefined, owner: AttributeOwner, found: Directives): void {
  if (!attribute) return;
  const isComputed = attribute.kind === "bound" || attribute.kind === "interpolated";
  if (owner.kind === "element" && isComputed && /^(?:on|srcdoc$)/.test(attribute.name)) {
    source.report(attribute.nameSpan, "attribute_unsafe_binding", attribute.name);
  } else found.attributes.push(attribute);
}

function nameOn(owner: AttributeOwner, written: string): string {
  if (owner.kind === "element") return domAttributeName(written, owner.namespace);
  return owner.kind === "component" ? written : lowerCase(written);
}

function readPlain(
  source: ParseSource,
  written: WrittenAttribute,
  owner: AttributeOwner,
  literal: boolean,
): Attribute | undefined {
  const { span, nameSpan, value, interpolations } = written;
  const name = nameOn(owner, written.name);
  if (!literal && vueDirectives.test(name)) source.report(nameSpan, "directive_foreign", name, directiveNames);
  const decode = (start: number, end: number): string => decodeText(source.file.text.slice(start, end), "attribute");
  if (!value) return { kind: "literal", span, name, nameSpan, valueSpan: nameSpan };
  if (interpolations.length === 0) {
    return { kind: "literal", span, name, nameSpan, value: decode(value.start, value.end), valueSpan: value };
  }

  const parts: (TextPart | undefined)[] = [];
  let at = value.start;
  for (const interpolation of interpolations) {
    if (at < interpolation.start) parts.push(decode(at, interpolation.start));
    parts.push(parseInterpolation(source, interpolation, "attribute"));
    at = interpolation.end;
  }
  if (at < value.end) parts.push(decode(at, value.end));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const [first] = parts;
  return owner.kind === "component" && parts.length === 1 && typeof first === "object"
    ? { kind: "bound", span, name, nameSpan, value: first }
    : { kind: "interpolated", span, name, nameSpan, parts };
}

function readDirective(source: ParseSource, written: WrittenAttribute, owner: AttributeOwner, found: Directives): void {
  const { span, nameSpan } = written;
  const name = lowerCase(written.name);
  const code = (): Span | undefined => codeOf(source, written, examples[name] ?? "value");
  const expression = (): Expression | undefined => {
    const value = code();
    return value && parseExpression(source, value, "attribute");
  };
  const fits = (...kinds: AttributeOwner["kind"][]): boolean => {
    if (!kinds.includes(owner.kind))
      source.report(nameSpan, "directive_misplaced", written.name, owner.kind, owner.tag);
    return kinds.includes(owner.kind);
  };
  const flag = (): true => {
    if (written.value && written.value.end > written.value.start)
      source.report(span, "directive_value_unexpected", name);
    return true;
  };

  switch (name) {
    case "l-if":
    case "l-else-if":
    case "l-else":
      if (found.branch) return source.report(nameSpan, "branch_conflict", found.branch.kind, name);
      if (name === "l-else") flag();
      found.branch = { kind: name, span: nameSpan, condition: name === "l-else" ? undefined : expression() };
      return;
    case "i-for": {
      const value = code();
      found.loop = { head: value && parseLoop(source, value) };
      return;
    }
    case ":key":
      found.key = expression();
      return;
    case "l-client":
      found.client = fits("component") && flag();
      return;
    case "l-lazy": {
      const value = fits("component") && code();
      if (value) found.lazy = readLazy(source, value, owner);
      return;
    }
    case "l-let": {
      if (owner.kind === "element") return source.report(nameSpan, "let_misplaced");
      const value = code();
      found.pattern = value && parsePattern(source, value);
      return;
    }
    case "l-pre":
      found.literal = flag();
      return;
    case "i-model":
    case "l-html":
    case "l-ref":
    case "l-spread": {
      const isInPlace = name === "l-spread" || name === "i-model" ? fits("element", "component") : fits("element");
      const value = isInPlace && expression();
      if (!value) return;
      if (name === "i-model" && !isAssignable(value.root)) return source.report(value.span, "model_not_assignable");
      if (name === "l-html" && isVoid(owner.tag)) return source.report(nameSpan, "html_on_void", owner.tag);
      found.attributes.push({ kind: valueDirectives[name], span, value });
      return;
    }
  }

  const choosesTag = owner.kind === "element" ? owner.isChosen : owner.tag === "component";
  if (name === ":is" && choosesTag) found.is = expression();
  else if (name.startsWith(":")) {
    const value = fits("element", "component") && expression();
    const bound = {
      span,
      name: nameOn(owner, written.name.slice(1)),
      nameSpan: { ...nameSpan, start: nameSpan.start + 1 },
      ...(owner.kind === "element" && owner.tag.includes("-") && { property: written.name.slice(1) }),
    };
    if (value) add(source, { kind: "bound", ...bound, value }, owner, found);
  } else if (name.startsWith("@") || name.startsWith("on:")) {
    if (!fits("element", "component") || hasBraces(source, written)) return;
    add(source, readEvent(source, written, owner.kind === "component"), owner, found);
  } else if (name.startsWith("use:") || name.startsWith("transition:")) {
    if (fits("element")) add(source, readTrait(source, written), owner, found);
  } else {
    source.report(nameSpan, "directive_unknown", written.name, directiveNames);
    // Stand in for what was likely meant, so that `l-else` and `:key` are not reported too.
    if (name.endsWith("-if")) found.branch ??= { kind: "l-if", span: nameSpan };
    if (name.endsWith("-for")) found.loop ??= {};
  }
}

function readLazy({ file, report }: ParseSource, value: Span, { tag }: AttributeOwner): string {
  const when = decodeText(file.text.slice(value.start, value.end), "attribute").trim();
  const isQuery = /^(?:(?:not|only)\s+)?(?:\(.+\)$|(?:all|print|screen)\b)/s.test(when) && !when.includes("{{");
  if (tag === "component") report(value, "lazy_on_chosen");
  else if (when !== "visible" && when !== "idle" && !isQuery) report(value, "lazy_invalid", when);
  return when;
}

function readTrait(source: ParseSource, written: WrittenAttribute): Attribute | undefined {
  const colon = written.name.indexOf(":");
  const kind = lowerCase(written.name).startsWith("use:") ? "use" : "transition";
  const nameSpan = { ...written.nameSpan, start: written.nameSpan.start + colon + 1 };
  if (!parsePlainNames(written.name.slice(colon + 1))) {
    source.report(written.nameSpan, "trait_name_invalid", kind);
    return undefined;
  }
  const trait = parseExpression(source, nameSpan, "attribute")!;
  if (!written.value || written.value.start === written.value.end) return { kind, span: written.span, trait };
  const argument = hasBraces(source, written) ? undefined : parseExpression(source, written.value, "attribute");
  return argument && { kind, span: written.span, trait, argument };
}

function codeOf(source: ParseSource, written: WrittenAttribute, example: string): Span | undefined {
  const { value } = written;
  if (value && source.file.text.slice(value.start, value.end).trim())
    return hasBraces(source, written) ? undefined : value;
  source.report(written.span, "directive_value_missing", written.name, example);
  return undefined;
}

/** Reports `:title="{{ name }}"`. */
function hasBraces({ file, report }: ParseSource, { name, value }: WrittenAttribute): boolean {
  if (!value || !file.text.slice(value.start, value.end).trimStart().startsWith("{{")) return false;
  report(value, "directive_braces", name);
  return true;
}

function isAssignable(target: ExpressionSyntax): boolean {
  const isWrapper = target.type === "ParenthesizedExpression" || target.type === "TSNonNullExpression";
  return isWrapper
    ? isAssignable(target.expression)
    : target.type === "Identifier" || target.type === "MemberExpression";
}

function checkModelOwner({ report }: ParseSource, span: Span, { tag }: AttributeOwner, found: Directives): void {
  const type = inputType(found);
  if (found.is) report(span, "model_element", "component");
  else if (tag === "input" && inputsWithoutModel.includes(type)) report(span, "model_element", `input type="${type}"`);
  else if (!["input", "textarea", "select"].includes(tag) && !tag.includes("-") && !isEditable(tag, found))
    report(span, "model_element", tag);
}
