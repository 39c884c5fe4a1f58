// What a file declares, imports and exports at its top level.
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { isTypeOnly, keyName } from "../../syntax/nodes.ts";
import { parseModule } from "../../syntax/snippets.ts";
import { declarationsOf, declare, importOf, linkTo, type BindingScope } from "./declarations.ts";
import { dynamicImportsIn } from "./dynamic-imports.ts";
import type { Binding, ComponentModel, Declaration } from "./model.ts";

/** The top level of a `.ts`, `.js` or `.lspa` file. */
export interface Module {
  readonly file: SourceFile;
  readonly declarations: readonly Declaration[];
  readonly exports: ReadonlyMap<string, Binding>;
  /** The specifiers of its `export * from` statements. */
  readonly reexported: readonly string[];
  /** Every module that running this one loads. */
  readonly requests: readonly { readonly specifier: string; readonly span: Span }[];
  /** The specifiers that its `import()` calls may load later. */
  readonly dynamicImports: readonly string[];
}

export function componentModule({ parsed, declarations: all, templateUses }: ComponentModel): Module {
  const declarations = all.filter(({ scope }) => scope === "module");
  const exports: BindingScope = new Map();
  for (const declaration of declarations) if (declaration.exported) declare(exports, declaration);
  const requests = declarations.flatMap((one) =>
    one.form === "import" ? { specifier: one.specifier, span: one.specifierSpan } : [],
  );
  const dynamicImports = [...(parsed.script ? [parsed.script] : []), ...templateUses.keys()].flatMap(dynamicImportsIn);
  return { file: parsed.file, declarations, exports, reexported: [], requests, dynamicImports };
}

export function readModule(file: SourceFile): Module {
  const script = parseModule(file);
  const declarations = script.root.body.flatMap((statement) => declarationsOf(script, statement, "module"));
  const scope: BindingScope = new Map();
  for (const declaration of declarations) declare(scope, declaration);
  for (const { uses, links } of declarations) {
    links.push(...uses.references.map((reference) => linkTo(script, reference, scope.get(reference.name))));
  }

  const exports: BindingScope = new Map();
  const reexported: string[] = [];
  // An import that only types use is gone once they are stripped.
  const used = new Set(declarations.flatMap(({ links }) => links.map(({ binding }) => binding?.declarations[0])));
  const requests = declarations.flatMap((one) =>
    one.form === "import" && (one.names.length === 0 || used.has(one))
      ? { specifier: one.specifier, span: one.specifierSpan }
      : [],
  );
  const passOn = (name: string, source: Span & { value: string }, imported: string): void => {
    const declaration = importOf(source, source.value, source, name, imported);
    exports.set(name, { name, kind: "import", declarations: [declaration] });
  };
  for (const declaration of declarations) {
    const { node, names, exported } = declaration;
    for (const name of exported ? names : []) exports.set(name, scope.get(name)!);
    if (node?.type === "ExportDefaultDeclaration") {
      const kind = node.declaration.type.includes("Function") ? "function" : "value";
      exports.set("default", { name: "default", kind, declarations: [declaration] });
    }
    if (node?.type !== "ExportAllDeclaration" && node?.type !== "ExportNamedDeclaration") continue;
    if (node.source) requests.push({ specifier: node.source.value, span: node.source });
    if (node.type === "ExportAllDeclaration") {
      if (node.exported) passOn(keyName(node.exported, false)!, node.source, "*");
      else reexported.push(node.source.value);
      continue;
    }
    for (const specifier of node.specifiers.filter((one) => !isTypeOnly(one))) {
      const name = keyName(specifier.exported, false)!;
      const local = keyName(specifier.local, false)!;
      if (node.source) passOn(name, node.source, local);
      else if (scope.has(local)) exports.set(name, scope.get(local)!);
    }
  }
  return { file, declarations, exports, reexported, requests, dynamicImports: dynamicImportsIn(script) };
}
