import { describe, expect, test } from "vitest";
import { problemsOf, outline, parse } from "../../tests/support/markup.ts";
import { maxElementDepth, maxProblemsPerFile } from "./limits.ts";

const inTemplate = (markup: string) => parse(`<template>${markup}</template>`);

function reads(cases: [markup: string, tree: string][]) {
  test.each(cases)("%s", (markup, tree) => {
    const { template, diagnostics } = inTemplate(markup);
    expect(problemsOf(diagnostics)).toEqual([]);
    expect(outline(template)).toBe(tree);
  });
}

function refuses(cases: [markup: string, ...problems: string[]][]) {
  test.each(cases)("%s", (markup, ...problems) => {
    expect(problemsOf(inTemplate(markup).diagnostics)).toEqual(problems);
  });
}

describe("HTML as browsers read it", () => {
  reads([
    ["<ul><li>a<li><p>b</ul>", "<ul><li>a</><li><p>b</></></>"],
    ["<p>text<div>x</div>", "<p>text</><div>x</>"],
    ["<DIV CLASS=a Hidden>x</div>", '<div class="a" hidden>x</>'],
    ["a < b &amp; c&nbsp;&copy <!-- {{ no }} -->d", "a < b & c\u00a0© d"],
    ['<a href="?a&copy=1&amp;b" title="">x</a>', '<a href="?a&copy=1&b" title="">x</>'],
    ["<pre>\n\na</pre><textarea>\n<b>&lt;{{ x }}</textarea>", "<pre>\na</><textarea><b><{x}</>"],
    ["<table><td>a<tr><td>b</table>", "<table><tbody><tr><td>a</></><tr><td>b</></></></>"],
    ["<table><col><tr></tbody><tr></table>", "<table><colgroup><col></></><tbody><tr></></><tbody><tr></></></>"],
    ['<svg viewbox="0"><clippath/><title>a</title></svg>', '<svg:svg viewBox="0"><svg:clipPath></><svg:title>a</></>'],
    ["<svg><foreignObject><a>x</a></foreignObject></svg>", "<svg:svg><svg:foreignObject><a>x</></></>"],
    ["<svg><text><![CDATA[a<b]]></text></svg>", "<svg:svg><svg:text>a<b</></>"],
    ["<circle/><mi>x</mi>", "<svg:circle></><mathml:mi>x</>"],
    ["<svg><Group><a></a><path/></Group></svg>", "<svg:svg><@Group>#children(<svg:a></><svg:path></>)</></>"],
    ["<td>a<td>b", "<td>a</><td>b</>"],
    ["<template><b>x</b></template>", "<template><b>x</></>"],
    ['<script type="x">a<b>&amp;</script>', '<script type="x">a<b>&amp;</>'],
    ["<Title>a<b>c</b></Title><Textarea/>", "<@Title>#children(a<b>c</>)</><@Textarea></>"],
  ]);
});

describe("interpolations", () => {
  reads([
    ['<p>{{ a<b }}{{ "</p>" }}{{ "}}" }}</p>', '<p>{a<b}{"</p>"}{"}}"}</>'],
    ["{{ f({ a: { b: 1 }}) }}{{{ a: 1 }.a}}", "{f({ a: { b: 1 }})}{{ a: 1 }.a}"],
    ["{{ `a${ { b: `}}` }.b }}}` }}", "{`a${ { b: `}}` }.b }}}`}"],
    [`{{ /["}]}}/.test(a) }}{{ a / b }}{{ c / d }}`, `{/["}]}}/.test(a)}{a / b}{c / d}`],
    ["{{ a /* }} */ }}{{ b // it's b }}", "{a}{b}"],
    ['<p title="a {{ b ? "c" : \'>\' }} &lt;" id={{ d + 1 }}></p>', `<p title="a {b ? "c" : '>'} <" id="{d + 1}"></>`],
    ['<p :title="a &lt; b &amp;&amp; c &&copy">{{ "&lt;" }}</p>', '<p title={a < b && c &&copy}>{"&lt;"}</>'],
    ["<p :title=\"f({a:{b}}, '{{')\"></p>", "<p title={f({a:{b}}, '{{')}></>"],
    ['<p l-pre id="{{ a }}">{{ b <B l-if="c" d="{{">}}</B></p>', '<p id="{a}">{{ b <b l-if="c" d="{{">}}</></>'],
    ["&#123;{ a }}", "{{ a }}"],
    [
      "a{{ children }}{{ slots.top }}{{ slots['a-b'] }}{{ children.x }}",
      "aoutlet:childrenoutlet:topoutlet:a-b{children.x}",
    ],
  ]);
});

