// Answers the requests of TypeScript's compiler and language server, which read `.lspa` files through it.
import { dirname, join, resolve } from "node:path";
import { ambientComponents } from "../../check/ambient.ts";
import { type Transformed, transformComponent } from "../../check/editor/transform.ts";
import { CONFIG_FILES } from "../project/config/files.ts";
import { readConfig } from "../project/config/read.ts";
import { SHELL_FILE } from "../shell/shell.ts";
import { SourceFolder } from "../project/folder.ts";
import { sourceFolderOf } from "../project/recognize.ts";
import { stampOf } from "./memory.ts";

export type MapperRequest =
  | { readonly method: "closeProject" }
  | { readonly method: "openProject"; readonly params: { readonly configFileName: string } }
  | { readonly method: "transform"; readonly params: { readonly fileName: string; readonly content: string } };

export function answerMapperRequest(request: MapperRequest): object | null {
  switch (request.method) {
    case "openProject": {
      const folder = dirname(resolve(request.params.configFileName));
      const watchedFiles = CONFIG_FILES.flatMap((name) => [join(folder, name), join(folder, "src", name)]);
      return { configIdentity: JSON.stringify(watchedFiles.map(stampOf)), watchedFiles };
    }
    case "transform":
      return transform(resolve(request.params.fileName), request.params.content);
    case "closeProject":
      return null;
  }
}

function transform(path: string, content: string): Transformed | Pick<Transformed, "text" | "extension"> {
  const source = new SourceFolder(sourceFolderOf(path));
  // Opening a file in an editor runs none of the project's code, so of a config that is code only the literals count.
  const config = readConfig(source, {}, []);
  const isShell = path === join(source.root, SHELL_FILE);
  if (isShell) return { text: "export {};\n", extension: ".ts" };
  const ambientComponent = ambientComponents(source, config, path);
  return transformComponent(path, content, { ambientComponent, callables: config.callables });
}
