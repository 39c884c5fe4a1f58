import fc from "fast-check";
import { expect, test } from "vitest";
import { component, samples } from "../support/index.ts";
import { openMarked, wasReloaded, watching } from "./watching.ts";

const { markup } = fc.letrec<{ markup: string; node: string }>((tie) => ({
  markup: fc.array(tie("node"), { minLength: 1, maxLength: 4 }).map((nodes) => nodes.join("")),
  node: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      "text ",
      "<hr>",
      "<i>{{ state.n }}</i>",
      `<button @click="state.n++">add</button>`,
      `<Shown :n="1" />`,
      `<Shown :n="state.n" />`,
      `<Doubled />`,
    ),
    fc
      .tuple(
        fc.constantFrom(
          "div",
          "section",
          `div class="a"`,
          `div :title="state.n"`,
          `div l-if="state.n % 2"`,
          `div l-if="true"`,
          `div i-for="x in 'ab'.split('')"`,
          "Box",
        ),
        tie("markup"),
      )
      .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(" ")[0]}>`),
  ),
}));

const app = (round, body) =>
  component(`const state = { n: 0 };`, `<h1 @click="state.n++">Round ${round}</h1><main>${body}</main>`, {
    imports: ["Box", "Doubled", "Shown"],
  });

test("after any edit, the page looks and works like a fresh load in the same state", async () => {
  const { site } = await watching({
    "components/App.lspa": app(0, ""),
    "components/Box.lspa": component(
      `const state = { on: false }; function mounted() { state.on = true; }`,
      `<aside :data-on="state.on">{{ children }}</aside>`,
    ),
    "components/Shown.lspa": component("", "<b>{{ props.n }}</b>", { props: "{ n: number }" }),
    "components/Doubled.lspa": component(
      `const state = { n: 0 }; function mounted() { state.n = 2; }`,
      "<u>{{ state.n }}</u>",
    ),
  });
  const edited = await openMarked(site);
  const fresh = await edited.context().newPage();
  /** Clicks the heading `before` times and then every button, and gives the markup and the number of clicks. */
  const exercise = (page, before) =>
    page.evaluate(async (count) => {
      for (let index = 0; index < count; index++) document.querySelector("h1").click();
      await new Promise(setTimeout);
      const targets = [...document.querySelectorAll("h1, button")];
      for (const target of targets) target.click();
      await new Promise(setTimeout);
      return { html: document.querySelector("main").innerHTML.replace(/<!--.*?-->/gs, ""), clicks: targets.length };
    }, before);

  let count = 0;
  for (const [index, body] of samples(markup, 25).entries()) {
    site.write(app(index + 1, body));
    await edited.getByText(`Round ${index + 1}`, { exact: true }).waitFor();
    await fresh.goto(site.origin);
    const expected = await exercise(fresh, count);
    expect(await exercise(edited, 0), body).toEqual(expected);
    count += expected.clicks;
  }
  expect(await wasReloaded(edited)).toBe(false);
});
