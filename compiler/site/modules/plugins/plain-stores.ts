// Rewrites `store(initial)` to a version without options, whose kilobyte of code then ships only if some call passes
// them.
import { join } from "node:path";
import MagicString from "magic-string";
import { compiledRuntime } from "../../project/installation.ts";
import { libraryCalls } from "../library-calls.ts";
import { fromEdits, type ModulePlugin } from "../plugin.ts";

const STORE = join(compiledRuntime, "library", "store.js");

export const plainStores: ModulePlugin = {
  name: "plain-stores",
  targets: ["browser"],
  filter: /\bstore\b[^}]*\}\s*from\s*["']lspa["']/,
  transform({ code }, _id, { site }) {
    if (site.options.development) return undefined;
    const edited = new MagicString(code);
    for (const { call } of libraryCalls(code, ["store"])) {
      if (call.arguments.length === 1 && call.arguments[0]!.type !== "SpreadElement")
        edited.overwrite(call.callee.start, call.callee.end, "$plainStore");
    }
    if (edited.hasChanged()) edited.append(`\nimport { plainStore as $plainStore } from ${JSON.stringify(STORE)};`);
    return fromEdits(edited);
  },
};
