// Turns an ES module into the script that `compiler/site/project/parts.ts` runs: one async function, which takes what
// the module imports as constants, and gives its exports.
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";

/** `isLive(specifier, name)` tells whether an export may be assigned again. A constant would not follow that. */
export function moduleToScript(path, code, isLive) {
  const { program, module } = parseSync(path, code, { sourceType: "module" });
  const edited = new MagicString(code);
  const imports = program.body.filter(({ type }) => type === "ImportDeclaration");
  const exports = program.body.filter(({ type }) => type.startsWith("Export"));
  for (const { start, end } of [...imports, ...exports]) edited.remove(start, end);
  for (const { start } of module.dynamicImports) edited.overwrite(start, start + "import".length, "$import");
  for (const { start, end } of module.importMetas) edited.overwrite(start, end, "({ url: $moduleUrl })");

  for (const { source, specifiers } of imports) {
    const live = specifiers.find(({ imported }) => isLive(source.value, imported?.name));
    if (live) throw new Error(`${path} imports ${live.local.name}, which ${source.value} may assign again.`);
  }
  const head = `(async function ($import, $moduleUrl, $require) { "use strict";`;
  return `${head}\n${importStatements(imports)}\n${edited.toString()}\nreturn { ${exports.flatMap(propertiesOf).join(", ")} };\n})`;
}

function importStatements(imports) {
  // `import` would call every getter of one of Node's modules, and so load much that is not needed.
  const builtIn = imports.filter(({ source }) => source.value.startsWith("node:"));
  const others = imports.filter((declaration) => !builtIn.includes(declaration));
  return [
    ...builtIn.flatMap((declaration) => constantsOf(declaration, `$require(${declaration.source.raw})`, true)),
    `const $modules = await Promise.all([${others.map(({ source }) => `$import(${source.raw})`).join(", ")}]);`,
    ...others.flatMap((declaration, index) => constantsOf(declaration, `$modules[${index}]`, false)),
  ].join("\n");
}

function constantsOf({ specifiers }, module, isOwnDefault) {
  return specifiers.map(({ type, imported, local }) => {
    const isWhole = type === "ImportNamespaceSpecifier" || (type === "ImportDefaultSpecifier" && isOwnDefault);
    return `const ${local.name} = ${isWhole ? module : `${module}.${imported?.name ?? "default"}`};`;
  });
}

function propertiesOf({ type, declaration, source, specifiers }) {
  if (type !== "ExportNamedDeclaration" || declaration || source) throw new Error("Only `export { … }` is supported.");
  return specifiers.map(({ exported, local }) => `${exported.name}: ${local.name}`);
}
