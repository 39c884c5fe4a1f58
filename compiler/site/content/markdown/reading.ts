// What our rules know of the file that is being parsed. It travels in markdown-it's `env`.
import type { Env } from "markdown-it";
import type { Report } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../diagnostics/source.ts";
import type { Values } from "../front-matter.ts";

export interface Reading {
  readonly file: SourceFile;
  readonly frontMatter: Values;
  /** The tags that are components. */
  readonly components: ReadonlySet<string>;
  readonly report: Report;
}

const READING = Symbol("reading");

export function envOf(reading: Reading): Env {
  return { [READING]: reading, frontmatter: reading.frontMatter, path: reading.file.path };
}

/** `undefined` where a plugin parses a text of its own. */
export function readingOf(env: Env): Reading | undefined {
  return env[READING] as Reading | undefined;
}
