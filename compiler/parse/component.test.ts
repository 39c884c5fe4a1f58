import { expect, test } from "vitest";
import { problemsOf, outline, parse } from "../../tests/support/markup.ts";
import type { Span } from "../diagnostics/source.ts";

test("blocks come in any order", () => {
  const text = `<style scoped>p {}</style>
<!-- a note -->
<template><p>a</p></template>
@import Card from "./Card.lspa";
<head><title>{{ a }} <b></title></head>
<SCRIPT>const a = 1;</SCRIPT>
<style src="./a.css" />`;
  const at = (span: Span | undefined) => span && text.slice(span.start, span.end);
  const { imports, styles, template, head, script, scriptSpan, templateSpan, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  expect(imports.map((line) => [line.name, at(line.nameSpan), line.specifier, at(line.specifierSpan)])).toEqual([
    ["Card", "Card", "./Card.lspa", '"./Card.lspa"'],
  ]);
  expect(styles.map(({ scoped, content, src }) => [scoped, at(content), src?.specifier])).toEqual([
    [true, "p {}", undefined],
    [false, "", "./a.css"],
  ]);
  expect([outline(template), outline(head)]).toEqual(["<p>a</>", "<title>{a} <b></>"]);
  expect([at(scriptSpan), at(templateSpan)]).toEqual(["const a = 1;", "<p>a</p>"]);
  expect(script?.sourceOffset(0)).toBe(text.indexOf("const"));
});

test("without a template block, the rest of the file is the markup", () => {
  const { template, styles, imports, script, diagnostics } = parse(
    `@import X from './X.lspa'\n<template l-if="a">b</template><script src="c.js"></script><p>d\n<style>p {}</style>`,
  );
  expect(diagnostics).toEqual([]);
  expect(outline(template)).toBe('\nif{a}(b)<script src="c.js"></><p>d\n</>');
  expect([styles.length, imports.length, script]).toEqual([1, 1, undefined]);
});

test.each([
  `const a = "</script>";`,
  "const a = `</script>${1}</script>`;",
  `/* </script> */ const a = 1;`,
  `const a = 1; // </script>\nconst b = 2;\n`,
  `const a = /[</script>]/;`,
  `if (1) /"/.test("</script>");`,
  `const a = 1; // on one line`,
  `const a = [${'"</script>",'.repeat(50)}];`,
])("the script ends after %s", (code) => {
  const { script, template, diagnostics } = parse(`<script lang="ts">${code}</script>\n<template><p>a</p></template>`);
  expect(diagnostics).toEqual([]);
  expect([script?.text, outline(template)]).toEqual([code, "<p>a</>"]);
});

test.each([
  ["<A>a</A>", "<a>a</>"],
  ["<FAQ>a</FAQ>", "<@FAQ>#children(a)</>"],
  ["<A>a</A>\n@import A from './A.lspa'", "<@A>#children(a)</>\n"],
  [`<SVG /><script>import SVG from "./SVG.lspa";</script>`, "<@SVG></>"],
])("capitals in %s", (text, tree) => {
  expect(outline(parse(text).template)).toBe(tree);
});

test.each([
  ["<python>\nif a < b: print('<p>{{')\n</python><template>a</template>", "python_block <python>"],
  ["<template></template><template></template>", "block_duplicate <template>"],
  ["<template></template> <p>a</p>", "markup_outside_template p"],
  ["import X from './X.lspa'\n<template></template>", "markup_outside_template import X from './X.lspa'"],
  ["@import X './X.lspa'\n<template></template>", "import_line_invalid @import X './X.lspa'"],
  ["@import { X } from './X.lspa'\n<template></template>", "import_line_invalid @import { X } from './X.lspa'"],
  ["<template><p>a", "element_unclosed template"],
  ["<script>const a = 1;<template></template>", "element_unclosed script"],
  ['<script>const = "</script>";</script><p>a</p>', "script_syntax ="],
  ["<script>let a; let a;</script>", "script_syntax a"],
  ['<style lang="less" scopd></style>', 'block_language lang="less"', "block_attribute_unknown scopd"],
  ["<style>p { top: {{ a }} }</style>", "interpolation_in_raw_text {{ a }}"],
  ["<head><p></p>a<Card /></head>", "element_misplaced p", "text_misplaced a", "head_component Card"],
  ["<head><noscript><Card /></noscript></head>", "head_component Card"],
  ["<!DOCTYPE html>", "element_document <!DOCTYPE html>"],
  ["a\0b", "markup_null_character \0"],
])("refuses %j", (text, ...problems) => {
  expect(problemsOf(parse(text).diagnostics)).toEqual(problems);
});
