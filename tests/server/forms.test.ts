import { describe, expect, test } from "vitest";
import { component, createSite, sharedSite, shows } from "../support/index.ts";

const top = `import { ActionError, bodyLimit, rateLimit, redirect } from "lspa/server";`;

const files = {
  "pages/_layout.lspa": component(
    `const state = { subscribed: "" };
    const subscribe = server((form: { address: string }) => void (state.subscribed = form.address));`,
    `<main>{{ children }}</main>
    <form :action="subscribe" l-if="!subscribed"><input name="address" aria-label="Address"><button id="subscribe">Go</button></form>
    <footer l-else>Thanks, {{ subscribed }}</footer>`,
  ),
  "pages/notes.md": "# Notes",
  "pages/index.lspa": component(
    `const state = { said: "" };
    const join = server(async (form: Join) => {
      if (form.email === "taken") throw new ActionError("Not you.", 422, { email: "Taken" });
      if (form.email === "crash") throw new Error("marker-detail");
      if (form.email === "away") throw redirect("/notes");
      state.said = JSON.stringify({ ...form, password: form.password.length, photo: await form.photo?.text() });
    });`,
    `<textarea form="join" name="bio" aria-label="Bio">old</textarea>
    <form id="join" :action="join" @submit.prevent="state.said = '…'">
      <Field label="E-mail" name="email" /> <input name="password" type="password" aria-label="Password">
      <input name="age" type="number" aria-label="Age"> <input name="news" type="checkbox" checked aria-label="News">
      <label i-for="tag in ['a', 'b', 'c']"><input type="checkbox" name="tags" :value="tag">{{ tag }}</label>
      <select name="size" aria-label="Size"><option selected>s</option><option> m </option></select>
      <input name="photo" type="file" aria-label="Photo">
      <button name="intent" value="draft">Draft</button> <button name="intent" value="send">Send</button>
    </form>
    <p>{{ join.error ? [join.error.status, join.error.message, ...Object.values(join.error.fields)].join(" ") : said }}</p>`,
    {
      top: `${top}
      interface Join { email: string; password: string; age: number; news: boolean; tags: string[]; size: "s" | "m";
        bio: string; photo?: File; intent: "draft" | "send" }`,
    },
  ),
  "components/Counter.lspa": component(
    `const state = { count: 0 };
    const add = server(() => void (state.count += props.step));`,
    `<form :action="add"><button class="counter">{{ count }}</button></form>`,
    { props: "{ step: number }" },
  ),
  "pages/state.lspa": component(
    `const data = await load(() => shared);
    const state = { text: "", secret: "" };
    const post = server(() => {
      if (state.secret !== "hunter2") throw new ActionError("Wrong.");
      data.lines = [...data.lines, state.text];
      state.text = "";
    });
    const rename = server((form: { id: number; name: string }) => { throw new ActionError("No " + form.id); });`,
    `<Counter i-for="step in [1, 10, 10]" :step="step" />
    <form :action="post"><input name="text" i-model="text" aria-label="Text">
      <input name="secret" type="password" i-model="secret" aria-label="Secret"><button id="post">Post</button></form>
    <ul><li i-for="line in lines">{{ line }}</li></ul>
    <form i-for="id in [1, 2]" :action="rename" class="row">
      <input type="hidden" name="id" :value="id"><input name="name" :value="'row ' + id + text.slice(99)" aria-label="Name"><button>Rename</button></form>
    <p>{{ (post.error ?? rename.error)?.message }}</p>`,
    {
      async: true,
      top: `${top}\nimport Counter from "../components/Counter.lspa";\nconst shared = { lines: ["first"] };`,
    },
  ),
  "components/Send.lspa": component(
    ``,
    `<form :action="to"><button id="send" name="word" value="new">Send</button></form>`,
    {
      props: "{ to: ServerFunction<[{ word: string }]> }",
      top: `import type { ServerFunction } from "lspa";`,
    },
  ),
  "components/Shown.lspa": component(``, `<p>{{ list.join("+") }}</p>`, { props: "{ list: string[] }" }),
  "pages/writes.lspa": component(
    `const data = await load(() => ({ box: { words: ["old"], total: 1 } }));
    const state = { deep: { words: ["old"] }, count: 0 };
    const longest = derived(() => state.deep.words.length);
    const loud = () => data.box.words.map((word) => word.toUpperCase());
    function note(list: string[], word: string) { list.push(word); state.count++; }
    const add = server((form: { word: string }) => {
      note(state.deep.words, form.word);
      data.box.words.push(form.word);
    });`,
    `<Send :to="add" /><Shown :list="deep.words" /><Shown :list="loud()" />
    <p>{{ longest.value }} {{ count }} {{ box.words.filter((word) => word !== "old").length }} {{ box.total }}</p>`,
    {
      async: true,
      top: `import { derived } from "lspa";
      import Send from "../components/Send.lspa";
      import Shown from "../components/Shown.lspa";`,
    },
  ),
  "pages/stored.lspa": component(
    `const add = server((form: { word: string }) => void words.push(form.word));
    const all = await load(() => words);`,
    `<Send :to="add" /><Shown :list="all" /><p>{{ all.length }}</p>`,
    {
      async: true,
      top: `import Send from "../components/Send.lspa";
      import Shown from "../components/Shown.lspa";
      import { words } from "../words.server.ts";
      export const prerender = false;`,
    },
  ),
  "words.server.ts": `export const words: string[] = [];`,
  "pages/types.lspa": component(
    `const echo = (value: unknown) => value;
    const optional = server((form: { n?: number; maybe: number | null; s?: string; on?: boolean; file?: File; at?: Date }) => echo(form));
    const required = server((form: { n: number; s: string; at: Date; file: File; agree: true; level: 1 | 2; big: bigint }) => echo(form));
    const lists = server((form: { ns: number[]; set: Set<string>; files: File[]; one: string }) => echo({ ...form, files: form.files.map((f) => f.name) }));
    const nested = server((form: { home: { city: string; zip?: number }; work?: { city: string }; rows: { qty: number }[] }) => echo(form));
    const either = server((form: { intent: "add"; text: string } | { intent: "remove"; id: number }) => echo(form));
    const open = server((form: Record<string, number>) => echo(form));
    const raw = server((form: FormData) => [...form.keys()]);
    const limited = server((form: { file: File }) => form.file.size, bodyLimit("2mb"), rateLimit({ max: 2, window: "1h" }));`,
    `<form :action="limited"><input type="file" name="file" aria-label="File"></form><p>{{ limited.error?.message }}</p>`,
    { top },
  ),
};

