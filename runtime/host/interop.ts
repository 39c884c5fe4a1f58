type Exports = Record<string, unknown>;

/**
 * Gives a module the exports that a bundler would. Node finds only some of a CommonJS module's names, and ignores
 * `__esModule`.
 */
export function asBundlersSeeIt(namespace: Exports): Exports {
  const exported = namespace.default as Exports | undefined;
  if (Object(exported) !== exported || !exported) return namespace;
  const names = Object.keys(namespace).filter((name) => name !== "default" && name !== "module.exports");
  if (!names.every((name) => exported[name] === namespace[name])) return namespace;
  const isTranspiled = exported["__esModule"] === true && "default" in exported;
  const exports: Exports = { ...namespace, default: isTranspiled ? exported.default : exported };
  for (const name of Object.keys(exported)) {
    if (!(name in exports)) Object.defineProperty(exports, name, { enumerable: true, get: () => exported[name] });
  }
  return exports;
}
