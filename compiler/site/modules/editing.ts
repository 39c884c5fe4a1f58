import type MagicString from "magic-string";
import type { Plugin, PluginContext } from "rolldown";
import { MADE_UP, pathOf } from "../project/module-ids.ts";

type Editor = (code: string, path: string, bundler: PluginContext) => MagicString | Promise<MagicString>;

/** A `transform` hook for the files whose code matches `mention`. The bundler tests that on its own threads. */
export function editing(mention: RegExp, sourcemap: boolean, edit: Editor): NonNullable<Plugin["transform"]> {
  return {
    filter: { code: mention, id: { exclude: MADE_UP } },
    async handler(code, id) {
      const edited = await edit(code, pathOf(id), this);
      if (!edited.hasChanged()) return null;
      return { code: edited.toString(), map: sourcemap ? edited.generateMap({ hires: "boundary" }).toString() : null };
    },
  };
}
