import { expect, test } from "vitest";
import { outline, parse } from "../../../tests/support/markup.ts";
import type { ElementNode } from "../../parse/tree.ts";
import { collapseHeadWhitespace, collapseWhitespace } from "./collapse.ts";
import { keptSubjectsIn, whitespaceKeepers } from "./keepers.ts";

const nodesOf = (markup: string) => parse(`<template>${markup}</template>`).template;
const never = () => false;

test.each([
  ["\n <b>a</b>\n\t<i> b  {{ c }}\n</i> \n", "<b>a</> <i> b {c} </>"],
  ["<p>a&nbsp;&nbsp;b\n  漢\n  字</p>", "<p>a\u00a0\u00a0b\n漢\n字</>"],
  ["<pre> a  <b>\n\n</b></pre><textarea>  </textarea>", "<pre> a  <b>\n\n</></><textarea>  </>"],
  ["<style>a  b</style>", "<style>a  b</>"],
  [
    '<table> <template i-for="a in b"> <tr> <td> c </td> </tr> </template> </table>',
    "<table><tbody>for{a in b}(<tr><td> c </></>)</></>",
  ],
  ["<td>a</td> <td>b</td>", "<td>a</><td>b</>"],
  ["<select> <option> a </option> </select>", "<select><option> a </></>"],
  ["<svg> <text> <tspan/> </text> </svg>", "<svg:svg><svg:text> <svg:tspan></> </></>"],
  ['a<template l-if="b">  c  </template>d', "aif{b}( c )d"],
])("%j becomes %j", (markup, tree) => {
  expect(outline(collapseWhitespace(nodesOf(markup), never, false))).toBe(tree);
});

test("whitespace stays where another file may show it", () => {
  const nodes = nodesOf("<p>a  b</p><Card>c  d</Card>");
  expect(outline(collapseWhitespace(nodes, never, true, never))).toBe("<p>a  b</><@Card>#children(c  d)</>");
  expect(outline(collapseWhitespace(nodes, never, false))).toBe("<p>a b</><@Card>#children(c  d)</>");
  expect(outline(collapseWhitespace(nodes, never, false, never))).toBe("<p>a b</><@Card>#children(c d)</>");
});

test("the head has none between its tags", () => {
  expect(outline(collapseHeadWhitespace(parse("<head> <meta> <link> </head>").head))).toBe("<meta></><link></>");
});

test("nodes that do not change are the same objects", () => {
  const nodes = nodesOf('<p l-if="a">b {{ c }}</p>');
  expect(collapseWhitespace(nodes, never, false)[0]).toBe(nodes[0]);
});

test.each([
  ["p { white-space: pre }", "<p></p>", true],
  ["p { white-space: nowrap !important } b { white-space: pre }", "<p></p>", false],
  ["@media print { div > .a.b { WHITE-SPACE-COLLAPSE: preserve } }", '<p class="b a"></p>', true],
  [".a.b { white-space: var(--x) }", '<p class="a"></p>', false],
  [".a { white-space: pre-line }", '<p :class="x"></p>', true],
  [".a { &:hover { white-space: pre } }", '<p class="a"></p>', true],
  [".a { &:hover { white-space: pre } }", "<p></p>", false],
  [":is(p, b) { white-space: pre }", "<p></p>", true],
  ["@import 'other.css';", "<p></p>", true],
  ["", '<p style="white-space: pre"></p>', true],
  ["", '<p :style="x"></p>', true],
  ["", '<p :style="{ whiteSpace: x }"></p>', true],
  ["", '<p :style="{ color: x }"></p>', false],
  ["", '<p style="top: {{ x }}px"></p>', false],
  ["", '<p style="top: 0; {{ x }}"></p>', true],
])("with %j, %s keeps it: %s", (css, markup, keeps) => {
  expect(whitespaceKeepers(keptSubjectsIn(css))(nodesOf(markup)[0] as ElementNode)).toBe(keeps);
});
