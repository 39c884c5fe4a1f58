// Runs the top level of modules, and gives the values of their exports.
import type { Node } from "oxc-parser";
import { declaredBy } from "../../syntax/references.ts";
import type { Declaration, Link } from "../script/model.ts";
import type { Module } from "../script/module.ts";
import { evaluate } from "./expressions.ts";
import { ANY, type HeapObject, PRIMITIVE, partOf, union, type Value, valueOf } from "./heap.ts";
import { runOwnDeclaration } from "./intrinsics.ts";
import { append, IGNORED, type Machine, USED } from "./machine.ts";
import type { Scope } from "./scope.ts";
import { execute, runDeclarator } from "./statements.ts";
import type { Unit } from "./trace.ts";
import { declareVariable, nativeFunction, readVariable } from "./variables.ts";
import { packageName } from "../module-kinds.ts";

/** The name under which all components know a module's variable. */
export function sharedName(path: string, variable: string): string {
  return `${path}#${variable}`;
}

function namesOf({ names, node }: Declaration): readonly string[] {
  return node?.type === "ExportDefaultDeclaration" ? ["default", ...declaredBy(node.declaration)] : names;
}

export function byName(declarations: readonly Declaration[]): Map<string, Declaration[]> {
  const named = new Map<string, Declaration[]>();
  for (const declaration of declarations) for (const name of namesOf(declaration)) append(named, name, declaration);
  return named;
}

export function moduleScope(machine: Machine, module: Module, links?: ReadonlyMap<Node, Link>): Scope {
  const { path } = module.file;
  const declarations = machine.modules.cache.remember(module.file, `names ${machine.modules.options.callables}`, () =>
    byName(module.declarations),
  );
  const object = machine.singleton(`module ${path}`, "scope", { name: path });
  const scope = { object, names: declarations, declarations, parent: undefined, source: { path, links } };
  machine.moduleScopes.set(path, scope);
  return scope;
}

/** Runs a module of the project's, after those that it imports. */
export function runModule(machine: Machine, module: Module): Scope {
  const known = machine.moduleScopes.get(module.file.path);
  if (known) return known;
  const scope = moduleScope(machine, module);
  for (const { specifier } of module.requests) runImported(machine, specifier, scope);
  for (const declaration of module.declarations) {
    if (declaration.form === "import") runBareImport(machine, declaration, scope);
    const waitsToBeUsed = declaration.form === "import" || declaration.node?.type === "FunctionDeclaration";
    if (!waitsToBeUsed) runDeclaration(machine, declaration, scope);
  }
  return scope;
}

export function runImported(machine: Machine, specifier: string, importer: Scope): void {
  const module = machine.modules.ownModule(specifier, importer.source.path);
  if (module) runModule(machine, module);
}

/** `import "some-package"` is there for what it does, to the page or to its own package. */
export function runBareImport(machine: Machine, declaration: Declaration & { form: "import" }, scope: Scope): void {
  const { specifier, span, names } = declaration;
  const { modules } = machine;
  const { path } = scope.source;
  if (names.length > 0) return;
  machine.runUnit(declaration, { phase: "module", span }, scope, () => {
    const isCode = modules.exported(specifier, ANY, path).kind === "package" && !modules.isStylesheet(specifier, path);
    if (isCode) machine.record("write all", packageExports(machine, specifier));
  });
}

export function runDeclaration(machine: Machine, declaration: Declaration, scope: Scope): Unit {
  const { span } = declaration;
  const isTopLevel = declaration.scope === "module";
  const sharedAs = isTopLevel ? sharedName(scope.source.path, namesOf(declaration)[0] ?? `${span.start}`) : undefined;
  return machine.runUnit(declaration, { phase: isTopLevel ? "module" : "setup", span, sharedAs }, scope, () =>
    scope.source.links ? runOwnDeclaration(machine, declaration) : runPlainDeclaration(machine, declaration),
  );
}

