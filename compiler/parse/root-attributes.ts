// `<head html:lang="de" body:class="wide">`: attributes for the elements that no template holds.
import { ROOT_META } from "../../runtime/shared/head.ts";
import { readAttributes } from "./attributes.ts";
import { lowerCase } from "./elements.ts";
import type { ParseSource } from "./snippet.ts";
import type { StartTag, WrittenAttribute } from "./start-tag.ts";
import type { ElementNode, LiteralAttribute, TemplateNode } from "./tree.ts";

const ROOT_ATTRIBUTE = /^(:?)(html|body):(?!name$)([a-z][\w:.-]*)$/;

export function isRootAttribute({ name }: WrittenAttribute): boolean {
  return ROOT_ATTRIBUTE.test(lowerCase(name));
}

/** One `<meta>` for each attribute. It has that attribute itself, so that its value is read as on any element. */
export function readRootAttributes(source: ParseSource, head: StartTag): ElementNode[] {
  const byName = new Map<string, WrittenAttribute[]>();
  for (const attribute of head.attributes) {
    const [, colon, element, name] = ROOT_ATTRIBUTE.exec(lowerCase(attribute.name)) ?? [];
    if (name === undefined) continue;
    const metaName = `${ROOT_META}${element}:${name}`;
    byName.set(metaName, [...(byName.get(metaName) ?? []), { ...attribute, name: colon + name }]);
  }
  return [...byName].map(([metaName, written]) => {
    const { span, nameSpan } = written[0]!;
    const meta = { kind: "element", tag: "meta", namespace: "html" } as const;
    const name: LiteralAttribute = { kind: "literal", span, name: "name", nameSpan, value: metaName, valueSpan: span };
    const { attributes } = readAttributes(source, written, meta, false);
    return { ...meta, span, tagSpan: nameSpan, attributes: [name, ...attributes], children: [] };
  });
}

/** Whether `readRootAttributes` has made this node. */
export function isRootMeta(node: TemplateNode): boolean {
  const name = node.kind === "element" && node.tag === "meta" ? node.attributes[0] : undefined;
  return name?.kind === "literal" && name.name === "name" && name.value?.startsWith(ROOT_META) === true;
}
