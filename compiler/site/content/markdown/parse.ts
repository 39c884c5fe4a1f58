// Sets markdown-it up, and parses a file with it.
import { join } from "node:path";
import type { Env, MarkdownIt, Token, default as createMarkdownIt } from "markdown-it";
import type { Heading } from "../../../../runtime/pages/types.ts";
import type { Report } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../../diagnostics/source.ts";
import type { MarkdownPlugin } from "../../project/config/content.ts";
import { FILE_START } from "../../project/locations.ts";
import { requireCached } from "../../project/code-cache.ts";
import { packageRoot } from "../../project/installation.ts";
import type { Site } from "../../project/site.ts";
import type { FrontMatter } from "../front-matter.ts";
import { anchorHeadings, titleOf, writtenIds } from "./anchors.ts";
import { callouts } from "./callouts.ts";
import {
  BUILT_IN_TAGS,
  type ComponentTag,
  componentTags,
  extractTags,
  importedNames,
  importLines,
  TAG_MARK,
} from "./component-tags.ts";
import { fences } from "./fences.ts";
import { footnoteIds, footnotes, reportUnusedFootnotes } from "./footnotes.ts";
import { checkDrawnFence, foreignSyntax } from "./foreign-syntax.ts";
import { github } from "./github.ts";
import { envOf, type Reading } from "./reading.ts";
import { fastScanning } from "./scanning.ts";

export interface ParsedMarkdown extends Reading {
  readonly tokens: readonly Token[];
  readonly env: Env;
  readonly headings: readonly Heading[];
  /** The text of its first heading. */
  readonly title: string | undefined;
  /** Its `@import` lines. */
  readonly imports: Span;
  readonly tags: readonly ComponentTag[];
  /** The tokens as they are now, with a mark for each of `tags`. */
  render(): string;
}

export interface MarkdownSettings extends Pick<Site["config"], "components" | "mountId"> {
  readonly markdown: Pick<Site["config"]["markdown"], "plugins" | "highlight">;
}

/** `scripts/join-packages.mjs` makes this copy, which is faster than the published one. */
const MARKDOWN_IT = join(packageRoot, "lib", "vendor", "markdown-it.cjs");
/** By the config's plugins. A parser keeps nothing from one file to the next. */
const parsers = new WeakMap<object, MarkdownIt>();
const NO_PLUGINS: readonly MarkdownPlugin[] = [];

/** Whether the config's own code takes part. It may give something else each time, and cannot go to another thread. */
export function rendersWithOwnCode({ markdown }: MarkdownSettings): boolean {
  return markdown.plugins.length > 0 || Boolean(markdown.highlight);
}

export function parseMarkdown(
  config: MarkdownSettings,
  file: SourceFile,
  { values, end }: FrontMatter,
  report: Report,
): ParsedMarkdown {
  const imports = importLines(file.text, end);
  const imported = importedNames(file.text.slice(imports.start, imports.end));
  const components = new Set([...imported, ...Object.keys(config.components), ...BUILT_IN_TAGS]);
  const reading = { file, frontMatter: values, components, report };
  const env = envOf(reading);

  // With blank lines for what stands before it, the tokens' lines are those of the file.
  const body = file.text.slice(0, imports.end).replace(/.+/g, "") + file.text.slice(imports.end);
  const guarded = <Result>(work: (parser: MarkdownIt) => Result, otherwise: Result): Result => {
    try {
      return work(parserFor(config.markdown.plugins));
    } catch (error) {
      if (config.markdown.plugins.length === 0) throw error;
      report(FILE_START, "markdown_hook_threw", "plugins", error instanceof Error ? error.message : String(error));
      return otherwise;
    }
  };
  const tokens = guarded((parser) => parser.parse(body, env), []);
  reportUnusedFootnotes(env, reading);
  if (!rendersWithOwnCode(config)) for (const token of tokens) checkDrawnFence(token, reading);
  const mayHaveTags = config.markdown.plugins.length > 0 || (body.includes("<") && /<[A-Z]/.test(body));
  const tags = mayHaveTags ? extractTags(tokens, components) : [];
  const headings = anchorHeadings(tokens, [config.mountId, ...footnoteIds(env)]);
  const render = (): string => guarded((parser) => parser.renderer.render(tokens, parser.options, env), "");
  return {
    file,
    frontMatter: values,
    components,
    report,
    tokens,
    env,
    headings,
    title: titleOf(tokens),
    imports,
    tags,
    render,
  };
}

/** The HTML before, between and after the component tags. */
export function splitParts(html: string): string[] {
  return html.split(TAG_MARK);
}

function parserFor(given: readonly MarkdownPlugin[]): MarkdownIt {
  const plugins = given.length === 0 ? NO_PLUGINS : given;
  if (!parsers.has(plugins)) parsers.set(plugins, createParser(plugins));
  return parsers.get(plugins)!;
}

function createParser(plugins: readonly MarkdownPlugin[]): MarkdownIt {
  const markdown = (requireCached(MARKDOWN_IT) as typeof createMarkdownIt)({ html: true, linkify: true });
  // That leaves the inline rule, for URLs with a scheme. This one is slow, and would link `setup.md` to Moldova.
  markdown.core.ruler.disable("linkify");
  markdown.use(fastScanning);
  // A plugin may wrap our fences. Our syntax comes after the plugins', so theirs wins where both read something.
  markdown.use(fences);
  for (const entry of plugins) {
    const [plugin, ...options] = typeof entry === "function" ? [entry] : entry;
    if (typeof plugin !== "function") throw new TypeError("each must be a function, or a list of one and its options");
    markdown.use(plugin, ...options);
  }
  for (const ours of [footnotes, callouts, github, writtenIds, componentTags, foreignSyntax]) markdown.use(ours);
  return markdown;
}
