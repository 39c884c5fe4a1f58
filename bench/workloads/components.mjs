// Many typed, interactive components, ten to a page.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withHost, withPage } from "../lib/browser.mjs";
import { hashFiles, verifyPages } from "../lib/output.mjs";
import { generateSite } from "../lib/peers.mjs";
import { timed } from "../lib/process.mjs";

const generate = (peer, name, size) => generateSite(peer, `${name}-${size}`, peer.sites.components(size));

function editComponent(peer, site, before, after) {
  const path = join(site, peer.firstComponent);
  const source = readFileSync(path, "utf8");
  assert.ok(source.includes(before));
  writeFileSync(path, source.replace(before, after));
}

async function verify(out, size) {
  const lastPage = new RegExp(`^p${size / 10 - 1}\\b`);
  verifyPages(out, size / 10, [
    [/^p0\b/, ["Count: 9"]],
    [lastPage, [`Count: ${size - 1}`]],
  ]);
  await withHost(out, (url) =>
    withPage(async (page) => {
      await page.goto(`${url}p0`, { waitUntil: "networkidle" });
      await page.click(".c6 button");
      await page.getByText("Component 6 is high").waitFor({ timeout: 5000 });
    }),
  );
}

export const components = {
  size: 500,
  peers: ["moonc", "sveltekit"],
  suits: (peer) => peer.sites.components,
  async measure(peer, size) {
    const site = generate(peer, "components", size);
    const figures = await timed(peer.build, site);
    await verify(join(site, peer.out), size);
    return figures;
  },
};

const provenCheckers = new Set();

export const check = {
  size: 500,
  peers: ["moonc", "sveltekit"],
  suits: (peer) => peer.check,
  async measure(peer, size) {
    const site = generate(peer, "check", size);
    if (peer.check.prepare) await timed(peer.check.prepare, site);
    const figures = await timed(peer.check.run, site);
    if (!provenCheckers.has(peer.name)) {
      editComponent(peer, site, "count > ", "count.misspelled > ");
      await assert.rejects(timed(peer.check.run, site), /misspelled/, "The checker missed a type error in a template.");
      provenCheckers.add(peer.name);
    }
    return figures;
  },
};

export const rebuild = {
  size: 500,
  peers: ["moonc"],
  suits: (peer) => peer.cachesBuilds,
  async measure(peer, size) {
    const [warm, cold] = [generate(peer, "rebuild", size), generate(peer, "rebuild-cold", size)];
    await timed(peer.build, warm);
    for (const site of [warm, cold]) editComponent(peer, site, "is high", "is very high");
    const figures = await timed(peer.build, warm);
    const coldFigures = await timed(peer.build, cold);
    assert.deepEqual(hashFiles(join(warm, peer.out)), hashFiles(join(cold, peer.out)));
    return { ...figures, coldWall: coldFigures.wall };
  },
};
