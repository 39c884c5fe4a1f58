// The author's expressions and handlers, with every name spelt as generated code knows it.
import type { Node } from "oxc-parser";
import { member } from "../analyze/script/spelling.ts";
import { namedHandler } from "../analyze/script/link-template.ts";
import { soleLink } from "../analyze/script/declarations.ts";
import type { ComponentModel, Link } from "../analyze/script/model.ts";
import type { Expression, Snippet, Statements, TextPart } from "../parse/tree.ts";
import { isFunction, unwrap } from "../syntax/nodes.ts";
import { suspends } from "../syntax/references.ts";
import { call, inBackticks, js, literal, rewrite, type Code, type Edit } from "./code.ts";
import type { TextIr } from "./ir.ts";
import type { Selectors } from "./selectors.ts";

/** The sources of the loops whose variables are getters in the browser, since their rows can change. */
export type LiveLoops = ReadonlySet<Expression>;

export function editsFor(snippet: Snippet, links: readonly Link[], liveLoops?: LiveLoops): Edit[] {
  return links.flatMap((link): Edit[] => {
    const { reference, spelling, name } = link;
    const span = spelling?.replaces ?? reference?.node;
    const code = reference && span && respelt(link, (text) => ({ snippet, span, text }), liveLoops);
    return code ? [{ span, make: () => (reference.shorthand ? [`${name}: `, code] : code) }] : [];
  });
}

function respelt(
  { binding, spelling, holders, provided, name }: Link,
  mapped: (text: string) => Code,
  liveLoops?: LiveLoops,
): Code | undefined {
  if (spelling) return spelling.text === name ? undefined : mapped(spelling.text);
  if (provided) return { helper: name, from: provided === "library" ? "lspa" : undefined };
  if (holders)
    return [call("holderOf", literal(name), ...holders.map((holder) => holder.name)), mapped(member("", name))];
  if (!binding?.rowsOf) return undefined;
  return [mapped(binding.name), liveLoops?.has(binding.rowsOf) ? { render: "", browser: "()" } : ""];
}

/** Needs no parentheses wherever it is put. */
function isAtom({ type }: Node): boolean {
  return ["Identifier", "MemberExpression", "CallExpression", "Literal", "TemplateLiteral", "ArrayExpression"].includes(
    type,
  );
}

export class Expressions {
  readonly #model: ComponentModel;
  readonly #liveLoops: LiveLoops;
  /** The places of those that must be kept from writing state. */
  readonly #checked: ReadonlyMap<Expression, string>;
  readonly #selectors: Selectors | undefined;

  constructor(
    model: ComponentModel,
    checked: ReadonlyMap<Expression, string>,
    liveLoops: LiveLoops = new Set(),
    selectors?: Selectors,
  ) {
    this.#checked = checked;
    this.#model = model;
    this.#liveLoops = liveLoops;
    this.#selectors = selectors;
  }

  /** An inner loop adds to the selectors of the outermost. */
  inLiveLoop(source: Expression, selectors: Selectors): Expressions {
    const liveLoops = new Set([...this.#liveLoops, source]);
    return new Expressions(this.#model, this.#checked, liveLoops, this.#selectors ?? selectors);
  }

  /** As written, with no parentheses added. */
  exact(snippet: Snippet<Node>, node: Node = snippet.root): Code {
    return rewrite(snippet, node, editsFor(snippet, this.#model.templateUses.get(snippet)!.links, this.#liveLoops));
  }

  value(expression: Expression): Code {
    const place = this.#checked.get(expression);
    if (place) return call("evaluate", literal(place), js`() => (${this.exact(expression)})`);
    const code = this.#shown(expression, expression.root, this.#model.templateUses.get(expression)!.links);
    return isAtom(expression.root) ? code : ["(", code, ")"];
  }

  /** The value of a property, taken out of its object, where a shorthand would have needed its key. */
  member(expression: Expression, value: Node): Code {
    const links = this.#model.templateUses
      .get(expression)!
      .links.map((link) =>
        link.reference?.node === value ? { ...link, reference: { ...link.reference, shorthand: false } } : link,
      );
    return this.#shown(expression, value, links);
  }

  #shown(expression: Expression, node: Node, links: readonly Link[]): Code {
    const names = editsFor(expression, links, this.#liveLoops);
    const comparisons = this.#selectors?.editsFor(node, links, (part) => rewrite(expression, part, names)) ?? [];
    return rewrite(expression, node, [...comparisons, ...names]);
  }

  text(parts: readonly TextPart[]): TextIr {
    return parts.map((part) => (typeof part === "string" ? part : { code: this.value(part) }));
  }

  awaits(handler: Statements): boolean {
    return suspends(this.#model.templateUses.get(handler)!.uses);
  }

  /** The statements of a handler. A function that it names is called with `args`, unless it takes no event. */
  handlerBody(handler: Statements, args: string, isDomEvent: boolean): Code {
    const named = namedHandler(handler);
    if (!named) return handler.root.body.length > 0 ? [this.exact(handler), "\n"] : "";
    const link = soleLink(named, this.#model.templateUses.get(handler)!.links);
    const toServer = link?.path.length === 0 && link.binding?.declarations[0]?.server !== undefined;
    const passed = toServer && isDomEvent ? "" : args;
    const callee = this.exact(handler, named);
    if (isFunction(unwrap(named))) return js`return (${callee})(${passed});`;
    return js`return ${callee}${link?.binding?.kind === "props" ? "?." : ""}(${passed});`;
  }
}

/** A string that shows what `{{ }}` shows. */
export function printed(text: TextIr): Code {
  return ["`", text.map((part) => (typeof part === "string" ? inBackticks(part) : ["${", part.code, ' ?? ""}'])), "`"];
}
