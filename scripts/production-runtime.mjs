// Makes lib/production: the runtime in the form in which built sites get it. A small build would spend a tenth of its
// time on that.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

export async function writeProductionRuntime(lib) {
  const load = (name) => import(pathToFileURL(join(lib, "compiler", "site", "bundle", name)).href);
  const [{ forProduction }, { productionRuntime }] = await Promise.all(
    ["production-form.js", "runtime-modules.js"].map(load),
  );
  const runtime = join(lib, "runtime");
  rmSync(productionRuntime, { recursive: true, force: true });
  for (const file of readdirSync(runtime, { recursive: true }).filter((name) => name.endsWith(".js"))) {
    mkdirSync(dirname(join(productionRuntime, file)), { recursive: true });
    writeFileSync(join(productionRuntime, file), forProduction(readFileSync(join(runtime, file), "utf8")));
  }
}
