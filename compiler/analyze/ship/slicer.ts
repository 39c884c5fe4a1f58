// Collects the declarations that some code names, through any number of others.
import { ANY } from "../effects/heap.ts";
import type { Binding, ComponentModel, Declaration, Link, Piece } from "../script/model.ts";
import type { Slice } from "./plan.ts";

export interface SlicerRules {
  /** What a piece needs on this side. */
  linksOf(piece: Piece): readonly Link[];
  /** Is told of the declaration of an object whose keys are needed one by one. */
  opens?(declaration: Declaration): void;
  /** Is told of each link. `trail` holds those that led to it. `false` means that its declaration is not needed. */
  follows?(link: Link, trail: readonly Link[]): boolean;
}

export class Slicer {
  readonly slice: Slice = { pieces: new Set(), usesThis: false };
  readonly #model: ComponentModel;
  readonly #rules: SlicerRules;
  readonly #trail: Link[] = [];

  constructor(model: ComponentModel, rules: SlicerRules) {
    this.#model = model;
    this.#rules = rules;
  }

  needLinks(links: readonly Link[]): void {
    for (const link of links) {
      const { binding, holders = [], name, path } = link;
      if (this.#rules.follows?.(link, this.#trail) === false) continue;
      this.#trail.push(link);
      this.needLinks(holders.map((holder) => ({ ...link, binding: holder, path: [name], holders: undefined })));
      if (binding) this.needBinding(binding, path[0]);
      this.#trail.pop();
    }
  }

  needPiece(piece: Piece): void {
    if (this.slice.pieces.has(piece)) return;
    this.slice.pieces.add(piece);
    this.needLinks(this.#rules.linksOf(piece));
  }

  /** The keys of `data` and of `this` are needed one by one. */
  needBinding(binding: Binding, key = ANY): void {
    const isNeeded = (name: string | undefined): boolean => key === ANY || name === undefined || name === key;
    if (binding.kind === "props") {
      for (const declaration of this.#model.propsParameter.declarations) this.needPiece(declaration);
    } else if (binding.kind === "this") {
      this.slice.usesThis = true;
      const isUsed = ({ scope, names: [name] }: Declaration): boolean =>
        scope === "class" && (name === "constructor" || isNeeded(name));
      for (const member of this.#model.declarations.filter(isUsed)) this.needPiece(member);
    } else if (binding.parts) {
      this.slice.pieces.add(binding.declarations[0]!);
      this.#rules.opens?.(binding.declarations[0]!);
      for (const [name, part] of binding.parts) if (isNeeded(name)) this.needPiece(part);
    } else {
      for (const declaration of binding.declarations) this.needPiece(declaration);
    }
  }
}
