// The chain, in order. A new kind of import is a file in this folder and a line here.
import type { Site } from "../../project/site.ts";
import type { ModulePlugin } from "../plugin.ts";
import { userPlugins } from "../user/adapter.ts";
import { asset } from "./asset.ts";
import { commonJsFacade, commonJsWrapper } from "./common-js.ts";
import { component } from "./component.ts";
import { css } from "./css.ts";
import { data } from "./data.ts";
import { dynamicImport } from "./dynamic-import.ts";
import { effectNames } from "./effect-names.ts";
import { environment } from "./environment.ts";
import { external } from "./external.ts";
import { file } from "./file.ts";
import { fileUrl } from "./file-url.ts";
import { glob } from "./glob.ts";
import { json } from "./json.ts";
import { markdown } from "./markdown.ts";
import { nodeGlobals } from "./node-globals.ts";
import { plainStores } from "./plain-stores.ts";
import { raw } from "./raw.ts";
import { newSyntax, typescript } from "./typescript.ts";
import { worker } from "./worker.ts";

/** The chain as far as a user's plugins have a say in it. The analysis reads what this makes. */
export function sourcePluginsOf(site: Site): ModulePlugin[] {
  const { early, normal } = userPlugins(site);
  return [component, css, ...early, typescript, ...normal, markdown, raw, data, json, glob, external, file];
}

export function pluginsOf(site: Site): ModulePlugin[] {
  return [
    ...sourcePluginsOf(site),
    asset,
    commonJsFacade,
    newSyntax,
    dynamicImport,
    fileUrl,
    worker,
    effectNames,
    plainStores,
    nodeGlobals,
    commonJsWrapper,
    environment,
  ];
}
