import { type Examples, script } from "../example.ts";

const page = (text: string, more = {}) => ({ files: { ...more, "pages/index.md": text } });
const config = (text: string) => page("# Home", { "spa.config.json": text });
const listing = (call: string) =>
  script(`import { markdownPages } from "lspa/pages";\nconst posts = ${call};`, "<p>{{ posts.length }} posts</p>");

export const content: Examples = {
  front_matter_invalid: page("---\ntitle: Tips: and tricks\n---"),
  front_matter_field: {
    files: {
      "pages/index.lspa": listing(`markdownPages("posts", { date: "date" })`),
      "pages/posts/a.md": "---\ndate: 01/02/2025\n---",
    },
    runs: true,
  },
  front_matter_foreign: page("---\npublished: false\n---"),
  front_matter_list: page("---\ntags: sea, moon\n---"),
  page_skipped: page("# Home", { "pages/tides.mdx": "# Tides" }),
  page_address_invalid: page("# Home", { "pages/a.md": "---\npermalink: ../a\n---" }),
  page_address_ignored: { files: { "pages/2025-03-31-tides.md": "---\nslug: tides\n---" } },
  redirect_loop: config(`{ "redirects": { "/a": "/b", "/b": "/a" } }`),
  content_folder_missing: config(`{ "content": { "/blog": "../psots" } }`),
  listing_folder_missing: {
    files: { "pages/index.lspa": listing(`markdownPages("psots")`), "pages/posts/a.md": "# A" },
    runs: true,
  },
  link_fragment_missing: page("## Flood\n\nSee [above](#flod)."),
  markdown_foreign: page("{% include note.html %}"),
  markdown_tag_unknown: page("<Gauge />"),
  markdown_hook_threw: {
    when: "The config's `markdown.url`, or one of its `markdown.plugins`, throws.",
    at: "src/pages/about.md",
    details: ["url", "Cannot read properties of undefined (reading 'slice')"],
  },
  highlight_failed: {
    when: "The config's `markdown.highlight` throws for a block of code.",
    at: "src/pages/about.md",
    details: ["Language `rs` is not loaded."],
  },
  callout_unclosed: page("::: tip\nGo early."),
  callout_unknown: page("::: warnign\nMind the mud.\n:::"),
  footnote_unused: page("Tides lag.\n\n[^lag]: By an hour."),
  image_unusable: {
    files: { "pages/index.lspa": `<Image src="./sea.jpg" alt="Sea" />`, "pages/sea.jpg": "No image" },
    runs: true,
  },
  image_tool_missing: {
    when: "The optional dependency sharp was left out of the installation.",
    at: "src/pages/index.lspa",
  },
  image_unprocessed: {
    files: { "pages/index.lspa": `<Image src="https://example.com/sea.jpg" alt="Sea" />` },
    runs: true,
  },
  shell_interpolation: page("# Home", {
    "index.lspa": `<html lang="{{ lang }}"><body><div id="app"></div></body></html>`,
  }),
};
