// The page that is shown, and how a newer rendering of it takes its place.
import { flush } from "../reactive/effects.ts";
import { commentsOf } from "../router/levels.ts";
import { canUpdateTo, updateContent } from "./content.ts";
import { dropAddedTags, headTagsOf, updateHead } from "./head.ts";
import { saveForReload } from "./instances.ts";
import { CONTENT_START, type PageFacts } from "./protocol.ts";
import { keepingVisitor } from "../router/visitor.ts";

let shown: PageFacts | undefined;

export function shownFacts(): PageFacts {
  return (shown ??= factsOf(document)!);
}

/** Takes a page that client navigation has shown as the current one. */
export function adoptPage(page: Document): void {
  shown = factsOf(page)!;
  dropAddedTags(headTagsOf(shown.opening));
}

export function reload(): void {
  saveForReload();
  location.reload();
}

/** `isWanted` is asked again once the page's code has loaded. */
export async function updatePage(html: string, isWanted: () => boolean): Promise<void> {
  const page = new DOMParser().parseFromString(html, "text/html");
  const before = shownFacts();
  const after = factsOf(page);
  if (after?.frame !== before.frame || !canUpdateTo(page)) return reload();
  // `DOMParser` has scripting off, so it has parsed the content of `<noscript>` as elements. Make it text again.
  for (const noscript of page.querySelectorAll("noscript")) noscript.textContent = noscript.innerHTML;

  if (after.script !== undefined && after.script !== before.script) await runScript(after, before);
  if (!isWanted()) return;
  shown = after;
  keepingVisitor(() => {
    if (after.opening !== before.opening) updateHead(headTagsOf(before.opening), headTagsOf(after.opening));
    updateContent(page);
    flush();
  });
}

async function runScript({ script, modules, revision }: PageFacts, before: PageFacts): Promise<void> {
  const loaded = new Set(before.modules);
  // Preloading fetches the modules in parallel, and not each after its importer.
  const links = modules
    .filter((url) => !loaded.has(url))
    .map((href) =>
      document.head.appendChild(Object.assign(document.createElement("link"), { rel: "modulepreload", href })),
    );
  try {
    // The query makes it run even if it has run before.
    await import(`${script}?${revision}`);
  } finally {
    for (const link of links) link.remove();
  }
}

function factsOf(page: Document): PageFacts | undefined {
  const json = commentsOf(page, CONTENT_START)[0]?.previousSibling?.nodeValue;
  return json ? (JSON.parse(json) as PageFacts) : undefined;
}
