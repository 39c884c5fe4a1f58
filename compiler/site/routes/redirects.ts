// Old addresses that lead to new ones: the config's `redirects`, and the `aliases` of Markdown pages.
import type { Redirects } from "../../../runtime/host/redirects.ts";
import { escape } from "../../../runtime/shared/escape.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { PageIndex } from "../content/page-index.ts";
import type { SiteConfig } from "../project/config/config.ts";
import { type PageAddress, addressUrl, readAddress } from "../project/page-path.ts";
import type { Site } from "../project/site.ts";
import { isRootRelative, underBase } from "../project/urls.ts";
import { segmentsOf } from "./pattern.ts";
import { routeLocation } from "./locations.ts";
import type { SiteRoute } from "./route.ts";

/** `target` is an encoded URL: absolute, or from the root and without the base. */
export type RedirectRoute = SiteRoute & { readonly target: string };

const ORIGIN = "http://site.invalid";

export function redirectRoutes(site: Site, { markdown }: PageIndex, diagnostics: Diagnostic[]): RedirectRoute[] {
  const aliases = [...markdown.values()].flatMap(({ file, address, aliases }) =>
    aliases.map((alias) => ({ ...redirect(alias, addressUrl(address, "/"), file.path), frontMatterKey: "aliases" })),
  );
  const configured = configuredRedirects(site.config, diagnostics);
  reportLoops(site, configured, diagnostics);
  return [...configured, ...aliases];
}

/** For a server: the URL to which each path leads, base included. */
export function redirectTargets(redirects: readonly RedirectRoute[], base: string): Redirects | undefined {
  if (redirects.length === 0) return undefined;
  return Object.fromEntries(redirects.map(({ name, target }) => [name, underBase(target, base)]));
}

/** The HTML that redirects on a static host. Search engines take an immediate refresh as a permanent redirect. */
export function redirectPage({ target }: RedirectRoute, { base, site: origin = "" }: SiteConfig): string {
  const url = escape(underBase(target, base));
  const canonical = isRootRelative(target) ? escape(origin) + url : url;
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Moved</title>',
    `<meta http-equiv="refresh" content="0;url=${url}"><link rel="canonical" href="${canonical}">`,
    `</head><body><p>This page has moved to <a href="${url}">${url}</a>.</p></body></html>`,
  ].join("");
}

function redirect({ path, isFile }: PageAddress, target: string, module: string): RedirectRoute {
  return {
    kind: "redirect",
    name: path,
    pattern: segmentsOf(path),
    isFile,
    levels: [],
    module,
    meta: {},
    guards: [],
    target,
  };
}

function configuredRedirects(config: SiteConfig, diagnostics: Diagnostic[]): RedirectRoute[] {
  return Object.entries(config.redirects).flatMap(([from, to]) => {
    const place = config.locate(["redirects", from]);
    const refuse = (written: string, reason: string): [] => {
      diagnostics.push(
        diagnose(place.file, place.span, "page_address_invalid", "`redirects`", JSON.stringify(written), reason),
      );
      return [];
    };
    const isPattern = /(?:^|\/)(?::\w|\*|\[.*\])/.test(from);
    const address = isPattern
      ? "each redirect is a page of its own, so it can have no param or `*`"
      : readAddress(from);
    if (typeof address === "string") return refuse(from, address);
    const url = isRootRelative(to) || /^https?:\/\//i.test(to) ? URL.parse(to, ORIGIN) : null;
    const target = url?.origin === ORIGIN ? url.href.slice(ORIGIN.length) : url?.href;
    if (target === undefined || target.startsWith("//"))
      return refuse(to, "it must start with one `/`, or with `https://`");
    return { ...redirect(address, target, place.file.path), place };
  });
}

function reportLoops(site: Site, redirects: readonly RedirectRoute[], diagnostics: Diagnostic[]): void {
  const byPath = new Map(redirects.map((one) => [one.name, one]));
  const seen = new Set<RedirectRoute>();
  for (const first of redirects) {
    const chain: RedirectRoute[] = [];
    let next: RedirectRoute | undefined = first;
    while (next && !seen.has(next)) {
      seen.add(next);
      chain.push(next);
      const address = readAddress(next.target.replace(/[?#].*/s, ""));
      next = typeof address === "string" ? undefined : byPath.get(address.path);
    }
    if (!next || !chain.includes(next)) continue;
    const { file, span } = routeLocation(site, next);
    const loop = [...chain.slice(chain.indexOf(next)), next].map(({ name }) => name);
    diagnostics.push(diagnose(file, span, "redirect_loop", loop));
  }
}
