import fc from "fast-check";
import createMarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { fastScanning } from "./scanning.ts";

const plain = createMarkdownIt({ html: true, linkify: true });
const fast = createMarkdownIt({ html: true, linkify: true }).use(fastScanning);
const SETTINGS = { seed: 19, numRuns: 2000 };

const pieces = ["\n", "\n\n", " ", "    ", "\t", "- ", "> ", "1. ", "# ", "```", "|a|\n|-|", "*", "**", "word", "é😀"];
const links = ["[a](b)", "[a *b*](./c.md#d)", "![", "[", "](", ")", "<b>", "http://a.b/c", "&amp;"];
const ascii = fc.integer({ min: 32, max: 126 }).map((code) => String.fromCharCode(code));
const textOf = (unit: fc.Arbitrary<string>) => fc.string({ unit, maxLength: 30, size: "max" });

test("gives markdown-it's own tokens", () => {
  const texts = textOf(fc.oneof(fc.constantFrom(...pieces), fc.constantFrom(...links), ascii));
  fc.assert(
    fc.property(texts, (text) => JSON.stringify(fast.parse(text, {})) === JSON.stringify(plain.parse(text, {}))),
    SETTINGS,
  );
});

test("lets a plugin's rule start at the same characters", () => {
  const stops = (parser: typeof plain): string => {
    let seen = "";
    parser.inline.ruler.after("text", "note", ({ src, pos }) => ((seen += src[pos]), false));
    for (let code = 1; code < 256; code++) parser.parseInline(`a${String.fromCharCode(code)}a`, {});
    return seen;
  };
  expect(stops(createMarkdownIt().use(fastScanning))).toBe(stops(createMarkdownIt()));
});

test("writes URLs as markdown-it does", () => {
  const urls = textOf(fc.constantFrom("/", ".", "-", "_", "#", "a", "Z", "0", "www", ":", "é", " "));
  fc.assert(
    fc.property(urls, (url) => fast.normalizeLink(url) === plain.normalizeLink(url)),
    SETTINGS,
  );
});
