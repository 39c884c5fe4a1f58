// Facts about SVG and MathML inside HTML.
import { lowerCase } from "./elements.ts";
import type { Namespace } from "./tree.ts";
import { words } from "./words.ts";

function byLowerCase(list: string): ReadonlyMap<string, string> {
  return new Map([...words(list)].map((name) => [name.toLowerCase(), name]));
}

/** SVG's tags, without those that HTML has too. */
const svgTags = byLowerCase(`
  altGlyph altGlyphDef altGlyphItem animate animateColor animateMotion animateTransform circle clipPath defs desc
  ellipse feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap
  feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode
  feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence filter foreignObject g glyphRef
  image line linearGradient marker mask metadata mpath path pattern polygon polyline radialGradient rect set stop
  switch symbol text textPath tspan use view`);

const svgAttributes = byLowerCase(`
  attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits diffuseConstant edgeMode filterUnits
  glyphRef gradientTransform gradientUnits kernelMatrix kernelUnitLength keyPoints keySplines keyTimes lengthAdjust
  limitingConeAngle markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength
  patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio
  primitiveUnits refX refY repeatCount repeatDur requiredExtensions requiredFeatures specularConstant specularExponent
  spreadMethod startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength
  viewBox viewTarget xChannelSelector yChannelSelector zoomAndPan`);

const mathTags = words(`
  annotation annotation-xml maction menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts
  mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover semantics`);

export const sharedWithSvg = words("a script style title");
export const svgHtmlHosts = words("foreignObject desc title");
export const mathTextTags = words("mi mo mn ms mtext");

/** HTML tags that end the SVG or MathML they stand in. */
export const breakoutTags = words(`
  b big blockquote body br center code dd div dl dt em embed font h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta
  nobr ol p pre ruby s small span strike strong sub sup table tt u ul var`);

/** The namespace that a lower-case tag belongs to, judged by its name alone. */
export function namespaceByName(tag: string): Namespace {
  if (tag === "svg" || svgTags.has(tag)) return "svg";
  return tag === "math" || mathTags.has(tag) ? "mathml" : "html";
}

export function domTagName(tag: string, namespace: Namespace): string {
  return (namespace === "svg" && svgTags.get(tag)) || tag;
}

export function domAttributeName(written: string, namespace: Namespace): string {
  const name = lowerCase(written);
  if (namespace === "svg") return svgAttributes.get(name) ?? name;
  return namespace === "mathml" && name === "definitionurl" ? "definitionURL" : name;
}
