// Seeded blog data: every peer gets the same bytes, newest post first.
const WORDS = `lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor
incididunt ut labore et dolore magna aliqua enim ad minim veniam quis nostrud exercitation
ullamco laboris nisi aliquip ex ea commodo consequat duis aute irure in reprehenderit
voluptate velit esse cillum fugiat nulla pariatur excepteur sint occaecat cupidatat non
proident sunt culpa qui officia deserunt mollit anim id est laborum`.split(/\s+/);

export const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

export function makePosts(count, seed = 1) {
  const below = (n) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * n);
  };
  const words = (n) => times(n, () => WORDS[below(WORDS.length)]).join(" ");
  return times(count, (i) => ({
    slug: `post-${i}`,
    title: `${words(5)} ${i}`,
    date: new Date(Date.UTC(2025, 0, 1 - i)).toISOString().slice(0, 10),
    tags: times(3, () => words(1)),
    paragraphs: times(5, () => `${words(55 + below(11))}.`),
  }));
}

const fence = (post, i) => `
\`\`\`ts
export function f${i}(items: string[]): number {
  const seen = new Set<string>(); // unique
  for (const item of items) seen.add(item + "${post.slug}");
  return seen.size * ${i};
}
\`\`\`
`;

function markdown(post, i, fences) {
  const parts = post.paragraphs.map(
    (text, k) => `## Part ${k}\n\n${text} *Some* **more** [home](/).\n${k < fences ? fence(post, i) : ""}`,
  );
  return `---\ntitle: ${JSON.stringify(post.title)}\ndate: ${post.date}\n---\n\n${parts.join("\n")}`;
}

/** The posts as Markdown files in `folder`, each with `fences` blocks of code. */
export const markdownFiles = (posts, folder, fences) =>
  Object.fromEntries(posts.map((post, i) => [`${folder}/${post.slug}.md`, markdown(post, i, fences)]));