describe("directives", () => {
  reads([
    [
      '<p l-if="a">1</p> <!-- c --> <Bee l-else-if="b"/>\n<template l-else>3</template> ',
      "if{a}(<p>1</>)|if{b}(<@Bee></>)|else(3) ",
    ],
    ['<p l-if="a">1<p l-else>2', "if{a}(<p>1</>)|else(<p>2</>)"],
    ['<i i-for="x in xs" l-if="x" :key="x.id"></i>', "for{x in xs by x.id}(if{x}(<i></>))"],
    ['<i l-if="a"></i><i l-else i-for="(k, [v, w]) of o"></i>', "if{a}(<i></>)|else(for{k, [v, w] in o}(<i></>))"],
    ['<table> <tr i-for="r in rs"><td>a</tr> </table>', "<table> <tbody>for{r in rs}(<tr><td>a</></>) </></>"],
    ['<table><tr l-if="a"></tr><tfoot l-else></table>', "<table>if{a}(<tbody><tr></></>)|else(<tfoot></>)</>"],
    [
      '<form @submit.prevent on:myEvent="a = 1; await b()"></form>',
      "<form @submit.prevent{} @myEvent{a = 1; await b()}></>",
    ],
    [
      '<input @keyup.ctrl.K="if (a) return; b()" i-model="a[0].b">',
      "<input @keyup.ctrl.k{if (a) return; b()} model{a[0].b}></>",
    ],
    [
      '<p class="a" :class="b" l-spread="c" l-spread="d" l-ref="e" l-html="f"> </p>',
      '<p class="a" class={b} spread{c} spread{d} ref{e} html{f}></>',
    ],
    ['<p use:dropTarget="a" transition:fade></p>', "<p use:dropTarget{a} transition:fade></>"],
    [
      '<Card myProp="{{ a }}" b="x{{ c }}" :onSave="d" l-client> </Card>',
      '<@Card client myProp={a} b="x{c}" onSave={d}></>',
    ],
    [
      '<component :is="X">a<template slot="top" l-if="b">c</template>d</component>',
      "<@component is{X}>#children(ad)#top(if{b}(c))</>",
    ],
    ['<my-tabs><template slot="a">b</template></my-tabs>', '<my-tabs><template slot="a">b</></>'],
  ]);
});

describe("markup that a browser would rearrange", () => {
  refuses([
    ["<p><div>x</div></p>", "element_misplaced div"],
    ["<p><b><div><div>x</div></div></b></p>", "element_misplaced div"],
    ['<p>a<div l-if="b">x</div></p>', "element_misplaced div"],
    ['<p>a<template l-if="b"><ul></ul></template>', "element_misplaced ul"],
    ["<a><b><a>x</a></b></a>", "element_misplaced a"],
    ["<form><div><form></form></div></form>", "element_misplaced form"],
    ["<table><div>x</div>a{{ b }}</table>", "element_misplaced div", "text_misplaced a"],
    ["<div><tr><td>x</td></tr></div>", "element_misplaced tr"],
    ["<select><option><b>x</b></select>", "element_misplaced b"],
    ["<svg><p>x</p></svg>", "element_misplaced p"],
    ["<b><i>x</b></i>", "element_unclosed i"],
    ["<span><p>x</span>", "element_unclosed p"],
    ["<div/><my-tag /></my-tag>", "element_self_closing <div/>", "element_self_closing <my-tag />"],
    ["<body></body>", "element_document body"],
    ["<p><![CDATA[x]]></p>", "cdata_in_html <![CDATA[x]]>"],
  ]);
});

