// Many Markdown files in one layout, with or without blocks of code.
import assert from "node:assert/strict";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { hashFiles, verifyPages } from "../lib/output.mjs";
import { generateSite } from "../lib/peers.mjs";
import { makePosts } from "../lib/posts.mjs";
import { timed } from "../lib/process.mjs";

const HIGHLIGHTED_KEYWORD = /<span class="[\w-]+">export<\/span>/g;

function verify(out, posts, fences) {
  const sampled = [posts[0], posts[posts.length >> 1], posts.at(-1)];
  verifyPages(out, posts.length + 1, [
    [/^index/, ["Posts"]],
    ...sampled.map((post) => [
      new RegExp(`${post.slug}\\b`),
      [`<title>${post.title}`, ...post.paragraphs.map((text) => `<p>${text} <em>Some</em> <strong>more</strong>`)],
    ]),
  ]);
  for (const { slug } of sampled) {
    const html = readFileSync(join(out, "posts", slug, "index.html"), "utf8");
    assert.equal(html.match(HIGHLIGHTED_KEYWORD)?.length ?? 0, fences, `The highlighted blocks of ${slug}`);
  }
}

const coldBuild = (name, fences) => ({
  size: 4000,
  peers: ["moonc", "hugo"],
  suits: (peer) => peer.sites.markdown,
  async measure(peer, size) {
    const posts = makePosts(size);
    const site = generateSite(peer, `${name}-${size}`, peer.sites.markdown(posts, fences));
    const figures = await timed(peer.build, site);
    verify(join(site, peer.out), posts, fences);
    return figures;
  },
});

const rebuild = (name, fences) => ({
  size: 4000,
  peers: ["moonc"],
  suits: (peer) => peer.cachesBuilds,
  async measure(peer, size) {
    const posts = makePosts(size);
    const files = peer.sites.markdown(posts, fences);
    const edited = Object.keys(files).find((path) => path.endsWith(".md"));
    const [warm, cold] = [name, `${name}-cold`].map((folder) => generateSite(peer, `${folder}-${size}`, files));
    await timed(peer.build, warm);
    for (const site of [warm, cold]) appendFileSync(join(site, edited), "\nOne more paragraph.\n");
    const figures = await timed(peer.build, warm);
    const coldFigures = await timed(peer.build, cold);
    verify(join(warm, peer.out), posts, fences);
    assert.deepEqual(hashFiles(join(warm, peer.out)), hashFiles(join(cold, peer.out)));
    return { ...figures, coldWall: coldFigures.wall };
  },
});

export const markdown = coldBuild("markdown", 0);
export const code = coldBuild("code", 2);
export const markdownRebuild = rebuild("markdown-rebuild", 0);
export const codeRebuild = rebuild("code-rebuild", 2);
