import { decodeHTMLAttribute } from "entities";
import { Parser } from "htmlparser2";
import { splitPath } from "../../../runtime/router/match.ts";

/** A link within the site. */
export interface InternalLink {
  /** As the page has it. */
  readonly href: string;
  /** Decoded, without the base; `undefined` if its percent-encoding is broken. */
  readonly path: string | undefined;
}

// Every page is searched, so this only finds the tags, and each distinct tag is then parsed once.
const linkTags = /<(?:a|area)\s(?:[^"'>]|"[^"]*"|'[^']*')*>|<!--[^]*?-->|<(script|style|textarea)\b[^]*?<\/\1/gi;
const rememberedTags = 2000;
// Most links in Markdown are this plain, and need neither the HTML parser nor that of URLs.
const PLAIN_TAG = /^<a href="([^"&]*)">$/;
const PLAIN_HOST = /^https?:\/\/([a-z][a-z\d.-]*)(?:[/?#]|$)/;
const PLAIN_PATH = /^\/(?:[\w-]+\/)*[\w-]*$/;

/** Finds the links of rendered pages. */
export class LinkScanner {
  readonly #base: string;
  readonly #origin: string;
  readonly #host: string;
  readonly #seenTags = new Set<string>();

  constructor(base: string, origin = "http://site.invalid") {
    this.#base = base;
    this.#origin = new URL(origin).origin;
    this.#host = new URL(origin).hostname;
  }

  /** The links of the page at `pageUrl`, but for the `known` ones and most of those that earlier pages had. */
  newLinks(html: string, pageUrl: () => string, known?: ReadonlySet<string>): InternalLink[] {
    const links: InternalLink[] = [];
    for (const found of html.match(linkTags) ?? []) {
      if (found[1]!.toLowerCase() !== "a" || this.#seenTags.has(found)) continue;
      const plain = PLAIN_TAG.exec(found)?.[1];
      if (plain !== undefined && (known?.has(plain) || this.#leadsElsewhere(plain))) continue;
      // A match is a view of the whole page, and would keep it in memory.
      const tag = Buffer.from(found).toString();
      const href = hrefOf(tag);
      const link = href === undefined || known?.has(href) ? undefined : this.resolve(href, pageUrl());
      if (link) links.push(link);
      if (this.#seenTags.size >= rememberedTags) this.#seenTags.clear();
      if (!link || link.href.startsWith("/")) this.#seenTags.add(tag);
    }
    return links;
  }

  /** A quick test, which misses some. */
  #leadsElsewhere(href: string): boolean {
    const host = PLAIN_HOST.exec(href)?.[1];
    return href.startsWith("#") ? !href.startsWith("#/") : host !== undefined && host !== this.#host;
  }

  /** `undefined` for a link to another site, or within the page. */
  resolve(href: string, pageUrl: string): InternalLink | undefined {
    if (PLAIN_PATH.test(href) && href.startsWith(this.#base)) {
      return { href, path: `/${href.slice(this.#base.length).replace(/\/$/, "")}` };
    }
    // moon-spa kept the route in the hash.
    const written = href.startsWith("#/") ? this.#base + href.slice(2) : href;
    if (/^[#?]|^$/.test(written)) return undefined;
    const url = URL.parse(written, this.#origin + pageUrl);
    if (url?.origin !== this.#origin || !`${url.pathname}/`.startsWith(this.#base)) return undefined;
    const segments = splitPath(url.pathname.slice(this.#base.length - 1));
    return { href, path: segments && `/${segments.join("/")}` };
  }
}

/** The `href`s that start with `#`. */
export function linksWithinPage(html: string): string[] {
  // Every page comes through here, and a search for one rare character is by far the quickest.
  let hash = html.indexOf("#");
  while (hash >= 0 && html[hash - 1] !== '"') hash = html.indexOf("#", hash + 1);
  if (hash < 0) return [];
  return [...html.matchAll(/<a\s(?:[^>]*?\s)?href="(#[^"]*)"/g)].map(([, href]) => decodeHTMLAttribute(href!));
}

function hrefOf(tag: string): string | undefined {
  let href = PLAIN_TAG.exec(tag)?.[1];
  if (href !== undefined) return href;
  new Parser({ onopentag: (_name, attributes) => void (href = attributes.href) }).end(tag);
  return href;
}
