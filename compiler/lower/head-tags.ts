// The tags of a `<head>` block, with the keys by which those of different components replace each other.
import { attributeNamed, literalValue } from "../parse/find-attribute.ts";
import { isRootMeta } from "../parse/root-attributes.ts";
import type { ElementNode } from "../parse/tree.ts";
import { rawValue } from "./attributes.ts";
import { js, literal, type Code } from "./code.ts";
import type { Lowering } from "./context.ts";
import type { ElementIr, HeadTagIr } from "./ir.ts";

/** `element`: the tag, lowered as ordinary markup. */
export function headTag(node: ElementNode, element: ElementIr, lowering: Lowering): HeadTagIr {
  const key = keyOf(node, lowering);
  const tag = isRootMeta(node) ? withValueAsContent(element) : element;
  const marker = key !== undefined && lowering.component.plan.bindings.head ? " data-live" : "";
  return {
    kind: "headTag",
    key: key ?? "undefined",
    element: { ...tag, staticAttributes: tag.staticAttributes + marker },
  };
}

function keyOf(node: ElementNode, lowering: Lowering): Code | undefined {
  if (node.tag === "title") return '"title"';
  if (node.tag === "link" && literalValue(node, "rel") === "canonical") return '"link:canonical"';
  if (node.tag !== "meta") return undefined;
  const naming = ["name", "property", "http-equiv"].map((name) => attributeNamed(node, name)).find(Boolean);
  return naming && js`${literal(`meta:${naming.name}:`)} + ${rawValue(naming, lowering)}`;
}

/** A `<meta>` that kept the `class` or `id` of `<body>` would be found by selectors that mean the body. */
function withValueAsContent(meta: ElementIr): ElementIr {
  return {
    ...meta,
    staticAttributes: meta.staticAttributes.replace(/^( name="[^"]*") [^\s=]+/, "$1 content"),
    attributes: meta.attributes.map((attribute) => ({ ...attribute, name: "content" })),
  };
}
