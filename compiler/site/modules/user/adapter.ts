// Adapts the config's Rollup plugins to the module chain. A module's hooks run once and all consumers share the result,
// so that the analysis, the prerender and the browser see the same code.
import { isAbsolute } from "node:path";
import { parseSync } from "oxc-parser";
import type { PartialResolvedId, Plugin, ResolvedId, SourceDescription } from "rollup";
import { isComponentPath, isStylesheetPath } from "../../../analyze/module-kinds.ts";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../../diagnostics/source.ts";
import { words } from "../../../parse/words.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { FILE_START } from "../../project/locations.ts";
import { isLibrarySpecifier, isRuntime } from "../../project/library.ts";
import { fileOfModule, isVirtual } from "../../project/module-ids.ts";
import { isInPackage } from "../../project/paths.ts";
import { JAVASCRIPT_EXTENSIONS } from "../../project/resolver.ts";
import { SETTINGS } from "../../project/settings.ts";
import type { Site } from "../../project/site.ts";
import type { ChainContext, CompiledModule, ImportRequest, ModuleMap, ModulePlugin, Resolved } from "../plugin.ts";
import { typeOfFile } from "../plugins/file.ts";
import { resolveOnDisk } from "../resolve.ts";
import { joinMaps } from "../source-maps.ts";
import { callHook, type HookCall, withFileUrls } from "./context.ts";
import { flatPlugins, type Hook, type PluginHookName, hookOf, passesFilter } from "./hooks.ts";

interface OrderedHook {
  readonly plugin: Plugin;
  readonly hook: Hook;
  /** Tells it from the plugin's other hooks, and from those of a second plugin of the same name. */
  readonly key: string;
}

/** Any new or removed file may change what an import means. */
export const RESOLUTIONS = "\0resolutions";
const OUTPUT_HOOKS = words(
  `augmentChunkHash banner buildEnd closeBundle footer generateBundle intro outro renderChunk renderStart`,
);
const VITE_HOOKS = ["config", "configResolved", "configureServer", "transformIndexHtml"];

/** `early` comes before TypeScript is compiled, `normal` after. Both are empty if the config has no plugins. */
export function userPlugins(site: Site): { early: ModulePlugin[]; normal: ModulePlugin[] } {
  if (site.config.plugins.length === 0) return { early: [], normal: [] };
  const transformIn = (orders: readonly Hook["order"][]): ModulePlugin["transform"] => {
    return (module, id, context) => transform(orders, module, id, context);
  };
  return {
    early: [
      {
        name: "user-early",
        resolveId: (request, context) => resolveId(request, context, []),
        load,
        transform: transformIn(["pre"]),
      },
    ],
    normal: [{ name: "user", transform: transformIn([undefined, null, "post"]) }],
  };
}

/** The config's plugins, once their `buildStart` has run. Throws a `DiagnosticError`. */
export function startedPlugins(site: Site): Promise<Plugin[]> {
  return site.source.derivations.remember(SETTINGS, "plugins", async () => {
    const { file, span } = site.config.locate(["plugins"]);
    const plugins = await flatPlugins(site.config.plugins);
    for (const plugin of plugins) {
      if (typeof plugin !== "object") {
        const hint = "Call the function that the package exports, as in `plugins: [yaml()]`.";
        throw new DiagnosticError(
          diagnose(file, span, "config_value_invalid", "An item of `plugins`", "a plugin", hint),
        );
      }
      const ofVite = VITE_HOOKS.find((name) => name in plugin);
      if (ofVite) site.source.report(diagnose(file, span, "plugin_hook_ignored", plugin.name, ofVite));
    }
    for (const name of ["options", "buildStart"] as const) {
      for (const { plugin, hook } of inOrder(plugins, name)) {
        await callHook(hook, { plugin, site, owner: SETTINGS }, { input: [], plugins });
      }
    }
    return plugins;
  });
}

/** The plugins' hooks that work on a whole bundle, for rollup itself. */
export async function outputPlugins(site: Site): Promise<Plugin[]> {
  return (await startedPlugins(site)).flatMap((plugin) => {
    const hooks = Object.entries(plugin).filter(([name]) => OUTPUT_HOOKS.has(name));
    return hooks.length > 0 ? { name: plugin.name, ...Object.fromEntries(hooks) } : [];
  });
}

function inOrder(plugins: readonly Plugin[], name: PluginHookName): OrderedHook[] {
  const rank = ({ hook }: OrderedHook): number => (hook.order === "pre" ? 0 : hook.order === "post" ? 2 : 1);
  const hooks = plugins.flatMap((plugin, index) => {
    const hook = hookOf(plugin, name);
    return hook ? { plugin, hook, key: `${name} ${index}` } : [];
  });
  return hooks.sort((a, b) => rank(a) - rank(b));
}

/** Asks each plugin's `resolveId`, except those in `asking`, whose `this.resolve` has led here. */
async function resolveId(
  request: ImportRequest,
  context: ChainContext,
  asking: readonly Plugin[],
): Promise<Resolved | undefined> {
  const { site, target } = context;
  const { specifier, importer } = request;
  if (isLibrarySpecifier(specifier) || isRuntime(specifier) || isRuntime(importer)) return undefined;
  for (const { plugin, hook, key } of inOrder(await startedPlugins(site), "resolveId")) {
    if (asking.includes(plugin) || !passesFilter(hook, specifier)) continue;
    const ask = async (): Promise<Resolved | undefined> => {
      const { call, known } = resolvingCall({ plugin, site, id: importer, owner: importer }, context, asking);
      const answer = await callHook(hook, call, specifier, importer, { attributes: {}, isEntry: false, custom: {} });
      if (answer == null) return undefined;
      const { id = specifier, external = answer === false } = (
        typeof answer === "string" ? { id: answer } : answer || {}
      ) as Partial<PartialResolvedId>;
      return known.get(id) ?? (external ? { kind: "external", url: id } : resolvedAt(id));
    };
    site.source.derivations.depend(RESOLUTIONS, site.source.root, "names");
    const resolved = await site.source.derivations.remember(RESOLUTIONS, JSON.stringify([key, target, request]), ask);
    if (resolved) return resolved;
  }
  return undefined;
}

