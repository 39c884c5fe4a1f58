// The values that the build sends: how the render module takes each, and what stands for it in the browser.
import type { Node } from "oxc-parser";
import type { PlannedComponent } from "../analyze/project.ts";
import type { Piece } from "../analyze/script/model.ts";
import { nameOf } from "../analyze/ship/published.ts";
import type { FixedView, Sent, SentExpression, SentValue } from "../analyze/ship/sent.ts";
import type { Span } from "../diagnostics/source.ts";
import type { ForNode, Snippet } from "../parse/tree.ts";
import { call, type Code, type Edit, js, literal } from "./code.ts";

export class SentLowering {
  readonly #component: PlannedComponent;
  readonly #sent: readonly Sent[];
  readonly #displayPath: string;

  constructor(component: PlannedComponent, displayPath: string) {
    this.#component = component;
    this.#sent = component.plan.browser.sent;
    this.#displayPath = displayPath;
  }

  /** The variable that holds the values of a loop's row, or of the component. */
  recordOf(loop: ForNode | undefined): string {
    const loops = this.#sent.flatMap((one) => (one.kind === "rows" ? one.rowsOf : []));
    return loop ? `$sent_${loops.indexOf(loop) + 1}` : "$sent";
  }

  inBrowser({ loop, index }: Sent): string {
    return `${this.recordOf(loop)}[${index}]`;
  }

  /** Takes a value that the render module computes anyway. */
  send(sent: SentValue, value: Code): Code {
    return js`${this.recordOf(sent.loop)}.send(${this.#describe(sent)}, ${value})`;
  }

  #attempt(sent: SentValue, value: Code): Code {
    return js`${this.recordOf(sent.loop)}.attempt(${this.#describe(sent)}, () => ${value});`;
  }

  #describe(sent: SentValue): string {
    const spot = sent.kind === "load" ? undefined : this.#spot(sent.span);
    return [sent.index, sent.reads, { name: nameOf(this.#component.plan, sent), spot }].map(literal).join(", ");
  }

  #spot({ start, end }: Span): unknown {
    return [this.#displayPath, start, end];
  }

  /** Has the prerender check what the plan assumes of `key`, which is the code at `span`. */
  observed(key: object, span: Span, run: Code): Code | undefined {
    const watches = this.#component.plan.assumptions.get(key);
    return watches && call("observe", "$site", literal(this.#spot(span)), literal(watches), js`() => ${run}`);
  }

  #valueOf(sent: SentExpression, code: Code): Code {
    const value = js`${sent.isTest ? "!!" : ""}(${code})`;
    return this.observed(sent, sent.span, value) ?? value;
  }

  /**
   * The edits for a snippet's sent expressions. `alone` is a value taken out of its object literal, which needs no key.
   */
  editsIn(snippet: Snippet, alone?: Node): Edit[] {
    return this.#sent.flatMap((sent): Edit[] => {
      if (sent.kind !== "expression" || sent.snippet !== snippet) return [];
      const { node, inPlace, shorthand } = sent;
      const key = shorthand && node !== alone ? `${snippet.text.slice(node.start, node.end)}: ` : "";
      const make: Edit["make"] = (inner) => ({
        render: inPlace ? this.send(sent, this.#valueOf(sent, inner(node))) : inner(node),
        browser: key + this.inBrowser(sent),
        server: inner(node),
      });
      return [{ span: node, make }];
    });
  }

  /** The statements that take the values which are due before one of these pieces; `undefined` is the end of setup. */
  dueBefore(pieces: readonly (Piece | undefined)[], spell: (sent: SentExpression) => Code): Code[] {
    return this.#due(spell, (sent) => pieces.includes(sent.before) && !(sent.kind === "expression" && sent.view));
  }

  /** The statements that take the values which are due as a fixed row or branch begins. */
  dueIn(view: FixedView, spell: (sent: SentExpression) => Code): Code[] {
    return this.#due(spell, (sent) => sent.kind === "expression" && sent.view === view);
  }

  #due(spell: (sent: SentExpression) => Code, isDue: (sent: SentValue) => boolean): Code[] {
    return this.#sent.flatMap((sent) => {
      if (sent.kind === "variable" && isDue(sent)) return [this.#attempt(sent, sent.binding.name)];
      if (sent.kind !== "expression" || sent.inPlace || !isDue(sent)) return [];
      return [this.#attempt(sent, this.#valueOf(sent, spell(sent)))];
    });
  }

  /** The call that gives a piece the ids which it draws, if it does. */
  idsOf(piece: Piece): Code | undefined {
    const ids = this.#sent.find((sent) => sent.kind === "ids" && sent.piece === piece);
    return ids && call("useIds", { render: `$sent.list(${ids.index})`, browser: this.inBrowser(ids), server: "" });
  }
}
