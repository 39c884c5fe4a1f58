export interface Heading {
  /** 1 for `#`, 2 for `##`. */
  readonly depth: number;
  /** The heading's anchor, without the `#`. */
  readonly id: string;
  readonly text: string;
}

export interface MarkdownContent {
  readonly html: string;
  readonly headings: readonly Heading[];
}

export interface MarkdownPage<FrontMatter = Record<string, unknown>> {
  /** Root-relative, encoded and without the base: ready for `href="{{ page.href }}"`. */
  readonly href: string;
  /** The path from the listed folder, without the extension: `2025/hello`. */
  readonly slug: string;
  readonly frontMatter: FrontMatter;
  /** Renders the page's Markdown, without its layouts, and with the children of each component in its place. */
  content(): Promise<MarkdownContent>;
}

interface FieldTypes {
  string: string;
  number: number;
  boolean: boolean;
  date: Date;
}

export type FieldKind = keyof FieldTypes;

/** A kind, then `[]` for a list of them, then `?` if the key may be absent. */
export type Field = `${FieldKind}${"" | "[]"}${"" | "?"}`;

type TypeOf<F> = F extends `${infer Required}?`
  ? TypeOf<Required> | undefined
  : F extends `${infer Item}[]`
    ? TypeOf<Item>[]
    : FieldTypes[F & FieldKind];

export type FrontMatterOf<Fields> = { readonly [Key in keyof Fields]: TypeOf<Fields[Key]> };

export interface ListMarkdownPages {
  /** The Markdown pages in a folder of `pages/` and below it, in the order of their paths. */
  (folder?: string): MarkdownPage[];
  /** The same, with these keys of the front matter. A page that does not have them fails the build. */
  <const Fields extends Record<string, Field>>(folder: string, fields: Fields): MarkdownPage<FrontMatterOf<Fields>>[];
}

/** What the default export of an endpoint, such as `pages/feed.xml.ts`, is given. */
export interface EndpointContext<Props = Record<string, unknown>> {
  readonly params: Readonly<Record<string, string>>;
  /** From the endpoint's `paths()`. */
  readonly props: Props;
  /** Puts the config's `site`, if any, and `base` in front of a root-relative URL. */
  readonly url: (href: string) => string;
}
