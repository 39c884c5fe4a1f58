import MarkdownIt from "markdown-it";

export interface Example {
  language: string;
  /** Its path from the source folder, if the fence has a title. */
  path: string | undefined;
  text: string;
  line: number;
  /** The nearest heading above it. */
  section: string;
}

export interface ExampleProject {
  /** The last section that it takes files from. */
  section: string;
  files: Record<string, string>;
}

export function examplesIn(markdown: string): Example[] {
  const tokens = new MarkdownIt({ html: true }).parse(markdown, {});
  const examples: Example[] = [];
  let section = "";
  for (const [index, token] of tokens.entries()) {
    if (token.type === "heading_open") section = tokens[index + 1]!.content;
    if (token.type !== "fence") continue;
    const language = token.info.split(" ")[0]!;
    const path = /\btitle="(?:src\/)?([^"]+)"/.exec(token.info)?.[1];
    examples.push({ language, path, text: token.content, line: token.map![0] + 1, section });
  }
  return examples;
}

/** Those that the page's shell commands install. */
export function packagesOf(examples: Example[]): Set<string> {
  const lines = examples.flatMap(({ language, text }) => (language === "sh" ? text.split("\n") : []));
  const words = lines.flatMap((line) => (line.startsWith("npm install ") ? line.split(" ").slice(2) : []));
  return new Set(words.filter((word) => !word.startsWith("-")));
}

/**
 * The titled files and the components of a page are one project. Where a section rewrites a file, as a tutorial
 * does, the project as it stood before that section counts too.
 */
export function projectsOf(examples: Example[]): ExampleProject[] {
  const sections = new Map<string, Record<string, string>>();
  for (const { language, path, text, line, section } of examples) {
    if (!path && language !== "html") continue;
    sections.set(section, { ...sections.get(section), [path ?? `components/Line${line}.lspa`]: text });
  }

  const projects: ExampleProject[] = [];
  for (const [section, files] of sections) {
    const before = projects.at(-1)?.files ?? {};
    if (!Object.keys(files).some((path) => path in before)) projects.pop();
    projects.push({ section, files: { ...before, ...files } });
  }
  return projects;
}
