import { Parser } from "htmlparser2";
import type { Span } from "../../diagnostics/source.ts";

export interface ShellAttribute extends Span {
  /** With its entities decoded. */
  readonly value: string;
}

/** An element of the shell. Its span ends after its end tag, if it has one. */
export interface ShellTag extends Span {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, ShellAttribute>;
  readonly content: Span;
  readonly parent: ShellTag | undefined;
  readonly inSvg: boolean;
}

export interface ShellOutline {
  /** In the order of their start tags. */
  readonly tags: readonly ShellTag[];
  readonly comments: readonly Span[];
  /** Where the doctype ends, or 0. */
  readonly afterDoctype: number;
}

export function outlineShell(html: string): ShellOutline {
  const tags: ShellTag[] = [];
  const comments: Span[] = [];
  const open: (ShellTag & { end: number; content: { end: number } })[] = [];
  let attributes = new Map<string, ShellAttribute>();
  let tagStart = 0;
  let afterDoctype = 0;

  const parser: Parser = new Parser(
    {
      onopentagname() {
        attributes = new Map();
        tagStart = parser.startIndex;
      },
      onattribute(name, value, quote) {
        // The parser's end is the closing quote's far side, or the character after a bare value.
        const end = Math.min(parser.endIndex, html.length);
        if (!attributes.has(name) && quote !== undefined)
          attributes.set(name, { value, start: parser.startIndex, end });
      },
      onopentag(name) {
        const end = parser.endIndex + 1;
        const parent = open.at(-1);
        const inSvg = parent !== undefined && (parent.inSvg || parent.name === "svg");
        const tag = { name, attributes, start: tagStart, end, content: { start: end, end }, parent, inSvg };
        tags.push(tag);
        open.push(tag);
      },
      onclosetag(name, isImplied) {
        const tag = open.at(-1)?.name === name ? open.pop()! : undefined;
        if (!tag || parser.endIndex < tag.end) return;
        tag.content.end = Math.max(tag.end, Math.min(parser.startIndex, html.length));
        tag.end = isImplied ? tag.content.end : html.indexOf(">", parser.endIndex) + 1 || html.length;
      },
      oncomment: () => void comments.push({ start: parser.startIndex, end: parser.endIndex + 1 }),
      onprocessinginstruction(name) {
        if (name === "!doctype") afterDoctype ||= parser.endIndex + 1;
      },
    },
    { recognizeSelfClosing: true },
  );
  parser.end(html);
  return { tags, comments, afterDoctype };
}

/** A page's own head tag with this key takes the tag's place. */
export function headKeyOf({ name, attributes, inSvg }: ShellTag): string | undefined {
  if (name === "title" && !inSvg) return "title";
  if (name === "link" && attributes.get("rel")?.value === "canonical") return "link:canonical";
  const attribute = name === "meta" ? ["name", "property", "http-equiv"].find((key) => attributes.has(key)) : undefined;
  return attribute && `meta:${attribute}:${attributes.get(attribute)!.value}`;
}
