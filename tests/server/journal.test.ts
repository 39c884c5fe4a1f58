// The publishing sample, as a visitor uses it: once with scripts and once without.
import * as fs from "node:fs";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { expectAccessible } from "../support/accessibility.ts";
import { sharedSite, shows } from "../support/index.ts";
import { startBuilt } from "./support.ts";

const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

const site = sharedSite(async (site) => {
  site.copyFixture("journal");
  expect((await site.build()).text).not.toContain("warning");
  expect(fs.existsSync(site.path("journal.db"))).toBe(false);
});

let server;
let databases = 0;
beforeEach(async () => {
  site.env.JOURNAL_DB = `journal-${++databases}.db`;
  server = await startBuilt(site);
  site.origin = server.origin;
});
afterEach(async () => expect((await server.stop()).stderr).toBe(""));

async function fill(page, fields, button) {
  for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
  await page.click(`main button:text-is("${button}")`);
}

/** Waits for a new page's script too, so that its form is not sent without. */
async function arrives(page, heading) {
  await shows(page, "h1", heading);
  await page.waitForLoadState();
}

async function signUp(name, javaScriptEnabled) {
  const page = await site.open("/sign-up", { javaScriptEnabled });
  await fill(page, { name, password: "a long walk" }, "Sign up");
  await arrives(page, "What we saw outside");
  return page;
}

async function publish(page, title, tag) {
  await page.goto(`${site.origin}/write`);
  await page.check(`[value=${tag}]`);
  await fill(page, { title, body: `About ${title}.` }, "Publish");
  await arrives(page, title);
}

describe.each([true, false])("with scripts: %s", (javaScriptEnabled) => {
  test("an account: signing up, out and in, and an avatar", async () => {
    const page = await site.open("/settings", { javaScriptEnabled });
    expect(page.url()).toBe(`${site.origin}/sign-in`);
    await page.click("text=Make an account");
    await arrives(page, "Sign up");
    await fill(page, { name: "Ada", password: "short" }, "Sign up");
    await shows(page, "small:visible", "Use at least 8 characters.");
    expect(await page.inputValue("[name=name]")).toBe("Ada");
    expect(await page.content()).not.toContain("short");
    if (javaScriptEnabled) await expectAccessible(page);
    await fill(page, { password: "a long walk" }, "Sign up");
    await arrives(page, "What we saw outside");
    await shows(page, "header .byline", "Ada");
    const stored = fs.readFileSync(site.path(site.env.JOURNAL_DB), "latin1");
    expect(stored).toContain("Ada");
    expect(stored).not.toContain("a long walk");

    await page.click("text=Sign out");
    await page.click("header >> text=Sign in");
    await arrives(page, "Sign in");
    await fill(page, { name: "ada", password: "a wrong guess" }, "Sign in");
    await shows(page, "[role=alert]", "The name or the password is wrong.");
    await fill(page, { password: "a long walk" }, "Sign in");
    await page.click("header .byline");
    await arrives(page, "Your picture");

    const upload = async (name, mimeType, buffer) => {
      await page.setInputFiles("[name=picture]", { name, mimeType, buffer });
      await page.click("text=Upload");
    };
    await page.click("text=Upload");
    await shows(page, "[role=alert]", "Choose a file.");
    await upload("notes.txt", "text/plain", Buffer.from("no picture"));
    await shows(page, "[role=alert]", "Choose a PNG, JPEG or WebP picture.");
    await upload("huge.png", "image/png", Buffer.alloc(4 * 2 ** 20));
    await shows(page, "[role=alert]", "The request is larger than 3 MB.");
    const picture = Buffer.concat([PIXEL, Buffer.alloc(2 * 2 ** 20)]);
    await upload("mé.png", "image/png", picture);
    await shows(page, "[role=status]", "mé.png is your picture now.");
    const served = await site.fetch(await page.getAttribute("header img", "src"));
    expect(Buffer.from(await served.arrayBuffer()).equals(picture)).toBe(true);
  });

  test("an article: the editor, comments and favourites", async () => {
    const [author, reader] = [await signUp("Ada", javaScriptEnabled), await signUp("Ben", javaScriptEnabled)];
    await author.click("text=Write");
    await arrives(author, "A new note");
    await author.check("[value=birds]");
    await fill(author, { body: "\nIt stood <b>still</b>.\nThen it flew." }, "Publish");
    await shows(author, "small:visible", "Give it a title.");
    await fill(author, { title: "A heron" }, "Publish");
    await arrives(author, "A heron");
    await shows(author, ".text", "It stood <b>still</b>.\nThen it flew.");
    await author.click("text=Edit");
    await arrives(author, "Edit your note");
    await author.check("[value=rivers]");
    await fill(author, { title: "A grey heron" }, "Publish");
    await arrives(author, "A grey heron");
    await shows(author, "article .tags a", "birds", "rivers");

    await reader.goto(author.url());
    let loads = 0;
    reader.on("load", () => loads++);
    await reader.click("text=Send");
    await shows(reader, "[role=alert]", "Write a few words first.");
    const comments = ["Where was it?", "Lovely."];
    for (const [index, text] of comments.entries()) {
      await fill(reader, { text }, "Send");
      await shows(reader, "li p", ...comments.slice(0, index + 1));
      await expect.poll(() => reader.inputValue("textarea")).toBe("");
    }
    await reader.click("li:has-text('Where') button");
    await shows(reader, "li p", "Lovely.");
    for (const count of [1, 0, 1]) {
      await reader.click(".favourite");
      await expect.poll(() => reader.textContent(`.favourite[aria-pressed=${count === 1}]`)).toContain(count);
    }
    expect(loads === 0).toBe(javaScriptEnabled);
    if (javaScriptEnabled) await expectAccessible(reader);

    await author.reload();
    await shows(author, "li button");
    expect(await author.textContent(".favourite[aria-pressed=false]")).toContain("1");
    expect((await reader.goto(`${site.origin}/write/a-heron`)).status()).toBe(403);
    await shows(reader, "h1", "Only its author can edit an article.");
  });

  test("the feed: its pages, its tags and the error page", async () => {
    const page = await signUp("Ada", javaScriptEnabled);
    for (let n = 1; n <= 7; n++) await publish(page, `Note ${n}`, n === 4 ? "fungi" : "birds");
    await page.click(".brand");
    await shows(page, "h2", "Note 7", "Note 6", "Note 5", "Note 4", "Note 3");
    if (javaScriptEnabled) await expectAccessible(page);
    await page.click("text=Older");
    await shows(page, "h2", "Note 2", "Note 1");
    await page.waitForLoadState();
    await page.click("article:has-text('Note 1') .favourite");
    await shows(page, "article:has([aria-pressed=true]) h2", "Note 1");
    await page.click("nav >> text=birds");
    await shows(page, "h2", "Note 7", "Note 6", "Note 5", "Note 3", "Note 2");
    await page.click("text=Older");
    await shows(page, "h2", "Note 1");

    const { articles } = await (await site.fetch("/api/articles?tag=fungi")).json();
    expect(articles).toEqual([{ slug: "note-4", title: "Note 4", author: "Ada", tags: ["fungi"] }]);
    const missing = {
      "/articles/none": "There is no such article.",
      "/?page=x": "The feed has no such page.",
      "/x": "Not found",
    };
    for (const [path, message] of Object.entries(missing)) {
      expect((await page.goto(site.origin + path)).status()).toBe(404);
      await shows(page, "h1, header .byline", "Ada", message);
    }

    const stranger = await site.open("/", { javaScriptEnabled });
    await stranger.click(".favourite");
    await arrives(stranger, "Sign in");
  });
});

