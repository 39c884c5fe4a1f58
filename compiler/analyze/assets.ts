// Finds the files that a template names by a relative path.
import { extname } from "node:path";
import { namesSharedFile } from "../../runtime/render/head.ts";
import { isUrlAttribute, isUrlListAttribute } from "../../runtime/shared/attributes.ts";
import { literalValue } from "../parse/find-attribute.ts";
import { mapSrcset } from "../parse/srcset.ts";
import type { ComponentNode, ElementNode, LiteralAttribute } from "../parse/tree.ts";
import type { LinkedComponent } from "./components.ts";
import type { ProjectHost } from "./host.ts";
import { allNodes } from "./template-walk.ts";

/** A link to one of these means a page, and a copy would publish source code. */
const NEVER_COPIED = new Set(["", ".lspa", ".md", ".markdown", ".html", ".ts", ".mts", ".cts"]);

/** The attributes that name files, with the public URLs in the place of the paths. */
export function findAssets(component: LinkedComponent, host: ProjectHost): Map<LiteralAttribute, string> {
  const found = new Map<LiteralAttribute, string>();
  for (const node of allNodes([...component.template, ...component.head])) {
    if (node.kind !== "element" && node.kind !== "component") continue;
    const loadsFiles = node.kind === "element" || node.tag === "Image";
    for (const attribute of node.attributes) {
      if (attribute.kind !== "literal" || !attribute.value) continue;
      const { name, value, valueSpan } = attribute;
      const publicUrl = (url: string): string => {
        const explicit = url.startsWith("./") || url.startsWith("../");
        const relative = explicit || (loadsFiles && !/^([a-z][\w+.-]*:|[/#?])/i.test(url));
        const path = url.split(/[?#]/)[0]!.toLowerCase();
        if (!relative || NEVER_COPIED.has(extname(path)) || path.includes(".server.")) return url;
        const copied = host.assetUrl(explicit ? url : `./${url}`, component.path);
        if (!copied && explicit && loadsFiles && node.tag !== "a") {
          const resolved = host.resolve(url.replace(/[?#].*/s, ""), component.path);
          component.report(
            valueSpan,
            "asset_not_found",
            url,
            resolved.kind === "missing" ? resolved.similar : undefined,
          );
        }
        return copied ?? url;
      };
      const replaced =
        isUrlAttribute(name) || (name === "content" && isShareTag(node))
          ? publicUrl(value)
          : isUrlListAttribute(name)
            ? mapSrcset(value, publicUrl)
            : value;
      if (replaced !== value) found.set(attribute, replaced);
    }
  }
  return found;
}

/** `<meta property="og:image">` and its like. */
function isShareTag(node: ElementNode | ComponentNode): boolean {
  const isShared = (naming: string): boolean => namesSharedFile(`meta:${naming}:${literalValue(node, naming)}`);
  return node.tag === "meta" && ["property", "name"].some(isShared);
}
