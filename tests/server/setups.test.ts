// The many ways to write a setup, each with a server function that a click calls.
import { expect, test } from "vitest";
import { component, sharedSite, shows } from "../support/index.ts";

const button = (text, handler = "go") => `<button @click="${handler}">${text}</button>`;

/** A component, the attributes that it is given, and what it shows after two clicks. */
const cases = {
  Returned: [
    component(
      `return { state: { n: 1 }, data: { note: "" }, actions: { go: server(() => 5), tell: { op: "set", state: "n", value: 2 } } };`,
      button("{{ n }} {{ actions.go.pending }}", "await go(); tell()"),
    ),
    "",
    "2 false",
  ],
  Destructured: [
    component(
      `const state = { n: 0 };\nconst go = server(() => { state.n += step * by; });`,
      button("{{ n }}"),
    ).replace("setup()", "setup({ step = 2, by }: { step?: number; by: number })"),
    `by="3"`,
    "12",
  ],
  Spread: [
    component(
      `const state = { ...props, n: 0 };\nconst go = server(() => { state.n++; state.word += "!"; });`,
      button("{{ n }} {{ state.word }}"),
      { props: "{ word: string }" },
    ),
    `word="hi"`,
    "2 hi!!",
  ],
  Whole: [
    component(
      `const state: { n: number; extra?: string; gone?: number } = { n: 0, gone: 1 };
       const go = server(() => { change(state); });`,
      button("{{ state.n }} {{ state.extra }} {{ state.gone ?? 'none' }}"),
      {
        top: `function change(target: { n: number; extra?: string; gone?: number }) { target.n++; target.extra = "new"; delete target.gone; }`,
      },
    ),
    "",
    "2 new none",
  ],
  Assigned: [
    component(
      `const state = { list: ["first"], kept: "kept" };
       const go = server((really: boolean) => { state.list = ["a", "b"]; if (really) state.kept = "lost"; });`,
      button("{{ list.join() }} {{ kept }}", "kept = 'changed'; go(false)"),
    ),
    "",
    "a,b changed",
  ],
  Collections: [
    component(
      `const state = { seen: new Set<number>(), at: new Date(0), get size() { return this.seen.size; } };
       const go = server(() => { state.seen.add(state.size); state.at = new Date(state.at.getTime() + 5); });`,
      button("{{ [...seen].join() }} {{ at.getTime() }} {{ size }}"),
    ),
    "",
    "0,1 10 2",
  ],
  Aliased: [
    component(
      `const posts = await load(() => ["old"]);
       const data = { posts, heading: "Posts" };
       const go = server(() => { data.posts.push("new"); });`,
      button("{{ heading }}: {{ data.posts.join() }}"),
      { async: true },
    ),
    "",
    "Posts: old,new",
  ],
  Helped: [
    component(
      `const data = { total: 0 };
       function _store(total: number) { data.total = total; }
       const go = server(() => _store(table.get("a")! + secret.length));`,
      button("{{ total }}"),
      {
        top: `const secret = process.env.SECRET_WORD ?? "marker-fallback";\nconst table = new Map<string, number>();\ntable.set("a", 100);`,
      },
    ),
    "",
    "115",
  ],
  Stored: [
    component(`const state = store({ n: 0 });\nconst go = server(() => { state.n += 2; });`, button("{{ state.n }}"), {
      top: `import { store } from "lspa";`,
    }),
    "",
    "4",
  ],
  Handed: [
    component(
      `const state = { n: 0 };\nconst go = server(() => { state.n++; });`,
      `<Button @click="go">{{ n }}</Button>`,
      { top: `import { Button } from "lspa/ui";` },
    ),
    "",
    "2",
  ],
  Client: [
    component(
      `const state = { width: window.innerWidth > 0, n: 0 };\nconst go = server(() => { state.n += Number(state.width); });`,
      button("{{ n }}"),
    ),
    "l-client",
    "2",
  ],
};

const site = sharedSite(async (site) => {
  const names = Object.keys(cases);
  const { text } = await site.build(
    {
      ...Object.fromEntries(names.map((name) => [`components/${name}.lspa`, cases[name][0]])),
      "pages/posts/hello.md": "---\ntitle: Hello\n---\nText",
      "pages/[room].lspa": component(
        `const data = await load(() => ({ titles: markdownPages("posts").map((page) => page.frontMatter.title).join() }));
         const state = { room: "" };
         const go = server(() => { state.room = props.routeParams.room!; });`,
        `<div id="Page">${button("{{ titles }} {{ state.room }}")}</div>` +
          names.map((name) => `<div id="${name}"><${name} ${cases[name][1]} /></div>`).join(""),
        {
          async: true,
          props: "{ routeParams: Record<string, string> }",
          top: `import { markdownPages } from "lspa/pages";\n${names.map((name) => `import ${name} from "../components/${name}.lspa";`).join("\n")}`,
        },
      ),
    },
    "--sourcemap",
  );
  expect(text).not.toContain("warning");
  await site.start("serve");
});

test("each works, on a page that is rendered on demand", async () => {
  const page = await site.open("/lobby");
  for (const [name, [, , shown]] of Object.entries({ ...cases, Page: [0, 0, "Hello lobby"] })) {
    await page.click(`#${name} button`, { clickCount: 2 });
    await shows(page, `#${name}`, shown);
  }
});

test("what only a server function uses is in no public file", () => {
  expect(Object.values(site.output()).join()).not.toMatch(/marker-fallback|SECRET_WORD|table\.set/);
});