function resolvedAt(id: string): Resolved {
  const isPackage = isAbsolute(id) && isInPackage(id) && JAVASCRIPT_EXTENSIONS.some((ending) => id.endsWith(ending));
  return isPackage
    ? { kind: "package", path: id, usesLibrary: false, hasSideEffects: true }
    : { kind: "file", path: id };
}

/** Adds `this.resolve`. `known` keeps what Rollup's form of its answers cannot say. */
function resolvingCall(
  call: HookCall,
  context: ChainContext,
  asking: readonly Plugin[],
): { call: HookCall; known: Map<string, Resolved> } {
  const known = new Map<string, Resolved>();
  const resolve = async (specifier: string, importer = "\0entry"): Promise<ResolvedId | null> => {
    const request = { specifier, importer };
    const resolved =
      (await resolveId(request, context, [...asking, call.plugin])) ??
      resolveOnDisk(call.site.source, request, context.target);
    if (resolved.kind === "missing") return null;
    const id = "path" in resolved ? resolved.path : "url" in resolved ? resolved.url : specifier;
    known.set(id, resolved);
    const facts = { attributes: {}, meta: {}, moduleSideEffects: true, syntheticNamedExports: false };
    return { id, external: !("path" in resolved), resolvedBy: "moonc", ...facts };
  };
  return { call: { ...call, resolve }, known };
}

function callOnModule(
  { plugin, hook, key }: OrderedHook,
  id: string,
  context: ChainContext,
  code?: string,
): Promise<unknown> {
  const { site } = context;
  const { derivations } = site.source;
  if (!isVirtual(id)) derivations.depend(id, fileOfModule(id));
  const { call } = resolvingCall({ plugin, site, id, owner: id, code }, context, []);
  const values = code === undefined ? [id, { attributes: {} }] : [code, id, { attributes: {} }];
  // A component has other code for the browser.
  const side = isComponentPath(id) && context.target === "browser" ? "browser" : "";
  return derivations.remember(id, key + side, () => callHook(hook, call, ...values), code);
}

async function load(id: string, context: ChainContext): Promise<CompiledModule | undefined> {
  for (const ordered of inOrder(await startedPlugins(context.site), "load")) {
    const loaded =
      passesFilter(ordered.hook, id) && descriptionOf(await callOnModule(ordered, id, context), context.site);
    if (!loaded) continue;
    const written = typeOfFile(fileOfModule(id));
    const isJavaScript = written === "asset" || (written === "json" && isModule(loaded.code));
    const isGenerated = !loaded.map && (isVirtual(id) || context.site.source.fileOf(id).text !== loaded.code);
    return { ...loaded, type: isJavaScript ? undefined : written, isGenerated, isFromPlugin: true };
  }
  return undefined;
}

async function transform(
  orders: readonly Hook["order"][],
  module: CompiledModule,
  id: string,
  context: ChainContext,
): Promise<CompiledModule | undefined> {
  if (isStylesheetPath(id)) return undefined;
  let { code, type, isGenerated } = module;
  const maps: (() => ModuleMap)[] = [];
  for (const ordered of inOrder(await startedPlugins(context.site), "transform")) {
    if (!orders.includes(ordered.hook.order) || !passesFilter(ordered.hook, id, code)) continue;
    const result = descriptionOf(await callOnModule(ordered, id, context, code), context.site);
    if (!result || result.code === code) continue;
    code = result.code;
    if (result.map) maps.push(result.map);
    if ((type === "asset" || type === "json") && isModule(code)) {
      type = undefined;
      isGenerated = true;
    }
  }
  if (code === module.code) return undefined;
  return { code, type, isGenerated, isFromPlugin: true, map: maps.length > 0 ? () => joinMaps(maps) : undefined };
}

/** What the plugins make of an imported stylesheet, or `undefined` if they leave it alone. It has to stay CSS. */
export async function userStylesheet(id: string, context: ChainContext): Promise<SourceFile | undefined> {
  const { source } = context.site;
  const file = source.fileOf(id);
  let text = (await load(id, context))?.code ?? file.text;
  for (const ordered of inOrder(await startedPlugins(context.site), "transform")) {
    if (!passesFilter(ordered.hook, id, text)) continue;
    const code = descriptionOf(await callOnModule(ordered, id, context, text), context.site)?.code ?? text;
    // Rollup's CSS plugins leave a script or nothing, and write the rules elsewhere.
    if (code !== text && (code.trim() === "" || isModule(code)))
      source.report(diagnose(file, FILE_START, "plugin_takes_stylesheet", ordered.plugin.name));
    else text = code;
  }
  return text === file.text ? undefined : { path: file.path, text };
}

function descriptionOf(answer: unknown, site: Site): Pick<CompiledModule, "code" | "map"> | undefined {
  const { code, map } = (typeof answer === "string" ? { code: answer } : (answer ?? {})) as Partial<SourceDescription>;
  if (typeof code !== "string") return undefined;
  const given = (typeof map === "string" ? JSON.parse(map) : map) as ModuleMap | null | undefined;
  return { code: withFileUrls(code, site), map: given?.mappings ? () => given : undefined };
}

function isModule(code: string): boolean {
  const { errors, module } = parseSync("module.js", code, { sourceType: "unambiguous" });
  return errors.length === 0 && module.hasModuleSyntax;
}
