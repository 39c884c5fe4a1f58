// Many pages from one template and one JSON file.
import { join } from "node:path";
import { verifyPages } from "../lib/output.mjs";
import { generateSite } from "../lib/peers.mjs";
import { makePosts } from "../lib/posts.mjs";
import { timed } from "../lib/process.mjs";

export const blog = {
  size: 10_000,
  peers: ["moonc", "eleventy", "marko", "astro", "by-hand"],
  suits: (peer) => peer.sites.blog,
  async measure(peer, size) {
    const posts = makePosts(size);
    const site = generateSite(peer, `blog-${size}`, peer.sites.blog(posts));
    const figures = await timed(peer.build, site);
    const sampled = [posts[0], posts[size >> 1], posts.at(-1)];
    verifyPages(join(site, peer.out), size + 1, [
      [/^index/, posts.slice(0, 20).map((post) => post.title)],
      ...sampled.map((post) => [
        new RegExp(`${post.slug}\\b`),
        [post.title, post.date, ...post.paragraphs.map((text) => `<p>${text}`)],
      ]),
    ]);
    return figures;
  },
};
