import { join } from "node:path";
import MagicString from "magic-string";
import type { Node } from "oxc-parser";
import type { Plugin } from "rollup";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { isFunction, stringValue, unwrap } from "../../syntax/nodes.ts";
import { Fault, mentionOf, unread } from "../fault.ts";
import { compiledRuntime } from "../installation.ts";
import { libraryCalls } from "../modules/library-calls.ts";
import type { SourceFolder } from "../source/folder.ts";
import { stemOf } from "../source/paths.ts";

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
export function workers(source: SourceFolder): Plugin {
  return {
    name: "lspa:workers",

    resolveId(specifier, importer) {
      if (specifier.startsWith(PREFIX)) return specifier;
      return importer?.startsWith(PREFIX) ? { id: specifier, moduleSideEffects: specifier !== WORKER_HOST } : null;
    },

    load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const job = JSON.stringify(id.slice(PREFIX.length));
      return {
        code: `import { host } from ${JSON.stringify(WORKER_HOST)};\nhost(() => import(${job}));`,
        map: { mappings: "" },
      };
    },

    async transform(code, id) {
      const calls = id.startsWith("\0") ? [] : workerCalls(code, id, source);
      if (calls.length === 0) return null;
      const edited = new MagicString(code);
      for (const { loader, specifier } of calls) {
        const job = (await this.resolve(specifier, id))!;
        // Left as it is, an import of server code is reported like any other.
        if (job.external) continue;
        const script = this.emitFile({ type: "chunk", id: PREFIX + job.id, name: `${stemOf(job.id)}-worker` });
        edited.overwrite(loader.start, loader.end, `import.meta.ROLLUP_FILE_URL_${script}`);
      }
      return { code: edited.toString(), map: edited.generateMap({ hires: "boundary" }) };
    },
  };
}
