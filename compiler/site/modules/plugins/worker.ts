// Gives each `worker(() => import("./job.ts"))` a script of its own, and puts that script's URL in the call.
import { join } from "node:path";
import MagicString from "magic-string";
import type { Node } from "oxc-parser";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { isFunction, stringValue, unwrap } from "../../../syntax/nodes.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { mentionOf } from "../../project/locations.ts";
import { compiledRuntime } from "../../project/installation.ts";
import { fileOfModule, queryOf } from "../../project/module-ids.ts";
import { libraryCalls } from "../library-calls.ts";
import { fromEdits, generated, type ModulePlugin } from "../plugin.ts";

const WORKER_HOST = join(compiledRuntime, "library", "worker-host.js");
const SCRIPT_URL = "script-url";
const JOB = "job";

/** A module that exports the URL at which the browser can start this one. The bundler or the development server makes it. */
export function scriptUrlId(id: string): string {
  return `${id}${queryOf(id) === "" ? "?" : "&"}${SCRIPT_URL}`;
}

/** The reverse of `scriptUrlId`; `undefined` for any other id. */
export function scriptBehind(id: string): string | undefined {
  return queryOf(id).endsWith(SCRIPT_URL) ? id.slice(0, -SCRIPT_URL.length - 1) : undefined;
}

export const worker: ModulePlugin = {
  name: "worker",
  targets: ["browser"],

  load(id) {
    if (queryOf(id) !== JOB) return undefined;
    const job = JSON.stringify(fileOfModule(id));
    return generated(`import { host } from ${JSON.stringify(WORKER_HOST)};\nhost(() => import(${job}));`);
  },

  filter: /\bworker\b/,
  async transform({ code }, id, context) {
    const edited = new MagicString(code);
    for (const { spelling, call } of libraryCalls(code, ["worker"])) {
      const [loader] = call.arguments;
      const specifier = loader && importedBy(loader);
      if (!loader || specifier === undefined) {
        const file = context.site.source.fileOf(id);
        throw new DiagnosticError(diagnose(file, mentionOf(file, `${spelling}(`), "worker_job_unclear"));
      }
      // Left as it is, an import of server code is reported like any other.
      if (!("path" in (await context.resolve({ specifier, importer: id })))) continue;
      const name = `$worker${loader.start}`;
      edited.overwrite(loader.start, loader.end, name);
      edited.append(`\nimport ${name} from ${JSON.stringify(scriptUrlId(`${specifier}?${JOB}`))};`);
    }
    return fromEdits(edited);
  },
};

/** The specifier in `() => import("…")`. */
function importedBy(loader: Node): string | undefined {
  if (!isFunction(loader) || !loader.body) return undefined;
  const [only, ...others] = loader.body.type === "BlockStatement" ? loader.body.body : [loader.body];
  const returned = only?.type === "ReturnStatement" ? only.argument : only;
  const value = returned && unwrap(returned.type === "AwaitExpression" ? returned.argument : returned);
  return value?.type === "ImportExpression" && others.length === 0 ? stringValue(value.source) : undefined;
}
