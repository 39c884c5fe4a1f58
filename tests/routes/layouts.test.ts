// What a kept layout shows of the page must follow navigation, without the layout losing its state.
import { expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const paths = ["/", "/one", "/two", "/three"];
const site = sharedSite((site) =>
  site.build({
    "components/Counter.lspa": component(
      `const state = { n: 0 }; function unmounted() { console.log("ended " + props.name); }`,
      `<button :id="props.name" @click="state.n++">{{ state.n }}</button>`,
      { props: "{ name: string }" },
    ),
    "components/Crumbs.lspa": component(
      `const state = { n: 0 };`,
      `<button id="crumbs" @click="state.n++">{{ state.n }}</button>
      <ol><li i-for="letter in route.path">{{ letter }}{{ state.n > 9 ? "!" : "" }}</li></ol><i>{{ route.path.slice(1) }}</i>`,
      { top: `import { route } from "lspa";`, rest: `<head><meta name="clicks" content="{{ state.n > 9 }}"></head>` },
    ),
    "pages/_layout.lspa": `@import Counter from '../components/Counter.lspa'\n@import Crumbs from '../components/Crumbs.lspa'\n${component(
      `const state = { n: 0 };`,
      `<div class="frame {{ props.tone }}">
        <div l-if="props.banner" class="banner">{{ props.banner }}</div>
        <div><Counter name="always" /> <Counter l-if="props.banner" name="sometimes" /></div>
        <button l-if="props.title">static</button><button id="layout" @click="state.n++">{{ state.n }}</button>
        <header>{{ props.title }}</header><Crumbs /><input>
        <nav>${paths.map((path) => `<a href="${path}" :class="{ here: route.path === '${path}' }">${path}</a>`).join(" ")}</nav>
        {{ children }}
      </div>`,
      { props: "{ title?: string; tone?: string; banner?: string }", top: `import { route } from "lspa";` },
    )}`,
    "pages/index.md": "# Home",
    "pages/one.md": "---\ntitle: One\ntone: dark\n---\n# One",
    "pages/two.md": "---\ntitle: Two\nbanner: New!\n---\n# Two",
    "pages/three.lspa": component(`const state = { n: 0 };`, `<h1 @click="state.n++">Three</h1>`, {
      rest: `<head><title>Three {{ state.n }}</title><meta name="clicks" content="own"></head>`,
    }),
  }),
);

const markupOf = (page) =>
  page.evaluate(() => [
    document.querySelector(".frame").outerHTML.replace(/<!--.*?-->/gs, ""),
    [...document.head.querySelectorAll("title, meta")].map((tag) => tag.outerHTML).sort(),
  ]);

async function go(page, path) {
  await page.click(`a[href="${path}"]`);
  await shows(page, ".here", path);
}

test("from any page to any other, the document comes to equal a direct load", async () => {
  const direct = new Map();
  for (const path of paths) direct.set(path, await markupOf(await site.open(path)));
  const page = await site.open();
  await page.fill("input", "typed");
  for (const path of ["/one", "/two", "/three", "/", "/two", "/", "/three", "/one", "/three", "/two", "/one", "/"]) {
    await go(page, path);
    expect(await markupOf(page), path).toEqual(direct.get(path));
  }
  expect(await page.inputValue("input")).toBe("typed");
});

test("the layout and its islands keep their state, and stay interactive", async () => {
  const page = await site.open();
  for (const [index, path] of ["/one", "/two", "/three"].entries()) {
    for (const id of ["#always", "#layout", "#crumbs"]) await page.click(id);
    await go(page, path);
    await shows(page, "#always, #layout, #crumbs", ...Array(3).fill(`${index + 1}`));
    if (path !== "/two") continue;
    await page.click("#sometimes");
    await shows(page, "#sometimes", "1");
  }
  expect(page.logs.filter((line) => line.startsWith("ended"))).toEqual(["ended sometimes"]);
  await page.click("h1");
  await expect.poll(() => page.title()).toBe("Three 1");
});

test("a layout that shows and hides its children, or reads an open route's params, shows the current page", async () => {
  const site = createSite();
  await site.build({
    "pages/_layout.lspa": component(
      `const state = { n: 0 };`,
      `<button id="outer" @click="state.n++">{{ state.n }}</button>
      <a href="/fold/a">a</a> <a href="/fold/b">b</a>{{ children }}`,
    ),
    "pages/fold/_layout.lspa": component(
      `const state = { open: true };`,
      `<button id="fold" @click="state.open = !state.open">fold</button><div l-if="state.open">{{ children }}</div>`,
    ),
    "pages/fold/a.md": "# A",
    "pages/fold/b.lspa": component(`const state = { n: 0 };`, `<h1 @click="state.n++">B {{ state.n }}</h1>`),
    "pages/users/_layout.lspa": component(``, `<h1>User {{ props.id }}</h1>{{ children }}`, {
      props: "{ id: string }",
    }),
    "pages/users/[id].lspa": `<h2>Profile</h2>`,
  });
  const page = await site.open("/users/5");
  await shows(page, "h1, h2", "User 5", "Profile");
  await page.click("#outer");
  await page.click("a >> nth=0");
  await shows(page, "h1", "A");
  await page.click("a >> nth=1");
  await shows(page, "h1", "B 0");
  await page.click("#fold");
  await shows(page, "h1");
  await page.click("#fold");
  await page.click("h1");
  await shows(page, "#outer, h1", "1", "B 1");
  await page.evaluate(() => history.go(-2));
  await shows(page, "#outer, h1", "1", "User 5");
});
