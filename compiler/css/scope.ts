// Checks a component's CSS and scopes it. The text is edited in place, so all else stays as it was written.
import { allNodes, parseRules, type CssNode } from "./rules.ts";
import { isGlobalAt, isNesting, requirementOf, splitSelectors, type Compound, type Requirement } from "./selectors.ts";
import { tokenizeCss, trimTokens, valueOf, type CssToken } from "./tokens.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { applyEdits, excerpt, type TextEdit } from "../parse/mapped-text.ts";
import { keyframeNameTokens, renameKeyframes } from "./keyframes.ts";
import { findSyntaxError } from "./syntax-check.ts";

export interface CompiledStyle {
  /** The scoped CSS; empty if it has a syntax error. */
  readonly css: string;
  /** The selectors to check for use; empty for global CSS. */
  readonly selectors: readonly ScopedSelector[];
}

export interface ScopedSelector {
  readonly span: Span;
  /** The selector is unused unless each of these is met by some element that carries the file's scope. */
  readonly requires: readonly Requirement[];
}

/**
 * Checks a `<style>` block, and scopes it if `scope` is given. `keyframes` lists the animation names to scope; the
 * default is those that this block defines.
 */
export function compileStyle(
  file: SourceFile,
  content: Span,
  scope: string | undefined,
  report: Report,
  keyframes?: readonly string[],
): CompiledStyle {
  const source = excerpt(file, content);
  const inFile = ({ start, end }: Span): Span => ({ start: content.start + start, end: content.start + end });
  const { tokens, problem: unbalanced } = tokenizeCss(source.text);
  const nodes = parseRules(tokens);
  const edits: TextEdit[] = [];
  const misusedGlobal: Span[] = [];
  const unreadable: Span[] = [];
  for (const node of allNodes(nodes)) {
    if (node.kind !== "declaration") {
      unwrapGlobals(node.prelude, edits, misusedGlobal);
      if (node.kind === "at-rule" && isGlobalAt(node.prelude, 0)) unreadable.push(spanOf(node.prelude));
    } else if (node.property === "*" && node.tokens[1]?.kind === "name") {
      // `*zoom: 1` in old stylesheets was for Internet Explorer 7; every other browser skips it.
      edits.push({ ...spanOf(node.tokens), text: "" });
      unreadable.push(spanOf(node.tokens));
    }
  }

  if (unbalanced) report(inFile(unbalanced.span), "css_syntax", unbalanced.message);
  else for (const span of misusedGlobal) report(inFile(span), "css_global_invalid");
  if (unbalanced || misusedGlobal.length > 0) return { css: "", selectors: [] };
  const suspect = findSyntaxError(source.text, unreadable);
  if (suspect) report(inFile(suspect.span), "stylesheet_faulty", suspect.message);

  const selectors: ScopedSelector[] = [];
  if (scope !== undefined) {
    scopeRules(nodes, `[data-s~="${scope}"]`, false, edits, selectors);
    for (const edit of renameKeyframes(nodes, scope, keyframes)) edits.push(edit);
  }
  edits.sort((a, b) => a.start - b.start || a.end - b.end);
  return {
    css: applyEdits(source, edits).text,
    selectors: selectors.map(({ span, requires }) => ({ span: inFile(span), requires })),
  };
}

/** The names of the keyframes that scoping renames in this CSS. */
export function keyframeNames(css: string): string[] {
  return keyframeNameTokens(parseRules(tokenizeCss(css).tokens)).map(valueOf);
}

function spanOf(tokens: readonly CssToken[]): Span {
  return { start: tokens[0]!.start, end: tokens.at(-1)!.end };
}

/**
 * Adds the scope's attribute to each selector. Every selector gains the specificity of exactly one attribute, so a
 * file's rules keep their order of precedence.
 */
function scopeRules(
  nodes: readonly CssNode[],
  attribute: string,
  hasSpecificity: boolean,
  edits: TextEdit[],
  selectors: ScopedSelector[],
): void {
  for (const node of nodes) {
    if (node.kind === "declaration" || (node.kind === "at-rule" && node.name === "keyframes")) continue;
    let innerHasSpecificity = hasSpecificity;
    for (const compounds of node.kind === "rule" ? splitSelectors(node.prelude) : []) {
      const own = compounds.filter((compound) => !isOutsideScope(compound, compound === compounds.at(-1)));
      own.forEach((compound, index) => {
        const at = compound.find(({ text }) => text === ":")?.start ?? compound.at(-1)!.end;
        edits.push({ start: at, end: at, text: hasSpecificity || index > 0 ? `:where(${attribute})` : attribute });
      });
      if (own.length === 0) continue;
      innerHasSpecificity = true;
      selectors.push({ span: spanOf(compounds.flat()), requires: own.map(requirementOf) });
    }
    scopeRules(node.body, attribute, innerHasSpecificity, edits, selectors);
  }
}

/** No component holds `<html>` or `<body>`, so as ancestors they need no `:global()`. */
function isOutsideScope(compound: Compound, isSubject: boolean): boolean {
  if (isGlobalAt(compound, 0) || isNesting(compound)) return true;
  // The `::view-transition-*` pseudo-elements belong to the root, whichever element they show.
  if (compound.some(({ text }, index) => /^view-transition/i.test(text) && compound[index - 1]?.text === ":"))
    return true;
  const name = compound[0]!.text === ":" ? `:${compound[1]?.text}` : compound[0]!.text;
  return !isSubject && ["html", "body", ":root"].includes(name.toLowerCase());
}

function unwrapGlobals(tokens: readonly CssToken[], edits: TextEdit[], misused: Span[]): void {
  tokens.forEach((token, index) => {
    unwrapGlobals(token.inner, edits, misused);
    if (!isGlobalAt(tokens, index)) return;
    const block = tokens[index + 2];
    const inner = block?.text === "(" ? trimTokens(block.inner) : [];
    if (!block || inner.length === 0) return void misused.push({ start: token.start, end: tokens[index + 1]!.end });
    // Without its brackets, a list or a tag name would run into what stands next to it.
    const before = tokens[index - 1];
    const isAttached = before !== undefined && before.kind !== "space" && !",>+~".includes(before.text);
    const isList = inner.some(({ text }) => text === ",");
    const isWhole = tokens.length === 3;
    const fitsAttached = inner[0]!.kind !== "name" && splitSelectors(inner)[0]?.length === 1;
    if ((isList && !isWhole) || (isAttached && !fitsAttached)) {
      edits.push({ start: token.start, end: block.start, text: ":is" });
    } else {
      const { start, end } = spanOf(inner);
      edits.push({ start: token.start, end: start, text: "" }, { start: end, end: block.end, text: "" });
    }
  });
}
