// Puts a route's scripts and stylesheets into the shell.
import type { PageTemplate, TemplatePart } from "../../../runtime/render/assemble.ts";
import type { Shell } from "../project/site.ts";

/** What a route's pages load, as URLs that need no escaping. */
export interface PageLinks {
  readonly stylesheets?: readonly string[] | undefined;
  readonly script?: string | undefined;
  /** The modules that the script imports, so that they are fetched with it and not after it. */
  readonly preloads?: readonly string[] | undefined;
  /** A classic script that runs before the first paint, on pages without a script of their own too. */
  readonly earlyScript?: string | undefined;
}

export function pageTemplate(shell: Shell, pageLinks: PageLinks): PageTemplate {
  const { stylesheets = [], script, preloads = [], earlyScript } = pageLinks;
  const early = earlyScript ? `<script src="${earlyScript}"></script>` : "";
  const links = (relation: string, urls: readonly string[]): string =>
    urls.map((url) => `<link rel="${relation}" href="${url}">`).join("");
  const scripted = (html: string): TemplatePart => (script && html ? { kind: "script", html } : "");

  const template: TemplatePart[] = [];
  const append = (...parts: TemplatePart[]): void => {
    for (const part of parts) {
      const last = template.at(-1);
      if (typeof part === "string" && typeof last === "string") template[template.length - 1] = last + part;
      else if (part !== "") template.push(part);
    }
  };
  for (const part of shell.parts) {
    if (typeof part === "string") append(part);
    else if (part.kind === "bootstrap") append(scripted(`<script type="module" src="${script}"></script>`));
    else if (part.kind !== "head") append(part);
    else append(part, early, links("stylesheet", stylesheets), scripted(links("modulepreload", preloads)));
  }
  return template;
}
