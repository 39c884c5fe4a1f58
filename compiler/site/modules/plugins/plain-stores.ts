import { join } from "node:path";
import MagicString from "magic-string";
import type { Plugin } from "rolldown";
import { compiledRuntime } from "../../project/installation.ts";
import { libraryCalls } from "../library-calls.ts";
import { editing } from "../editing.ts";

const STORE = join(compiledRuntime, "library", "store.js");
const IMPORTS_STORE = /\bstore\b[^}]*\}\s*from\s*["']lspa["']/;

/** Sends each `store(initial)` past the code for options, a kilobyte that then ships only if some call passes them. */
export function plainStores(sourcemap: boolean): Plugin {
  return {
    name: "lspa:plain-stores",
    transform: editing(IMPORTS_STORE, sourcemap, (code) => {
      const edited = new MagicString(code);
      for (const { call } of libraryCalls(code, ["store"])) {
        if (call.arguments.length === 1 && call.arguments[0]!.type !== "SpreadElement")
          edited.overwrite(call.callee.start, call.callee.end, "$plainStore");
      }
      if (edited.hasChanged()) edited.append(`\nimport { plainStore as $plainStore } from ${JSON.stringify(STORE)};`);
      return edited;
    }),
  };
}
