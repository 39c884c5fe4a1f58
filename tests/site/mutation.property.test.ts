// Whole words are swapped and dropped, so that many files still parse and reach the later passes.
import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { hasErrors } from "../../compiler/diagnostics/diagnostic.ts";
import { renderDiagnostics } from "../../compiler/diagnostics/render.ts";
import { compileSite } from "../../compiler/site/routes/compile-site.ts";
import { DiagnosticError } from "../../compiler/site/project/diagnostic-error.ts";
import { ModuleChain } from "../../compiler/site/modules/chain.ts";
import { openSite } from "../../compiler/site/commands/open-site.ts";
import { forAll } from "../support/index.ts";
import { open } from "./open.ts";

const original = `@import Card from './Card.lspa'
<script lang="ts">
import { signal, computed } from "lspa";
const limit = 3;
class App extends Component {
  async setup(props: { n?: number }) {
    props = { n: 1, ...props };
    const state = { text: "a", n: 0, rows: [{ id: 1, tags: ["x"] }] };
    const data = await load(async () => ({ posts: [{ title: "t" }] }));
    const count = signal(limit);
    const twice = computed(() => count.value * 2);
    const save = server(async (n: number) => n + 1);
    async function add(step: number) { state.n = await save(step); count.value++; }
    function mounted() { state.rows.push({ id: limit, tags: [] }); }
  }
}
</script>
<head><title>{{ text }}</title></head>
<template>
  <p l-if="state.n > limit and not text" :class="{ on: twice.value }">{{ props.n }}</p>
  <p l-else title="a {{ count.value }}">{{ children }}</p>
  <ul><li i-for="{ id, tags } in rows" :key="id" @click.once="add(id)">{{ tags.length }}</li></ul>
  <Card i-for="post in data.posts" :label="post.title + text" @done="add(1)">
    <template slot="top"><input i-model="state.text"></template><b :hidden="count.value">{{ post.title }}</b>
  </Card>
</template>
<style scoped>p > :global(.a) { color: red }</style>`;

const card = `<script lang="ts">class Card extends Component { setup(props: { label: string }) {} }</script>
<template><div>{{ props.label }}<slot name="top"></slot>{{ children }}</div></template>`;

const tokens = original.match(/[\w-]+|\s+|./g)!;
const words = tokens.filter((token) => /\w/.test(token));
const places = tokens.flatMap((token, index) => (/\S/.test(token) ? [index] : []));
const pick = <Item>(items: Item[]) => fc.noBias(fc.nat(items.length - 1)).map((index) => items[index]!);
const mutation = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(pick(places.filter((index) => /\w/.test(tokens[index]!))), pick(words)) },
  { weight: 1, arbitrary: fc.tuple(pick(places), fc.oneof(fc.constant(""), pick(tokens))) },
);

test("a mutated component gives diagnostics or modules that parse, never a crash", async () => {
  const { source, project } = open({ "components/App.lspa": original, "components/Card.lspa": card });
  const path = project.path("src", "components", "App.lspa");

  async function compiles(text: string): Promise<boolean> {
    source.overlay({ path, text });
    const site = await openSite({ source });
    const compiled = await compileSite(site);
    expect(renderDiagnostics(compiled.diagnostics)).not.toMatch(/\[object|NaN/);
    if (hasErrors(compiled.diagnostics)) return false;
    try {
      for (const target of ["render", "browser"] as const) {
        const { code } = await new ModuleChain(site, compiled.project, target).load(path);
        const { errors } = parseSync("module.mjs", code, { showSemanticErrors: true });
        expect(
          errors.map(({ message }) => message),
          text,
        ).toEqual([]);
      }
      return true;
    } catch (error) {
      if (error instanceof DiagnosticError) return false;
      throw error;
    }
  }

  expect(await compiles(original)).toBe(true);
  const outcomes = new Set<boolean>();
  await forAll(
    fc.array(mutation, { minLength: 1, maxLength: 3 }),
    async (changes) => outcomes.add(await compiles(Object.assign([...tokens], Object.fromEntries(changes)).join(""))),
    200,
  );
  expect(outcomes.size).toBe(2);
});
