import { expect, test } from "vitest";
import { cssReferences, underConditions } from "./references.ts";

const urlsOf = (css: string) => cssReferences(css).map(({ url }) => url);

test("finds a URL in each of its spellings", () => {
  const css = String.raw`a{b:url(one.png),URL( "two (2).png" );--c:url('three.png');d:image-set("four.png" 1x,url(f\69 ve.png) type("image/png"))}`;
  expect(urlsOf(css)).toEqual(["one.png", "two (2).png", "three.png", "four.png", "five.png"]);
});

test("comments, strings, namespaces and other functions hold none", () => {
  const css = `@namespace url(ns); /* url(a) */ a{content:"url(b) @import 'c';";x:my-url(d);font:format("e")}`;
  expect(urlsOf(css)).toEqual([]);
});

test("an import's span is its whole rule", () => {
  const css = `@import url("a;b.css") layer(x) supports(background:url(c)) print; @import 'd.css'`;
  expect(cssReferences(css)).toEqual([
    { kind: "import", start: 0, end: 66, url: "a;b.css", conditions: "layer(x) supports(background:url(c)) print" },
    { kind: "import", start: 67, end: css.length, url: "d.css", conditions: "" },
  ]);
});

test.each([
  ["", "a{}"],
  ["layer", "@layer {a{}}"],
  ["layer print", "@media print{@layer {a{}}}"],
  ["layer(x) supports(not (a:b)) (width>1px)", "@media (width>1px){@supports (not (a:b)){@layer x{a{}}}}"],
])("the conditions `%s` become at-rules", (conditions, expected) => {
  expect(underConditions("a{}", conditions)).toBe(expected);
});
