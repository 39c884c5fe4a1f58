import { times } from "../../lib/posts.mjs";

export const build = ["vite", "build"];
export const check = {
  prepare: ["svelte-kit", "sync"],
  run: ["svelte-check", "--tsconfig", "tsconfig.json", "--tsgo"],
};
export const dev = {
  run: ["vite", "dev", "--host", "127.0.0.1", "--strictPort", "--port"],
  file: "src/routes/+page.svelte",
};
export const out = "build";
export const firstComponent = "src/lib/C0.svelte";

// SvelteKit 3 needs Node 22. It takes its config from Vite's, and has no `$lib`.
const isVersion2 = process.versions.node.startsWith("20.");
const configs = isVersion2
  ? {
      "svelte.config.js": `import adapter from '@sveltejs/adapter-static';
export default { kit: { adapter: adapter() } };`,
      "vite.config.js": `import { sveltekit } from '@sveltejs/kit/vite';
export default { plugins: [sveltekit()] };`,
    }
  : {
      "vite.config.js": `import adapter from '@sveltejs/adapter-static';
import { sveltekit } from '@sveltejs/kit/vite';
export default { plugins: [sveltekit({ adapter: adapter() })] };`,
    };

const base = {
  ...configs,
  "src/app.html": `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Site</title>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>`,
  "src/routes/+layout.js": `export const prerender = true;`,
};

const component = (i) => `<script lang="ts">
  let { label, items }: { label: string; items: string[] } = $props();
  let count = $state(${i});
</script>
<section class="c${i}">
  <h2>{label} ${i}</h2>
  <button onclick={() => (count += ${(i % 7) + 1})}>Count: {count}</button>
  {#if count > ${i + 3}}<p>Component ${i} is high</p>{/if}
  <ul>{#each items as item}<li>{item}</li>{/each}</ul>
</section>`;

const page = (ids) => `<script lang="ts">
${ids.map((i) => `  import C${i} from '../../lib/C${i}.svelte';`).join("\n")}
</script>
${ids.map((i) => `<C${i} label="Item" items={['a', 'b', 'c']} />`).join("\n")}`;

export const sites = {
  counter: () => ({
    ...base,
    "src/routes/+page.svelte": `<script>let count = $state(0);</script>
<h1>Hello</h1>
<button onclick={() => count++}>Count: {count}</button>`,
  }),

  static: () => ({
    ...base,
    "src/routes/+page.svelte": `<h1>Hello</h1>`,
    "src/routes/+page.js": `export const csr = false;`,
  }),

  blog: (posts) => ({
    ...base,
    "src/lib/server/posts.json": JSON.stringify(posts),
    "src/routes/+layout.svelte": `<script>let { children } = $props();</script>
<header><a href="/">Blog</a></header><main>{@render children()}</main>`,
    "src/routes/+page.server.js": `import posts from '../lib/server/posts.json';
export const load = () => ({ posts: posts.slice(0, 20).map(({ slug, title }) => ({ slug, title })) });`,
    "src/routes/+page.svelte": `<script>let { data } = $props();</script>
<h1>Posts</h1><ul>{#each data.posts as post}<li><a href="/posts/{post.slug}">{post.title}</a></li>{/each}</ul>`,
    "src/routes/posts/[slug]/+page.server.js": `import posts from '../../../lib/server/posts.json';
const bySlug = new Map(posts.map((post) => [post.slug, post]));
export const entries = () => posts.map(({ slug }) => ({ slug }));
export const load = ({ params }) => ({ post: bySlug.get(params.slug) });`,
    "src/routes/posts/[slug]/+page.svelte": `<script>let { data } = $props();</script>
<article><h1>{data.post.title}</h1><time>{data.post.date}</time>
<ul>{#each data.post.tags as tag}<li>{tag}</li>{/each}</ul>
{#each data.post.paragraphs as text}<p>{text}</p>{/each}</article>`,
  }),

  // Ten components to a page, each used once.
  components: (count) => ({
    ...base,
    "tsconfig.json": JSON.stringify({
      ...(isVersion2 ? { extends: "./.svelte-kit/tsconfig.json" } : { extends: "$app/tsconfig", include: ["src"] }),
      compilerOptions: { strict: true, skipLibCheck: true, moduleResolution: "bundler" },
    }),
    ...Object.fromEntries(times(count, (i) => [`src/lib/C${i}.svelte`, component(i)])),
    ...Object.fromEntries(
      times(count / 10, (p) => [`src/routes/p${p}/+page.svelte`, page(times(10, (k) => p * 10 + k))]),
    ),
  }),
};
