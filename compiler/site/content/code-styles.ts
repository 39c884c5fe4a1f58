import type { HeadTag } from "../../../runtime/render/assemble.ts";

/** Every block of code in a Markdown page starts so. */
export const codeBlockStart = '<pre class="code-block" tabindex="0">';

const colours: [variable: string, colour: string, scopes: string[]][] = [
  ["comment", "#98a2b8", ["comment", "quote", "meta"]],
  ["keyword", "#d3aaff", ["keyword", "doctag", "template-tag", "selector-pseudo"]],
  ["string", "#a6dc95", ["string", "regexp", "addition", "link"]],
  ["number", "#ffb982", ["number", "literal", "symbol", "bullet"]],
  ["name", "#8cc2ff", ["title", "section", "name", "selector-tag", "selector-class", "selector-id"]],
  ["type", "#7fdcd4", ["type", "built_in", "attr", "attribute", "variable", "template-variable"]],
  ["deletion", "#ff9aa2", ["deletion"]],
];

// `:where` has no specificity, so any rule of the site's wins, wherever it stands.
const css =
  ":where(.code-block){background:var(--code-background,#171b26);color:var(--code-text,#e2e6f0);" +
  "padding:1em 1.25em;border-radius:.5em;overflow-x:auto;line-height:1.55;tab-size:2}" +
  colours
    .map(([variable, colour, scopes]) => {
      const selector = scopes.map((scope) => `.hljs-${scope}`).join(",");
      return `:where(${selector}){color:var(--code-${variable},${colour})}`;
    })
    .join("");

export const codeStyles: HeadTag = { key: "style:code", html: `<style>${css}</style>` };
