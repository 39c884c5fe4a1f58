import { join } from "node:path";
import { root } from "../../../scripts/root.mjs";
import { markdownFiles, times } from "../../lib/posts.mjs";
import { tableFile } from "../../table/files.mjs";

const moonc = ["node", join(root, "lib", "cli", "main.js")];

export const build = [...moonc, "build", "src", "-o", "dist"];
export const check = { run: [...moonc, "check", "src"] };
export const dev = { run: [...moonc, "watch", "src", "--port"], file: "src/pages/index.lspa" };
export const out = "dist";
export const firstComponent = "src/components/C0.lspa";
export const cachesBuilds = true;

const component = (i) => `<script lang="ts">
class C${i} extends Component {
  setup(props: { label: string; items: string[] }) {
    const state = { count: ${i} };
  }
}
</script>
<template><section class="c${i}">
  <h2>{{ props.label }} ${i}</h2>
  <button @click="state.count += ${(i % 7) + 1}">Count: {{ state.count }}</button>
  <p l-if="state.count > ${i + 3}">Component ${i} is high</p>
  <ul><li i-for="item in props.items">{{ item }}</li></ul>
</section></template>`;

const page = (ids) => `${ids.map((i) => `@import C${i} from '../components/C${i}.lspa'`).join("\n")}
<template>${ids.map((i) => `<C${i} label="Item" :items="['a', 'b', 'c']" />`).join("\n")}</template>`;

const layout = '<template><header><a href="/">Blog</a></header><main>{{ children }}</main></template>';

export const sites = {
  counter: () => ({
    "src/pages/index.lspa": `<script lang="ts">
class Home extends Component { setup() { const state = { count: 0 }; } }
</script>
<template><h1>Hello</h1><button @click="state.count++">Count: {{ state.count }}</button></template>`,
  }),

  list: () => ({
    "src/pages/index.lspa": `<script lang="ts">
class Home extends Component {
  setup() {
    const state = {
      draft: "",
      todos: [{ id: 1, text: "Write", done: false }],
      get left(): number { return this.todos.filter((todo) => !todo.done).length; },
    };
    function add() {
      state.todos.push({ id: state.todos.length + 1, text: state.draft, done: false });
      state.draft = "";
    }
  }
}
</script>
<template><h1>Hello</h1><input aria-label="New" i-model="draft" @keydown.enter="add">
<ul><li i-for="todo in todos" :key="todo.id"><label><input type="checkbox" i-model="todo.done"> {{ todo.text }}</label></li></ul>
<p l-if="left">{{ left }} left</p><p l-else>All done</p></template>`,
  }),

  static: () => ({ "src/pages/index.lspa": "<template><h1>Hello</h1></template>" }),

  blog: (posts) => ({
    "src/posts.json": JSON.stringify(posts),
    "src/posts.server.ts": `import { readFileSync } from 'node:fs';
export interface Post { slug: string; title: string; date: string; tags: string[]; paragraphs: string[] }
export const posts: Post[] = JSON.parse(readFileSync('src/posts.json', 'utf8'));`,
    "src/pages/_layout.lspa": layout,
    "src/pages/index.lspa": `<script lang="ts">
import { posts } from '../posts.server.ts';
class Index extends Component { setup() { const data = { newest: posts.slice(0, 20) }; } }
</script>
<template><h1>Posts</h1><ul><li i-for="post in newest"><a href="/posts/{{ post.slug }}">{{ post.title }}</a></li></ul></template>`,
    "src/pages/posts/[slug].lspa": `<script lang="ts">
import { posts, type Post } from '../../posts.server.ts';
export async function paths() { return posts.map((post) => ({ params: { slug: post.slug }, props: { post } })); }
class PostPage extends Component { setup(props: { post: Post }) {} }
</script>
<template><article><h1>{{ post.title }}</h1><time>{{ post.date }}</time>
<ul><li i-for="tag in post.tags">{{ tag }}</li></ul>
<p i-for="text in post.paragraphs">{{ text }}</p></article></template>`,
  }),

  markdown: (posts, fences) => ({
    ...markdownFiles(posts, "src/pages/posts", fences),
    "src/pages/_layout.lspa": layout,
    "src/pages/index.lspa": "<template><h1>Posts</h1></template>",
  }),

  table: () => ({
    "src/pages/index.lspa": tableFile("Table.lspa"),
    "src/rows.js": tableFile("rows.js"),
    "src/table.css": tableFile("table.css"),
  }),

  // Ten components to a page, each used once.
  components: (count) => ({
    ...Object.fromEntries(times(count, (i) => [`src/components/C${i}.lspa`, component(i)])),
    ...Object.fromEntries(times(count / 10, (p) => [`src/pages/p${p}.lspa`, page(times(10, (k) => p * 10 + k))])),
  }),
};
