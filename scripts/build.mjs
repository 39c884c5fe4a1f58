// Compiles the sources into lib/. Arguments go to tsc.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { joinCommand } from "./join-command.mjs";
import { joinMarkdownIt, writeLicences } from "./join-packages.mjs";
import { writeProductionRuntime } from "./production-runtime.mjs";
import { root } from "./root.mjs";

const SOURCE_FOLDERS = ["cli", "compiler", "runtime"];
const lib = join(root, "lib");

function filesIn(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true }).filter((file) => statSync(join(folder, file)).isFile());
}

/** What tsc leaves behind. The built-in components are not among it: they ship, and are read, in runtime/ui. */
const isAsset = (folder, file) => file.endsWith(".d.ts") || (folder !== "runtime" && !/\.(ts|snap)$/.test(file));

function copyAssets(folder) {
  for (const file of filesIn(join(root, folder)).filter((name) => isAsset(folder, name))) {
    mkdirSync(dirname(join(lib, folder, file)), { recursive: true });
    copyFileSync(join(root, folder, file), join(lib, folder, file));
  }
}

function removeOrphans(folder) {
  for (const file of filesIn(join(lib, folder))) {
    const sources = [file, file.replace(/\.(d\.ts|js)(\.map)?$/, ".ts")];
    if (!sources.some((source) => existsSync(join(root, folder, source)))) rmSync(join(lib, folder, file));
  }
}

const typescript = createRequire(import.meta.url).resolve("typescript/package.json");
const tsc = spawnSync(process.execPath, [join(dirname(typescript), "bin", "tsc"), ...process.argv.slice(2)], {
  cwd: root,
  stdio: "inherit",
});
for (const folder of SOURCE_FOLDERS) {
  removeOrphans(folder);
  copyAssets(folder);
}
writeLicences(lib, [...(await joinCommand(lib)), ...(await joinMarkdownIt(lib))]);
await writeProductionRuntime(lib);
// The bytecode of the last build's scripts would only pile up.
rmSync(join(root, "node_modules", ".cache", "moonc-code"), { recursive: true, force: true });
chmodSync(join(lib, "cli", "main.js"), 0o755);
process.exitCode = tsc.status ?? 1;
