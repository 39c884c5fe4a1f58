import { expect, test } from "vitest";
import { problemsOf } from "../../tests/support/markup.ts";
import { reportInto, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { compileStyle, keyframeNames } from "./scope.ts";

function compile(css: string, scope?: string, otherKeyframes?: string[]) {
  const file = { path: "/App.lspa", text: `<style>${css}</style>` };
  const diagnostics: Diagnostic[] = [];
  const content = { start: "<style>".length, end: "<style>".length + css.length };
  return { ...compileStyle(file, content, scope, reportInto(diagnostics, file), otherKeyframes), file, diagnostics };
}

// § stands for the scope's attribute, and ¶ for the same without weight.
test.each([
  ["p, .a:hover::before, ::selection, * {}", "p§, .a§:hover::before, §::selection, *§ {}"],
  ["ul>li + a[href=':, '] {}", "ul§>li¶ + a[href=':, ']¶ {}"],
  [".sm\\:a, .\\31 0, p:not(.a, .b) {}", ".sm\\:a§, .\\31 0§, p§:not(.a, .b) {}"],
  ["html.dark p, :root[x] p, body {}", "html.dark p§, :root[x] p§, body§ {}"],
  [":global(.a) p :global( b i ):hover, p:global(.on) {}", ".a p§ b i:hover, p§.on {}"],
  [
    ":global(a, b) {} p :global(a, b), .a:global(p), p:not(:global(.x)) {}",
    "a, b {} p§ :is(a, b), .a§:is(p), p§:not(.x) {}",
  ],
  [
    ".a { color: red; &:hover, > b { top: 0 } @media print { i { top: 0 } } }",
    ".a§ { color: red; &:hover, > b¶ { top: 0 } @media print { i¶ { top: 0 } } }",
  ],
  [
    "@import url(a;b.css); @layer x { p { background: url(a{.png) } }",
    "@import url(a;b.css); @layer x { p§ { background: url(a{.png) } }",
  ],
  ["/* a {} */ p /* b */ { content: '}'; --x: { a: b } }", "/* a {} */ p§ /* b */ { content: '}'; --x: { a: b } }"],
  [
    "@font-face { font-family: a } @page :first { margin: 0 }",
    "@font-face { font-family: a } @page :first { margin: 0 }",
  ],
  ["p { *zoom: 1; top: 0 }", "p§ { ; top: 0 }"],
  [
    "p { animation: 1s spin, other; grid-area: spin } @keyframes spin { from { top: 0 } 50% { top: 1px } }",
    "p§ { animation: 1s spin-t, other; grid-area: spin } @keyframes spin-t { from { top: 0 } 50% { top: 1px } }",
  ],
  [
    "p { --a: x; --b: x; -webkit-animation-name: var(--a, 'x') } @-webkit-keyframes 'x' {}",
    "p§ { --a: x-t; --b: x; -webkit-animation-name: var(--a, 'x-t') } @-webkit-keyframes 'x-t' {}",
  ],
  ["p { animation: a } @keyframes :global(a) {}", "p§ { animation: a } @keyframes a {}"],
])("scopes %s", (written, scoped) => {
  const { css, diagnostics } = compile(written, "t");
  expect(diagnostics).toEqual([]);
  expect(css).toBe(scoped.replaceAll("¶", ":where(§)").replaceAll("§", '[data-s~="t"]'));
});

test("global CSS stays as written", () => {
  const css = "p { color: #FF0000; animation: a }\n@keyframes a {}";
  expect(compile(css)).toMatchObject({ css, selectors: [] });
});

test("keyframes are shared between the blocks of a file", () => {
  const others = keyframeNames("@keyframes a {} @keyframes :global(b) {}");
  expect(compile(":global(p) { animation: a, b }", "t", others).css).toBe("p { animation: a-t, b }");
});

test("tells what each scoped selector requires", () => {
  const { selectors, file } = compile("UL#a > .b.c\\:d:not(.e), :global(p) {}", "t");
  expect(selectors.map(({ span, requires }) => [file.text.slice(span.start, span.end), requires])).toEqual([
    [
      "UL#a > .b.c\\:d:not(.e)",
      [
        { tag: "ul", ids: ["a"], classes: [] },
        { ids: [], classes: ["b", "c:d"] },
      ],
    ],
  ]);
});

test.each([
  ["p { color: red", "css_syntax {"],
  ["p {} }", "css_syntax }"],
  ["p { top: calc(1px }", "css_syntax ("],
  ["p {} /* a", "css_syntax /"],
  ["p { content: 'a }", "css_syntax '"],
  ["p {}\n😀,,b {}", "stylesheet_faulty ,"],
  ["a{".repeat(5000), "css_syntax {"],
  [":global .a {}", "css_global_invalid :global"],
])("refusal %#", (css, problem) => {
  expect(problemsOf(compile(css, "t").diagnostics)).toEqual([problem]);
});
