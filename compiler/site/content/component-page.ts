// A Markdown page that uses components is also a component: its `@import` lines and tags as `.lspa` text, with a slot
// for each stretch of HTML between the tags. So the passes check and ship it like any other, and never see its prose.
import { LineIndex, type Origin, type SourceFile } from "../../diagnostics/source.ts";
import type { Site } from "../project/site.ts";
import { BUILT_IN_TAGS, importLines } from "./markdown/component-tags.ts";
import { parseMarkdown, type ParsedMarkdown, splitParts } from "./markdown/parse.ts";
import type { MarkdownSummary } from "./page-index.ts";

/** By the summary, which is replaced when the file changes. */
const made = new WeakMap<MarkdownSummary, { readonly names: string; readonly file: SourceFile | undefined }>();

/** A quick look, so that a page without components is not parsed for them. */
export function namedTags(text: string, bodyStart: number): Pick<MarkdownSummary, "tags" | "hasImports"> {
  const names = new Set(text.includes("<") ? text.match(/<[A-Z]\w*/g) : []);
  // A slice would keep the whole file in memory.
  const tags = [...names].map((name) => Buffer.from(name.slice(1)).toString());
  return { tags, hasImports: importLines(text, bodyStart).end > bodyStart };
}

export function mayUseComponents({ config }: Site, { tags, hasImports }: MarkdownSummary): boolean {
  // A plugin may write tags that the text does not hold.
  if (config.markdown.plugins.length > 0 && Object.keys(config.components).length > 0) return true;
  return hasImports || tags.some((tag) => BUILT_IN_TAGS.includes(tag) || Object.hasOwn(config.components, tag));
}

/** Lets the source folder hold the page's component, and gives its path; `undefined` if the page needs none. */
export function componentOfPage(site: Site, path: string, summary: MarkdownSummary): string | undefined {
  const names = Object.keys(site.config.components).join();
  let known = made.get(summary);
  if (known?.names !== names) {
    const markdown = site.source.readOnce(path);
    // Its warnings are given when it is rendered.
    const parsed = markdown && parseMarkdown(site.config, markdown, summary, () => {});
    known = {
      names,
      file: parsed && (parsed.tags.length > 0 || summary.hasImports) ? componentFile(parsed) : undefined,
    };
    made.set(summary, known);
  }
  if (known.file) site.source.overlay(known.file);
  return known.file?.path;
}

function componentFile(parsed: ParsedMarkdown): SourceFile {
  const { file, imports, tags } = parsed;
  const text = new CopiedText(file);
  text.copy(file.text.slice(imports.start, imports.end), imports.start, (lines) => lines);
  text.write("<template>");
  const lines = new LineIndex(file.text);
  let cursor = 0;
  let block = -1;
  for (const [index, part] of splitParts(parsed.render()).entries()) {
    if (part.trim() !== "") text.write(`{{ slots.part${index} }}`);
    else if (part !== "") text.write(" ");
    const tag = tags[index];
    if (!tag) break;
    if (tag.line !== block) cursor = lines.offsetAt({ line: tag.line + 1, column: 1 });
    block = tag.line;
    // In a quote or a list, the lines of a tag are not neighbours in the file.
    for (const [number, line] of tag.text.split(/(?<=\n)/).entries()) {
      const found = tag.isImplied ? -1 : file.text.indexOf(line.trimEnd(), cursor);
      text.copy(line, found < 0 ? cursor : found, (gap) => (number === 0 ? `<!--${gap}-->` : ""));
      if (found >= 0) cursor = found + line.trimEnd().length;
    }
  }
  text.write("</template>\n");
  return { path: `${file.path}.lspa`, text: text.text, origin: text.origin };
}

/** Text whose copied stretches know where they came from, and stay on their lines. */
class CopiedText {
  text = "";
  readonly origin: Origin & { starts: number[]; offsets: number[] };
  readonly #lines: LineIndex;
  #line = 1;

  constructor(file: SourceFile) {
    this.origin = { file, starts: [], offsets: [] };
    this.#lines = new LineIndex(file.text);
  }

  write(text: string): void {
    this.text += text;
    this.#line += text.split("\n").length - 1;
  }

  /** `filler` wraps the line breaks that bring the text to the line of `offset`. */
  copy(text: string, offset: number, filler: (lineBreaks: string) => string): void {
    const missing = this.#lines.positionAt(offset).line - this.#line;
    if (missing > 0) this.write(filler("\n".repeat(missing)));
    this.origin.starts.push(this.text.length);
    this.origin.offsets.push(offset);
    this.write(text);
  }
}
