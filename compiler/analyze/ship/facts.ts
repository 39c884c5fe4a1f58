// What a piece of code reaches, through any number of declarations and imports.
import type { Node } from "oxc-parser";
import { primitiveKind, unwrap } from "../../syntax/nodes.ts";
import { isChange, type Uses } from "../../syntax/references.ts";
import type { LinkedComponent } from "../components.ts";
import { libraryFacts, type Fact } from "../library-facts.ts";
import { readsSecretEnvironment, type ModuleGraph } from "../modules.ts";
import { declaresFunction, importDeclaration, soleLink } from "../script/declarations.ts";
import { isSteadyGlobal } from "../script/globals.ts";
import type { Module } from "../script/module.ts";
import type { Binding, ComponentModel, Declaration, Link, Linked, Piece } from "../script/model.ts";

export type Facts = ReadonlySet<Fact>;

/** The names in the facts of one kind: for `prop`, the props that are read. `*` stands for any. */
export function namesIn(facts: Facts, kind: "prop" | "data" | "provide" | "inject"): string[] {
  return [...facts].filter((fact) => fact.startsWith(`${kind}:`)).map((fact) => fact.slice(kind.length + 1));
}

export function overlaps(names: readonly string[], set: ReadonlySet<string>): boolean {
  return set.size > 0 && names.some((name) => name === "*" || set.has("*") || set.has(name));
}

/** The pieces that give `binding.key` its value. */
export function piecesOf(binding: Binding, key: string | undefined): readonly Piece[] {
  const part = key === undefined ? undefined : binding.parts?.get(key);
  return part ? [part] : binding.kind === "this" ? [...binding.parts!.values()] : binding.declarations;
}

/** The variables that some code changes after their declaration. */
function mutatedIn(declarations: readonly Declaration[], links: readonly Link[]): Set<Binding | undefined> {
  const changed = links.filter(isChange);
  const handedOut = declarations
    .filter(mayChangeArguments)
    .flatMap((statement) =>
      statement.links.filter(({ path, use, binding }) => path.length === 0 && use === "read" && !isConstant(binding)),
    );
  return new Set([...changed, ...handedOut].map(({ binding }) => binding));
}

/** A statement on its own is there for its effect, and a call of a function that writes to its arguments has one. */
function mayChangeArguments({ form, names, scope, node, links }: Declaration): boolean {
  if (form === "statement" && names.length === 0) return scope !== "class" && !node?.type.startsWith("Export");
  return links.some(
    ({ use, deferred, binding }) => use === "call" && !deferred && binding?.declarations[0]?.uses.writesUnknown,
  );
}

function isConstant(binding: Binding | undefined): boolean {
  const declaration = binding?.declarations[0];
  return (
    declaration?.form === "variable" &&
    !!declaration.initializer &&
    primitiveKind(declaration.initializer) !== undefined
  );
}

interface Code {
  readonly links: readonly Link[];
  readonly uses?: Uses;
}

interface Place {
  readonly path: string;
  readonly mutated: ReadonlySet<Binding | undefined>;
  readonly model?: ComponentModel;
}

/** Facts for a whole project; it remembers those of each export. */
export class FactFinder {
  readonly #modules: ModuleGraph;
  readonly #places = new Map<Module | LinkedComponent, Place>();
  readonly #ofExport = new Map<Binding, Set<Fact>>();
  /** The bindings whose facts may lack some, since the search that met them has not ended. */
  readonly #unfinished = new Map<Binding, Place>();
  #metCycle = false;
  readonly #ofCode = new Map<object, Facts>();

  constructor(modules: ModuleGraph) {
    this.#modules = modules;
  }

  of(component: LinkedComponent, code: Linked): Facts {
    let facts = this.#ofCode.get(code);
    if (!facts) this.#ofCode.set(code, (facts = this.ofLinks(component, code.links, code.uses)));
    return facts;
  }

  ofLinks(component: LinkedComponent, links: readonly Link[], uses?: Uses): Facts {
    const facts = new Set<Fact>();
    this.#search(new Set([{ links, uses }]), this.#placeOf(component), facts);
    return facts;
  }

