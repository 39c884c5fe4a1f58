// Finds the outside programs that tests and benchmarks need, and installs those that are missing.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root } from "./root.mjs";

/** Chromium without its own windows and toolbars opens a new profile in a quarter of the time. */
const HEADLESS_SHELL = "chromium-headless-shell";
const CHROMIUM_NAMES = [
  HEADLESS_SHELL,
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];
const CHROMIUM_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

export const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
export const succeeds = (command, ...args) => spawnSync(command, args, { stdio: "inherit" }).status === 0;

export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isFile);
}

export function installWithApt(name) {
  if (!onPath("apt-get")) return false;
  const apt = [...(process.getuid?.() === 0 ? [] : ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
  // An update that fails for one source may still have fetched the others.
  succeeds(...apt, "update", "-q");
  return succeeds(...apt, "install", "-qy", "--no-install-recommends", name);
}

/** The path of Chrome or Chromium: from CHROMIUM, the system, Playwright's download or apt, in that order. */
export async function ensureChromium() {
  const chosen = process.env.CHROMIUM;
  if (chosen) {
    const path = isFile(chosen) ? chosen : onPath(chosen);
    if (!path) throw new Error(`CHROMIUM is set to "${chosen}", but there is no such program.`);
    return path;
  }
  const installed = onPath(...CHROMIUM_NAMES) ?? CHROMIUM_PLACES.find(isFile);
  if (installed) return installed;

  const downloaded = (await import("playwright-core")).chromium.executablePath();
  if (isFile(downloaded)) return downloaded;

  console.error("No Chrome or Chromium was found. Installing one.");
  if (installWithApt(HEADLESS_SHELL)) return onPath(HEADLESS_SHELL);
  const playwright = [process.execPath, join(root, "node_modules", "playwright-core", "cli.js")];
  if (succeeds(...playwright, "install", "--no-shell", "chromium")) {
    if (onPath("apt-get")) succeeds(...playwright, "install-deps", "chromium");
    return downloaded;
  }
  const fromApt = installWithApt("chromium") && onPath(...CHROMIUM_NAMES);
  if (!fromApt)
    throw new Error("Could not install Chromium. Install Chrome or Chromium, and set CHROMIUM to its path.");
  return fromApt;
}

/** The path of redis-server, installed with apt or Homebrew if it is missing. */
export function ensureRedis() {
  if (!onPath("redis-server")) {
    console.error("No redis-server was found. Installing one.");
    if (!installWithApt("redis-server") && onPath("brew")) succeeds("brew", "install", "redis");
  }
  const path = onPath("redis-server");
  if (!path) throw new Error("Could not install redis-server. Install Redis, and put it on PATH.");
  return path;
}
