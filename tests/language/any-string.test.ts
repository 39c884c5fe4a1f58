// Any string comes out as that string, and never as markup or script.
import fc from "fast-check";
import { expect, test } from "vitest";
import { component, createSite, samples } from "../support/index.ts";

const TRAPS = [
  "<",
  ">",
  "&",
  '"',
  "'",
  "`",
  "\\",
  "${",
  "{{ 1 }}",
  "-->",
  "<!--",
  "<!--@]-->",
  "--!>",
  "</script>",
  "</title>",
  "</textarea>",
  "&lt;",
  "\r",
  "\n",
  "\r\n",
  " ",
  "\u2028",
  "$&",
  "<img src=x onerror=x()>",
  "__proto__",
];
// HTML has no way to hold a NUL or half a surrogate pair.
const character = fc.string({ unit: "binary", maxLength: 2 }).filter((text) => !text.includes("\0"));
const strings = [
  ...TRAPS,
  ...samples(
    fc.array(fc.oneof(fc.constantFrom(...TRAPS), character), { maxLength: 6 }).map((parts) => parts.join("")),
    150,
  ),
];

const shown = (value: string) =>
  `<p :title="${value}" data-in="({{ ${value} }})">{{ ${value} }}</p><pre>{{ ${value} }}</pre><textarea :value="${value}"></textarea>`;

test("in text, attributes, props, state, loads and the title, prerendered and in the browser", async () => {
  const site = createSite();
  await site.build({
    "strings.json": JSON.stringify(strings),
    "components/Echo.lspa": component(
      `const loaded = await load(async () => props.text); const state = { text: props.text, on: false }; function mounted() { state.on = true; }`,
      `<div>${shown("state.text")}<template l-if="state.on">${shown("props.text")}${shown("loaded")}{{ children }}</template></div>`,
      { props: "{ text: string }", async: true },
    ),
    "components/App.lspa": component(``, `<Echo i-for="text in strings" :text="text">${shown("text")}</Echo>`, {
      imports: ["Echo"],
      top: `import strings from "../strings.json";`,
      rest: `<head><title>{{ strings.join("") }}</title></head>`,
    }),
  });

  for (const [javaScriptEnabled, copies] of [
    [false, 1],
    [true, 4],
  ] as const) {
    const page = await site.open("/", { javaScriptEnabled });
    await expect.poll(() => page.locator("p").count()).toBe(strings.length * copies);
    const found = await page.$$eval("p", (all) =>
      all.map((p) => [
        p.textContent,
        p.title,
        p.dataset.in!.slice(1, -1),
        p.nextSibling!.textContent,
        (p.nextElementSibling!.nextElementSibling as HTMLTextAreaElement).defaultValue,
      ]),
    );
    expect(found).toEqual(strings.flatMap((text) => Array(copies).fill(Array(5).fill(text))));
    expect(await page.locator("title").textContent()).toBe(strings.join(""));
    expect(await page.locator("img, script").count()).toBe(1);
  }
});
