// The author's expressions and handlers, with every name spelt as generated code knows it.
import type { Node } from "oxc-parser";
import { member } from "../analyze/script/spelling.ts";
import { namedHandler } from "../analyze/script/link-template.ts";
import { soleLink } from "../analyze/script/declarations.ts";
import type { ComponentModel, Link } from "../analyze/script/model.ts";
import type { Plan } from "../analyze/ship/plan.ts";
import type { Expression, PatternSnippet, Snippet, Statements, TextPart } from "../parse/tree.ts";
import { isFunction, unwrap } from "../syntax/nodes.ts";
import { suspends } from "../syntax/references.ts";
import { call, inBackticks, js, literal, rewrite, type Code, type Edit } from "./code.ts";
import { identityEdits } from "./identity.ts";
import type { TextIr } from "./ir.ts";
import type { Selectors } from "./selectors.ts";
import type { SentLowering } from "./sent.ts";

/** The sources of the loops, and the patterns of the slots, whose variables are getters in the browser. */
export type LiveLoops = ReadonlySet<Snippet>;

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

/** A slot in an expression is only ever tested. `$filled` lacks the slots whose condition is false. */
function withSlotTest(link: Link, { conditionalSlots }: Plan): Link {
  const { spelling, binding, orSlot } = link;
  if (!spelling || !(orSlot || binding?.kind === "slots")) return link;
  const slots = conditionalSlots.size > 0 ? "$filled" : "$slots";
  const text = orSlot ? `(${slots}.children ?? ${spelling.text})` : slots + spelling.text.slice("$slots".length);
  return { ...link, spelling: { ...spelling, text } };
}

/** Whether an expression needs no parentheses, wherever it is put. */
function isAtom({ type }: Node): boolean {
  return ["Identifier", "MemberExpression", "CallExpression", "Literal", "TemplateLiteral", "ArrayExpression"].includes(
    type,
  );
}

/** What all expressions of a component share. */
interface SharedContext {
  readonly plan: Plan;
  readonly sent: SentLowering;
  /** The places of the expressions that must be kept from writing state. */
  readonly checked: ReadonlyMap<Expression, string>;
}

export class Expressions {
  readonly #around: SharedContext;
  readonly #model: ComponentModel;
  readonly #liveLoops: LiveLoops;
  readonly #selectors: Selectors | undefined;

  constructor(around: SharedContext, liveLoops: LiveLoops = new Set(), selectors?: Selectors) {
    this.#around = around;
    this.#model = around.plan.component.model;
    this.#liveLoops = liveLoops;
    this.#selectors = selectors;
  }

  /** An inner loop adds to the selectors of the outermost. */
  inLiveLoop(source: Expression, selectors: Selectors | undefined): Expressions {
    return new Expressions(this.#around, new Set([...this.#liveLoops, source]), this.#selectors ?? selectors);
  }

  inSlot(pattern: PatternSnippet): Expressions {
    return new Expressions(this.#around, new Set([...this.#liveLoops, pattern]), this.#selectors);
  }

  /** An expression with its names respelled, and no parentheses added. */
  exact(snippet: Snippet<Node>, node: Node = snippet.root): Code {
    return rewrite(snippet, node, this.#edits(snippet, node, this.#model.templateUses.get(snippet)!.links));
  }

  value(expression: Expression): Code {
    const place = this.#around.checked.get(expression);
    if (place) return call("evaluate", literal(place), js`() => (${this.exact(expression)})`);
    const code = this.#shown(expression, expression.root, this.#model.templateUses.get(expression)!.links);
    const value = isAtom(expression.root) ? code : ["(", code, ")"];
    const observed = this.#around.sent.observed(expression, expression.span, value);
    return observed ? { render: observed, browser: value } : value;
  }

  /** A part of an expression, taken out of it. If it is the value of a shorthand property, it needs no key. */
  member(snippet: Snippet, value: Node): Code {
    const links = this.#model.templateUses
      .get(snippet)!
      .links.map((link) =>
        link.reference?.node === value ? { ...link, reference: { ...link.reference, shorthand: false } } : link,
      );
    return this.#shown(snippet, value, links);
  }

  #edits(snippet: Snippet, node: Node, links: readonly Link[]): Edit[] {
    const { plan, sent } = this.#around;
    return [
      ...identityEdits(node, plan.meetsProxies),
      ...sent.editsIn(snippet, node),
      ...editsFor(
        snippet,
        links.map((link) => withSlotTest(link, plan)),
        this.#liveLoops,
      ),
    ];
  }

  #shown(snippet: Snippet, node: Node, links: readonly Link[]): Code {
    const edits = this.#edits(snippet, node, links);
    const comparisons = this.#selectors?.editsFor(node, links, (part) => rewrite(snippet, part, edits)) ?? [];
    return rewrite(snippet, node, [...comparisons, ...edits]);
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
