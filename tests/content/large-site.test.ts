import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { createSite } from "../support/index.ts";

const BODIES = [
  `[next](post-1.md#top) [out](https://other.example/?a=1&b="2") [home](/) ![a <dot>](./dot.svg "Dot")`,
  `Note[^1] and <https://other.example/a>\n\n[^1]: See [the first](./post-0.md).`,
  `<a href="/">raw</a> <img src="./dot.svg" alt=""> <a href="https://other.example">out</a>`,
  `<a href="https://other.example">out</a> ![outer [inner](post-2.md)](/logo.svg)`,
  "```ts {1}\nconst answer: number = 42;\n```\n\n> [!NOTE]\n> [ref]\n\n[ref]: post-3.md",
  `{% foreign %} [gone](gone.md)`,
  `![lost](./lost.svg) <Unknown />`,
  `@import Badge from "../Badge.lspa"\n\n<Badge>[up](post-4.md)</Badge>`,
];

test("a site whose Markdown two threads render equals one that a single thread renders", async () => {
  const site = createSite();
  const posts = Array.from({ length: 420 }, (_, index) => {
    const body = BODIES[index % BODIES.length]!;
    const text = body.startsWith("@") ? `${body}\n\n# Top` : `# Top\n\n${body}`;
    return [`pages/post-${index}.md`, `---\ntitle: Post ${index}\n---\n${text}\n`];
  });
  const dot = `<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>`;
  const shared = await site.build({
    ...Object.fromEntries(posts),
    "pages/index.md": "# Home\n\n{% include other.html %} [lost](nowhere.md)",
    "pages/dot.svg": dot,
    "public/logo.svg": dot,
    "Badge.lspa": "<template><b>{{ children }}</b></template>",
    // A function of the config cannot go to the other thread.
    "spa.config.ts": `export default { base: "/b/", markdown: { url: () => undefined } };`,
  });
  const output = site.output();
  expect(output["post-0/index.html"]).toContain(`<a href="/b/post-1/#top">`);
  expect(shared.text).toContain("nowhere");

  // A shard has no second thread.
  rmSync(site.path("node_modules", ".cache"), { recursive: true, force: true });
  const single = await site.build({}, "--shard", "1/1");
  expect(site.output()).toEqual(output);
  const warningsIn = (text: string) => text.split("\n").filter((line) => line.includes(" warning "));
  expect(warningsIn(shared.text)).toEqual(warningsIn(single.text));
});
