import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

describe("ErrorBoundary", () => {
  const imports = ["Bomb", "Offline", "Sorry"]
    .map((name) => `import ${name} from "../components/${name}.lspa";`)
    .join("\n");
  const page = (template, setup = "") => component(setup, template, { top: imports });
  let printed;
  const site = sharedSite(async (site) => {
    ({ text: printed } = await site.build({
      "components/Bomb.lspa": component(
        `const state = { lit: false };
        const check = (stage: string, now: boolean) => {
          if (now && stage === props.at && !("defused" in globalThis)) throw new Error("in " + stage);
          return "calm";
        };
        check("setup", typeof window === "object");
        check("build", typeof window !== "object");
        effect(() => void check("effect", state.lit));
        onMount(async () => void check("hook", true));`,
        `<button class="bomb" @click="lit = true">{{ check("template", lit) }}</button>`,
        { props: "{ at: string }", top: `import { effect, onMount } from "lspa";` },
      ),
      "components/Offline.lspa": component(
        `const data = await load(async (): Promise<{ n: number }> => { throw new Error("db.internal --> refused"); });`,
        `<p>{{ data.n }}</p>`,
        { async: true },
      ),
      "components/Sorry.lspa": component(
        `const failure = caught();`,
        `<button class="sorry" @click="failure.retry">{{ failure.error?.message }}</button>`,
        { top: `import { caught } from "lspa";` },
      ),
      "pages/[at].lspa": component(
        ``,
        `<ErrorBoundary><i>content</i><Bomb :at="at" /><template slot="fallback"><Sorry /></template></ErrorBoundary>`,
        {
          props: "{ at: string }",
          top: `${imports}\nexport const paths = () => ["setup", "template", "effect", "hook"].map((at) => ({ params: { at } }));`,
        },
      ),
      "pages/live.lspa": page(
        `<ErrorBoundary @error="(error) => (state.seen = error.message)"><i>{{ seen }}</i><Bomb :at="at" /></ErrorBoundary><b>{{ seen }}</b>`,
        `const state = { at: "setup", seen: "" };`,
      ),
      "pages/second-chance.lspa": page(
        `<ErrorBoundary><Bomb :at="at" /></ErrorBoundary><a @click="at = ''">x</a>`,
        `const state = { at: "build" };`,
      ),
      "pages/nested.lspa": page(
        `<ErrorBoundary><ErrorBoundary><Bomb at="template" /><template slot="fallback"><Bomb at="setup" /></template></ErrorBoundary><template slot="fallback"><Sorry /></template></ErrorBoundary>`,
      ),
      "pages/quiet.lspa": page(`<ErrorBoundary><Offline /></ErrorBoundary>`),
      "pages/told.lspa": page(
        `<ErrorBoundary><Offline /><template slot="fallback"><Sorry /></template></ErrorBoundary>`,
      ),
    }));
  });
  const defuse = (tab) => tab.evaluate(() => (window.defused = true));

  test.each(["setup", "template", "effect", "hook"])(
    "takes an error in the %s of an island, and retries",
    async (at) => {
      const tab = await site.open(`/${at}`);
      if (at === "template" || at === "effect") await tab.click(".bomb");
      await shows(tab, "i, button", `in ${at}`);
      await defuse(tab);
      await tab.click(".sorry");
      await shows(tab, "i, button", "content", "calm");
    },
  );

  test("around live content it has a fallback of its own, calls @error, and can fail again", async () => {
    const tab = await site.open("/live");
    await shows(tab, "i, .bomb, [role=alert] span, b", "in setup", "in setup");
    await tab.click("[data-retry]");
    await shows(tab, "i, .bomb, [role=alert] span", "in setup");
    await defuse(tab);
    await tab.click("[data-retry]");
    await shows(tab, "i, .bomb, [role=alert]", "in setup", "calm");
  });

  test("an error in the fallback goes to the boundary around it", async () => {
    const tab = await site.open("/nested");
    await tab.click(".bomb");
    await shows(tab, "button", "in setup");
  });

  test("at build time the page gets the fallback and the build a warning, but the message stays private", async () => {
    expect(printed).toMatch(/Offline\.lspa:5:\d+ warning boundary_caught: The page \/quiet .*db\.internal/);
    expect(site.read("quiet/index.html")).not.toContain("db.internal");
    const tab = await site.open("/quiet");
    await shows(tab, "[role=alert] span", "This part of the page could not be shown.");
    await Promise.all([tab.waitForEvent("load"), tab.click("[data-retry]")]);
  });

  test("a fallback that asks for a build's error has it, before and after the script", async () => {
    const tab = await site.open("/told", { holdScripts: true });
    await shows(tab, "body", "db.internal --> refused");
    await tab.releaseScripts();
    await shows(tab, "body", "db.internal --> refused");
  });

  test("live content that failed at build time is tried again in the browser", async () => {
    expect(site.read("second-chance/index.html")).toContain("could not be shown");
    await shows(await site.open("/second-chance"), "button", "calm");
  });
});

test("an ErrorBoundary in a layout that client navigation keeps shows the next page", async () => {
  const site = createSite();
  await site.build({
    "spa.config.json": { router: { navigation: "client" } },
    "pages/_layout.lspa": `<template><a href="/">home</a><a href="/other">other</a><ErrorBoundary>{{ children }}</ErrorBoundary></template>`,
    "pages/index.lspa": component(`const state = { n: 0 };`, `<p @click="n++">{{ (1).toFixed(n * 999) }}</p>`),
    "pages/other.lspa": component(`const state = { n: 0 };`, `<p @click="n++">other {{ n }}</p>`),
  });
  const page = await site.open("/other");
  await page.click("text=home");
  await shows(page, "p", "1");
  await page.click("p");
  await shows(page, "p, button", "Try again");
  await page.click("text=other");
  await shows(page, "p, button", "other 0");
  await page.click("p");
  await shows(page, "p", "other 1");
});

describe("writing state while a template is evaluated", () => {
  test.each([
    ["an action", `const state = { n: 0 }; const next = () => ++state.n;`],
    ["a method of an array", `const state = { list: [0] }; const next = () => state.list.push(1);`],
    ["a function of another module", `const next = () => visit();`],
  ])("through %s fails the build", (_, setup) =>
    createSite().refuses(
      {
        "visits.ts": `import { store } from "lspa"; const visits = store({ n: 0 }); export const visit = () => ++visits.n;`,
        "components/App.lspa": component(setup, `\n<p>{{ next() }}</p>`, {
          top: `import { visit } from "../visits.ts";`,
        }),
      },
      "The template changes state at components/App.lspa:10.",
    ),
  );

  test("in the browser alone is an error there, and no endless loop; a handler that it hands out may write", async () => {
    const site = createSite();
    await site.build(
      component(
        `const state = { on: false, n: 0 }; const next = () => ++state.n; const handler = () => () => (state.on = true);`,
        `\n<p l-if="on">{{ next() }}</p><Button :onClick="handler()">{{ n }}</Button>`,
      ),
    );
    const page = await site.open();
    await page.click("button");
    await shows(page, "button", "1");
    expect(site.pageErrors.splice(0)).toEqual([expect.stringContaining("changes state at components/App.lspa:10.")]);
  });
});
