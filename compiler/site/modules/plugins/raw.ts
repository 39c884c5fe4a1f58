// `import text from "./a.svg?raw"`
import { isEnvironmentFile } from "../../project/environment.ts";
import { fileOfModule, queryOf } from "../../project/module-ids.ts";
import { DECLARES_TEXT, defaultExport, type ModulePlugin } from "../plugin.ts";
import { refusePrivate } from "./asset.ts";

export const raw: ModulePlugin = {
  name: "raw",
  load(id, { site: { source } }) {
    if (queryOf(id) !== "raw") return undefined;
    const path = fileOfModule(id);
    // A page may well show the source of a server file, as documentation does.
    if (isEnvironmentFile(path)) refusePrivate(path);
    source.derivations.depend(id, path);
    return defaultExport(source.mustRead(path).text);
  },
  declare: (id) => (queryOf(id) === "raw" ? DECLARES_TEXT : undefined),
};
