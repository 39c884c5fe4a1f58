// Finds the programs that tests/platforms needs, and installs those that are missing. A variable may name each.
import { join } from "node:path";
import { installWithApt, isFile, onPath, succeeds } from "./programs.mjs";
import { root } from "./root.mjs";

const TOOLS = join(root, "node_modules", ".cache", "platforms");
const PNPM_VERSION = "10.34.10";
/** Later versions of Playwright send a command that Firefox ESR lacks, `emulation.setMediaFeaturesOverride`. */
const DRIVER_VERSION = "1.58.2";

function ensure(variable, find, install) {
  const path = process.env[variable] || find() || (install() && find());
  if (!path)
    throw new Error(`Could not install the program for ${variable}. Install it, and set ${variable} to its path.`);
  return path;
}

const ifFile = (path) => (isFile(path) ? path : undefined);

/** A program of conda-forge's. `spec` is its package, with a version. */
function ensureFromConda(variable, program, spec) {
  const prefix = join(TOOLS, spec.replace("=", "-"));
  return ensure(
    variable,
    () => ifFile(join(prefix, "bin", program)),
    () => succeeds("micromamba", "create", "--yes", "--quiet", "--prefix", prefix, "--channel", "conda-forge", spec),
  );
}

export function ensureNode24() {
  if (!process.env.NODE_24 && process.version.startsWith("v24.")) return process.execPath;
  return ensureFromConda("NODE_24", "node", "nodejs=24");
}

export const ensureBun = () => ensureFromConda("BUN", "bun", "bun=1.3");

/** A file of a package, which is installed apart from the project's own. */
function ensurePackage(variable, name, version, file) {
  const prefix = join(TOOLS, `${name}-${version}`);
  return ensure(
    variable,
    () => ifFile(join(prefix, "node_modules", file)),
    () => succeeds("npm", "install", "--prefix", prefix, "--no-audit", "--no-fund", `${name}@${version}`),
  );
}

export const ensurePnpm = () => ensurePackage("PNPM", "pnpm", PNPM_VERSION, ".bin/pnpm");

export const ensureFirefoxDriver = () =>
  ensurePackage("FIREFOX_DRIVER", "playwright-core", DRIVER_VERSION, "playwright-core/index.mjs");

export function ensureFirefox() {
  return ensure(
    "FIREFOX",
    () => onPath("firefox-esr", "firefox") ?? ifFile("/Applications/Firefox.app/Contents/MacOS/firefox"),
    () => installWithApt("firefox-esr"),
  );
}

export function ensureNginx() {
  return ensure(
    "NGINX",
    () => onPath("nginx") ?? ifFile("/usr/sbin/nginx"),
    () => installWithApt("nginx-light"),
  );
}
