// The styles that a page gets for what its Markdown holds. `:where` has no specificity, so any rule of the site's wins.
import type { HeadTag } from "../../../runtime/render/assemble.ts";

const colours: [variable: string, colour: string, scopes: string[]][] = [
  ["comment", "#98a2b8", ["comment", "quote", "meta"]],
  ["keyword", "#d3aaff", ["keyword", "doctag", "template-tag", "selector-pseudo"]],
  ["string", "#a6dc95", ["string", "regexp", "addition", "link"]],
  ["number", "#ffb982", ["number", "literal", "symbol", "bullet"]],
  ["name", "#8cc2ff", ["title", "section", "name", "selector-tag", "selector-class", "selector-id"]],
  ["type", "#7fdcd4", ["type", "built_in", "attr", "attribute", "variable", "template-variable"]],
  ["deletion", "#ff9aa2", ["deletion"]],
];

const code =
  ":where(.code-block){background:var(--code-background,#171b26);color:var(--code-text,#e2e6f0);" +
  "padding:1em 1.25em;border-radius:.5em;overflow-x:auto;line-height:1.55;tab-size:2}" +
  colours
    .map(([variable, colour, scopes]) => {
      const selector = scopes.map((scope) => `.hljs-${scope}`).join(",");
      return `:where(${selector}){color:var(--code-${variable},${colour})}`;
    })
    .join("");

const titledCode =
  ":where(.code-figure){margin:1em 0}" +
  ":where(.code-figure>figcaption){padding:.6em 1.25em;border-radius:.5em .5em 0 0;border-bottom:1px solid #8884;" +
  "background:var(--code-background,#171b26);color:var(--code-comment,#98a2b8);font:.8rem/1.5 ui-monospace,monospace}" +
  ":where(.code-figure>.code-block){margin:0;border-top-left-radius:0;border-top-right-radius:0}";

const markedLines =
  ":where(.code-block>code:has(.marked-line)){display:inline-block;min-width:100%}" +
  ":where(.marked-line){display:inline-block;box-sizing:border-box;width:calc(100% + 2.5em);margin:0 -1.25em;padding:0 1.25em;" +
  "background:var(--code-marked,#7aa2f726);box-shadow:inset 3px 0 var(--code-name,#8cc2ff)}";

const calloutColours = {
  tip: "#1f9d55",
  important: "#8957e5",
  warning: "#c98a00",
  caution: "#e5484d",
  danger: "#e5484d",
};

// A tint of the colour suits a light page and a dark one, and the text keeps the page's own colour.
const callouts =
  ":where(.callout){--callout-colour:#3b82f6;margin:1.25em 0;padding:.75em 1em;border-radius:.4em;" +
  "border-inline-start:4px solid var(--callout-colour);background:#8881;" +
  "background:color-mix(in srgb,var(--callout-colour) 10%,transparent)}" +
  Object.entries(calloutColours)
    .map(([kind, colour]) => `:where(.callout-${kind}){--callout-colour:${colour}}`)
    .join("") +
  ":where(.callout-details){--callout-colour:#888}:where(.callout>*){margin-block:.5em 0}" +
  ":where(.callout>.callout-title){margin:0;font-weight:600}:where(summary.callout-title){cursor:pointer}";

const tasks =
  ":where(li:has(>[type=checkbox][disabled]:first-child,>p>[type=checkbox][disabled]:first-child)){list-style:none}";
const footnotes =
  ":where(.footnotes){font-size:.9em}:where(.footnote-ref){line-height:0}:where(.footnote-ref a,.footnote-backref){text-decoration:none}";
const images = ":where(img[data-image]){max-width:100%;height:auto}";

const STYLES = (
  [
    ["code", '<pre class="code-block', code],
    ["titled-code", '<figure class="code-figure">', titledCode],
    ["marked-lines", '<span class="marked-line">', markedLines],
    ["callouts", ' class="callout callout-', callouts],
    ["tasks", ' disabled="" type="checkbox">', tasks],
    ["footnotes", '<section class="footnotes">', footnotes],
    ["images", "<img data-image", images],
  ] as const
).map(([name, mark, css]) => ({ mark, tag: { key: `style:${name}`, html: `<style>${css}</style>` } }));

/** Every mark has one of these. Every page is searched, and looking for the marks one by one takes five times as long. */
const HINT = /="(?:code-block|code-figure|marked-line|callout callout-|checkbox">|footnotes)|<img data-image/g;

/** The head tags that this HTML needs. */
export function contentStyles(html: string): HeadTag[] {
  const hints = [...new Set(html.match(HINT))];
  return STYLES.filter(({ mark }) => hints.some((hint) => mark.includes(hint)) && html.includes(mark)).map(
    ({ tag }) => tag,
  );
}
