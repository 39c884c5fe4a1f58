import * as fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { ensureSqlite } from "../../scripts/programs.mjs";
import { createSite, shows } from "../support/index.ts";
import { startBuilt } from "./support.ts";

async function signIn(page, name, password) {
  await page.fill("[name=name]", name);
  await page.fill("[name=password]", password);
  await page.click("text=Sign in");
}

async function write(page, text) {
  await page.fill("textarea", text);
  await page.click("text=Sign the book");
}

// Where no binary can be downloaded, SQLite is compiled first.
test("the guest book: sign-in, live updates, a rate limit and a restart", { timeout: 900_000 }, async () => {
  const site = createSite();
  site.copyFixture("guestbook");
  fs.symlinkSync(ensureSqlite(), site.path("node_modules"), "junction");
  expect((await site.build()).text).not.toContain("warning");
  expect(fs.existsSync(site.path("guestbook.db"))).toBe(false);
  let server = await startBuilt(site);
  onTestFinished(() => server.stop());
  site.origin = server.origin;

  const [writer, reader] = [await site.open(), await site.open()];
  await signIn(writer, "Keeper", "many steps");
  await write(writer, "A <b>fine</b> view");
  await shows(reader, "article p", "A <b>fine</b> view");
  await expect.poll(() => writer.inputValue("textarea")).toBe("");

  await signIn(reader, "keeper", "a wrong guess");
  await shows(reader, "[role=alert]", "That name has another password.");
  expect((await site.post({ component: "GuestBook", name: "sign", state: { text: "unsigned" } })).status).toBe(401);
  await signIn(reader, "Visitor", "sea breeze");
  await shows(reader, "label span", "Your note, Visitor");
  const cookie = (await reader.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  expect((await site.post({ component: "GuestBook", name: "remove", args: [1] }, { cookie })).status).toBe(403);

  for (const text of ["Second", "Third"]) {
    await write(writer, text);
    await expect.poll(() => writer.inputValue("textarea")).toBe("");
  }
  await write(writer, "One too many");
  await expect.poll(() => writer.innerText("[role=alert]")).toMatch(/^Too many requests/);
  expect(await writer.inputValue("textarea")).toBe("One too many");
  await writer.click("li:has-text('Second') button");
  for (const page of [reader, writer]) await shows(page, "article p", "Third", "A <b>fine</b> view");

  expect((await server.stop()).status).toBe(0);
  server = await startBuilt(site, server.port);
  await writer.reload();
  await shows(writer, "article p", "Third", "A <b>fine</b> view");
  await write(writer, "Still here");
  await shows(reader, "article p", "Still here", "Third", "A <b>fine</b> view");

  await writer.click("text=Sign out");
  await shows(writer, "label span", "Name", "Password");
  await shows(writer, "article button");
});