describe.each(["serve", "watch"])("under %s", (command) => {
  const site = sharedSite(async (site) => {
    if (command === "serve") await site.build(files);
    else site.write(files);
    await site.start(command, command === "serve" ? "dist" : "src");
  });

  test.each([true, false])("a form is decoded, fails and succeeds, with scripts: %s", async (javaScriptEnabled) => {
    const page = await site.open("/", { javaScriptEnabled });
    let loads = 0;
    page.on("load", () => loads++);
    const bio = `\n"</textarea><b>&amp;\n$&`;
    await page.fill("[name=email]", "taken");
    await page.fill("[name=password]", "hunter2");
    await page.fill("[name=bio]", bio);
    await page.uncheck("[name=news]");
    await page.check("[value=b]");
    await page.selectOption("select", "m");
    await page.click("text=Send");
    await shows(page, "main > p", "400 Check the form. Enter a number.");
    await page.fill("[name=age]", "41");
    await page.click("text=Send");
    await shows(page, "main > p", "422 Not you. Taken");
    expect(await page.inputValue("[name=password]")).toBe(javaScriptEnabled ? "hunter2" : "");

    await page.fill("[name=email]", "ada");
    await page.fill("[name=password]", "abc");
    await page.setInputFiles("[name=photo]", { name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("pixels") });
    await page.click("text=Draft");
    await expect.poll(() => page.textContent("main > p")).toContain("ada");
    const fields = { email: "ada", password: 3, age: 41, news: false, tags: ["b"], size: "m", bio, photo: "pixels" };
    expect(JSON.parse(await page.textContent("main > p"))).toEqual({ ...fields, intent: "draft" });
    expect(loads).toBe(javaScriptEnabled ? 0 : 3);

    await page.fill("[name=email]", "away");
    await page.click("text=Send");
    await shows(page, "h1", "Notes");
    await page.fill("[name=address]", "a@b.c");
    await page.click("#subscribe");
    await shows(page, "h1, footer", "Notes", "Thanks, a@b.c");
  });

  if (command === "watch") return;

  test("what only a post writes is shown: in the state, in `data` and on the server", async () => {
    for (const [javaScriptEnabled, ...stored] of [
      [true, "new", "1"],
      [false, "new+new", "2"],
    ] as const) {
      const page = await site.open("/writes", { javaScriptEnabled });
      await page.click("#send");
      await shows(page, "p", "old+new", "OLD+NEW", "2 1 1 1");
      await page.goto(`${site.origin}/stored`);
      await page.click("#send");
      await shows(page, "p", ...stored);
    }
  });

  test.each([true, false])(
    "state, props, data and i-model reach the right instance, with scripts: %s",
    async (javaScriptEnabled) => {
      const page = await site.open("/state", { javaScriptEnabled });
      for (const count of ["10", "20"]) {
        await page.click(".counter >> nth=2");
        await shows(page, ".counter", "0", "0", count);
      }
      await page.fill("[name=text]", "second");
      await page.fill("[name=secret]", "hunter1");
      await page.click("#post");
      await shows(page, "p", "Wrong.");
      expect(await page.content()).not.toContain("hunter1");
      await page.fill("[name=secret]", "hunter2");
      await page.click("#post");
      await shows(page, "li", "first", "second");
      expect([await page.inputValue("[name=text]"), (await page.content()).includes("hunter2")]).toEqual(["", false]);

      await page.fill(".row >> nth=1 >> [name=name]", "typed");
      await page.click(".row >> nth=1 >> button");
      await shows(page, "p", "No 2");
      const names = await Promise.all([0, 1].map((row) => page.inputValue(`[name=name] >> nth=${row}`)));
      expect(names).toEqual(["row 1", "typed"]);
      // What one visitor's post wrote into `data` is not in the object that all share.
      expect(
        await (await site.fetch("/state?__form=Counter:add:0:0", { method: "POST", body: new FormData() })).text(),
      ).not.toContain("second");
    },
  );

  test("what a post before the script has left stays when the script comes", async () => {
    const page = await site.open("/state", { holdScripts: true });
    await page.fill(".row >> nth=1 >> [name=name]", "typed");
    await page.click(".row >> nth=1 >> button", { noWaitAfter: true });
    await shows(page, "p", "No 2");
    await page.releaseScripts();
    await expect.poll(() => page.url()).toBe(`${site.origin}/state`);
    await shows(page, "p", "No 2");
    expect(await page.inputValue("[name=name] >> nth=1")).toBe("typed");
  });

  test("an error of the server shows a general message in the form", async () => {
    const body = new URLSearchParams({ email: "crash", password: "", age: "1", size: "s", bio: "", intent: "send" });
    const response = await site.fetch("/?__form=index:join:0:0", { method: "POST", body });
    const html = await response.text();
    expect([response.status, response.headers.get("cache-control")]).toEqual([500, "private, no-store"]);
    expect(html).toContain("500 Something went wrong on the server.");
    expect(html).not.toContain("marker-detail");
  });

  const formOf = (fields) => {
    const body = new FormData();
    for (const [name, value] of fields) body.append(name, value);
    return body;
  };
  async function decoded(name, ...fields) {
    const body = formOf([["__call", JSON.stringify({ component: "types", name })], ...fields]);
    const answer = await (await site.fetch("/__moon_spa_action", { method: "POST", body })).json();
    return answer.ok ? answer.result.value : { problems: answer.fields };
  }
  const pairs = (text) => [...new URLSearchParams(text)];
  const noFile = new File([], "");
  const date = (value) => ({ $lspa: "Date", value });

  test("fields that are left empty", async () => {
    const empty = [...pairs("n=&maybe=&s=&at="), ["file", noFile]];
    expect(await decoded("optional", ...empty)).toEqual({ maybe: null, on: false });
    expect(await decoded("required", ...empty)).toEqual({
      problems: {
        n: "Enter a number.",
        at: "Enter a date.",
        file: "Choose a file.",
        agree: "Tick this box.",
        level: "Choose one of the options.",
        big: "Enter a whole number.",
      },
    });
    expect(await decoded("lists", ...pairs("ns=&one="), ["files", noFile])).toMatchObject({
      ns: [],
      files: [],
      one: "",
    });
  });

  test.each([
    ["n=+-1.5e3+", { n: -1500 }],
    ["n=0&maybe=.5", { n: 0, maybe: 0.5 }],
    ["on=on", { on: true }],
    ["on=false&on=true", { on: true }],
    ["on=false", { on: false }],
    ["at=2024-02-29", { at: date("2024-02-29T00:00:00.000Z") }],
    ["at=2024-02-29T13:05", { at: date("2024-02-29T13:05:00.000Z") }],
    ["at=2024-02", { at: date("2024-02-01T00:00:00.000Z") }],
    ...["1,5", "0x10", "Infinity", "1e999", "12px"].map((n) => [`n=${n}`, { problems: { n: "Enter a number." } }]),
    ...["2023-02-29", "2024-13-01", "soon", "5"].map((at) => [`at=${at}`, { problems: { at: "Enter a date." } }]),
    ["file=text", { problems: { file: "Choose a file." } }],
  ])("the value %s", async (text, expected) => {
    expect(await decoded("optional", ...pairs(text))).toMatchObject(expected);
  });

  test("several values, nested names and kinds of form", async () => {
    const named = ["../../etc/passwd", "C:\\dir\\b.txt", "..", 'é "q".txt'].map((name) => [
      "files",
      new File(["x"], name),
    ]);
    expect(await decoded("lists", ...pairs("ns=1&ns[]=2&set=a&set=a&one=x&one=y&extra=1"), ...named)).toEqual({
      ns: [1, 2],
      set: { $lspa: "Set", value: ["a"] },
      files: ["passwd", "b.txt", "file", 'é "q".txt'],
      one: "y",
    });
    expect(await decoded("lists", ...pairs("ns=1&ns=x"), ["one", named[0][1]])).toEqual({
      problems: { ns: "Enter a number.", one: "This value is not valid." },
    });
    expect(await decoded("nested", ...pairs("home.city=Oslo&work.city=&rows[1].qty=2&rows[0][qty]=1"))).toEqual({
      home: { city: "Oslo" },
      rows: [{ qty: 1 }, { qty: 2 }],
    });
    expect(await decoded("nested", ...pairs("home.zip=x"))).toEqual({
      problems: { "home.city": "Fill in this field.", "home.zip": "Enter a number." },
    });
    expect(await decoded("either", ...pairs("intent=remove&id=3&text=x"))).toEqual({ intent: "remove", id: 3 });
    expect(await decoded("either", ...pairs("intent=remove&text=x"))).toEqual({ problems: { id: "Enter a number." } });
    expect(await decoded("open", ...pairs("a=1&__proto__.b=2"))).toEqual({ a: 1 });
    expect(await decoded("raw", ...pairs("a=1&b=2"))).toEqual(["a", "b"]);
  });

  test("a post gets the origin check, the limits and the guards of a call", async () => {
    const send = async (size, headers = {}, path = "/types?__form=types:limited:0:0") => {
      const body = formOf([["file", new File([new Uint8Array(size)], "a.bin")]]);
      return (await site.fetch(path, { method: "POST", body, headers })).status;
    };
    expect(await send(1, { origin: "https://elsewhere.example" })).toBe(403);
    expect(await send(3 * 2 ** 20)).toBe(413);
    expect(await send(1.5 * 2 ** 20, {}, "/?__form=index:join:0:0")).toBe(413);
    expect([await send(1.5 * 2 ** 20), await send(1), await send(1)]).toEqual([200, 200, 429]);
    expect([await send(1, {}, "/types?__form=types:gone:0:0"), await send(1, {}, "/types")]).toEqual([400, 405]);
    const init = {
      method: "POST",
      body: "--x\r\nbroken",
      headers: { "content-type": "multipart/form-data; boundary=x" },
    };
    expect((await site.fetch("/?__form=index:join:0:0", init)).status).toBe(400);
  });
});

