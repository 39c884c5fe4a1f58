import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Tracing from "@jridgewell/trace-mapping";
import type * as Sass from "sass-embedded";
import { cssReferences } from "../../css/references.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { LineIndex, type SourceFile, type Span } from "../../diagnostics/source.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { reasonOf } from "../project/system-errors.ts";
import type { SourceFolder } from "../project/folder.ts";
import { requireLazily } from "../project/installation.ts";
import { extensionOf } from "../project/paths.ts";
import { relativeSpecifier } from "../project/resolver.ts";
import { isFileRelative, splitUrl } from "../project/urls.ts";
import { findTool, requireTool, stylesOwner } from "./tools.ts";

/** All of a Sass file, or a `<style>` block. */
export interface SassSource {
  readonly file: SourceFile;
  readonly content: Span;
  readonly isIndented: boolean;
}

const COMPILER = "\0sass";

export function wholeSassFile(file: SourceFile): SassSource {
  return { file, content: { start: 0, end: file.text.length }, isIndented: extensionOf(file.path) === ".sass" };
}

/**
 * Compiles Sass to CSS whose URLs are relative to `file`. The result is cached until a file that it read changes.
 * Throws a `DiagnosticError`.
 */
export function compileSass(sass: SassSource, source: SourceFolder): { readonly css: string } {
  const owner = stylesOwner(sass.file.path, source);
  return source.derivations.remember(
    owner,
    `sass ${sass.content.start}`,
    () => ({ css: compile(sass, owner, source) }),
    sass.file,
  );
}

function compile({ file, content, isIndented }: SassSource, owner: string, source: SourceFolder): string {
  const path = findTool("sass-embedded", source) ?? findTool("sass", source);
  const start = { start: content.start, end: content.start + 1 };
  if (path === undefined)
    throw new DiagnosticError(diagnose(file, start, "tool_missing", "This needs Sass", "sass-embedded"));
  const tool = requireTool<typeof Sass>("Sass", path, [file, start]);
  const url = pathToFileURL(file.path);
  // Blank lines take the place of what is before a block, so that Sass counts lines as the file does.
  const written = file.text.slice(content.start, content.end);
  const text = file.text.slice(0, content.start).replace(/.+/g, "") + (isIndented ? dedented(written) : written);

  const locationOf = (span: Sass.SourceSpan | undefined): [SourceFile, Span] => {
    const shown =
      span?.url?.protocol === "file:" && span.url.href !== url.href ? source.fileOf(fileURLToPath(span.url)) : file;
    const offset = span
      ? new LineIndex(shown.text).offsetAt({ line: span.start.line + 1, column: span.start.column + 1 })
      : content.start;
    return [shown, { start: offset, end: offset + Math.max(1, span?.text.length ?? 1) }];
  };
  const warn: Sass.Logger["warn"] = (message, { deprecation, span }) => {
    // Deprecations are not shown: CSS frameworks cause many, even when imported as their manuals say.
    if (!deprecation) source.report(diagnose(...locationOf(span), "style_tool_warned", "Sass", message));
  };
  try {
    const { css, loadedUrls, sourceMap } = compilerOf(tool, source).compileString(text, {
      url,
      syntax: isIndented ? "indented" : "scss",
      charset: false,
      quietDeps: true,
      sourceMap: true,
      loadPaths: packageFolders(dirname(file.path)),
      importers: [
        aliasImporter(file.path, source),
        ...(tool.NodePackageImporter ? [new tool.NodePackageImporter(source.root)] : []),
      ],
      logger: { warn, debug() {} },
    });
    for (const loaded of loadedUrls)
      if (loaded.protocol === "file:") source.derivations.depend(owner, fileURLToPath(loaded));
    return withRebasedUrls(css, sourceMap!, file.path);
  } catch (error) {
    const { sassMessage = reasonOf(error), span } = error as Partial<Sass.Exception>;
    throw new DiagnosticError(diagnose(...locationOf(span), "style_tool_failed", "Sass", sassMessage));
  }
}

/**
 * A compiler that is shared until the event loop's next turn. `sass-embedded` runs a process, which would otherwise
 * keep ours alive.
 */
function compilerOf(tool: typeof Sass, { derivations }: SourceFolder): Pick<Sass.Compiler, "compileString"> {
  if (!tool.initCompiler) return tool;
  return derivations.remember(COMPILER, "compiler", () => {
    const compiler = tool.initCompiler();
    setImmediate(() => {
      derivations.forget(COMPILER);
      compiler.dispose();
    });
    return compiler;
  });
}

function dedented(text: string): string {
  const indent = /^[ \t]*(?=\S)/m.exec(text)?.[0] ?? "";
  return text.replaceAll(`\n${indent}`, "\n");
}

function packageFolders(folder: string): string[] {
  const own = join(folder, "node_modules");
  const above = dirname(folder) === folder ? [] : packageFolders(dirname(folder));
  return existsSync(own) ? [own, ...above] : above;
}

/** An importer for tsconfig.json's `paths`, a package's `exports`, and webpack's `~`. */
function aliasImporter(importer: string, { resolver }: SourceFolder): Sass.FileImporter<"sync"> {
  return {
    findFileUrl(written) {
      const specifier = written.replace(/^~(?!\/)/, "");
      if (specifier.startsWith(".") || URL.canParse(specifier)) return null;
      const partial = specifier.replace(/[^/]*$/, "_$&");
      const candidates = [
        `${specifier}.scss`,
        `${partial}.scss`,
        `${specifier}/_index.scss`,
        `${specifier}/index.scss`,
        specifier,
      ];
      for (const candidate of candidates) {
        const path = resolver.resolveStyle(candidate, importer, "sass");
        if (path !== undefined && /\.(?:s[ac]|c)ss$/.test(path)) return pathToFileURL(path);
      }
      return null;
    },
  };
}

/** Sass copies a partial's `url()` as it stands. If the file lies beside the partial, that is the one it means. */
function withRebasedUrls(css: string, sourceMap: object, entry: string): string {
  const references = cssReferences(css).filter(({ kind, url }) => kind === "url" && isFileRelative(url));
  if (references.length === 0) return css;
  const { TraceMap, originalPositionFor } = requireLazily("@jridgewell/trace-mapping") as typeof Tracing;
  const map = new TraceMap(sourceMap as Tracing.SourceMapInput);
  const lines = new LineIndex(css);
  let rebased = css;
  for (const { start, end, url } of references.toReversed()) {
    const { line, column } = lines.positionAt(start);
    const { source: partial } = originalPositionFor(map, { line, column: column - 1 });
    const [name, suffix] = splitUrl(url);
    const path = partial?.startsWith("file:") ? resolve(dirname(fileURLToPath(partial)), name) : undefined;
    if (path === undefined || !existsSync(path)) continue;
    rebased = `${rebased.slice(0, start)}url(${JSON.stringify(relativeSpecifier(entry, path) + suffix)})${rebased.slice(end)}`;
  }
  return rebased;
}
