import type { HLJSApi, LanguageFn } from "highlight.js";
import { requireCached } from "../../project/code-cache.ts";

const plainLanguages = new Set(["", "text", "txt", "plain", "plaintext", "mermaid"]);
const singleFileComponents = new Set(["lspa", "vue", "vue-html", "svelte", "astro"]);
/** Those of `highlight.js/lib/common`. All the grammars take several times as long to load. */
const COMMON = `xml bash c cpp csharp css markdown diff ruby go graphql ini java javascript json kotlin less lua
makefile perl objectivec php php-template plaintext python python-repl r rust scss shell sql swift
yaml typescript vbnet wasm`;

let common: HLJSApi | undefined;

/** The code as HTML with `hljs-*` spans; `undefined` for a language that has no grammar. */
export function highlight(code: string, written: string): string | undefined {
  const name = written.toLowerCase();
  if (plainLanguages.has(name)) return undefined;
  const language = singleFileComponents.has(name) ? "xml" : name;
  common ??= commonHighlighter();
  const highlighter = common.getLanguage(language) ? common : (requireCached("highlight.js") as HLJSApi);
  if (!highlighter.getLanguage(language)) return undefined;
  return highlighter.highlight(code, { language, ignoreIllegals: true }).value;
}

/** An instance of its own: a grammar embeds whichever others are loaded, so one page would bear on the next. */
function commonHighlighter(): HLJSApi {
  const highlighter = (requireCached("highlight.js/lib/core") as HLJSApi).newInstance();
  for (const name of COMMON.split(/\s/)) {
    highlighter.registerLanguage(name, requireCached(`highlight.js/lib/languages/${name}`) as LanguageFn);
  }
  return highlighter;
}
