import type { HLJSApi } from "highlight.js";
import { requireLazily } from "../../project/installation.ts";

const plainLanguages = new Set(["", "text", "txt", "plain", "plaintext", "mermaid"]);
const singleFileComponents = new Set(["lspa", "vue", "vue-html", "svelte", "astro"]);

/** The code as HTML with `hljs-*` spans; `undefined` for a language that has no grammar. */
export function highlight(code: string, written: string): string | undefined {
  const name = written.toLowerCase();
  if (plainLanguages.has(name)) return undefined;
  const language = singleFileComponents.has(name) ? "xml" : name;
  // All the grammars take several times as long to load as the common ones.
  for (const grammars of ["highlight.js/lib/common", "highlight.js"]) {
    const highlighter = requireLazily(grammars) as HLJSApi;
    if (highlighter.getLanguage(language)) return highlighter.highlight(code, { language, ignoreIllegals: true }).value;
  }
  return undefined;
}
