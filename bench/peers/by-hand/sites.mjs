// The floor: a script that only joins strings and writes the pages, and a table in plain DOM calls.
import { tableFile, tablePage } from "../../table/files.mjs";

export const build = ["node", "build.mjs"];
export const out = "dist";

export const sites = {
  table() {
    const files = Object.entries({ ...tablePage("main.js"), "main.js": tableFile("by-hand.js") });
    return { "build.mjs": "", ...Object.fromEntries(files.map(([path, text]) => [`dist/${path}`, text])) };
  },

  blog: (posts) => ({
    "posts.json": JSON.stringify(posts),
    "build.mjs": `import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
const posts = JSON.parse(readFileSync('posts.json', 'utf8'));
const each = (tag, texts) => texts.map((text) => '<' + tag + '>' + text + '</' + tag + '>').join('');
function write(dir, body) {
  mkdirSync(dir, { recursive: true });
  writeFileSync(dir + '/index.html', '<!doctype html><header><a href="/">Blog</a></header><main>' + body + '</main>');
}
write('dist', each('li', posts.slice(0, 20).map((post) => post.title)));
for (const post of posts) {
  write('dist/posts/' + post.slug, each('h1', [post.title]) + each('time', [post.date]) + each('li', post.tags) + each('p', post.paragraphs));
}`,
  }),
};
