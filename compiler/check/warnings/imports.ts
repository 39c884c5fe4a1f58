import type { Node } from "oxc-parser";
import type { ComponentModel } from "../../analyze/script/model.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { walkWithTypes } from "../../syntax/nodes.ts";
import { spanIn } from "../../syntax/snippets.ts";

export function reportUnusedImports(
  { parsed, templateUses, tagBindings, declarations }: ComponentModel,
  report: Report,
): void {
  const { imports, script } = parsed;
  const imported = imports.map(({ name, nameSpan }) => ({ name, span: nameSpan }));
  for (const statement of script?.root.body ?? []) {
    if (statement.type !== "ImportDeclaration") continue;
    for (const { local } of statement.specifiers) imported.push({ name: local.name, span: spanIn(script!, local) });
  }
  if (imported.length === 0) return;

  const links = [...declarations, ...templateUses.values()].flatMap((piece) => piece.links);
  const used = new Set(
    [...links.map(({ binding }) => binding), ...tagBindings.values()].map((binding) => binding?.name),
  );
  if (imported.every(({ name }) => used.has(name))) return;

  // The model follows values only, so types and server code are looked through here.
  const roots = [...(script?.root.body ?? []), ...[...templateUses.keys()].map(({ root }) => root as Node)];
  for (const root of roots) {
    if (root.type === "ImportDeclaration") continue;
    walkWithTypes(root, (node, key, parent) => {
      const isMemberName = (key === "property" || key === "key") && !(parent as { computed?: boolean }).computed;
      if (node.type === "Identifier" && !isMemberName) used.add(node.name);
    });
  }
  for (const { name, span } of imported) if (!used.has(name)) report(span, "import_unused", name);
}
