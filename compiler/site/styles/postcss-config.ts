// Finds and reads the project's PostCSS config, in the forms that other tools accept.
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { AcceptedPlugin } from "postcss";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { mentionOf } from "../project/locations.ts";
import { reasonOf } from "../project/system-errors.ts";
import type { SourceFolder } from "../project/folder.ts";
import { parseJson } from "../project/json.ts";
import { SETTINGS } from "../project/settings.ts";

const EXTENSIONS = ["js", "mjs", "cjs", "ts", "mts", "cts", "json"];
const NAMES = [
  ...EXTENSIONS.flatMap((extension) => [`postcss.config.${extension}`, `.postcssrc.${extension}`]),
  ".postcssrc",
];

interface WrittenConfig {
  /** A list of plugins, names or pairs of a name and its options; or the options by name. */
  readonly plugins?: readonly unknown[] | Readonly<Record<string, unknown>>;
}

export function postcssConfigPath(source: SourceFolder): string | undefined {
  return source.derivations.remember(SETTINGS, "postcss config", () => {
    const candidates = source.homes.flatMap((home) => NAMES.map((name) => join(home, name)));
    for (const path of candidates) source.derivations.depend(SETTINGS, path);
    const manifests = source.homes.map((home) => join(home, "package.json"));
    return (
      candidates.find((path) => existsSync(path)) ??
      manifests.find((path) => existsSync(path) && inManifest(path, source))
    );
  });
}

function inManifest(path: string, source: SourceFolder): WrittenConfig | undefined {
  const file = source.fileOf(path);
  return /"postcss"\s*:\s*\{/.test(file.text) ? (parseJson(file) as { postcss?: WrittenConfig }).postcss : undefined;
}

/** Throws a `DiagnosticError`. */
export function configuredPlugins(source: SourceFolder): Promise<AcceptedPlugin[]> {
  return source.derivations.remember(SETTINGS, "postcss plugins", async () => {
    const path = postcssConfigPath(source);
    if (path === undefined) return [];
    const { plugins = [] } = (await readConfig(path, source)) ?? {};
    const entries: unknown[] = Array.isArray(plugins) ? plugins : Object.entries(plugins);
    const loaded = await Promise.all(entries.map((entry) => pluginOf(entry, path, source)));
    return loaded.filter((plugin) => plugin !== undefined);
  });
}

async function readConfig(path: string, source: SourceFolder): Promise<WrittenConfig | undefined> {
  if (basename(path) === "package.json") return inManifest(path, source);
  if (basename(path) === ".postcssrc") return parseJson(source.mustRead(path)) as WrittenConfig;
  const { runConfigFile } = await import("../project/config/tool-config.ts");
  return (await runConfigFile(source, path, (read) => source.derivations.depend(SETTINGS, read))) as WrittenConfig;
}

async function pluginOf(entry: unknown, config: string, source: SourceFolder): Promise<AcceptedPlugin | undefined> {
  const [name, options] = (Array.isArray(entry) ? entry : [entry]) as unknown[];
  if (!name || options === false) return undefined;
  if (typeof name !== "string") return name as AcceptedPlugin;
  const file = source.mustRead(config);
  const resolved = source.resolveModule(name, config);
  if (!("path" in resolved))
    throw new DiagnosticError(
      diagnose(file, mentionOf(file, name), "tool_missing", `The config names \`${name}\``, name),
    );
  try {
    const { default: plugin } = (await import(pathToFileURL(resolved.path).href)) as { default: unknown };
    return (
      typeof plugin === "function" ? plugin(typeof options === "object" ? (options ?? undefined) : undefined) : plugin
    ) as AcceptedPlugin;
  } catch (error) {
    throw new DiagnosticError(diagnose(file, mentionOf(file, name), "style_tool_failed", name, reasonOf(error)));
  }
}
