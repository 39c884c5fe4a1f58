// Types that cannot be found, where the checker goes on as if they were `any` or empty. Only the syntax shows these.
import { type CallExpression, type Node, SyntaxKind, type TypeNode } from "typescript/ast";
import { isCallExpression, isInterfaceDeclaration, isTypeQueryNode, isTypeReferenceNode } from "typescript/ast/is";
import type { Checker, Symbol, Type } from "typescript/async";

/** For `const save = server(run)`: whether the type of `run`, or of its parameters, cannot be found. */
export async function hasUnresolvedSignature(checker: Checker, variable: Symbol | undefined): Promise<boolean> {
  const declaration = await variable?.valueDeclaration?.resolve();
  const call = declaration && firstCall(declaration);
  if (!call) return false;
  const [given] = call.typeArguments ?? [];
  const run = await (given ? checker.getTypeFromTypeNode(given) : checker.getTypeAtLocation(call.arguments[0] ?? call));
  if (run.isErrorType()) return true;
  const [signature] = await run.getCallSignatures();
  for (const parameter of (await signature?.getParameters()) ?? []) {
    // `Parameters<Lost>` is `unknown[]`, so each name in the parameter's type is looked up.
    const written = await parameter.valueDeclaration?.resolve();
    for (const name of written ? typeNamesIn(written) : [])
      if ((await checker.getTypeFromTypeNode(name)).isErrorType()) return true;
  }
  return false;
}

function typeNamesIn(node: Node, found: TypeNode[] = []): TypeNode[] {
  if (isTypeReferenceNode(node) || isTypeQueryNode(node)) found.push(node);
  node.forEachChild((child) => void typeNamesIn(child, found));
  return found;
}

function firstCall(node: Node): CallExpression | undefined {
  return isCallExpression(node) ? node : node.forEachChild(firstCall);
}

/** The name of a type that an interface extends and that cannot be found, so that the interface lacks its keys. */
export async function unresolvedBase(checker: Checker, type: Type): Promise<string | undefined> {
  const types = new Set([type]);
  for (const one of types) {
    // `Partial<T>` and `Omit<T, K>` lack the keys that `T` lacks.
    if (one.isMappedType()) for (const argument of await one.getAliasTypeArguments()) types.add(argument);
    if (one.isIntersectionType()) for (const part of await one.getTypes()) types.add(part);
    for (const written of await basesOf(one)) {
      const base = await checker.getTypeAtLocation(written);
      if (base.isErrorType()) return written.getText();
      types.add(base);
    }
  }
  return undefined;
}

async function basesOf(type: Type): Promise<Node[]> {
  const handles = (await type.getSymbol())?.declarations ?? [];
  const interfaces = handles.filter(({ kind, path }) => kind === SyntaxKind.InterfaceDeclaration && !isLibrary(path));
  const declarations = await Promise.all(interfaces.map((handle) => handle.resolve()));
  return declarations
    .flatMap((node) => (node && isInterfaceDeclaration(node) ? [...(node.heritageClauses ?? [])] : []))
    .flatMap(({ types }) => [...types]);
}

/** Whether a file is one of TypeScript's own libraries. */
export function isLibrary(path: string): boolean {
  return /(?:^|\/)lib\.(?:es|dom|webworker)[\w.]*\.d\.ts$/.test(path);
}
