// Collects the declarations that some code needs, and what it reads of the props and of each `load`.
import type { CallPlan } from "../../../runtime/calls/calls.ts";
import type { Binding, ComponentModel, Declaration, Link, Piece } from "../script/model.ts";
import type { Slice } from "./plan.ts";
import { mergeReads, PRESENCE, readsAt, readsOfKey, type Reads } from "./reads.ts";

/** Told of each link as it is first needed. `trail` holds the links that led to it, from the template or a hook. */
export type OnLink = (link: Link, trail: readonly Link[]) => void;

export class Slicer {
  readonly slice: Slice = { pieces: new Set(), usesThis: false };
  readonly #model: ComponentModel;
  readonly #onLink: OnLink;
  readonly #needed = new Map<Binding, Reads>();
  readonly #trail: Link[] = [];
  readonly #withRemote: (piece: Piece) => boolean;

  /** `withRemote` says for which pieces the `load` or server code counts too. */
  constructor(model: ComponentModel, onLink: OnLink = () => {}, withRemote: (piece: Piece) => boolean = () => false) {
    this.#model = model;
    this.#onLink = onLink;
    this.#withRemote = withRemote;
  }

  /** `reads` is what is needed of the value that the link stands for. */
  needLink(link: Link, reads: Reads = true): void {
    const { binding, use, holders } = link;
    this.#onLink(link, this.#trail);
    this.#trail.push(link);
    for (const holder of holders ?? []) this.needBinding(holder, readsAt([link.name], true));
    if (binding) {
      // A method gets its whole object as `this`.
      const keepsKeys = binding.kind === "props" || binding.parts !== undefined;
      const isMethod = (use === "call" || use === "mutate") && link.path.length > (keepsKeys ? 1 : 0);
      this.needBinding(binding, readsAt(isMethod ? link.path.slice(0, -1) : link.path, reads));
    }
    this.#trail.pop();
  }

  needLinks(links: readonly Link[], except?: Link): void {
    for (const link of links) if (link !== except) this.needLink(link);
  }

  needPiece(piece: Piece): void {
    if (this.slice.pieces.has(piece)) return;
    this.slice.pieces.add(piece);
    if (piece.alias) this.needLink(piece.alias, PRESENCE);
    this.needLinks(piece.links, piece.alias);
    if (this.#withRemote(piece)) this.needLinks(piece.remoteLinks);
    const { server } = piece as Declaration;
    if (server) this.#needForCall(this.#model.serverPlans.get(server)!.call);
  }

  /** What a call sends, and the state that its answer changes. */
  #needForCall({ props, state, assigns }: CallPlan): void {
    const { containers } = this.#model;
    if (containers.state && (state ?? assigns)) this.needBinding(containers.state.binding, true);
    if (!props) return;
    this.needBinding(containers.props!.binding, props === true || Object.fromEntries(props.map((key) => [key, true])));
  }

  needBinding(binding: Binding, more: Reads): void {
    const known = this.#needed.get(binding);
    const reads = mergeReads(known, more);
    if (reads === known) return;
    this.#needed.set(binding, reads);
    if (binding === this.#model.containers.data?.binding) this.slice.data = reads;

    if (binding.kind === "props") {
      this.slice.props = mergeReads(this.slice.props, reads);
      for (const declaration of this.#model.propsParameter.declarations) this.needPiece(declaration);
    } else if (binding.load) {
      this.slice.loads = mergeReads(this.slice.loads, { [binding.load.index]: reads });
    } else if (binding.kind === "this") {
      this.slice.usesThis = true;
      const members = this.#model.declarations.filter(({ scope }) => scope === "class");
      const isNeeded = ({ names: [name] }: Declaration): boolean =>
        name === undefined || name === "constructor" || !!readsOfKey(reads, name);
      for (const part of members.filter(isNeeded)) this.needPiece(part);
    } else if (binding.parts) {
      this.slice.pieces.add(binding.declarations[0]!);
      for (const [key, part] of binding.parts) {
        const inner = readsOfKey(reads, key);
        if (inner) this.needPiece(part);
        if (inner && part.alias) this.needLink(part.alias, inner);
      }
    } else {
      for (const declaration of binding.declarations) this.needPiece(declaration);
      if (binding.alias) this.needLink(binding.alias, reads);
    }
  }
}
