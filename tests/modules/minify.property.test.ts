// Chromium computes the same styles from generated stylesheets as from what we make of them.
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { minifyCss } from "../../compiler/css/minify.ts";
import { samples, sharedBrowser } from "../support/index.ts";

const DECLARATIONS = `
  backdrop-filter: blur(6px) | -webkit-backdrop-filter: blur(2px) | translate: -50% -50% | transform: rotate(3deg) | scale: 1.5
  rotate: 0.5turn | transform: none | margin: 1px 2px | margin-left: 0.5em | margin-inline: 3px | inset: 1px | top: 0 | all: unset
  width: 33.3333333% | width: calc(100% / 3 - 0.5px) | width: calc(1px+2px) | height: min(10px , 2em) | flex: 1 1 0px | flex: 1
  color: #ffcc00 | color: #11223344 | color: oklch(70% 0.1 200) | color: color-mix(in srgb, red 10%, blue) | color: nonsense
  color: rgb(from red r g 9) | color: light-dark(red, blue) | color: var(--c, teal) | color: blue ! important | COLOR: RED
  --c: oklch(50% 0.2 20) | --c:   0.50   #ffffff | --c: ; | --d: {a:b} | background: url("data:image/svg+xml,a;b") red
  background-color: lab(50% 0 0) | background: linear-gradient(to right, oklch(50% 0.1 9), red) | background-clip: text
  -webkit-background-clip: padding-box | font: italic 12px / 1.33333333 "A  B", serif | line-height: 1.0 | font-weight: bold
  content: "a  /* b */ ;}" | border: 1px solid | border-top-color: red | border-radius: 1px 2px / 3px | user-select: none
  mask: linear-gradient(red, blue) | mask-size: 2px | transition: opacity 0.25s, backdrop-filter 100ms | display: grid
  grid-template-areas: "a  b" "c d" | grid-area: 1 / 2 | text-decoration: underline wavy | appearance: none | *zoom: 2 | top
  padding: 1px/**/2px | padding: 1/**/px | opacity: 0.50 | z-index: 10 | animation: 0.5s paused fade | position: sticky`
  .split(/\s\|\s|\n/)
  .map((text) => text.trim())
  .filter(Boolean);
const SELECTORS = [
  ".a",
  "p",
  "#b",
  "div > p",
  "div .a",
  ".a, #b",
  "p:not(.a, .c)",
  "*",
  "p::before",
  ":is(p , b)+p",
  "p:nth-child( 2n + 1 )",
  "div :first-child",
  "[title='x  y' i]",
  "p, p::-moz-nothing",
  ".a/**/.c",
  ".a/**/ .c",
  "p:nothing",
  ".a, p:nothing",
];
const NESTED = ["&", "&.c", "& + p", "> b", "b", "div &", "&&", ":not(&)", "&::before", "b, &.c", "+ &", "&-x", "p&"];
const CONDITIONS = [
  "@media (width >= 100px)",
  "@media (100px < width <= 9000px)",
  "@media screen and (max-width : 5px)",
  "@media not print",
  "@supports (display: grid) and (not (top: x))",
  "@layer one",
  "@layer two",
  "@layer",
  "@container (width > 1px)",
  "@scope (div)",
  "@starting-style",
  "@unknown x",
];
const OTHERS = [
  "@layer two, one;",
  "@keyframes fade { from { opacity: 0.3 } }",
  "@property --c { syntax: '*'; inherits: false }",
  ";",
  "/*! licence */",
  "p {}",
];
const MARKUP = `<div style="container-type: inline-size"><p class="a c" title="X  y"><b class="c">1</b></p><p id="b"><b>2</b></p><p class="a">3</p></div>`;

const from = (texts: string[]) => fc.constantFrom(...texts);
const block = (head: fc.Arbitrary<string>, item: fc.Arbitrary<string>) =>
  fc
    .tuple(head, fc.array(item, { minLength: 1, maxLength: 5 }))
    .map(([opening, items]) => `${opening} {\n ${items.join("\n ")} }`);
const declaration = from(DECLARATIONS).map((text) => `${text};`);
const inRule = (depth: number): fc.Arbitrary<string> =>
  depth === 0
    ? declaration
    : fc.oneof(
        { weight: 6, arbitrary: declaration },
        block(from(NESTED), inRule(depth - 1)),
        block(from(CONDITIONS), inRule(depth - 1)),
      );
const rule = block(from(SELECTORS), inRule(2));
const sheet = fc.array(fc.oneof({ weight: 5, arbitrary: rule }, block(from(CONDITIONS), rule), from(OTHERS)), {
  minLength: 2,
  maxLength: 6,
});

test("minified CSS computes the same styles", async () => {
  const page = await (await sharedBrowser()).newPage();
  onTestFinished(() => page.close());
  const pairs = samples(sheet, 250).map((rules) => [rules.join("\n"), minifyCss(rules.join("\n"))]);
  const { differences, distinct } = await page.evaluate(
    ({ sheets, markup }) => {
      const computed = (css: string): string[] => {
        // A `<style>` element would show its text where a rule gives it a `display`.
        const adopted = new CSSStyleSheet();
        adopted.replaceSync(css);
        document.adoptedStyleSheets = [adopted];
        document.body.innerHTML = markup;
        return [...document.querySelectorAll("div, p, b")].flatMap((element, index) =>
          [null, "::before"].flatMap((pseudo) => {
            const style = getComputedStyle(element, pseudo);
            if (pseudo && style.content === "none") return [];
            return [...style, "--c", "--d"].map(
              (name) => `${index}${pseudo ?? ""} ${name}: ${style.getPropertyValue(name)}`,
            );
          }),
        );
      };
      const outcomes = sheets.map(([source, output]) => ({
        source,
        output,
        wanted: computed(source),
        got: new Set(computed(output)),
      }));
      return {
        distinct: new Set(outcomes.map(({ wanted }) => wanted.join())).size,
        differences: outcomes.flatMap(({ source, output, wanted, got }) => {
          const lost = wanted.filter((line) => !got.has(line)).slice(0, 3);
          return lost.length > 0 ? [{ source, output, lost }] : [];
        }),
      };
    },
    { sheets: pairs, markup: MARKUP },
  );
  expect(differences.sort((a, b) => a.source.length - b.source.length).slice(0, 3)).toEqual([]);
  expect(distinct).toBeGreaterThan(pairs.length / 2);
});

test.each([
  ["a { user-select: none }", "a{-webkit-user-select:none;user-select:none}"],
  [
    "a { backdrop-filter: none; -webkit-backdrop-filter: none }",
    "a{backdrop-filter:none;-webkit-backdrop-filter:none}",
  ],
  ["a { color: oklch(0% 0 0) }", "a{color:#000;color:oklch(0% 0 0)}"],
  ["a { --c: oklch(0% 0 0) }", "a{--c:oklch(0% 0 0)}@supports not (color:oklab(0 0 0)){a{--c:#000}}"],
  ["a { &:hover { @media (width >= 40rem) { top: 0.5px } } }", "@media (min-width:40rem){a:hover{top:.5px}}"],
  ["a { top: 0 /* open", "a{top:0}"],
])("older browsers get what they need: %s", (css, minified) => {
  expect(minifyCss(css)).toBe(minified);
});
