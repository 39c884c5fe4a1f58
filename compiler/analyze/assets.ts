// Finds the files that a template names by a relative path.
import { extname } from "node:path";
import { namesSharedFile } from "../../runtime/render/head.ts";
import { isUrlAttribute, isUrlListAttribute } from "../../runtime/shared/attributes.ts";
import { renameKeyframes } from "../css/keyframes.ts";
import { cssReferences, cssUrl } from "../css/references.ts";
import { parseRules } from "../css/rules.ts";
import { tokenizeCss } from "../css/tokens.ts";
import type { Span } from "../diagnostics/source.ts";
import { applyEdits } from "../parse/mapped-text.ts";
import { literalValue } from "../parse/find-attribute.ts";
import { mapSrcset } from "../parse/srcset.ts";
import type { ComponentNode, ElementNode, LiteralAttribute } from "../parse/tree.ts";
import type { LinkedComponent } from "./components.ts";
import type { ProjectHost } from "./host.ts";
import { isServerPath } from "./module-kinds.ts";
import type { ComponentStyles } from "./styles.ts";
import { allNodes } from "./template-walk.ts";

/** A link to one of these means a page, and a copy would publish source code. */
const NEVER_COPIED = new Set(["", ".lspa", ".md", ".markdown", ".html", ".ts", ".mts", ".cts"]);

/** The attributes that name files, with the public URLs in the place of the paths. */
export function findAssets(
  component: LinkedComponent,
  host: ProjectHost,
  styles: ComponentStyles,
): Map<LiteralAttribute, string> {
  const found = new Map<LiteralAttribute, string>();
  for (const node of allNodes([...component.template, ...component.head])) {
    if (node.kind !== "element" && node.kind !== "component") continue;
    for (const attribute of node.attributes) {
      if (attribute.kind === "interpolated" && attribute.name === "style") {
        const fixed = attribute.parts.flatMap((part) => (typeof part === "string" ? cssReferences(part) : []));
        const relative = fixed.find(({ url }) => url.startsWith("."));
        if (relative) component.report(attribute.span, "style_url_unlinked", relative.url);
      }
      if (attribute.kind !== "literal" || !attribute.value) continue;
      const { name, value, valueSpan } = attribute;
      const publicUrl = (url: string): string => publicUrlOf(url, valueSpan, node, component, host);
      const styleUrl = (url: string): string =>
        url.startsWith("/") ? (host.assetUrl(url, component.path) ?? url) : publicUrl(url);
      let replaced = value;
      if (isUrlAttribute(name) || (name === "content" && isShareTag(node))) replaced = publicUrl(value);
      else if (isUrlListAttribute(name)) replaced = mapSrcset(value, publicUrl);
      else if (name === "style") replaced = linkedStyle(value, styleUrl, styles);
      if (replaced !== value) found.set(attribute, replaced);
    }
  }
  return found;
}

/** The public URL of the file that `url` names, or `url` itself if it names no file to copy. */
function publicUrlOf(
  url: string,
  span: Span,
  node: ElementNode | ComponentNode,
  component: LinkedComponent,
  host: ProjectHost,
): string {
  // A prop of any other component may be no URL at all.
  const loadsFiles = node.kind === "element" || node.tag === "Image";
  const startsWithDot = url.startsWith("./") || url.startsWith("../");
  const isRelative = startsWithDot || (loadsFiles && !/^([a-z][\w+.-]*:|[/#?])/i.test(url));
  const path = url.replace(/[?#].*/s, "");
  if (!isRelative || NEVER_COPIED.has(extname(path).toLowerCase()) || isServerPath(path)) return url;

  const copied = host.assetUrl(startsWithDot ? url : `./${url}`, component.path);
  if (!copied && startsWithDot && loadsFiles && node.tag !== "a") {
    const resolved = host.resolve(path, component.path);
    component.report(span, "asset_not_found", url, resolved.kind === "missing" ? resolved.similar : undefined);
  }
  return copied ?? url;
}

/** A `style` attribute with its URLs replaced, and with the names that scoping has given to keyframes. */
function linkedStyle(
  style: string,
  publicUrl: (url: string) => string,
  { scope, keyframes = [] }: ComponentStyles,
): string {
  const edits = cssReferences(style).flatMap(({ start, end, url }) => {
    const linked = publicUrl(url);
    return linked === url ? [] : { start, end, text: cssUrl(linked) };
  });
  if (scope !== undefined && keyframes.length > 0)
    edits.push(...renameKeyframes(parseRules(tokenizeCss(style).tokens), scope, keyframes));
  edits.sort((a, b) => a.start - b.start);
  return applyEdits({ text: style, sourceOffset: (offset) => offset }, edits).text;
}

/** `<meta property="og:image">` and its like. */
function isShareTag(node: ElementNode | ComponentNode): boolean {
  const isShared = (naming: string): boolean => namesSharedFile(`meta:${naming}:${literalValue(node, naming)}`);
  return node.tag === "meta" && ["property", "name"].some(isShared);
}
