// Attributes that their element does not have, which a browser ignores in silence.
import { ariaAttributes } from "aria-attributes";
import { htmlElementAttributes } from "html-element-attributes";
import { svgElementAttributes } from "svg-element-attributes";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { nearestName } from "../../diagnostics/suggest.ts";
import { isHtmlTag } from "../../parse/elements.ts";
import type { ElementNode, TemplateNode } from "../../parse/tree.ts";
import { words } from "../../parse/words.ts";

const ARIA = [
  ...ariaAttributes,
  ...words(`aria-actions aria-braillelabel aria-brailleroledescription aria-colindextext aria-description
    aria-rowindextext`),
];

/** RDFa, and what browsers know but the HTML standard does not, or not yet. */
const FURTHER: Readonly<Record<string, ReadonlySet<string>>> = {
  "*": words(`about anchor content datatype elementtiming focusgroup headingoffset headingreset inlist interestfor prefix
    property rel resource rev typeof virtualkeyboardpolicy vocab xmlns`),
  a: words("attributionsrc media"),
  audio: words("controlslist disableremoteplayback loading"),
  button: words("autocomplete"),
  iframe: words(`allowtransparency credentialless csp fetchpriority mozallowfullscreen msallowfullscreen
    webkitallowfullscreen`),
  img: words("attributionsrc"),
  input: words("capture directory incremental indeterminate orient passwordrules results switch webkitdirectory"),
  select: words("value"),
  textarea: words("value"),
  video: words("autopictureinpicture controlslist disablepictureinpicture disableremoteplayback loading"),
};

const GLOBAL = [...htmlElementAttributes["*"]!, ...FURTHER["*"]!, ...ARIA];
/** Drawing programs put SVG's attributes on any of its elements. */
const IN_SVG = [...new Set([...GLOBAL, ...Object.values(svgElementAttributes).flat()])];

/** Properties of the DOM and of React, with what a template has in their place. */
const PROPERTIES: Readonly<Record<string, string>> = {
  classname: "class",
  htmlfor: "for",
  defaultvalue: "value",
  defaultchecked: "checked",
  innerhtml: "l-html",
  dangerouslysetinnerhtml: "l-html",
  key: ":key",
  ref: "l-ref",
};

export function reportUnknownAttributes(nodes: readonly TemplateNode[], report: Report): void {
  for (const node of nodes) {
    if (node.kind !== "element" || node.is) continue;
    for (const attribute of node.attributes) {
      if (!("name" in attribute) || attribute.kind === "event") continue;
      const { name, nameSpan } = attribute;
      const known = name.startsWith("aria-") ? ARIA : attributesOf(node);
      if (!known || known.includes(name) || /^(on|data-)|:/.test(name)) continue;
      const meant = Object.hasOwn(PROPERTIES, name) ? PROPERTIES[name] : nearestName(name, known);
      // Libraries such as htmx bring attributes of their own, and by custom those have a hyphen.
      const isForeign = name.includes("-") && !name.startsWith("aria-");
      if (meant !== undefined || !isForeign) report(nameSpan, "attribute_unknown", node.tag, name, meant);
    }
  }
}

/** The attributes that an element may have; `undefined` if it may have any. */
function attributesOf({ tag, namespace }: ElementNode): readonly string[] | undefined {
  if (namespace === "html") {
    if (!isHtmlTag(tag) || tag === "embed" || tag === "marquee") return undefined;
    return [...GLOBAL, ...(htmlElementAttributes[tag] ?? []), ...(FURTHER[tag] ?? [])];
  }
  return namespace === "svg" ? IN_SVG : undefined;
}
