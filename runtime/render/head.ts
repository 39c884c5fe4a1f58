// Decides which of a page's head tags stay.
import { escape } from "../shared/escape.ts";
import type { HeadTag } from "./assemble.ts";

/** A tag as a component has added it. */
export interface AddedTag extends HeadTag {
  readonly depth: number;
  /** The same for all tags of one use of a component. */
  readonly instance: object;
}

/** The keys of which a page has only one tag. */
const SINGLE_KEYS = new Set(["title", "link:canonical"]);
const SHARED_FILE = /^meta:(?:name|property):(?:og:(?:image|video|audio)(?::(?:secure_)?url)?|twitter:image(?::src)?)$/;
/** The details of an image, such as `og:image:width`, describe the image before them. */
const DETAILED = /^meta:property:og:(?:image|video|audio)(?=:|$)/;

/** Of the tags with one key, all those of the deepest component stay, and in their order. */
export function winningTags(added: readonly AddedTag[]): HeadTag[] {
  const winners = new Map<string, AddedTag[]>();
  for (const tag of added) {
    const key = tag.key ?? tag.html;
    const rivals = winners.get(key);
    const isRepeat = rivals?.[0]!.instance === tag.instance && tag.key !== undefined && !SINGLE_KEYS.has(key);
    if (isRepeat) rivals.push(tag);
    else if (tag.depth >= (rivals?.[0]!.depth ?? 0)) winners.set(key, [tag]);
  }
  const tags = [...winners.values()].flat();
  const detailed = new Set(tags.filter(({ key }) => DETAILED.test(key ?? "")));
  const inWrittenOrder = detailed.size > 1 ? added.filter((tag) => detailed.has(tag)) : [...detailed];
  const seen = new Set<string | undefined>();
  return tags.map((winner) => {
    const { key, html } = detailed.has(winner) ? inWrittenOrder.shift()! : winner;
    const isRepeat = key !== undefined && seen.has(key);
    seen.add(key);
    // One tag of a key is enough to replace the shell's.
    return { key: isRepeat ? undefined : key, html };
  });
}

/** Whether a `<meta>` with this key names a file that other sites show with a link to the page. */
export function namesSharedFile(key: string | undefined): boolean {
  return key !== undefined && SHARED_FILE.test(key);
}

/** Other sites do not resolve a root-relative URL, so it gets the origin, and the base unless it has that. */
export function sharedFileUrl(url: string, base: string, origin = ""): string {
  if (!/^\/(?!\/)/.test(url)) return url;
  return origin + (url.startsWith(base) ? url : base + url.slice(1));
}

export function withSharedFileUrl(tag: AddedTag, base: string, origin = ""): AddedTag {
  if (!namesSharedFile(tag.key)) return tag;
  const html = tag.html.replace(/(?<= content=")[^"]*/, (url) => sharedFileUrl(url, base, escape(origin)));
  return { ...tag, html };
}
