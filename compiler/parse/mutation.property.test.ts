import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../tests/support/markup.ts";
import { forAll } from "../../tests/support/property.ts";
import { checkNesting } from "../analyze/nesting.ts";
import { reportInto } from "../diagnostics/diagnostic.ts";
import { compileStyle } from "../css/scope.ts";
import { collapseWhitespace } from "../analyze/whitespace/collapse.ts";
import { keptSubjectsIn, whitespaceKeepers } from "../analyze/whitespace/keepers.ts";

const original = `@import Card from './Card.lspa'
<script lang="ts">
class App extends Component {
  setup(props: { n?: number }) { const state = { text: \`a\${1 / 2}</script>\`, rows: [/}}/] }; } // end
}
</script>
<head><title>{{ text }}</title><meta name=a :content="text"></head>
<template>
  <p l-if="not n == 1 and True" title="a {{ f({ b: "c" }) }} &amp;">a<p l-else>{{ children }}</p>
  <table><tr i-for="k, { v } in rows" :key="k"><td @keyup.enter="n++; go($event)">{{ v }}</table>
  <Card l-client @save="go"><template slot="top"><svg><path :d="d"/></svg></template><!-- b --></Card>
  <textarea i-model="state.text" use:tip="n &lt; 2" transition:fade></textarea><code l-pre>{{ a }}</code>
</template>
<style scoped>
p > :global(.a, .b) { white-space: pre; animation: var(--x, spin); &:hover { background: url(a.png) } }
@keyframes spin { to { content: "\\22" } }
</style>`;

const insertions = fc.oneof(
  fc.constantFrom(
    ..."{{ }} { } < > </ /> \" ' ` ${ \\ / // /* ( ) [ ] = : @ . , ; & # * \n not <!-- é 😀 \ud800".split(" "),
  ),
  fc.constantFrom(
    " ",
    "<template>",
    "</template>",
    "<script>",
    "</script>",
    "<style>",
    " l-else ",
    ":global",
    "@import",
  ),
  fc.tuple(fc.nat(original.length), fc.nat(40)).map(([start, length]) => original.slice(start, start + length)),
);
const mutation = fc.tuple(
  fc.noBias(fc.nat(original.length)),
  fc.constantFrom(0, 0, 1, 1, 2, 7, 40, 5000),
  fc.option(insertions),
);

function compile(text: string) {
  const component = parse(text);
  const diagnostics = [...component.diagnostics];
  const report = reportInto(diagnostics, component.file);
  for (const { content } of component.styles) compileStyle(component.file, content, "t", report);
  const stylesheets = component.styles.map(({ content }) => text.slice(content.start, content.end));
  collapseWhitespace(component.template, whitespaceKeepers(stylesheets.flatMap(keptSubjectsIn)), false);
  return [...diagnostics, ...checkNesting(new Map([["App", component]]), () => "App", [{ components: ["App"] }])];
}

test("a mutated file gives a tree or diagnostics with a position, never a crash", async () => {
  expect(compile(original)).toEqual([]);
  await forAll(
    fc.array(mutation, { minLength: 1, maxLength: 5 }),
    (mutations) => {
      const text = mutations.reduce(
        (now, [at, cut, added]) => now.slice(0, at) + (added ?? "") + now.slice(at + cut),
        original,
      );
      for (const { span, message } of compile(text)) {
        expect(0 <= span.start && span.start <= span.end && span.end <= text.length, message).toBe(true);
      }
    },
    1500,
  );
});
