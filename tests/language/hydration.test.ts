// One semantics, two emitters: whatever happens to the state, the DOM is what a fresh render of that state would be.
import fc from "fast-check";
import { expect, test } from "vitest";
import { samples, sharedSite } from "../support/index.ts";
import { action, children, state, subject, template, type State } from "./generated-component.ts";

const cases = samples(
  fc.record({ body: template, initial: state, actions: fc.array(action, { minLength: 4, maxLength: 8 }) }),
  20,
);

function statesAfter(initial: State, actions: string[]): State[] {
  const current = structuredClone(initial);
  // oxlint-disable-next-line typescript/no-implied-eval -- the model runs the very statements that the component does
  return ["", ...actions].map((statement) => (new Function("state", statement)(current), structuredClone(current)));
}

const site = sharedSite(async (built) => {
  cases.forEach(({ body, initial, actions }, index) => {
    // Each way has its own copies, since a component that the browser creates anywhere is compiled for that everywhere.
    for (const way of ["hydrated", "created"]) {
      const folder = `components/${way}${index}`;
      built.write({ [`${folder}/Subject.lspa`]: subject(body, actions) });
      for (const [name, text] of Object.entries(children)) built.write({ [`${folder}/${name}.lspa`]: text });
    }
    const top = `<script>
      import Hydrated from "../components/hydrated${index}/Subject.lspa";
      import Created from "../components/created${index}/Subject.lspa";
      const states = ${JSON.stringify(statesAfter(initial, actions))};
    </script>`;
    built.write({
      [`pages/live${index}.lspa`]: `${top}<template><main><Hydrated :initial="states[0]" /></main><main><Created l-client :initial="states[0]" /></main></template>`,
      [`pages/fresh${index}.lspa`]: `${top}<template><main i-for="one in states"><Hydrated :initial="states[0]" :start="one" /></main></template>`,
    });
  });
  await built.build({}, "--no-check");
});

test.for(cases.map((one, index) => ({ ...one, index })))(
  "generated component $index",
  async ({ index, body, actions }) => {
    const page = await site.open(`/live${index}/`);
    await page.waitForSelector("main + main button", { state: "attached" });
    const { fresh, hydrated, created } = await page.evaluate(
      async (prerendered) => {
        const shapeOf = (node: Node): string => {
          if (!(node instanceof Element)) return node instanceof Text ? node.data.replaceAll("<", "&lt;") : "";
          const attributes = [...node.attributes].map(({ name, value }) => ` ${name}=${JSON.stringify(value)}`).sort();
          return `<${node.localName}${attributes.join("")}>${[...node.childNodes].map(shapeOf).join("")}</>`;
        };
        const shapes = [...document.querySelectorAll("main")].map((main) => ({ main, seen: [shapeOf(main)] }));
        const rendered = [...new DOMParser().parseFromString(prerendered, "text/html").querySelectorAll("main")].map(
          shapeOf,
        );
        for (let step = 1; step < rendered.length; step++) {
          for (const { main } of shapes) main.querySelector("button")!.click();
          await Promise.resolve();
          for (const { main, seen } of shapes) seen.push(shapeOf(main));
        }
        return { fresh: rendered, hydrated: shapes[0]!.seen, created: shapes[1]!.seen };
      },
      site.read(`fresh${index}/index.html`),
    );
    expect(hydrated, `hydrated: ${body}\n${actions.join("\n")}`).toEqual(fresh);
    expect(created, `created: ${body}\n${actions.join("\n")}`).toEqual(fresh);
  },
);
