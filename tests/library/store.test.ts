import { describe, expect, test } from "vitest";
import { component, sharedSite, shows } from "../support/index.ts";
import { labSite } from "./lab.ts";

describe("a store in components", () => {
  const top = `import { cart } from "../cart.ts";`;
  const site = sharedSite((site) =>
    site.build({
      "cart.ts": `import { store } from "lspa";
export const cart = store(
  { items: [] as string[], tip: 0, get count(): number { return this.items.length; } },
  { persist: "cart", validators: { tip: (tip) => (tip < 0 ? false : Math.min(tip, 10)) } },
);`,
      "components/Add.lspa": component(
        ``,
        `<button @click="cart.items.push('pear')">add</button><input type="number" i-model="cart.tip">`,
        { top },
      ),
      "components/Total.lspa": component(``, `<p>{{ cart.count }} {{ cart.tip }}</p>`, { top }),
      "components/App.lspa": component(``, `<Add /><Total />`, { imports: ["Add", "Total"] }),
    }),
  );

  test("is shared by islands, kept over a reload, and in step in two tabs", async () => {
    const first = await site.open();
    const second = await first.context().newPage();
    await second.goto(first.url());
    await first.click("button");
    await shows(second, "p", "1 0");
    await second.click("button");
    await shows(first, "p", "2 0");
    await first.reload();
    await shows(first, "p", "2 0");
    await first.evaluate(() => localStorage.clear());
    await shows(second, "p", "0 0");
  });

  test("a validator corrects or rejects what is typed, and the field shows the outcome", async () => {
    const page = await site.open();
    for (const typed of ["50", "-1"]) {
      await page.fill("input", typed);
      await shows(page, "p", "0 10");
      expect(await page.inputValue("input")).toBe("10");
    }
  });
});