  #placeOf(unit: Module | LinkedComponent): Place {
    let place = this.#places.get(unit);
    if (!place) {
      const model = "model" in unit ? unit.model : undefined;
      const { declarations } = "model" in unit ? unit.model : unit;
      const links = model ? model.links : declarations.flatMap((declaration) => declaration.links);
      this.#places.set(unit, (place = { path: unit.file.path, mutated: mutatedIn(declarations, links), model }));
    }
    return place;
  }

  /** `found` grows while it is worked through, so a chain of declarations may be longer than the call stack. */
  #search(found: Set<Code>, place: Place, facts: Set<Fact>): void {
    for (const { links, uses } of found) {
      if (uses?.readsLocale && links.length > 0) facts.add("live");
      for (const link of links) this.#addLink(link, links, place, facts, found);
    }
  }

  #addLink(link: Link, siblings: readonly Link[], place: Place, facts: Set<Fact>, found: Set<Code>): void {
    const { binding, path, holders } = link;
    for (const holder of holders ?? [])
      this.#addLink({ ...link, binding: holder, path: [link.name], holders: undefined }, siblings, place, facts, found);
    if (!binding) {
      if (link.provided === "library") facts.add("library");
      else if (!holders && !link.provided && !isSteadyGlobal(link.name, path) && !isFixedDate(link)) facts.add("live");
      if (readsSecretEnvironment(link)) facts.add("server");
      return;
    }
    if (isChange(link)) facts.add("writes");
    if (binding.kind === "import") return this.#addImport(link, siblings, place, facts);
    if (binding.kind === "props") return void facts.add(`prop:${path[0] ?? "*"}`);
    if (binding.kind === "load") facts.add("load");
    if (binding.kind === "state") facts.add("live").add("cell");
    if (binding.kind === "data") facts.add(`data:${path[0] ?? "*"}`);
    else if (place.mutated.has(binding) && !binding.rowsOf) facts.add("live");
    if (binding.rowsOf) found.add(place.model!.templateUses.get(binding.rowsOf)!);
    this.#addPieces(binding, path[0], place, facts, found);
  }

  #addPieces(binding: Binding, key: string | undefined, place: Place, facts: Set<Fact>, found: Set<Code>): void {
    const [declaration] = binding.declarations;
    // A call's `pending` and `error` change.
    if (declaration?.server) facts.add("live");
    const isShared = declaration?.scope === "module" && binding.kind === "value" && !declaresFunction(declaration);
    if (!isShared) {
      for (const piece of piecesOf(binding, key)) found.add(piece);
    } else {
      for (const fact of this.#ofBinding(binding, place)) facts.add(fact === "cell" ? "store" : fact);
    }
  }

  /** For a top-level binding, whose facts do not depend on who asks. */
  #ofBinding(binding: Binding, place: Place): Facts {
    const known = this.#ofExport.get(binding);
    this.#metCycle ||= this.#unfinished.has(binding);
    if (known) return known;
    const facts = new Set<Fact>(place.mutated.has(binding) ? ["live"] : []);
    const isOutermost = this.#unfinished.size === 0;
    this.#ofExport.set(binding, facts);
    this.#unfinished.set(binding, place);
    this.#grow(binding, place);
    if (!isOutermost) return facts;

    for (let grows = this.#metCycle; grows;)
      grows = [...this.#unfinished].map((unfinished) => this.#grow(...unfinished)).includes(true);
    this.#unfinished.clear();
    this.#metCycle = false;
    return facts;
  }

  /** Tells whether it found more. */
  #grow(binding: Binding, place: Place): boolean {
    const facts = this.#ofExport.get(binding)!;
    const { size } = facts;
    this.#search(new Set(binding.declarations), place, facts);
    return facts.size > size;
  }

  #addImport(link: Link, siblings: readonly Link[], place: Place, facts: Set<Fact>): void {
    const binding = link.binding!;
    const { specifier, imported: name } = importDeclaration(binding)!;
    const imported = this.#modules.imported(binding, place.path, link.path[0]);
    if (this.#modules.serverChain(specifier, place.path)) facts.add("server").add("live");
    if (imported.kind === "package") {
      for (const fact of imported.usesLibrary ? libraryFacts("*", []) : (["live"] as const)) facts.add(fact);
    } else if (imported.kind === "library") {
      for (const fact of libraryFacts(imported.name, name === "*" ? link.path.slice(1) : link.path)) facts.add(fact);
      if (imported.name === "provide" || imported.name === "inject")
        facts.add(`${imported.name}:${this.#contextKey(link, siblings, place)}`);
    } else if (imported.kind === "bindings") {
      const inner = this.#placeOf(imported.module);
      for (const exported of imported.bindings) {
        if (exported.kind === "import") this.#addImport({ ...link, binding: exported, path: [] }, [], inner, facts);
        for (const fact of this.#ofBinding(exported, inner))
          facts.add(fact === "cell" && exported.kind === "value" ? "store" : fact);
      }
    }
  }

  /** Names the context that `provide` or `inject` is called with, by where it is declared. */
  #contextKey({ reference }: Link, siblings: readonly Link[], place: Place): string {
    const argument: Node | undefined = reference?.call?.arguments[0];
    const context =
      argument && unwrap(argument).type === "Identifier" ? soleLink(argument, siblings)?.binding : undefined;
    if (context?.kind !== "import")
      return context?.declarations[0]?.scope === "module" ? `${place.path}#${context.name}` : "*";
    const imported = this.#modules.imported(context, place.path);
    return imported.kind === "bindings" ? `${imported.module.file.path}#${imported.bindings[0]?.name}` : "*";
  }
}

/** `new Date(value)`, unlike `new Date()`. */
function isFixedDate({ name, path, reference }: Link): boolean {
  return name === "Date" && path.length === 0 && (reference?.constructs?.arguments.length ?? 0) === 1;
}