test("the names of fields are checked against the type, also in a child that is passed the function", async () => {
  const found = await createSite().check({
    "components/Inner.lspa": component("", `<form :action="save"><input name="titel" aria-label="Title"></form>`, {
      props: "{ save: ServerFunction<[{ title?: string }]> }",
      top: `import type { ServerFunction } from "lspa";`,
    }),
    "components/App.lspa": component(
      `const save = server((form: { title?: string; home?: { city: string } }) => form);`,
      `<Inner :save="save" /><form :action="save"><Field label="City" name="home.city" /><Field label="Zip" name="home.zip" />
      <button l-if="save.pending" name="intent">Go</button></form><form :action="'/search'"><input name="q" aria-label="Q"></form>`,
      { imports: ["Inner"] },
    ),
  });
  expect(found.map(({ file, code, message }) => [file.slice(-8), code, /field `(.*?)`/.exec(message)?.[1]])).toEqual([
    ["App.lspa", "form_field_unknown", "home.zip"],
    ["App.lspa", "form_field_unknown", "intent"],
    ["ner.lspa", "form_field_unknown", "titel"],
  ]);
});

test("a form with @submit sends nothing before its script has loaded, and may submit itself after", async () => {
  const site = createSite();
  await site.build(
    component(
      "",
      `<form @submit="$event.currentTarget.submit()"><input name="word" aria-label="Word"><button>Go</button></form>`,
    ),
  );
  const page = await site.open("/", { holdScripts: true });
  const urls = [];
  page.on("request", (request) => request.isNavigationRequest() && urls.push(request.url()));
  await page.fill("input", "early");
  await page.click("button");
  await page.releaseScripts();
  await page.fill("input", "late");
  await page.click("button");
  await expect.poll(() => urls).toEqual([`${site.origin}/?word=late`]);
});
