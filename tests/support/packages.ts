import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { root as repository } from "../../scripts/root.mjs";
import type { Site } from "./site.ts";

/** Lets the site use some of the packages that are installed here. */
export function linkPackages(site: Site, ...names: string[]): void {
  for (const name of names) {
    fs.mkdirSync(dirname(site.path("node_modules", name)), { recursive: true });
    fs.symlinkSync(join(repository, "node_modules", name), site.path("node_modules", name), "junction");
  }
}
