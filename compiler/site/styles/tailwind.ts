// What Tailwind 4 needs in order to work without a config.
import { dirname, resolve } from "node:path";
import { allNodes, parseRules } from "../../css/rules.ts";
import { type CssToken, tokenizeCss } from "../../css/tokens.ts";
import { parseComponent } from "../../parse/component.ts";
import type { SourceFolder } from "../project/folder.ts";
import { extensionOf, toPosix } from "../project/paths.ts";

const DIRECTIVES = new Set([
  "apply",
  "config",
  "custom-variant",
  "plugin",
  "reference",
  "source",
  "tailwind",
  "theme",
  "utility",
  "variant",
]);
const FUNCTIONS = new Set(["--alpha", "--spacing", "--theme", "theme"]);
const IMPORTS_TAILWIND = /@import\s+(?:url\()?["']tailwindcss(?:\/[^"']*)?["']/;
const RELATIVE_PATH = /(@(?:source(?:\s+not)?|plugin|config|reference|import)\s+|\bsource\(\s*)(["'])(\.[^"']*)\2/g;

export function isTailwindImport(url: string): boolean {
  return url === "tailwindcss" || url.startsWith("tailwindcss/");
}

/** The first of Tailwind's directives in this CSS, as it is written. */
export function tailwindDirectiveIn(css: string): string | undefined {
  if (!/@(?:a|c|pl|r|so|t|u|v|import)/.test(css)) return undefined;
  for (const node of allNodes(parseRules(tokenizeCss(css).tokens))) {
    if (node.kind !== "at-rule") continue;
    if (DIRECTIVES.has(node.name)) return `@${node.name}`;
    if (node.name === "import" && IMPORTS_TAILWIND.test(`@import ${node.prelude[0]?.text}`)) return "tailwindcss";
  }
  return undefined;
}

/** The first call of one of Tailwind's functions. A stylesheet that defines functions may mean its own. */
export function tailwindFunctionIn(css: string): string | undefined {
  if (!/(?:--alpha|--spacing|theme)\(/.test(css) || css.includes("@function")) return undefined;
  const callsIn = (tokens: readonly CssToken[]): string[] =>
    tokens.flatMap((token, index) => {
      if (token.kind !== "block") return [];
      const name = tokens[index - 1]?.text ?? "";
      return token.text.startsWith("(") && FUNCTIONS.has(name) ? [`${name}(`] : callsIn(token.inner);
    });
  return callsIn(tokenizeCss(css).tokens)[0];
}

/**
 * Makes the paths in Tailwind's directives absolute, so that the CSS of the file at `path` can be inlined elsewhere.
 */
export function withAbsolutePaths(css: string, path: string): string {
  return css.replace(RELATIVE_PATH, (_, opening: string, _quote, written: string) => {
    return opening + JSON.stringify(toPosix(resolve(dirname(path), written)));
  });
}

/** `@apply` knows no utility unless its own stylesheet loads Tailwind, so one that does not is lent the project's theme. */
export function withTheme(css: string, owner: string, source: SourceFolder): string {
  if (IMPORTS_TAILWIND.test(css) || /@(?:reference|tailwind)\b/.test(css)) return css;
  source.derivations.depend(owner, source.root, "names");
  for (const path of source.files()) {
    const extension = extensionOf(path);
    const file = extension === ".css" || extension === ".lspa" ? source.readOnce(path) : undefined;
    if (!file || !IMPORTS_TAILWIND.test(file.text)) continue;
    const blocks =
      extension === ".css"
        ? []
        : parseComponent(file).styles.map(({ content }) => file.text.slice(content.start, content.end));
    const block = blocks.find((text) => IMPORTS_TAILWIND.test(text));
    if (extension !== ".css" && block === undefined) continue;
    source.derivations.depend(owner, path);
    // A `<style>` block has no path to `@reference`, so it gets the form into which Tailwind expands that directive.
    if (block === undefined) return `@reference ${JSON.stringify(toPosix(path))};${css}`;
    return `@media reference{${withAbsolutePaths(block, path)}}${css}`;
  }
  return `@reference "tailwindcss";${css}`;
}
