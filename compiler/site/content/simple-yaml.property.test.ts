import fc from "fast-check";
import { loadAll } from "js-yaml";
import { expect, test } from "vitest";
import { propertyOptions } from "../../../tests/support/property.ts";
import { readSimpleYaml } from "./simple-yaml.ts";

test("reads the front matter that most pages have", () => {
  const source = `title: "Tides: a guide"\ndate: 2025-01-31\n\ndraft: false\nweight: 3\nlead: Ebb, then flow.\ntags: [sea, 'moon']\naliases:\n  - /old/\n  - /older/\n`;
  expect(readSimpleYaml(source)).toStrictEqual(loadAll(source)[0]);
});

const ordinary = fc.constantFrom("a", "Tide", "é", "海", "/x", "2025-01-31", "7", "true", " ", '"q"', "'q'", "😀");
const marks = "\"'\\:#,[]{}-?&*!|>%@`~.=<\t\u0085\u00a0\u2028\u3000\ufeff\u007f\ud800".split("");
const words = ": | #|, |null|Null|TRUE|no|on|0|0x1|1e3|.inf|NaN|T10:00:00Z|\n|\n ".split("|");
const odd = fc.constantFrom(...marks, ...words);
const text = fc
  .array(fc.oneof({ arbitrary: ordinary, weight: 4 }, { arbitrary: odd, weight: 1 }), { minLength: 1, maxLength: 3 })
  .map((pieces) => pieces.join(""));
const item = fc.tuple(fc.constantFrom("  ", "  ", "  ", "", "   "), text).map(([indent, one]) => `\n${indent}- ${one}`);
const value = fc.oneof(
  text.map((one) => ` ${one}`),
  text.map((one) => ` "${one}"`),
  fc.array(text, { maxLength: 3 }).map((items) => ` [${items.join(", ")}]`),
  fc.array(item, { maxLength: 3 }).map((items) => items.join("")),
  text,
);
const key = fc.constantFrom("title", "tags", "a-b", "y", "on", "e1", "True", "null", "constructor", "__proto__", " x");
const frontMatter = fc
  .array(fc.tuple(key, value), { minLength: 1, maxLength: 2 })
  .map((entries) => entries.map(([name, written]) => `${name}:${written}\n`).join(""));

test("whatever it reads, js-yaml reads alike", () => {
  let read = 0;
  fc.assert(
    fc.property(frontMatter, (source) => {
      const simple = readSimpleYaml(source);
      if (!simple) return;
      read++;
      expect(JSON.stringify([simple])).toBe(JSON.stringify(loadAll(source)));
    }),
    propertyOptions(10_000),
  );
  expect(read).toBeGreaterThan(500);
});
