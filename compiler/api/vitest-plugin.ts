// Lets Vitest import a `.lspa` file as the module that creates the component in a document.
import { resolve } from "node:path";
import { isComponentPath } from "../analyze/module-kinds.ts";
import type { Project } from "../analyze/project.ts";
import { type Diagnostic, hasErrors, inReadingOrder } from "../diagnostics/diagnostic.ts";
import { renderDiagnostics } from "../diagnostics/render.ts";
import { emitBrowser } from "../emit/index.ts";
import { runtimeForDevelopment } from "../site/bundle/runtime-modules.ts";
import { openSite } from "../site/commands/open-site.ts";
import { ModuleChain } from "../site/modules/chain.ts";
import { analyzeAlone } from "../site/modules/host.ts";
import { resolveOnDisk } from "../site/modules/resolve.ts";
import { compiledRuntime } from "../site/project/installation.ts";
import { isLibrarySpecifier, isRuntime, libraryFile } from "../site/project/library.ts";
import { toPosix } from "../site/project/paths.ts";
import { sourceFolderOf } from "../site/project/recognize.ts";
import type { Site } from "../site/project/site.ts";

export interface VitestOptions {
  /** The source folder. By default, the one that the first imported component is in. */
  readonly source?: string;
}

/** As much of Vite's `Plugin` as is used, so that its types need not be installed. */
interface VitePlugin {
  name: string;
  enforce: "pre";
  config(): object;
  watchChange(): void;
  resolveId(specifier: string, importer: string | undefined): Promise<string | undefined>;
  load(id: string): Promise<string | { code: string; map: string } | undefined>;
}

const IN_RUNTIME = new RegExp(toPosix(compiledRuntime).replace(/[^\w/]/g, "\\$&"), "i");

export function vitestPlugin({ source }: VitestOptions = {}): VitePlugin {
  let opened: Promise<Site> | undefined;
  const siteFor = (path: string): Promise<Site> => {
    source ??= sourceFolderOf(path);
    opened ??= openSite({ source });
    return opened;
  };

  return {
    name: "lspa",
    enforce: "pre",
    config: () => ({
      envPrefix: ["VITE_", "PUBLIC_"],
      // Unless Vitest inlines the runtime, Node loads it, and tests get the prerender's version instead of the
      // browser's.
      test: { server: { deps: { inline: [IN_RUNTIME, /\.lspa$/] } } },
    }),
    watchChange: () => void (opened = undefined),

    async resolveId(specifier, importer) {
      if (isLibrarySpecifier(specifier)) return libraryFile(specifier);
      if (!importer || !isComponentPath(importer)) return undefined;
      // A component's imports mean what they do in a build: the aliases of `tsconfig.json` count.
      const { source: folder } = await siteFor(importer);
      const resolved = resolveOnDisk(folder, { specifier, importer: resolve(importer) }, "browser");
      // A built-in component names the runtime's TypeScript, and means the compiled module.
      if ("path" in resolved && isRuntime(resolved.path)) return resolved.path;
      return resolved.kind === "file" && !resolved.path.includes("node_modules") ? resolved.path : undefined;
    },

    async load(id) {
      const path = resolve(id);
      if (isRuntime(path)) return runtimeForDevelopment(path);
      if (id.endsWith("?data"))
        return (await new ModuleChain(await siteFor(path), undefined, "browser").load(path)).code;
      return isComponentPath(id) ? compile(await siteFor(path), path) : undefined;
    },
  };
}

async function compile(site: Site, path: string): Promise<{ code: string; map: string }> {
  const project = await analyzeAlone({ ...site, options: { ...site.options, mountable: true } }, path);
  const diagnostics: Diagnostic[] = inReadingOrder([
    ...site.diagnostics,
    ...project.diagnostics,
    ...site.source.diagnostics,
  ]);
  if (hasErrors(diagnostics)) throw new Error(`\n${renderDiagnostics(diagnostics)}`);
  const component = project.planned(path);
  const { code, map } = emitBrowser(component, project);
  const sourceMap = { version: 3, names: [], ...map(), sources: [path], sourcesContent: [component.file.text] };
  return { code: code + stylesStatement(project, path), map: JSON.stringify(sourceMap) };
}

/**
 * Code that adds a component's styles to the document. Children are imported first, so their rules come first, as in a
 * page.
 */
function stylesStatement(project: Project, path: string): string {
  const css = project.components.get(path)!.sheets.map((sheet) => sheet.css);
  if (css.length === 0) return "";
  const style = `Object.assign(document.createElement("style"), { textContent: ${JSON.stringify(css.join("\n"))} })`;
  return `\nglobalThis.document?.head.append(${style});\n`;
}
