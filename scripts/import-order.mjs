// An oxlint rule: a folder imports only from those before it in `ORDER`, types included. So no two are in a cycle.
import { dirname, relative, resolve, sep } from "node:path";
import { root } from "./root.mjs";

const PASSES = ["diagnostics", "parse", "css", "syntax", "analyze", "lower", "check", "emit"];
const STAGES = [
  "project",
  "styles",
  "shell",
  "content",
  "modules",
  "routes",
  "output",
  "bundle",
  "prerender",
  "typecheck",
  "commands",
  "dev",
];
const ORDER = [
  "runtime/",
  "compiler/posix-path.ts",
  ...PASSES.map((pass) => `compiler/${pass}/`),
  ...STAGES.map((stage) => `compiler/site/${stage}/`),
  "compiler/api/",
  "compiler/config.ts",
  "compiler/vitest.ts",
  "compiler/index.ts",
  "cli/",
];

const fromRoot = (path) => relative(root, path).replaceAll(sep, "/");
const rankOf = (file) => ORDER.findIndex((place) => file.startsWith(place));

function create(context) {
  const file = fromRoot(context.filename);
  const rank = rankOf(file);
  if (rank < 0) {
    const message = "Give this file's folder its place in scripts/import-order.mjs.";
    return file.startsWith("compiler/") ? { Program: (node) => context.report({ node, message }) } : {};
  }
  const check = ({ source }) => {
    if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
    const imported = rankOf(fromRoot(resolve(dirname(context.filename), source.value)));
    if (imported > rank) context.report({ node: source, message: `${ORDER[rank]} may not import ${ORDER[imported]}.` });
  };
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    TSImportType: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
  };
}

export default { meta: { name: "moonc" }, rules: { "import-order": { create } } };
