// A site in which a test's own function runs as the setup of a real component, with the whole library at hand.
import { component, sharedSite, type Site } from "../support/index.ts";

const files = {
  "lab.ts": `import * as library from "lspa";
export const lab = globalThis as any;
lab.lspa = library;`,
  "components/Probe.lspa": component(`lab.it = lab.setup(lab.lspa);`, `<p>mounted</p>`, {
    top: `import { lab } from "../lab.ts";`,
  }),
  "components/App.lspa": component(
    `const state = { on: false };
    function mounted() {
      lab.seen = [];
      lab.sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
      lab.mount = async (setup: unknown) => { lab.setup = setup; state.on = true; await lab.sleep(); };
      lab.unmount = async () => { state.on = false; await lab.sleep(); };
    }`,
    `<Probe l-if="state.on" />`,
    { imports: ["Probe"], top: `import { lab } from "../lab.ts";` },
  ),
};

/** Its pages have the globals `lspa`, `mount(setup)`, `unmount()`, `it` (what setup returned), `seen` and `sleep`. */
export function labSite(): Site {
  return sharedSite((site) => site.build(files, "--no-check"));
}
