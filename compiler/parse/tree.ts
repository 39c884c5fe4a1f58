// What the parser makes of a `.lspa` file. Every `span` is in the file's coordinates.
import type { BindingPattern, Expression as ExpressionSyntax, Program } from "oxc-parser";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";

/** A piece of the file as plain TypeScript: moon-spa's spellings are translated and entities decoded. */
export interface Snippet<Root = unknown> {
  readonly span: Span;
  /** May hold a wrapper around `root`, such as parentheses; the code proper is `text.slice(root.start, root.end)`. */
  readonly text: string;
  /** Its offsets are in `text`. Parentheses are kept as nodes. */
  readonly root: Root;
  /** From an offset in `text` to one in the file. */
  sourceOffset(offset: number): number;
}

export type Expression = Snippet<ExpressionSyntax>;
export type Statements = Snippet<Program>;
export type PatternSnippet = Snippet<BindingPattern>;

/** Text with its entities decoded, or a `{{ }}`. Two strings are never neighbours. */
export type TextPart = string | Expression;

export interface ParsedComponent {
  readonly file: SourceFile;
  readonly imports: readonly ImportLine[];
  /** Absent also when it has a syntax error. */
  readonly script?: Statements;
  readonly template: readonly TemplateNode[];
  readonly head: readonly TemplateNode[];
  readonly styles: readonly StyleBlock[];
  /** The text between the tags of these blocks, whether it parsed or not. */
  readonly scriptSpan?: Span;
  readonly templateSpan?: Span;
  /** Whatever did not parse is reported here and left out of the tree. */
  readonly diagnostics: readonly Diagnostic[];
}

/** `@import Name from './Name.lspa'` */
export interface ImportLine {
  readonly span: Span;
  readonly name: string;
  readonly nameSpan: Span;
  readonly specifier: string;
  /** With its quotes. */
  readonly specifierSpan: Span;
}

export interface StyleBlock {
  readonly span: Span;
  readonly scoped: boolean;
  readonly language: "css" | "scss" | "sass";
  /** The CSS between the tags. */
  readonly content: Span;
  readonly src?: { readonly specifier: string; readonly span: Span };
}

/** Comments are not in the tree, and a `<template>` that only carries directives is replaced by its content. */
export type TemplateNode = TextNode | ElementNode | ComponentNode | IfNode | ForNode | OutletNode;

/** A whole run of text. Two are never neighbours. Whitespace is as written, but for a newline that HTML drops. */
export interface TextNode {
  readonly kind: "text";
  readonly span: Span;
  readonly parts: readonly TextPart[];
}

export type Namespace = "html" | "svg" | "mathml";

export interface ElementNode {
  readonly kind: "element";
  readonly span: Span;
  /** In the case that the DOM gives it: `div`, `foreignObject`. */
  readonly tag: string;
  readonly tagSpan: Span;
  readonly namespace: Namespace;
  /** For a `<component :is>` whose value is surely a name. `tag` then only stands in for that. */
  readonly is?: Expression | undefined;
  readonly attributes: readonly Attribute[];
  /** For HTML's `<script>` and `<style>`, one text node that is not to be escaped. */
  readonly children: readonly TemplateNode[];
}

export interface ComponentNode {
  readonly kind: "component";
  readonly span: Span;
  readonly tag: string;
  readonly tagSpan: Span;
  /** For `<component :is>`. */
  readonly is?: Expression;
  /** `l-client` */
  readonly client: boolean;
  /** `l-lazy`: `visible`, `idle` or a media query. */
  readonly lazy?: string | undefined;
  /** Names keep their case. No `html`, `ref`, `use` or `transition`. */
  readonly attributes: readonly Attribute[];
  /** The unnamed slot is called `children`, and is absent if it holds only whitespace. */
  readonly slots: readonly SlotContent[];
}

export interface SlotContent {
  readonly name: string;
  readonly span: Span;
  /** `l-let`: takes the value that the component passes to the slot. */
  readonly pattern?: PatternSnippet | undefined;
  /** Its `<template>` has an `l-if` and no `i-for`, so its only child is that condition. */
  readonly hasCondition?: boolean;
  readonly children: readonly TemplateNode[];
}

export interface IfNode {
  readonly kind: "if";
  readonly span: Span;
  readonly branches: readonly Branch[];
  /** Its one branch always shows, and is made anew when the value of its `condition` changes: a `:key`, or an element's `is`. */
  readonly remadeBy?: "key" | "tag";
}

export interface Branch {
  /** Absent for `l-else`. */
  readonly condition?: Expression;
  readonly children: readonly TemplateNode[];
}

/** An `l-if` on the same element is the loop's only child. */
export interface ForNode {
  readonly kind: "for";
  readonly span: Span;
  /** One for `x in xs`, two for `k, v in obj`. */
  readonly patterns: readonly PatternSnippet[];
  readonly source: Expression;
  readonly key?: Expression;
  readonly children: readonly TemplateNode[];
}

/** `{{ children }}`, `{{ slots.name(value) }}` or `{{ slots.name ?? fallback }}`, as the whole of an interpolation in text. */
export interface OutletNode {
  readonly kind: "outlet";
  readonly span: Span;
  readonly name: string;
  /** All of it, to print instead where `children` or `slots` is a name of the author's own. */
  readonly expression: Expression;
  /** The part that names the slot. */
  readonly slot: Expression;
  readonly value?: Expression | undefined;
  /** The analysis turns an outlet with a fallback into a condition. */
  readonly fallback?: OutletNode | TextNode | undefined;
}

export type Attribute =
  LiteralAttribute | InterpolatedAttribute | BoundAttribute | EventAttribute | ExpressionDirective | TraitDirective;

interface NamedAttribute {
  readonly span: Span;
  /** Without its prefix and modifiers. On an element, in the case that the DOM gives it: `tabindex`, `viewBox`. */
  readonly name: string;
  readonly nameSpan: Span;
}

export interface LiteralAttribute extends NamedAttribute {
  readonly kind: "literal";
  /** Decoded; absent for a bare attribute. */
  readonly value?: string;
  readonly valueSpan: Span;
}

/** `title="Hi {{ name }}"` */
export interface InterpolatedAttribute extends NamedAttribute {
  readonly kind: "interpolated";
  readonly parts: readonly TextPart[];
}

/** `:title="name"`; on a component also `title="{{ name }}"`. */
export interface BoundAttribute extends NamedAttribute {
  readonly kind: "bound";
  readonly value: Expression;
  /** On a custom element: the name in the case in which it is written. */
  readonly property?: string;
  /** It is a form's `:action`, and the analysis has found that it names a server function. */
  readonly isServerAction?: boolean;
}

/** `@click.prevent="save"`, `on:click="save"` */
export interface EventAttribute extends NamedAttribute {
  readonly kind: "event";
  readonly modifiers: readonly string[];
  /** Has no statements for `@submit.prevent` alone. */
  readonly handler: Statements;
  /** It is not written: the analysis adds it beside such an `:action`. */
  readonly isServerAction?: boolean;
}

/** `i-model`, `l-spread`, `l-html`, `l-ref` */
export interface ExpressionDirective {
  readonly kind: "model" | "spread" | "html" | "ref";
  readonly span: Span;
  readonly value: Expression;
}

/** `use:name="argument"`, `transition:name="argument"` */
export interface TraitDirective {
  readonly kind: "use" | "transition";
  readonly span: Span;
  /** The name after the colon, as an expression. */
  readonly trait: Expression;
  readonly argument?: Expression;
}
