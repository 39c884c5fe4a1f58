// Compiles and scopes a component's `<style>` blocks.
import { basename } from "node:path";
import { reportInto, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { compileStyle, keyframeNames, type ScopedSelector } from "../css/scope.ts";
import type { StyleBlock } from "../parse/tree.ts";
import type { AnalysisCache } from "./cache.ts";
import type { LinkedComponent } from "./components.ts";
import type { ProjectHost } from "./host.ts";
import { stableToken } from "./stable-token.ts";
import { allNodes, attributesOf } from "./template-walk.ts";

export interface Stylesheet {
  /** Of the file that holds it, from which its relative URLs start. */
  readonly path: string;
  readonly file: SourceFile;
  readonly css: string;
  readonly selectors: readonly ScopedSelector[];
}

export interface ComponentStyles {
  /** The token in `data-s` that its scoped rules look for. */
  readonly scope?: string;
  /** The names of the keyframes that get the scope as their suffix. */
  readonly keyframes?: readonly string[];
  readonly sheets: readonly Stylesheet[];
}

interface CssSource {
  readonly file: SourceFile;
  readonly content: Span;
  readonly scoped: boolean;
  /** Sass has made the text, so a position in it means nothing to the author. */
  readonly isCompiled?: boolean;
}

export function compileStyles(
  component: LinkedComponent,
  host: ProjectHost,
  cache: AnalysisCache,
  diagnostics: Diagnostic[],
): ComponentStyles {
  const blocks = component.model.parsed.styles.flatMap((style): CssSource[] => [
    ...(style.src ? linkedBlock(style.src, style.scoped, component, host) : []),
    ...(style.content.end > style.content.start ? ownBlock(style, component, host) : []),
  ]);
  const scope = blocks.some(({ scoped }) => scoped) ? stableToken(host.displayPath(component.path)) : undefined;
  const keyframes = scopedKeyframes(blocks, component);

  const sheets = blocks.map(({ file, content, scoped, isCompiled }) => {
    const compiled = cache.remember(file, `style ${content.start} ${scoped && [scope, ...keyframes].join()}`, () => {
      const problems: Diagnostic[] = [];
      return {
        problems,
        ...compileStyle(file, content, scoped ? scope : undefined, reportInto(problems, file), keyframes),
      };
    });
    diagnostics.push(...compiled.problems.filter(({ severity }) => !isCompiled || severity === "error"));
    return { path: file.path, file, css: compiled.css, selectors: isCompiled ? [] : compiled.selectors };
  });
  return { scope, keyframes, sheets };
}

/** A `style` attribute that is computed cannot be rewritten, so the keyframes that one names keep their names. */
function scopedKeyframes(blocks: readonly CssSource[], { template }: LinkedComponent): string[] {
  const texts = blocks.flatMap(({ file, content, scoped }) =>
    scoped ? file.text.slice(content.start, content.end) : [],
  );
  const names = texts.flatMap((css) => (/keyframes/i.test(css) ? keyframeNames(css) : []));
  if (names.length === 0) return names;
  const attributes = allNodes(template).flatMap(attributesOf);
  const computed = attributes.flatMap((attribute) => {
    if (attribute.kind === "bound" && attribute.name === "style") return attribute.value.text;
    if (attribute.kind !== "interpolated" || attribute.name !== "style") return [];
    return attribute.parts.map((part) => (typeof part === "string" ? part : part.text));
  });
  if (!computed.some((text) => /animation/i.test(text))) return names;
  const words = new Set(computed.flatMap((text) => text.split(/[^\w-]+/)));
  return names.filter((name) => !words.has(name));
}

/** The host compiles a block of Sass, which is asked for like an import so that a cache follows what it reads. */
function ownBlock(
  { content, scoped, language }: StyleBlock,
  { file }: LinkedComponent,
  host: ProjectHost,
): CssSource[] {
  if (language === "css") return [{ file, content, scoped }];
  const resolved = host.resolve(`./${basename(file.path)}?${language}=${content.start}-${content.end}`, file.path);
  return wholeFile(resolved.kind === "file" ? host.read(resolved.path) : undefined, scoped, true);
}

/** What `<style src>` names: one block, or none after a problem. */
function linkedBlock(
  src: { readonly specifier: string; readonly span: Span },
  scoped: boolean,
  { path, report }: LinkedComponent,
  host: ProjectHost,
): CssSource[] {
  const specifier = src.specifier.startsWith(".") ? src.specifier : `./${src.specifier}`;
  const beside = host.resolve(specifier, path);
  const resolved = beside.kind === "missing" && !beside.similar ? host.resolve(src.specifier, path) : beside;
  // A package's stylesheet is left to whoever resolves `@import`.
  if (resolved.kind === "package") return wholeFile({ path, text: `@import ${JSON.stringify(src.specifier)};` }, false);
  if (resolved.kind === "file") return wholeFile(host.read(resolved.path), scoped, /\.s[ac]ss$/i.test(resolved.path));
  report(src.span, "import_missing", specifier, resolved.kind === "missing" ? resolved.similar : undefined);
  return [];
}

function wholeFile(file: SourceFile | undefined, scoped: boolean, isCompiled = false): CssSource[] {
  return file ? [{ file, content: { start: 0, end: file.text.length }, scoped, isCompiled }] : [];
}
