import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { AnalysisCache, analyzeProject } from "../../lib/compiler/analyze/project.js";
import { emitBrowser, emitRender } from "../../lib/compiler/emit/index.js";
import { readSite } from "../../lib/compiler/site/commands/open-site.js";
import { PlanStamps } from "../../lib/compiler/site/dev/plan-stamps.js";
import { component, createSite, repository } from "../support/index.ts";
import { openMarked, overlay, wasReloaded } from "./watching.ts";

test("a component counts as unchanged only if its code is, whatever its parent does with it", () => {
  const site = createSite();
  const parent = (markup, rest = "") =>
    component(`const state = { n: 0 };`, `<i @click="state.n++">i</i>${markup}<Other />`, {
      imports: ["Child", "Other"],
      rest,
    });
  const parents = [
    parent(`<Child :n="1" />`),
    parent(`<Child :n="2" />`),
    parent(`<Child :n="state.n" />`),
    parent(`<Child l-if="state.n" :n="1" />`),
    parent(`<Child :n="1">{{ state.n }}</Child>`),
    parent(`<Child :n="1" class="a" />`, "<style scoped>.a { color: red }</style>"),
    parent(`<pre><Child :n="1" /></pre>`),
    parent(`<Child l-client :n="1" />`),
  ];
  site.write({
    "components/Child.lspa": component("", `<b>{{ props.n }}   {{ children }}</b>`, { props: "{ n: number }" }),
    "components/Other.lspa": component(`const state = { n: 0 };`, `<u @click="state.n++">{{ state.n }}</u>`),
  });
  const { source, options } = readSite({ source: site.path("src"), development: true });
  const [app, child, other] = ["App", "Child", "Other"].map((name) => site.path(`src/components/${name}.lspa`));
  const cache = new AnalysisCache();
  const projects = parents.map((text) => {
    site.write(text);
    source.invalidate(app);
    return analyzeProject({ routes: [{ components: [app] }], host: source, options, cache });
  });
  const codeOf = (project, path) => [emitRender, emitBrowser].map((emit) => emit(project.planned(path), project).code);

  for (const before of projects) {
    expect(before.diagnostics).toEqual([]);
    for (const after of projects) {
      const alike = new PlanStamps().carryOver(before, after);
      expect(alike).toContain(other);
      for (const path of alike) expect(codeOf(after, path)).toEqual(codeOf(before, path));
    }
  }
  expect(new PlanStamps().carryOver(projects[0], projects[1])).toContain(child);
});

// The manual reads docs/ in place, so a copy of it cannot run.
test.each(readdirSync(`${repository}/fixtures`).filter((name) => !name.includes(".") && name !== "manual"))(
  "the sample %s runs, and takes an edit of all its components",
  async (name) => {
    const site = createSite();
    site.copyFixture(name);
    await site.start("watch", "src");
    const page = await openMarked(site);
    const files = readdirSync(site.path("src"), { recursive: true, encoding: "utf8" });
    for (const file of files.filter((path) => path.endsWith(".lspa") && path !== "index.lspa")) {
      const text = readFileSync(site.path("src", file), "utf8");
      const edited = text
        .replace(/setup\(.*\)\s*\{\n/, "$&console.debug();\n")
        .replace(/<(h1|h2|p)\b/, "$& data-edited");
      site.write({ [file]: edited });
    }
    await page.locator("[data-edited]").first().waitFor({ state: "attached" });
    expect([await overlay(page), await wasReloaded(page), page.logs.filter(Boolean)]).toEqual(["", false, []]);
  },
);