/** Runs a declaration. If it `isUnused`, nothing reads the variable, so its value is computed only for its effect. */
export function runPlainDeclaration(machine: Machine, declaration: Declaration, isUnused = false): Value {
  const node = declaration.node!;
  if (declaration.form === "variable" && node.type === "VariableDeclarator")
    return runDeclarator(machine, node, declaration.keyword, isUnused ? IGNORED : USED);
  if (node.type === "ExportDefaultDeclaration") {
    const [name] = declaredBy(node.declaration);
    const isDeclaration = node.declaration.type.endsWith("Declaration");
    if (isDeclaration) execute(machine, node.declaration);
    else declareVariable(machine, "default", evaluate(machine, node.declaration), node);
    if (name) declareVariable(machine, "default", readVariable(machine, name, machine.at.scope, node), node);
  } else if (!node.type.startsWith("Export")) {
    execute(machine, node);
  }
  return PRIMITIVE;
}

/** `@scope/name` of `@scope/name/plugin`. */
export function packageExports(machine: Machine, specifier: string): HeapObject {
  const name = specifier.startsWith(".") ? specifier : packageName(specifier);
  return machine.singleton(`package ${name}`, "external", { origin: "package" });
}

export function importedValue(machine: Machine, specifier: string, name: string, importer: string, site: Node): Value {
  const { modules } = machine;
  const isCalled = machine.calledNames.has(site);
  const exportOf = (root: HeapObject): Value => {
    machine.record("read", root, name);
    return valueOf(name === ANY ? root : partOf(root, name));
  };
  if (modules.serverChain(specifier, importer)) {
    if (!isCalled) machine.mark("secret");
    return exportOf(machine.singleton(`server ${specifier}`, "external", { origin: "server" }));
  }
  const imported = modules.exported(specifier, name, importer);
  switch (imported.kind) {
    case "library":
      return valueOf(nativeFunction(machine, imported.name === ANY ? "lspa" : `lspa.${imported.name}`));
    case "package":
    case "server": {
      const root = packageExports(machine, specifier);
      machine.mark("unknown");
      if (imported.kind === "package" && imported.usesLibrary) {
        root.usesLibrary = true;
        machine.mark("store", "library");
      }
      return exportOf(root);
    }
    case "component":
      return valueOf(machine.singleton(imported.path, "object", { isTransient: true }));
    case "constant": {
      const home = sharedName(importer, specifier);
      return exportOf(machine.singleton(`constant ${home}`, "external", { origin: "data", home, sharedAs: [home] }));
    }
    case "bindings": {
      const scope = runModule(machine, imported.module);
      if (imported.isNamespace) return valueOf(namespaceOf(machine, imported.module, site));
      return readVariable(machine, imported.bindings[0]!.name, scope, site);
    }
  }
}

function namespaceOf(machine: Machine, module: Module, site: Node): HeapObject {
  const { path } = module.file;
  const namespace = machine.singleton(module, "object", { isTransient: true });
  let isListing = false;
  const exported = (name: string): Value => {
    const binding = module.exports.get(name);
    const [declaration] = binding?.declarations ?? [];
    if (declaration?.form === "import")
      return importedValue(machine, declaration.specifier, declaration.imported!, path, site);
    if (binding) return readVariable(machine, binding.name, runModule(machine, module), site);
    return union(...module.reexported.map((specifier) => importedValue(machine, specifier, name, path, site)));
  };
  const everything = (): Value => {
    // Modules may pass on each other's exports.
    if (isListing) return PRIMITIVE;
    isListing = true;
    const passedOn = [...exported(ANY)].map((inner) => inner.exported?.(ANY) ?? valueOf(inner));
    const all = union(...[...module.exports.keys()].map(exported), ...passedOn);
    isListing = false;
    machine.heap.add(namespace, ANY, all);
    return all;
  };
  namespace.exported ??= (name) => (name === ANY ? everything() : exported(name));
  return namespace;
}

/** `import(…)`. `specifier` is absent where it is computed. */
export function importLater(machine: Machine, specifier: string | undefined, site: Node): Value {
  const importer = machine.at.scope.source.path;
  const module = specifier === undefined ? undefined : machine.modules.ownModule(specifier, importer);
  machine.mark("varies", "outside");
  if (module) return valueOf(namespaceOf(machine, module, site));
  return valueOf(packageExports(machine, specifier ?? ANY));
}
