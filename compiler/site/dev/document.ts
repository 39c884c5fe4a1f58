// A page as the development server sends it: the build's HTML, with its styles inline and what hot updates need.
import { CONTENT_END, CONTENT_START, type PageFacts } from "../../../runtime/hot/protocol.ts";
import { assemblePage, type PageContent } from "../../../runtime/render/assemble.ts";
import { scriptsIn } from "../../../runtime/render/route-page.ts";
import { commentJson } from "../../../runtime/render/serialize.ts";
import { shortHash } from "../../../runtime/render/short-hash.ts";
import { escape } from "../../../runtime/shared/escape.ts";
import { pageTemplate } from "../prerender/fill-shell.ts";
import type { Shell } from "../project/site.ts";
import type { PageScript } from "./browser-modules.ts";

export interface DocumentParts {
  readonly shell: Shell;
  readonly content: PageContent;
  readonly css: string;
  readonly code: PageScript | undefined;
  readonly earlyScript: string | undefined;
  /** The URL of the script that keeps the page current. */
  readonly client: string;
  readonly revision: string;
  /** Any other values whose change needs a full reload. */
  readonly fixed: unknown;
}

const START = `<!--${CONTENT_START}-->`;
const END = `<!--${CONTENT_END}-->`;

export function developmentPage(parts: DocumentParts): string {
  const { shell, content, css, code, earlyScript, client, revision, fixed } = parts;
  const styles = css === "" ? "" : `<style>${css.replace(/<(?=\/style)/gi, "\\3c ")}</style>`;
  const head = [...content.head, { html: styles + scriptTag(client) }];
  const html = assemblePage(pageTemplate(shell, { script: code?.script, earlyScript }), {
    ...content,
    head,
    body: START,
  });
  const at = html.indexOf(START);
  const opening = html.slice(0, at);
  const scripts = scriptsIn(content.head.map((tag) => tag.html).join("") + content.body);
  const frame = shortHash(JSON.stringify([client, frameOf(shell), earlyScript, scripts, fixed]));
  const facts = { revision, frame, opening, script: code?.script, modules: code?.modules ?? [] };
  return opening + factsComment(facts) + START + content.body + END + html.slice(at + START.length);
}

/** A page for when the real one is missing or has errors. It still gets hot updates. */
export function placeholderPage(title: string, body: string, client: string, revision: string): string {
  const facts = { revision, frame: `${client} ${title}`, opening: "", modules: [] };
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width,initial-scale=1"><meta name="color-scheme" content="light dark">',
    `<title>${escape(title)}</title>${scriptTag(client)}</head>`,
    '<body style="max-width:46rem;margin:4rem auto;padding:0 1.5rem;font:1rem/1.6 system-ui,sans-serif">',
    `${factsComment(facts)}${START}${body}${END}</body></html>`,
  ].join("");
}

/** The parts of the shell whose change needs a full reload: all but its styles, its title and similar tags. */
function frameOf({ parts }: Shell): string {
  const text = parts.map((part) => (typeof part === "string" ? part : part.kind)).join("");
  const end = text.search(/<\/head>|<body/i);
  return text.slice(0, Math.max(0, end)).replace(/<style\b[^]*?<\/style>/gi, "") + text.slice(Math.max(0, end));
}

function scriptTag(url: string): string {
  return `<script type="module" src="${url}"></script>`;
}

function factsComment(facts: PageFacts): string {
  return `<!--${commentJson(facts)}-->`;
}
