import { markdownFiles } from "../../lib/posts.mjs";

export const condaPackage = "hugo=0.162.1";
export const build = ["hugo", "--quiet"];
export const out = "public";

export const sites = {
  markdown: (posts, fences) => ({
    ...markdownFiles(posts, "content/posts", fences),
    "hugo.toml": `disableKinds = ["taxonomy", "term", "rss", "sitemap", "section"]
[markup.highlight]
noClasses = false`,
    "layouts/single.html":
      '<!doctype html><title>{{ .Title }}</title><header><a href="/">Blog</a></header><main>{{ .Content }}</main>',
    "layouts/home.html": "<h1>Posts</h1>",
  }),
};
