// Builds a sample site with the compiler in this folder.
import { spawnSync } from "node:child_process";
import { root } from "./root.mjs";

const SAMPLE = "fixtures/product/src";

function node(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

node("scripts/install.mjs");
node("scripts/build.mjs", "--noCheck");
node("lib/cli/main.js", "build", SAMPLE, "-o", "dist");
console.log(`
The sample site in ${SAMPLE} is now in dist/.

  View it    npm run moonc -- serve dist
  Edit it    npm run moonc -- watch ${SAMPLE}

Either one serves it at http://127.0.0.1:8000/`);
