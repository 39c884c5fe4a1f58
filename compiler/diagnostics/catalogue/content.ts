import { error, warning } from "../entry.ts";
import { didYouMean, listed } from "../suggest.ts";

const FRONT_MATTER_HINTS = {
  YAML: 'It is YAML between two lines of `---`. Quote a value that holds `: ` or starts with a symbol: `title: "Yes: a title"`.',
  TOML: 'It is TOML between two lines of `+++`. Text stands in quotes: `title = "A title"`.',
  JSON: 'It is one JSON object at the top of the file: `{ "title": "A title" }`.',
};

const shortened = (text: string): string => (text.length > 60 ? `${text.slice(0, 59)}…` : text);

export const contentEntries = {
  front_matter_invalid: error((problem: string, language: keyof typeof FRONT_MATTER_HINTS) => ({
    message: `The front matter cannot be read: ${problem}.`,
    hint: FRONT_MATTER_HINTS[language],
  })),
  front_matter_field: error((message: string, askedAt: string) => ({
    message,
    hint: "Correct the front matter, or the fields that `markdownPages` is given.",
    notes: [`asked for at ${askedAt}`],
  })),
  front_matter_foreign: warning((key: string, hint: string) => ({
    message: `\`${key}\` has no effect here: it is another generator's key.`,
    hint,
  })),
  front_matter_list: warning((key: string, value: string) => ({
    message: `\`${key}\` is the one text \`${shortened(value)}\`: commas do not make a list.`,
    hint: 'Put the items in brackets: `["a", "b"]`.',
  })),
  page_skipped: warning((reason: "kind" | "index" | "folder", extension: string) => ({
    message: {
      kind: `This file gives no page: moonc does not read \`${extension}\` files.`,
      index: "This file gives no page: its name starts with `_`.",
      folder: "This file gives no page: the name of a folder around it starts with `_`.",
    }[reason],
    hint: {
      kind: /^\.html?$/.test(extension)
        ? "To serve it as it is, move it to `public/`. If it is meant to be no page, start its name with `_`."
        : "Make it a `.md` or `.lspa` file. If it is meant to be no page, start its name with `_`.",
      index: "Name it `index.md`. In a folder of the config's `content` that has no other index, it is the index.",
      folder:
        'Give the folder a path in the config: `"content": { "/blog": "../_posts" }`. Or start the file\'s own name with `_`.',
    }[reason],
  })),
  page_address_invalid: error((subject: string, address: string, reason: string) => ({
    message: `${subject} gives ${address}, which cannot be an address: ${reason}.`,
    hint: "An address is a path from the root of the site, without the base: `/guide/start/`.",
  })),
  page_address_ignored: warning((key: string, address: string) => ({
    message: `\`${key}\` does not move the page, whose address is \`${address}\`.`,
    hint:
      key === "permalink"
        ? "Write the path in full, with no placeholder or origin. `markdown.url` in spa.config.ts can compute addresses."
        : `Write \`permalink\`, or have \`markdown.url\` in spa.config.ts give \`frontMatter.${key}\`.`,
  })),
  redirect_loop: error((chain: readonly string[]) => ({
    message: `This redirect never arrives: ${chain.join(" → ")}.`,
    hint: "Let it lead to a page.",
  })),
  content_folder_missing: error((folder: string) => ({
    message: `There is no folder \`${folder}\`.`,
    hint: "Give the path from the source folder.",
  })),
  listing_folder_missing: warning((folder: string, known: readonly string[]) => ({
    message: `\`markdownPages\` lists nothing: \`pages/\` has no folder \`${folder}\`.`,
    hint: didYouMean(folder, known, "Name a folder by its path in `pages/`, or by its path in the config's `content`."),
  })),
  link_fragment_missing: warning((href: string, target: string, fragment: string, known: readonly string[]) => ({
    message: `The link to \`${href}\` leads to no place on its page: nothing on \`${target}\` has the id \`${fragment}\`.`,
    hint: didYouMean(fragment, known, `Correct the link, or give a heading that id: \`## Heading {#${fragment}}\`.`),
  })),
  markdown_foreign: warning((written: string, what: string, hint: string) => ({
    message: `\`${shortened(written)}\` looks like ${what}, and is left as it is.`,
    hint,
  })),
  markdown_tag_unknown: warning((name: string, known: readonly string[]) => ({
    message: `\`<${name}>\` is no component of this page, and is left as HTML that browsers do not know.`,
    hint: didYouMean(
      name,
      known,
      `Add \`@import ${name} from './${name}.lspa'\` after the front matter, or name it in the config's \`components\`. For text, write \`\\<${name}>\`.`,
    ),
  })),
  markdown_hook_threw: error((key: string, reason: string) => ({
    message: `The config's \`markdown.${key}\` failed on this file: ${reason}`,
    hint: "Mend it in spa.config.ts.",
  })),
  highlight_failed: warning((reason: string) => ({
    message: `The config's \`markdown.highlight\` failed on this block, which gets the built-in colours: ${reason}`,
    hint: "Return nothing for a language that your highlighter does not know.",
  })),
  callout_unclosed: warning((kind: string) => ({
    message: `This \`${kind}\` is never closed, so all that follows is inside it.`,
    hint: "End it with a line that holds `:::` alone.",
  })),
  callout_unknown: warning((kind: string, known: readonly string[]) => ({
    message: `\`${kind}\` is no known kind of callout, and is shown like a note.`,
    hint: didYouMean(kind, known, `The kinds are ${listed(known)}.`),
  })),
  footnote_unused: warning((label: string) => ({
    message: `This footnote is not shown, because the text has no \`${label}\`.`,
    hint: "Refer to it, with the name in the same case, or remove it.",
  })),
  image_unusable: error((path: string, reason: string) => ({
    message: `The image \`${path}\` cannot be used: ${reason}.`,
    hint: "Save it again as JPEG, PNG, WebP, AVIF or GIF, and smaller if it is that large. A plain `<img>` takes any file.",
  })),
  image_tool_missing: error(() => ({
    message: "This image needs the package sharp, which is not installed or does not load here.",
    hint: "Run `npm install sharp`.",
  })),
  image_unprocessed: warning((reason: "unknown" | "browser" | "server", src: string) => ({
    message: {
      unknown: `\`<Image>\` shows \`${src}\` as it is and without its dimensions, because that is no file of this site.`,
      browser: "This `<Image>` shows its original file, because the browser creates it or changes its props.",
      server: "This `<Image>` shows its original file, because its page is rendered on demand.",
    }[reason],
    hint: {
      unknown: "Import the image and pass that, or give both `width` and `height`.",
      browser: "Keep it out of what changes: hide it with `:hidden`, or pass it in as children. Or write `<img>`.",
      server: "Smaller files are made by the build. Write `<img>` here.",
    }[reason],
  })),
  shell_interpolation: warning((written: string) => ({
    message: `The shell has no expressions, so \`${written}\` goes into the pages as it is.`,
    hint: 'A layout can set an attribute of `<html>` or `<body>`: `<head html:lang="{{ lang }}">`.',
  })),
};