describe("the stored form", () => {
  const site = labSite();
  const storage = (page) => page.evaluate(() => Object.fromEntries(Object.entries(localStorage)));
  async function openWith(stored) {
    const page = await site.open();
    await page.evaluate((entries) => Object.assign(localStorage, entries), stored);
    return page;
  }

  // Text that version 1 wrote. It must open in every later release, so never change it.
  const VERSION_1 =
    '{"version":1,"value":{"when":{"$":"Date","value":"5"},"map":{"$":"Map","value":[["k",{"$":"Set","value":[{"$":"bigint","value":"7"}]}]]},' +
    '"odd":[{"$":"undefined"},{"$":"number","value":"NaN"},{"$":"Object","value":[["$","Date"]]}],"tags":{}},"removed":[["tags","a"]]}';

  test("version 1 is written and read, with the kinds of its values", async () => {
    const page = await site.open();
    const initial = `({ when: new Date(0), map: new Map(), odd: [], tags: { a: 1 }, get computed() { return 1; }, method() {} })`;
    await page.evaluate(`window.s = lspa.store(${initial}, { persist: "k" })`);
    expect(await storage(page)).toEqual({});
    await page.evaluate(async () => {
      Object.assign(s, { when: new Date(5), odd: [undefined, NaN, { $: "Date" }] });
      s.map.set("k", new Set([7n]));
      delete s.tags.a;
    });
    expect(await storage(page)).toEqual({ k: VERSION_1 });
    await page.reload();
    await page.evaluate(`window.s = lspa.store(${initial}, { persist: "k" })`);
    expect(await page.evaluate(() => [s.when, [...s.map.get("k")], s.odd, s.tags, s.computed])).toEqual([
      new Date(5),
      [7n],
      [undefined, NaN, { $: "Date" }],
      {},
      1,
    ]);
  });

  test("a key added later gets its default at any depth, and one that is no longer known is kept", async () => {
    const page = await openWith({ k: '{"version":1,"value":{"old":1,"user":{"name":"Ada"}}}' });
    const value = await page.evaluate(() => lspa.store({ added: 2, user: { name: "", age: 3 } }, { persist: "k" }));
    expect(value).toEqual({ old: 1, added: 2, user: { name: "Ada", age: 3 } });
  });

  test.each([
    ["broken JSON", '{"version":1,"val', 0],
    ["another program's text", "null", 0],
    ["a later version", '{"version":2,"value":{"n":5}}', 0],
    ["an unknown kind", '{"version":1,"value":{"n":{"$":"Money"}}}', 0],
    ["a number where a list belongs", '{"version":1,"value":{"n":5,"list":7}}', 5],
    ["text where a number belongs", '{"version":1,"value":{"n":"5"}}', 0],
    ["a value that its validator rejects", '{"version":1,"value":{"n":-5}}', 0],
  ])("%s is set aside, beside what was set aside before", async (_, text, n) => {
    const page = await openWith({ k: text, "k:unreadable": "earlier" });
    const first = await page.evaluate(() => {
      const s = lspa.store({ n: 0, list: [] }, { persist: "k", validators: { n: (next) => next >= 0 } });
      s.list.push("new");
      return s.n;
    });
    expect(first).toBe(n);
    expect(await storage(page)).toEqual({
      k: `{"version":1,"value":{"n":${n},"list":["new"]}}`,
      "k:unreadable": "earlier",
      "k:unreadable:2": text,
    });
  });

  const CLASSES = `
    class Price { constructor(cents) { this.cents = cents; this.since = new Date(0); } get euros() { return this.cents / 100; } }
    class Token { #text; constructor(text) { this.#text = text; } toJSON() { return { text: this.#text }; } static fromJSON({ text }) { return new Token(text); } }
    class Secret { #code; constructor(code) { this.#code = code; } get code() { return this.#code; } }
    window.classes = { Price, Token, Secret, free: new Price(0) };
    window.s = lspa.store(
      { cart: { limit: classes.free }, home: new URL("https://a.test/"), token: new Token("a"), size: 0, user: false },
      { persist: "k" },
    );`;

  test("an instance comes back as one of its class, and a value of another kind as it was written", async () => {
    const page = await site.open();
    await page.evaluate(CLASSES);
    await page.evaluate(() => {
      s.cart.limit = Object.assign(new classes.Price(250), { since: new Date(7) });
      Object.assign(s, {
        home: new URL("https://b.test/"),
        token: new classes.Token("b"),
        size: "auto",
        user: { id: 1 },
      });
    });
    await page.reload();
    await page.evaluate(CLASSES);
    expect(
      await page.evaluate(() => [
        s.cart.limit.euros,
        s.cart.limit.since,
        s.home.host,
        s.token.toJSON(),
        s.size,
        s.user,
        classes.free.cents,
      ]),
    ).toEqual([2.5, new Date(7), "b.test", { text: "b" }, "auto", { id: 1 }, 0]);
    expect(Object.keys(await storage(page))).toEqual(["k"]);
  });

  test("an instance is read as the first release wrote it, and one with private fields stays usable", async () => {
    const page = await openWith({
      k: '{"version":1,"value":{"cart":{"limit":{"cents":300,"since":"1970-01-01T00:00:00.007Z"}},"user":"Ada"}}',
      hidden: '{"version":1,"value":{"secret":{}}}',
    });
    await page.evaluate(CLASSES);
    const found = await page.evaluate(() => {
      const { secret } = lspa.store({ secret: new classes.Secret(1) }, { persist: "hidden" });
      return [s.cart.limit.euros, s.cart.limit.since, s.user, secret.code];
    });
    expect(found).toEqual([3, new Date(7), "Ada", 1]);
    expect(page.logs).toEqual([expect.stringContaining('The stored value of "secret" does not fit')]);
  });

  test("a stored __proto__ key changes no prototype", async () => {
    const page = await openWith({ k: '{"version":1,"value":{"__proto__":{"x":1},"o":{"__proto__":{"x":1}}}}' });
    const found = await page.evaluate(() => {
      const s = lspa.store({ o: {} }, { persist: "k" });
      return [s.x, s.o.x, {}.x];
    });
    expect(found).toEqual([undefined, undefined, undefined]);
  });

  test("with the storage full it works, keeps what it cannot set aside, and saves once there is room", async () => {
    const page = await openWith({ k: "unreadable, but longer than what would take its place in the storage" });
    const before = await storage(page);
    await page.evaluate(() => {
      for (let size = 1 << 23, key = 0; size > 0;) {
        try {
          localStorage.setItem(`filler${key++}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
      window.s = lspa.store({ n: 0 }, { persist: "k" });
      s.n = 1;
    });
    expect(await page.evaluate(() => [s.n, localStorage.k])).toEqual([1, before.k]);
    expect(page.logs).toEqual([expect.stringContaining('The store "k" works, but cannot be kept')]);
    await page.evaluate(() => {
      for (const key of Object.keys(localStorage)) if (key.startsWith("filler")) localStorage.removeItem(key);
      s.n = 2;
    });
    expect(await storage(page)).toEqual({ k: '{"version":1,"value":{"n":2}}', "k:unreadable": before.k });
  });

  test("with the storage blocked it works, as does the theme", async () => {
    const page = await site.open();
    // A sandboxed frame has no origin, so the browser itself refuses it any storage.
    await page.route("**/*.js", async (route) => {
      await route.fulfill({
        response: await route.fetch(),
        headers: { "access-control-allow-origin": "*", "content-type": "text/javascript" },
      });
    });
    await page.evaluate(() => (document.body.innerHTML = `<iframe sandbox="allow-scripts" src="/"></iframe>`));
    await expect
      .poll(() =>
        page
          .frames()[1]
          ?.evaluate(() => "lspa" in window)
          .catch(() => false),
      )
      .toBe(true);
    const outcome = await page.frames()[1].evaluate(async () => {
      const s = lspa.store({ n: 0 }, { persist: "k" });
      s.n++;
      lspa.theme.value = "dark";
      await lspa.tick();
      return [
        s.n,
        document.documentElement.dataset.theme,
        await (async () => localStorage)().catch(({ name }) => name),
      ];
    });
    expect(outcome).toEqual([1, "dark", "SecurityError"]);
  });

  test("one key is one store, which outlives the component that made it", async () => {
    const page = await site.open();
    const same = await page.evaluate(async () => {
      await mount(({ store }) => store({ n: 0 }, { persist: "k" }));
      await unmount();
      it.n = 4;
      return lspa.store({ n: 0 }, { persist: "k" }) === it;
    });
    expect(same).toBe(true);
    expect(await storage(page)).toEqual({ k: '{"version":1,"value":{"n":4}}' });
  });
});
