// Facts about HTML elements, as the standard's parsing section gives them.
import { words } from "./words.ts";

const voidTags = words("area base basefont bgsound br col embed hr img input keygen link meta param source track wbr");
const rawTextTags = words("script style iframe noembed noframes xmp");

export const headings = words("h1 h2 h3 h4 h5 h6");
export const tableSections = words("thead tbody tfoot");
export const tableParts = words("caption colgroup col thead tbody tfoot tr td th");
export const metadataTags = words("base link meta noscript script style template title");
export const optionalEndTags = words(
  "p li dd dt rb rp rt rtc option optgroup caption colgroup thead tbody tfoot tr td th",
);

/** The elements whose start tag ends an open `<p>`. */
export const blockTags = words(`
  address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre search section summary table ul xmp`);

const otherTags = words(`
  a abbr acronym applet audio b bdi bdo big body button canvas cite code data datalist del dfn em font frame frameset
  head html i ins kbd label legend map mark marquee math meter nobr object output picture plaintext progress q ruby s
  samp select slot small span strike strong sub sup svg textarea time tt u var video`);

export function isHtmlTag(tag: string): boolean {
  return [voidTags, rawTextTags, metadataTags, optionalEndTags, blockTags, otherTags].some((tags) => tags.has(tag));
}

/** Has neither content nor an end tag. */
export function isVoid(tag: string): boolean {
  return voidTags.has(tag);
}

/** Holds text in which neither tags nor entities are read. */
export function isRawText(tag: string): boolean {
  return rawTextTags.has(tag);
}

/** Holds text in which entities are read, but no tags or comments. */
export function isEscapableText(tag: string): boolean {
  return tag === "textarea" || tag === "title";
}

export function dropsLeadingNewline(tag: string): boolean {
  return tag === "pre" || tag === "textarea" || tag === "listing";
}

/** Only HTML's whitespace counts: a no-break space is content. */
export function isWhitespace(text: string): boolean {
  return !/[^ \t\n\f\r]/.test(text);
}

/** HTML folds the case of ASCII letters only. */
export function lowerCase(name: string): string {
  return /[A-Z]/.test(name) ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : name;
}
