import { reportInto, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { compileStyle, keyframeNames, type ScopedSelector } from "../css/scope.ts";
import type { AnalysisCache } from "./cache.ts";
import type { LinkedComponent } from "./components.ts";
import type { ProjectHost } from "./host.ts";
import { stableToken } from "./stable-token.ts";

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
  readonly sheets: readonly Stylesheet[];
}

interface Block {
  readonly file: SourceFile;
  readonly content: Span;
  readonly scoped: boolean;
}

export function compileStyles(
  component: LinkedComponent,
  host: ProjectHost,
  cache: AnalysisCache,
  diagnostics: Diagnostic[],
): ComponentStyles {
  const blocks = component.model.parsed.styles.flatMap(({ scoped, content, src }): Block[] => [
    ...(src ? linkedBlock(src, scoped, component, host) : []),
    ...(content.end > content.start ? [{ file: component.file, content, scoped }] : []),
  ]);
  const scope = blocks.some(({ scoped }) => scoped) ? stableToken(host.displayPath(component.path)) : undefined;
  const keyframes =
    blocks.length > 1
      ? blocks.flatMap(({ file, content, scoped }) =>
          scoped ? keyframeNames(file.text.slice(content.start, content.end)) : [],
        )
      : [];

  const sheets = blocks.map(({ file, content, scoped }) => {
    const compiled = cache.remember(file, `style ${content.start} ${scoped && [scope, ...keyframes].join()}`, () => {
      const faults: Diagnostic[] = [];
      return {
        faults,
        ...compileStyle(file, content, scoped ? scope : undefined, reportInto(faults, file), keyframes),
      };
    });
    diagnostics.push(...compiled.faults);
    return { path: file.path, file, css: compiled.css, selectors: compiled.selectors };
  });
  return { scope, sheets };
}

/** What `<style src>` names: one block, or none after a fault. */
function linkedBlock(
  src: { readonly specifier: string; readonly span: Span },
  scoped: boolean,
  { path, report }: LinkedComponent,
  host: ProjectHost,
): Block[] {
  const specifier = src.specifier.startsWith(".") ? src.specifier : `./${src.specifier}`;
  const beside = host.resolve(specifier, path);
  const resolved = beside.kind === "missing" && !beside.similar ? host.resolve(src.specifier, path) : beside;
  // A package's stylesheet is left to whoever resolves `@import`.
  if (resolved.kind === "package") return wholeOf({ path, text: `@import ${JSON.stringify(src.specifier)};` }, false);
  if (resolved.kind === "file") return wholeOf(host.read(resolved.path), scoped);
  report(src.span, "import_missing", specifier, resolved.kind === "missing" ? resolved.similar : undefined);
  return [];
}

function wholeOf(file: SourceFile | undefined, scoped: boolean): Block[] {
  return file ? [{ file, content: { start: 0, end: file.text.length }, scoped }] : [];
}
