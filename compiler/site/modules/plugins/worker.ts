import { join } from "node:path";
import MagicString from "magic-string";
import type { Node } from "oxc-parser";
import type { Plugin } from "rolldown";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { isFunction, stringValue, unwrap } from "../../../syntax/nodes.ts";
import { Fault, mentionOf, unread } from "../../project/fault.ts";
import { compiledRuntime } from "../../project/installation.ts";
import { libraryCalls } from "../library-calls.ts";
import type { SourceFolder } from "../../project/folder.ts";
import { stemOf } from "../../project/paths.ts";
import { editing } from "../editing.ts";
import { pathOf, unmapped } from "../../project/module-ids.ts";

const PREFIX = "\0worker:";
export const WORKER_HOST = join(compiledRuntime, "library", "worker-host.js");

export interface WorkerCall {
  /** The first argument, which the URL of the worker's script replaces. */
  readonly loader: Node;
  readonly specifier: string;
}

/** The calls of the library's `worker` in a JavaScript module. Throws a `Fault` for one that names no file. */
export function workerCalls(code: string, path: string, source: SourceFolder): WorkerCall[] {
  return libraryCalls(code, ["worker"]).map(({ spelling, call }) => {
    const [loader] = call.arguments;
    const specifier = loader && importedBy(loader);
    if (specifier !== undefined) return { loader: loader!, specifier };
    const file = source.read(path) ?? unread(path);
    throw new Fault(diagnose(file, mentionOf(file, `${spelling}(`), "worker_job_unclear"));
  });
}

/** The specifier in `() => import("…")`. */
function importedBy(loader: Node): string | undefined {
  if (!isFunction(loader) || !loader.body) return undefined;
  const [only, ...others] = loader.body.type === "BlockStatement" ? loader.body.body : [loader.body];
  const returned = only?.type === "ReturnStatement" ? only.argument : only;
  const value = returned && unwrap(returned.type === "AwaitExpression" ? returned.argument : returned);
  return value?.type === "ImportExpression" && others.length === 0 ? stringValue(value.source) : undefined;
}

/** Gives each `worker(() => import("./job.ts"))` a script of its own, and puts that script's URL in the call. */
export function workers(source: SourceFolder, sourcemap: boolean): Plugin {
  return {
    name: "lspa:workers",

    load: {
      filter: { id: new RegExp(`^${PREFIX}`) },
      handler(id) {
        const job = JSON.stringify(pathOf(id.slice(PREFIX.length)));
        return unmapped(`import { host } from ${JSON.stringify(WORKER_HOST)};\nhost(() => import(${job}));`);
      },
    },

    transform: editing(/\bworker\b/, sourcemap, async (code, path, bundler) => {
      const edited = new MagicString(code);
      for (const { loader, specifier } of workerCalls(code, path, source)) {
        const job = (await bundler.resolve(specifier, path))!;
        // Left as it is, an import of server code is reported like any other.
        if (job.external) continue;
        const name = `${stemOf(pathOf(job.id))}-worker`;
        const script = bundler.emitFile({ type: "chunk", id: PREFIX + job.id, name });
        edited.overwrite(loader.start, loader.end, `import.meta.ROLLDOWN_FILE_URL_${script}`);
      }
      return edited;
    }),
  };
}
