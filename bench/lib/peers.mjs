// Peers are installed, and their sites generated, outside the repository, where no config of ours reaches them.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const PEER_TITLES = {
  moonc: "moonc",
  marko: "Marko",
  astro: "Astro",
  sveltekit: "SvelteKit",
  eleventy: "Eleventy",
  hugo: "Hugo",
  svelte: "Svelte",
  solid: "Solid",
  "by-hand": "by hand",
};

const workFolder = resolve(process.env.BENCH_DIR ?? join(homedir(), ".cache", "lspa-bench"));

/** A peer's commands, and the generators of its sites. */
export const describePeer = (name) => import(`../peers/${name}/sites.mjs`);

/** The newest releases of some peers need Node 22, so on Node 20 the last ones that run there stand in. */
function manifestOf(name) {
  const path = join(import.meta.dirname, "..", "peers", name, "package.json");
  const { dependenciesOnNode20, ...manifest } = JSON.parse(readFileSync(path, "utf8"));
  if (dependenciesOnNode20 && process.versions.node.startsWith("20."))
    Object.assign(manifest.dependencies, dependenciesOnNode20);
  return JSON.stringify(manifest, null, 2);
}

function install(name, folder) {
  const manifest = manifestOf(name);
  const stamp = join(folder, "installed.json");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === manifest) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), manifest);
  if (JSON.parse(manifest).dependencies) {
    console.error(`Installing ${name} in ${folder}`);
    const flags = ["--prefix", folder, "--no-package-lock", "--no-audit", "--no-fund"];
    const { status } = spawnSync("npm", ["install", ...flags], { cwd: folder, stdio: ["ignore", 2, 2] });
    if (status !== 0) throw new Error(`Could not install ${name}.`);
  }
  writeFileSync(stamp, manifest);
}

/** Gives the path of a program that is no npm package, in the version of `condaPackage`. */
function installProgram(program, condaPackage, folder) {
  const prefix = join(folder, condaPackage.replace("=", "-"));
  const path = join(prefix, "bin", program);
  const flags = ["--yes", "--quiet", "--prefix", prefix, "--channel", "conda-forge"];
  if (!existsSync(path)) spawnSync("micromamba", ["create", ...flags, condaPackage], { stdio: ["ignore", 2, 2] });
  if (existsSync(path)) return path;
  throw new Error(`Could not install ${condaPackage} with micromamba. Set ${program.toUpperCase()} to its path.`);
}

export async function loadPeer(name) {
  const folder = join(workFolder, name);
  install(name, folder);
  const peer = { name, folder, ...(await describePeer(name)) };
  if (!peer.condaPackage) return peer;
  const [program, ...args] = peer.build;
  const path = process.env[program.toUpperCase()] ?? installProgram(program, peer.condaPackage, folder);
  return { ...peer, build: [path, ...args] };
}

const sitesOf = (peer) => join(peer.folder, `sites-${process.pid}`);

export const removeSites = (peer) => rmSync(sitesOf(peer), { recursive: true, force: true, maxRetries: 5 });

/** Writes a fresh site. Tool caches live inside it, so its first build is cold. */
export function generateSite(peer, name, files) {
  const site = join(sitesOf(peer), name);
  rmSync(site, { recursive: true, force: true });
  mkdirSync(join(site, "node_modules"), { recursive: true });
  copyFileSync(join(peer.folder, "package.json"), join(site, "package.json"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(site, path)), { recursive: true });
    writeFileSync(join(site, path), `${text}\n`);
  }
  return site;
}
