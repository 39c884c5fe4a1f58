// What containers, hosts and CI do to a build.
import * as fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { OutputFolder } from "../../compiler/site/output/folder.ts";
import { identityOf } from "../../compiler/site/output/processes.ts";
import { component, createSite, startProcess } from "../support/index.ts";
import { MOONC } from "../support/site.ts";

/** A staging folder that bears the id of a running process. */
function stagingOfBystander(site) {
  const bystander = startProcess(process.execPath, ["-e", "setInterval(() => {}, 1000)"]);
  onTestFinished(() => bystander.stop());
  const { pid } = bystander.child;
  const folder = site.path(`.dist.moonc-${pid}-0`);
  fs.mkdirSync(folder);
  return { bystander, pid, folder };
}

test.each([
  ["names another process", (folder) => fs.writeFileSync(`${folder}/owner`, "1")],
  ["names none", (folder) => fs.utimesSync(folder, 1e9, 1e9)],
])("a killed build's folder that %s is cleared away, though its id is in use", async (_, leave) => {
  const site = createSite();
  leave(stagingOfBystander(site).folder);
  const output = await OutputFolder.open(site.path("dist"), () => expect.unreachable("it waited"));
  output.close();
  expect(fs.readdirSync(site.root)).toEqual([]);
});

test("a running build's folder is waited for, however old it is", async () => {
  const site = createSite();
  const { bystander, pid, folder } = stagingOfBystander(site);
  fs.writeFileSync(`${folder}/owner`, identityOf(pid));
  fs.utimesSync(folder, 1e9, 1e9);
  const waitedFor = new Set();
  const output = await OutputFolder.open(site.path("dist"), (rival) => (waitedFor.add(rival), bystander.child.kill()));
  output.close();
  expect([...waitedFor]).toEqual([pid]);
});

test("hidden files and unportable names of copied files are warnings, but for those that hosts ask for", async () => {
  const site = createSite();
  const names = [
    ".env",
    ".cache/a",
    ".cache/b",
    "a#b.txt",
    ".nojekyll",
    ".htaccess",
    ".well-known/a",
    ".well-known/.x",
  ];
  const { text } = await site.build({
    ...Object.fromEntries(names.map((name) => [`public/${name}`, ""])),
    "static/.env.local": "",
    "pages/tags/[tag].lspa": component("", "<p>{{ tag }}</p>", {
      props: "{ tag: string }",
      top: `export const paths = () => ["c", "c#", "f#"].map((tag) => ({ params: { tag } }));`,
    }),
  });
  const warnings = [...text.matchAll(/warning (\w+): [^`]*`(.*?)`/g)].map(([, code, name]) => `${code} ${name}`);
  expect(warnings.sort()).toEqual([
    "file_name_unportable a#b.txt",
    "file_name_unportable tags/c#/index.html",
    "hidden_file_published .cache",
    "hidden_file_published .env",
    "hidden_file_published .well-known/.x",
    "hidden_file_published static/.env.local",
  ]);
  expect(text).toMatch(/\[tag\]\.lspa:\d+:\d+ warning file_name_unportable/);
});

test.each([
  ["a clone", (site) => (fs.mkdirSync(site.path(".git")), { GITHUB_WORKSPACE: undefined })],
  ["the workspace", (site) => ({ GITHUB_WORKSPACE: site.root })],
])("an annotation's path starts from %s", async (_, prepare) => {
  const site = createSite();
  site.write({ "../apps/web/src/components/App.lspa": "<p>{{ 1 + }}</p>" });
  const options = { cwd: site.path("apps/web"), env: prepare(site) };
  const { stdout } = await startProcess(process.execPath, [MOONC, "check", "--format", "github"], options).finished;
  expect(stdout).toMatch(/^::error file=apps\/web\/src\/components\/App\.lspa,line=1,/);
});
