// `row.id === state.selected` in a list that can change: the rows share one selector, which reruns only two of them.
import type { Node } from "oxc-parser";
import { initializerOf, soleLink } from "../analyze/script/declarations.ts";
import type { ComponentModel, Link } from "../analyze/script/model.ts";
import type { Plan } from "../analyze/ship/plan.ts";
import type { ForNode } from "../parse/tree.ts";
import { unwrap, walk } from "../syntax/nodes.ts";
import { call, js, type Code, type Edit } from "./code.ts";

/** Whether a loop's rows are written out one by one, as those of a menu are. So few gain nothing from a selector. */
export function hasFewRows({ source }: ForNode, model: ComponentModel): boolean {
  const link = soleLink(source.root, model.templateUses.get(source)!.links);
  const isVariable = link?.binding?.kind === "value" && link.path.length === 0;
  const list = unwrap((isVariable && initializerOf(link.binding.declarations[0])) || source.root);
  if (list.type !== "ArrayExpression") return false;
  return list.elements.length > 0 && list.elements.every((element) => element?.type !== "SpreadElement");
}

/** The selectors of one outermost live loop. */
export class Selectors {
  /** The selectors' declarations, which go before the loop. */
  readonly declarations: Code[] = [];
  readonly #names = new Map<string, string>();
  readonly #plan: Plan;
  readonly #newName: () => string;

  constructor(plan: Plan, newName: () => string) {
    this.#plan = plan;
    this.#newName = newName;
  }

  /** `spell` gives a part of the expression as generated code has it. */
  editsFor(root: Node, links: readonly Link[], spell: (node: Node) => Code): Edit[] {
    const edits: Edit[] = [];
    walk(root, (node) => {
      if (this.#plan.browser.sent.some((sent) => sent.kind === "expression" && sent.node === node)) return false;
      if (node.type !== "BinaryExpression" || (node.operator !== "===" && node.operator !== "!==")) return;
      const sides = [node.left, node.right].map((side) => ({ side, link: soleLink(side, links) }));
      const own = sides.find(({ link }) => link?.binding?.rowsOf);
      const shared = sides.find(({ link }) => link && isShared(link, this.#plan));
      if (!own || !shared) return;
      const name = this.#nameOf(shared.link!, spell(shared.side), this.#plan.meetsProxies.has(node));
      const browser = js`(${node.operator === "!==" ? "!" : ""}${name}(${spell(own.side)}))`;
      edits.push({ span: node, make: (inner) => ({ render: inner(node), browser }) });
    });
    return edits;
  }

  #nameOf({ binding, path }: Link, value: Code, isRaw: boolean): string {
    const subject = JSON.stringify([isRaw, binding!.name, ...path]);
    let name = this.#names.get(subject);
    if (!name) {
      name = this.#newName();
      this.#names.set(subject, name);
      this.declarations.push(js`const ${name} = /* @__PURE__ */ ${call("selector", js`() => ${value}`)}`);
    }
    return name;
  }
}

/** A plain path that is the same for every row, and may be reactive: of the state, a prop, a signal or a store. */
function isShared({ binding, path }: Link, { liveProps, facts }: Plan): boolean {
  if (!binding || path.length === 0 || path.includes("*")) return false;
  if (binding.kind === "props") return liveProps.size > 0;
  return binding.kind === "state" || ((binding.kind === "value" || binding.kind === "import") && facts.has("library"));
}