describe("each fault is reported once, and all in one run", () => {
  refuses([
    ["<div><Card></div>", "element_unclosed Card"],
    ["<section>x</secton>", "end_tag_stray </secton>"],
    ["<input></input></p>", "end_tag_void </input>", "end_tag_stray </p>"],
    ["<p>a</p b></>", "end_tag_malformed </p b>", "end_tag_malformed </"],
    ["<div><textarea></div>", "element_unclosed textarea"],
    ["<div><!-- a", "markup_cut_short <!--"],
    ['<div><p title="a></p></div>', "markup_cut_short <"],
    ['<p class="a id="b" c>x</p>', 'attribute_name_invalid b"'],
    ["<ui.Card{x}></ui.Card{x}><Ui.Card />", "tag_name_invalid ui.Card{x}", "tag_name_invalid Ui.Card"],
    ["<p>{{ a </p><p>{{ b }}{{ }}</p>", "interpolation_unclosed {{", "expression_empty  "],
    ['<p title="{{ a">{{ b }}</p>', "interpolation_unclosed {{"],
    ["<p>{{ a } </p>", "interpolation_unclosed {{"],
    ["<p>{{ a b }}{{ f(c }}{{ 'd }}</p>", "expression_syntax b", "expression_syntax ", "expression_syntax 'd"],
    ["{{ a) + (b }}{{ await c }}", "expression_syntax a) + (b", "expression_await await"],
    ["<style>p { color: {{ c }} }</style>", "interpolation_in_raw_text {{ c }}"],
    ['<svg><script><template l-if="a">{{ b }}</template></script></svg>', "interpolation_in_raw_text {{ b }}"],
    [
      '<p l-else>x</p><p l-if="a"></p>b<p l-else-if="c"></p><p l-else></p>',
      "else_without_if l-else",
      "else_without_if l-else-if",
    ],
    ['<p l-if="a" i-for="b in c"></p><p l-else></p>', "else_without_if l-else"],
    ['<p l-if="+"></p><p l-else="b"></p>', "expression_syntax ", 'directive_value_unexpected l-else="b"'],
    [
      '<p i-if="a"></p><p l-else></p><p l-for="a in b" :key="a"></p>',
      "directive_unknown i-if",
      "directive_unknown l-for",
    ],
    ['<p l-if="a" l-else v-if="b" :key="c"></p>', "branch_conflict l-else", "directive_foreign v-if"],
    [
      '<p i-for="xs"></p><p i-for="a.b in c"></p><p i-for="a, a in b"></p>',
      "for_invalid xs",
      "for_variable_invalid a.b",
      "for_variable_duplicate a",
    ],
    [
      '<p id="a" :ID="b" :title @click></p>',
      "attribute_duplicate :ID",
      "directive_value_missing :title",
      "directive_value_missing @click",
    ],
    ['<Card page-size="1" :pageSize="2" />', "attribute_duplicate :pageSize"],
    ['<Card @row-added="a" :on-row-added="b" />', "attribute_duplicate :on-row-added"],
    ['<Card i-model="a" value="b" @input="c" />', "attribute_duplicate value", "attribute_duplicate @input"],
    ['<Card @save="a" :onSave="b" @go.once="c" />', "attribute_duplicate :onSave", "modifier_on_component once"],
    ['<p :title="{{ a }}"></p>', "directive_braces {{ a }}"],
    [
      '<iframe :srcdoc="a" onLoad="{{ b }}"></iframe>',
      "attribute_unsafe_binding srcdoc",
      "attribute_unsafe_binding onLoad",
    ],
    [
      '<p @click.prevnt.enter="a" @wheel.passive.prevent="a"></p>',
      "modifier_unknown prevnt",
      "modifier_needs_key_event enter",
      "modifier_conflict passive",
    ],
    [
      '<input i-model="a + 1"><input i-model="a?.b"><p i-model="a"></p>',
      "model_not_assignable a + 1",
      "model_not_assignable a?.b",
      'model_element i-model="a"',
    ],
    [
      '<Card l-ref="a" /><p l-client use:a-b></p>',
      "directive_misplaced l-ref",
      "directive_misplaced l-client",
      "trait_name_invalid use:a-b",
    ],
    ['<p l-html="a">b</p><br l-html="a">', 'html_with_children l-html="a"', "html_on_void l-html"],
    [
      '<template l-if="a" class="b"></template><component />',
      "template_attribute class",
      "component_is_missing component",
    ],
    ['<p><template slot="a"></template></p>', 'slot_misplaced <template slot="a">'],
    [
      "<Card><template slot=a></template><template slot=a></template><template slot></template></Card>",
      "slot_duplicate <template slot=a>",
      "slot_name_invalid slot",
    ],
  ]);

  test.each([
    ['<p l-for="a in b"></p>', "Did you mean `i-for`?"],
    ['<p @click.prevnt="a"></p>', "Did you mean `prevent`?"],
    ["{{ a if b else c }}", "test ? a : b"],
    ["{{ a not in b }}", "includes"],
  ])("the hint for %s", (markup, hint) => {
    expect(inTemplate(markup).diagnostics[0]?.hint).toContain(hint);
  });
});

describe("limits", () => {
  test("tags nest up to the limit and no further", () => {
    const nested = (depth: number) => inTemplate("<b>".repeat(depth) + "</b>".repeat(depth)).diagnostics;
    expect(nested(maxElementDepth)).toEqual([]);
    expect(problemsOf(nested(100_000))).toEqual(["markup_too_deep b"]);
  });

  test.each(["(", "[", "!", "a=>", "a?b:", "a+", "new ", "not ", "`${", "a.", "a=", "{a:", "<a>"])(
    "endless %s is refused, where it would overflow the parser's stack",
    (opening) => {
      const { diagnostics } = inTemplate(`<p :title="${opening.repeat(20_000)}a"></p>`);
      expect(diagnostics.map(({ code }) => code)).toEqual(["code_too_deep"]);
    },
  );

  test("long flat code is not deep", () => {
    const script = `const a = [${"{ b: -1 },".repeat(5000)}]\n${"a.push(c + 1)\nif (a) { b() }".repeat(2000)}`;
    expect(parse(`<script>${script}</script>`).diagnostics).toEqual([]);
  });

  test("a flood of faults is cut off", () => {
    const { diagnostics } = inTemplate("</a>".repeat(10_000));
    expect(diagnostics).toHaveLength(maxProblemsPerFile + 1);
    expect(diagnostics.at(-1)?.code).toBe("markup_too_many_faults");
  });
});
