// Short ways to parse a component and to write down what came of it.
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.ts";
import type { Span } from "../../compiler/diagnostics/source.ts";
import { parseComponent } from "../../compiler/parse/component.ts";
import type { Attribute, ParsedComponent, Snippet, TemplateNode, TextPart } from "../../compiler/parse/tree.ts";

export function parse(text: string, name = "App"): ParsedComponent {
  return parseComponent({ path: `/src/${name}.lspa`, text });
}

export function codeOf({ text, root }: Snippet<Span>): string {
  return text.slice(root.start, root.end);
}

/** Each diagnostic as its code and the text that it points at. */
export function problemsOf(diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics.map(({ code, file, span }) => `${code} ${file.text.slice(span.start, span.end)}`);
}

/** A tree on one line: `<p id="a">text {code}</>`. */
export function outline(nodes: readonly TemplateNode[]): string {
  return nodes.map(outlineNode).join("");
}

function outlineNode(node: TemplateNode): string {
  switch (node.kind) {
    case "text":
      return outlineParts(node.parts);
    case "element": {
      const prefix = node.namespace === "html" ? "" : `${node.namespace}:`;
      return `<${prefix}${node.tag}${outlineAttributes(node.attributes)}>${outline(node.children)}</>`;
    }
    case "component": {
      const slots = node.slots.map(({ name, children }) => `#${name}(${outline(children)})`).join("");
      const flags = (node.is ? ` is{${codeOf(node.is)}}` : "") + (node.client ? " client" : "");
      return `<@${node.tag}${flags}${outlineAttributes(node.attributes)}>${slots}</>`;
    }
    case "if":
      return node.branches
        .map(({ condition, children }) => `${condition ? `if{${codeOf(condition)}}` : "else"}(${outline(children)})`)
        .join("|");
    case "for": {
      const key = node.key ? ` by ${codeOf(node.key)}` : "";
      return `for{${node.patterns.map(codeOf).join(", ")} in ${codeOf(node.source)}${key}}(${outline(node.children)})`;
    }
    case "outlet":
      return `outlet:${node.name}`;
  }
}

function outlineParts(parts: readonly TextPart[]): string {
  return parts.map((part) => (typeof part === "string" ? part : `{${codeOf(part)}}`)).join("");
}

function outlineAttributes(attributes: readonly Attribute[]): string {
  return attributes.map((attribute) => ` ${outlineAttribute(attribute)}`).join("");
}

function outlineAttribute(attribute: Attribute): string {
  switch (attribute.kind) {
    case "literal":
      return attribute.value === undefined ? attribute.name : `${attribute.name}="${attribute.value}"`;
    case "interpolated":
      return `${attribute.name}="${outlineParts(attribute.parts)}"`;
    case "bound":
      return `${attribute.name}={${codeOf(attribute.value)}}`;
    case "event":
      return `@${[attribute.name, ...attribute.modifiers].join(".")}{${codeOf(attribute.handler)}}`;
    case "use":
    case "transition":
      return `${attribute.kind}:${codeOf(attribute.trait)}${attribute.argument ? `{${codeOf(attribute.argument)}}` : ""}`;
    default:
      return `${attribute.kind}{${codeOf(attribute.value)}}`;
  }
}
