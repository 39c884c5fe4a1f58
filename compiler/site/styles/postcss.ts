// Runs the project's PostCSS plugins, and Tailwind where a stylesheet asks for it.
import type * as PostCss from "postcss";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { contentHash } from "../project/bytes.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { mentionOf, FILE_START } from "../project/locations.ts";
import { reasonOf } from "../project/system-errors.ts";
import type { SourceFolder } from "../project/folder.ts";
import { configuredPlugins, postcssConfigPath } from "./postcss-config.ts";
import { tailwindDirectiveIn, tailwindFunctionIn, withTheme } from "./tailwind.ts";
import { findTool, requireTool, stylesOwner } from "./tools.ts";

const TAILWIND = "@tailwindcss/postcss";

/**
 * Runs the plugins over `css`, which was joined from `files`, the entry first. Returns `undefined` while the result is
 * pending, so call it inside `Derivations.settle`. Throws a `DiagnosticError`.
 */
export function postProcess(css: string, files: readonly SourceFile[], source: SourceFolder): string | undefined {
  if (css.trim() === "" || (postcssConfigPath(source) === undefined && !tailwindFeatureIn(css, source))) return css;
  const owner = stylesOwner(files[0]!.path, source);
  return source.derivations.poll(owner, `postcss ${contentHash(css)}`, () => run(css, files, owner, source));
}

/**
 * The first directive or function that needs Tailwind. If Tailwind is not installed, `theme()` may be another plugin's.
 */
function tailwindFeatureIn(css: string, source: SourceFolder): string | undefined {
  const called = tailwindFunctionIn(css);
  return tailwindDirectiveIn(css) ?? (called && findTool(TAILWIND, source) && called);
}

async function run(css: string, files: readonly SourceFile[], owner: string, source: SourceFolder): Promise<string> {
  const plugins = [...(await configuredPlugins(source))];
  const directive = tailwindFeatureIn(css, source);
  const tailwind = findTool(TAILWIND, source);
  const isTailwind = (plugin: PostCss.AcceptedPlugin): boolean => nameOf(plugin) === TAILWIND;
  if (directive && tailwind && !plugins.some(isTailwind)) {
    const create = requireTool<(options: object) => PostCss.AcceptedPlugin>(
      "Tailwind",
      tailwind,
      locationOf(directive, files),
    );
    plugins.unshift(create({ base: source.root, optimize: false }));
  }
  const input = directive && tailwind ? withTheme(css, owner, source) : css;
  const output = plugins.length > 0 ? await runPlugins(input, plugins, files, owner, source, tailwind) : css;
  const left = tailwindDirectiveIn(output);
  if (left === undefined) return output;
  if (tailwind)
    throw new DiagnosticError(
      diagnose(
        ...locationOf(left, files),
        "style_tool_failed",
        "Tailwind",
        `it does not know \`${left}\` in this place.`,
      ),
    );
  throw new DiagnosticError(
    diagnose(...locationOf(left, files), "tool_missing", `\`${left}\` needs Tailwind`, `tailwindcss ${TAILWIND}`),
  );
}

async function runPlugins(
  css: string,
  plugins: readonly PostCss.AcceptedPlugin[],
  files: readonly SourceFile[],
  owner: string,
  source: SourceFolder,
  tailwind: string | undefined,
): Promise<string> {
  const path = findTool("postcss", source, tailwind);
  if (path === undefined) {
    throw new DiagnosticError(
      diagnose(
        source.fileOf(postcssConfigPath(source)!),
        FILE_START,
        "tool_missing",
        "This config needs PostCSS",
        "postcss",
      ),
    );
  }
  const postcss = requireTool<typeof PostCss.default>("PostCSS", path, [files[0]!, FILE_START]);
  // Tailwind keeps one compiler for each name, and takes a file with the same date for the same stylesheet.
  const from = plugins.some((plugin) => nameOf(plugin) === TAILWIND)
    ? `${files[0]!.path}?${contentHash(css).slice(0, 8)}.css`
    : files[0]!.path;
  const lineAt = (line: number | undefined): string | undefined =>
    line === undefined ? undefined : css.split("\n")[line - 1]?.trim();
  try {
    const result = await postcss([...plugins]).process(css, { from, map: false });
    for (const { type, file, dir } of result.messages) {
      if (type === "dependency" || type === "dir-dependency") source.derivations.depend(owner, (file ?? dir) as string);
    }
    for (const { plugin = "PostCSS", text, line } of result.warnings()) {
      source.report(diagnose(...locationOf(lineAt(line), files), "style_tool_warned", plugin, text));
    }
    return result.css;
  } catch (error) {
    const {
      plugin = "PostCSS",
      reason = reasonOf(error),
      line,
      postcssNode,
    } = error as Partial<PostCss.CssSyntaxError> & { postcssNode?: PostCss.Node };
    // Tailwind gives no position, but names what it stumbles over.
    const named = /`([^`]+)`|'([^']+)'/.exec(reason)?.slice(1).find(Boolean);
    const near = [named, lineAt(line ?? postcssNode?.source?.start?.line)].find(
      (text) => text && files.some((file) => file.text.includes(text)),
    );
    throw new DiagnosticError(diagnose(...locationOf(near, files), "style_tool_failed", plugin, reason));
  }
}

/** A plugin's name. A config may list a plugin's factory without calling it. */
function nameOf(plugin: PostCss.AcceptedPlugin): string | undefined {
  const called: unknown =
    typeof plugin === "function" && "postcss" in plugin ? (plugin as PostCss.PluginCreator<unknown>)() : plugin;
  return (called as Partial<PostCss.Plugin>).postcssPlugin;
}

/** Finds `text` in the source files. Positions are of no use, since scoping and inlining have moved the CSS. */
function locationOf(text: string | undefined, files: readonly SourceFile[]): [SourceFile, Span] {
  const file = files.find((candidate) => text !== undefined && candidate.text.includes(text));
  if (!file) return [files[0]!, FILE_START];
  // In a component, a class's name is likely to stand in the template too.
  const styles = Math.max(0, file.text.search(/<style\b/i));
  const start = file.text.indexOf(text!, styles);
  return [file, start < 0 ? mentionOf(file, text!) : { start, end: start + text!.length }];
}