test("comments: live updates, guards, a rate limit and a restart", async () => {
  const [writer, reader] = [await signUp("Ada", true), await signUp("Ben", true)];
  await publish(writer, "A heron", "birds");
  await reader.goto(writer.url());
  await reader.fill("textarea", "Half a thought");
  const comments = ["A <b>fine</b> view", "Second", "Third"];
  for (const text of comments) {
    await fill(writer, { text }, "Send");
    await expect.poll(() => writer.inputValue("textarea")).toBe("");
  }
  await shows(reader, "li p", ...comments);
  expect(await reader.inputValue("textarea")).toBe("Half a thought");
  await fill(writer, { text: "One too many" }, "Send");
  await expect.poll(() => writer.innerText("[role=alert]")).toMatch(/^Too many requests/);
  expect(await writer.inputValue("textarea")).toBe("One too many");

  const removal = { component: "pages/articles/[slug]", name: "remove", args: [{ id: 1 }] };
  const cookie = (await reader.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  expect([(await site.post(removal)).status, (await site.post(removal, { cookie })).status]).toEqual([401, 403]);
  await writer.click("li:has-text('Second') button");
  for (const page of [reader, writer]) await shows(page, "li p", comments[0], "Third");

  expect((await server.stop()).status).toBe(0);
  server = await startBuilt(site, server.port);
  await writer.reload();
  await fill(writer, { text: "Still here" }, "Send");
  await shows(reader, "li p", comments[0], "Third", "Still here");

  await writer.click("text=Sign out");
  await arrives(writer, "What we saw outside");
  await writer.goto(reader.url());
  await shows(writer, "li button");
});
