import type { Node } from "oxc-parser";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Statements } from "../../parse/tree.ts";
import { reservedWords } from "../../parse/words.ts";
import { unwrap } from "../../syntax/nodes.ts";
import { spanIn } from "../../syntax/snippets.ts";
import { declare, importDeclaration, initializerOf, pieceOf, type BindingScope } from "./declarations.ts";
import type { Binding, Declaration } from "./model.ts";

/** The declarations of a script, while its model is being put together. */
export class ScriptBuilder {
  readonly declarations: Declaration[] = [];
  readonly moduleScope: BindingScope = new Map();
  readonly setupScope: BindingScope = new Map();
  readonly script: Statements;
  readonly report: Report;
  readonly #generated = new Set<string>();

  constructor(script: Statements, report: Report) {
    this.script = script;
    this.report = report;
  }

  span(node: Span): Span {
    return spanIn(this.script, node);
  }

  add(declaration: Declaration): void {
    this.declarations.push(declaration);
    if (declaration.scope !== "class")
      declare(declaration.scope === "module" ? this.moduleScope : this.setupScope, declaration);
  }

  lookUp(name: string, scope: Declaration["scope"] = "setup"): Binding | undefined {
    const inner = scope === "setup" || (scope === "class" && name === "this");
    return (inner ? this.setupScope.get(name) : undefined) ?? this.moduleScope.get(name);
  }

  /** A name like `wanted` that neither shadows nor is shadowed by one of the author's. */
  freshName(wanted: string): string {
    const base = wanted.replace(/[^\p{ID_Continue}$]/gu, "_").replace(/^\d|^$/, "_$&");
    const taken = (name: string): boolean =>
      reservedWords.has(name) ||
      this.#generated.has(name) ||
      this.lookUp(name) !== undefined ||
      this.declarations.some(({ uses }) => uses.references.some((reference) => reference.name === name)) ||
      name in globalThis;
    let name = base;
    for (let count = 1; taken(name); count++) name = `${base}$${count}`;
    this.#generated.add(name);
    return name;
  }

  /** Declares something that has no name in the source. The author's code cannot see the binding. */
  addUnnamed(wanted: string, kind: Binding["kind"], make: (names: string[]) => Declaration): Binding {
    const name = this.freshName(wanted);
    const declaration = make([name]);
    this.declarations.push(declaration);
    return { name, kind, declarations: [declaration] };
  }

  /** Declares a value that is written inside setup's `return`. */
  addReturned(wanted: string, kind: Binding["kind"], initializer: Node, method = false): Binding {
    const piece = pieceOf(this.script, initializer);
    // A global of that name, as in `{ alert: () => alert("!") }`, must stay in reach.
    const hides = piece.uses.references.some(({ name }) => name === wanted);
    return this.addUnnamed(hides ? `${wanted}$` : wanted, kind, (names) => ({
      ...piece,
      form: "returned",
      scope: "setup",
      names,
      initializer,
      method,
    }));
  }

  /** Follows a name to the value of its `const`. */
  constantValue(written: Node): Node {
    const node = unwrap(written);
    const declaration = node.type === "Identifier" ? this.lookUp(node.name)?.declarations[0] : undefined;
    const plain = declaration?.node?.type === "VariableDeclarator" && declaration.node.id.type === "Identifier";
    const initializer = plain ? initializerOf(declaration) : undefined;
    return initializer && initializer.end < node.start ? this.constantValue(initializer) : node;
  }

  /** Whether `name` is the language's own `load`, `server`, `StateField` or `Component`. */
  isIntrinsic(name: string, intrinsic: string): boolean {
    const binding = this.lookUp(name);
    const imported = importDeclaration(binding);
    const fromUs = imported?.specifier === "lspa" || imported?.specifier === "lspa/server";
    return binding ? fromUs && imported.imported === intrinsic : name === intrinsic;
  }

  isCallOf(written: Node | undefined, intrinsic: string): boolean {
    const node = written && unwrap(written);
    return (
      node?.type === "CallExpression" &&
      node.callee.type === "Identifier" &&
      this.isIntrinsic(node.callee.name, intrinsic)
    );
  }
}
