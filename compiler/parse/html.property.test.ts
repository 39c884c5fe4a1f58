// Holds the parser to parse5, which follows the HTML standard to the letter.
import fc from "fast-check";
import { defaultTreeAdapter, html, parseFragment, type DefaultTreeAdapterTypes as Dom } from "parse5";
import { expect, test } from "vitest";
import { allowedMarkup, sloppyMarkup } from "../../tests/support/generated-markup.ts";
import { problemsOf, parse } from "../../tests/support/markup.ts";
import { forAll } from "../../tests/support/property.ts";
import { checkNesting } from "../analyze/nesting.ts";
import { dropsLeadingNewline, isRawText, isVoid } from "./elements.ts";
import type { ElementNode, TemplateNode } from "./tree.ts";

type Shape = string | { tag: string; attributes: string[][]; children: Shape[] };

const namespaces: Record<string, string> = { [html.NS.HTML]: "html", [html.NS.SVG]: "svg", [html.NS.MATHML]: "mathml" };

function browserShape(markup: string): Shape[] {
  const context = defaultTreeAdapter.createElement("div", html.NS.HTML, []);
  const shape = (nodes: Dom.ChildNode[]): Shape[] =>
    joinText(
      nodes.flatMap((node): Shape[] => {
        if (!("tagName" in node)) return "value" in node ? [node.value] : [];
        const attributes = node.attrs.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]);
        const children = shape(("content" in node ? node.content : node).childNodes);
        return [{ tag: `${namespaces[node.namespaceURI]} ${node.tagName}`, attributes, children }];
      }),
    );
  return shape(parseFragment(context, markup, { scriptingEnabled: false }).childNodes);
}

function joinText(shapes: Shape[]): Shape[] {
  const joined: Shape[] = [];
  for (const shape of shapes) {
    const last = joined.at(-1);
    if (typeof shape === "string" && typeof last === "string") joined[joined.length - 1] = last + shape;
    else joined.push(shape);
  }
  return joined;
}

function ourShape(nodes: readonly TemplateNode[]): Shape[] {
  return nodes.map((node) => {
    if (node.kind === "text") return node.parts.filter((part) => typeof part === "string").join("");
    const { namespace, tag, attributes, children } = node as ElementNode;
    const pairs = attributes.flatMap((it) => (it.kind === "literal" ? [[it.name, it.value ?? ""]] : []));
    return { tag: `${namespace} ${tag}`, attributes: pairs, children: ourShape(children) };
  });
}

/** With every tag written out, as a page holds it. */
function serialize(shapes: Shape[], raw = false): string {
  const escape = (text: string) => text.replace(/[&<"\r]/g, (char) => `&#${char.charCodeAt(0)};`);
  const written = shapes.map((shape) => {
    if (typeof shape === "string") return raw ? shape : escape(shape);
    const [namespace, tag] = shape.tag.split(" ") as [string, string];
    const start = `<${tag}${shape.attributes.map(([name, value]) => ` ${name}="${escape(value!)}"`).join("")}>`;
    const is = (fact: (tag: string) => boolean) => namespace === "html" && fact(tag);
    const content = (is(dropsLeadingNewline) ? "\n" : "") + serialize(shape.children, is(isRawText));
    return is(isVoid) ? start : `${start}${content}</${tag}>`;
  });
  return written.join("");
}

/** Gives the problems; if there are none, asserts that a browser reads both the source and our output as we do. */
function compare(inner: string): string[] {
  const markup = `<div>${inner}</div>`;
  const text = `<template>${markup}</template>`;
  const component = parse(text);
  for (const { span } of component.diagnostics) expect(span.start >= 0 && span.end <= text.length).toBe(true);
  if (component.diagnostics.length > 0) return problemsOf(component.diagnostics);
  const shape = ourShape(component.template);
  expect(shape).toEqual(browserShape(markup));
  expect(browserShape(serialize(shape))).toEqual(shape);
  return problemsOf(checkNesting(new Map([["App", component]]), () => undefined, [{ components: ["App"] }]));
}

test("what HTML allows is accepted, and read as a browser reads it", async () => {
  await forAll(allowedMarkup, (markup) => expect(compare(markup)).toEqual([]), 200);
});

test("sloppy markup is refused with a position, or read as a browser reads it", async () => {
  const outcomes = new Set<boolean>();
  await forAll(sloppyMarkup, (markup) => outcomes.add(compare(markup).length > 0), 3000);
  expect(outcomes.size).toBe(2);
});

test("components are refused, or a browser leaves them as they were put together", async () => {
  const tags = "p div a b button form li ul dd h1 table tbody tr td select option svg g foreignObject math mi ruby rt";
  const chain = fc.array(fc.constantFrom(...tags.split(" ")), { maxLength: 2 });
  const nest = (names: string[], content: string) =>
    names.reduceRight((inner, tag) => `<${tag}>${inner}</${tag}>`, content);
  const outcomes = new Set<boolean>();
  await forAll(
    fc.tuple(chain, chain, chain),
    ([outer, middle, inner]) => {
      const app = parse(nest(outer, `<Part>${nest(inner, "x")}</Part>`));
      const part = parse(nest(middle, "{{ children }}"), "Part");
      const across = checkNesting(new Map(Object.entries({ app, part })), () => "part", [{ components: ["app"] }]);
      const isRefused = app.diagnostics.length + part.diagnostics.length + across.length > 0;
      outcomes.add(isRefused);
      if (isRefused) return;
      const expand = (nodes: readonly TemplateNode[], slot: readonly TemplateNode[]): TemplateNode[] =>
        nodes.flatMap((node) => {
          if (node.kind === "component") return expand(part.template, node.slots[0]!.children);
          if (node.kind === "outlet") return slot;
          return node.kind === "element" ? { ...node, children: expand(node.children, slot) } : node;
        });
      const shape = ourShape(expand(app.template, []));
      expect(browserShape(serialize(shape))).toEqual(shape);
    },
    1500,
  );
  expect(outcomes.size).toBe(2);
});
