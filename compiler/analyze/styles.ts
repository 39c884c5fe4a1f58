import { createHash } from "node:crypto";
import { reportInto, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import { compileStyle, keyframeNames, type ScopedSelector } from "../emit/css.ts";
import type { AnalysisCache } from "./cache.ts";
import type { LinkedComponent } from "./components.ts";
import type { ProjectHost } from "./host.ts";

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

/** The same on every machine, and too long for two files of one site to share by chance. */
export function shortHash(text: string): string {
  return (createHash("sha256").update(text).digest().readUIntBE(0, 6) % 36 ** 7).toString(36);
}

export function compileStyles(
  component: LinkedComponent,
  host: ProjectHost,
  cache: AnalysisCache,
  diagnostics: Diagnostic[],
): ComponentStyles {
  const blocks = component.model.parsed.styles.flatMap(({ scoped, content, src }) => {
    const sources: { file: SourceFile; content: Span; scoped: boolean }[] = [];
    if (src) {
      const specifier = src.specifier.startsWith(".") ? src.specifier : `./${src.specifier}`;
      const beside = host.resolve(specifier, component.path);
      const resolved =
        beside.kind === "missing" && !beside.similar ? host.resolve(src.specifier, component.path) : beside;
      const file = resolved.kind === "file" ? host.read(resolved.path) : undefined;
      if (file) sources.push({ file, content: { start: 0, end: file.text.length }, scoped });
      else if (resolved.kind === "package")
        return [{ file: importing(component.file, src.specifier), scoped: false, content: undefined }];
      else if (resolved.kind !== "file")
        component.report(
          src.span,
          "import_missing",
          specifier,
          resolved.kind === "missing" ? resolved.similar : undefined,
        );
    }
    if (content.end > content.start) sources.push({ file: component.file, content, scoped });
    return sources as { file: SourceFile; content: Span | undefined; scoped: boolean }[];
  });
  const scope = blocks.some(({ scoped }) => scoped) ? shortHash(host.displayPath(component.path)) : undefined;
  const keyframes =
    blocks.length > 1
      ? blocks.flatMap(({ file, content, scoped }) =>
          scoped ? keyframeNames(file.text.slice(content?.start, content?.end)) : [],
        )
      : [];

  const sheets = blocks.map(({ file, content = { start: 0, end: file.text.length }, scoped }) => {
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

/** A package's stylesheet is left to whoever resolves `@import`. */
function importing({ path }: SourceFile, specifier: string): SourceFile {
  return { path, text: `@import ${JSON.stringify(specifier)};` };
}
