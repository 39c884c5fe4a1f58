// Fits front matter to the props that layouts declare.
import type { Node } from "oxc-parser";
import type { Project } from "../../analyze/project.ts";
import { keyName, walkWithTypes } from "../../syntax/nodes.ts";
import type { Props, Route } from "./route.ts";

/** People write `tags: news` for a list of one. A layout that declares `tags: string[]` would loop over its letters. */
export function withLists(frontMatter: Props, { levels }: Route, project: Project): Props {
  const names = levels.flatMap(({ component }) => listProps(component, project));
  const single = names.filter((name) => frontMatter[name] != null && !Array.isArray(frontMatter[name]));
  if (single.length === 0) return frontMatter;
  return { ...frontMatter, ...Object.fromEntries(single.map((name) => [name, [frontMatter[name]]])) };
}

/** The props whose type, as the component's own file writes it, takes lists and nothing else. */
function listProps(path: string, project: Project): string[] {
  if (!project.components.get(path)?.propsSpan) return [];
  return project.derive(path, "list props", () => {
    const { parsed, props } = project.planned(path).model;
    const isList = new Map<string, boolean>();
    walkWithTypes(parsed.script!.root, (node) => {
      if (node.type !== "TSPropertySignature" || !node.typeAnnotation) return;
      const name = keyName(node.key, node.computed) ?? "";
      isList.set(name, isList.get(name) !== false && isListType(node.typeAnnotation.typeAnnotation));
    });
    return [...isList.keys()].filter((name) => isList.get(name) && props.kinds.has(name));
  });
}

function isListType(type: Node): boolean {
  if (type.type === "TSTypeOperator") return isListType(type.typeAnnotation);
  if (type.type === "TSUnionType") {
    return type.types.every(
      (part) => isListType(part) || part.type === "TSUndefinedKeyword" || part.type === "TSNullKeyword",
    );
  }
  const name = type.type === "TSTypeReference" && type.typeName.type === "Identifier" ? type.typeName.name : "";
  return type.type === "TSArrayType" || name === "Array" || name === "ReadonlyArray";
}
