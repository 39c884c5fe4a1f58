import { readFileSync } from "node:fs";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { expect, test } from "vitest";
import { repository } from "../support/index.ts";

/** Editors bring the real ones. */
const EMBEDDED = {
  "source.ts": {
    patterns: [{ include: "#expression" }],
    repository: {
      expression: {
        patterns: [
          { begin: '"', end: '"', name: "string.ts" },
          { begin: "\\{", end: "\\}", patterns: [{ include: "#expression" }] },
          { match: "[\\w$]+", name: "variable.ts" },
        ],
      },
    },
  },
  "source.css": { patterns: [{ match: "\\w+", name: "name.css" }] },
};

await oniguruma.loadWASM(readFileSync(join(repository, "node_modules/vscode-oniguruma/release/onig.wasm")));
const lspa = JSON.parse(readFileSync(join(repository, "editors/vscode/lspa.tmLanguage.json"), "utf8"));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scopeName) => (scopeName === "source.lspa" ? lspa : { scopeName, ...EMBEDDED[scopeName] }),
}).loadGrammar("source.lspa");

/** The innermost scope of each token, by its text. */
function scopesIn(source: string): Record<string, string> {
  const scopes = {};
  let stack = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const { tokens, ruleStack } = grammar!.tokenizeLine(line, stack);
    for (const token of tokens) scopes[line.slice(token.startIndex, token.endIndex).trim()] = token.scopes.at(-1);
    stack = ruleStack;
  }
  expect(stack.depth, "every rule has ended").toBe(1);
  return scopes;
}

test("blocks", () => {
  expect(
    scopesIn(
      `@import Card from './Card.lspa'\n<script lang="ts">\nlet a = b > c, d = "</script>";\n</script>\n<style src="./a.css" />\n<style scoped>h1 {}</style><!-- {{ note }} -->`,
    ),
  ).toMatchObject({
    "@import": "keyword.control.import.lspa",
    Card: "support.class.component.lspa",
    lang: "entity.other.attribute-name.lspa",
    d: "variable.ts",
    "</script>": "string.ts",
    h1: "name.css",
    "{{ note }}": "comment.block.lspa",
  });
});

test("directives hold code, and other attributes text", () => {
  expect(
    scopesIn(
      `<Card l-if="a > b and not True" @click.prevent="go($event)" l-client :title='c' id="plain {{ d }}" l-else\n  use:tip="[e,\n f]" size=big>and</Card>`,
    ),
  ).toMatchObject({
    Card: "support.class.component.lspa",
    "l-if": "keyword.control.lspa",
    "l-else": "keyword.control.lspa",
    b: "variable.ts",
    not: "keyword.operator.logical.lspa",
    True: "constant.language.lspa",
    "@click": "entity.other.attribute-name.directive.lspa",
    "l-client": "entity.other.attribute-name.directive.lspa",
    ".prevent": "storage.modifier.lspa",
    $event: "variable.language.event.lspa",
    c: "variable.ts",
    plain: "string.quoted.double.lspa",
    d: "variable.ts",
    f: "variable.ts",
    big: "string.unquoted.lspa",
    and: "source.lspa",
  });
});

test("an interpolation ends at its own braces", () => {
  expect(scopesIn(`<p>{{ "}}" + { a: { b }} + c }} after &amp;</p>`)).toMatchObject({
    c: "variable.ts",
    after: "source.lspa",
    "&amp;": "constant.character.entity.lspa",
  });
});

test("`l-let` holds code, and `l-lazy` text", () => {
  expect(scopesIn(`<List l-let="{ row }" l-lazy="visible">{{ slots.cell({ other }) }}</List>`)).toMatchObject({
    "l-let": "entity.other.attribute-name.directive.lspa",
    row: "variable.ts",
    visible: "string.quoted.double.lspa",
    other: "variable.ts",
  });
});
