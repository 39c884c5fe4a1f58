import { existsSync } from "node:fs";
import { join } from "node:path";
import type { InputPluginOption } from "rollup";
import type { SourceFile } from "../../../diagnostics/source.ts";
import { type Diagnostic, diagnose, reportInto } from "../../../diagnostics/diagnostic.ts";
import { FILE_START, fileAt } from "../locations.ts";
import type { SourceFolder } from "../folder.ts";
import { type JsonNode, parseJsonTree, propertiesOf, spanOf } from "../json.ts";
import { extensionOf } from "../paths.ts";
import { codeConfigOf } from "../settings.ts";
import { codeTree } from "./code-tree.ts";
import { CODE_CONFIG_FILES, CONFIG_FILE } from "./files.ts";
import type { ConfigPath, SourceLocation, RouteConfig, RouterConfig, SiteConfig } from "./config.ts";
import { readContentConfig, type WrittenContentConfig } from "./content.ts";
import { validateConfig } from "./validate.ts";

/** The file's content, as the schema describes it. */
export interface WrittenConfig extends WrittenContentConfig {
  readonly page_title?: string;
  readonly mount_id?: string;
  readonly entry_component?: string;
  readonly initial_props?: Record<string, unknown>;
  readonly base?: string;
  readonly site?: string;
  readonly callables?: "browser" | "server";
  readonly components?: Record<string, string>;
  /** Rollup plugins. */
  readonly plugins?: readonly InputPluginOption[];
  readonly server?: {
    readonly host?: string;
    readonly port?: number;
    readonly forward_logs?: boolean;
    readonly trust_proxy?: number;
    readonly time_limit?: number;
    readonly origins?: readonly string[];
  };
  readonly router?: {
    readonly routes?: readonly RouteConfig[];
    readonly initial_path?: string;
    readonly guard_fallback?: string;
    readonly navigation?: RouterConfig["navigation"];
  };
}

/** Reads and validates the config. The keys of `overrides` replace the file's. */
export function readConfig(source: SourceFolder, overrides: WrittenConfig, diagnostics: Diagnostic[]): SiteConfig {
  const { file, tree } = readTree(source, diagnostics);
  const fromFile = tree && (validateConfig(tree, reportInto(diagnostics, file)) as WrittenConfig | undefined);
  const written = { ...fromFile, ...overrides };
  const { server = {}, router = {} } = written;
  const locate = (keys: ConfigPath): SourceLocation => ({
    file,
    span: tree ? spanOf(nearestNode(tree, keys)) : FILE_START,
  });

  return {
    pageTitle: written.page_title ?? "moon-spa",
    mountId: written.mount_id ?? "app",
    entryComponent: written.entry_component ?? "App",
    initialProps: written.initial_props ?? {},
    server: {
      host: server.host ?? "127.0.0.1",
      port: server.port ?? 8000,
      forwardLogs: server.forward_logs ?? false,
      trustProxy: server.trust_proxy ?? 0,
      timeLimit: server.time_limit ?? 30,
      origins: (server.origins ?? []).map(originOf),
    },
    components: resolveComponents(written.components ?? {}, source, locate, diagnostics),
    router: {
      routes: router.routes ?? [],
      initialPath: router.initial_path?.replace(/^\/?/, "/"),
      guardFallback: router.guard_fallback ?? "/login",
      navigation: router.navigation ?? "auto",
    },
    base: normalizeBase(written.base ?? "/"),
    site: written.site && originOf(written.site),
    callables: written.callables ?? "browser",
    plugins: written.plugins ?? [],
    ...readContentConfig(written, source.root, locate, diagnostics),
    locate,
  };
}

function readTree(source: SourceFolder, diagnostics: Diagnostic[]): { file: SourceFile; tree?: JsonNode | undefined } {
  const jsonPath = source.pathOf(CONFIG_FILE);
  const codePath = codeConfigOf(source);
  const path = jsonPath ?? codePath;
  const file = (path && source.read(path)) || fileAt(join(source.root, CONFIG_FILE));
  diagnostics.push(...(source.settings?.diagnostics ?? []));
  if (jsonPath && codePath) diagnostics.push(diagnose(fileAt(codePath), FILE_START, "config_ignored", "shadowed"));
  const beside = codePath ? [] : CODE_CONFIG_FILES.map((name) => join(source.homes.at(-1)!, name));
  const misplaced = beside.find((candidate) => existsSync(candidate));
  if (misplaced) diagnostics.push(diagnose(fileAt(misplaced), FILE_START, "config_ignored", "misplaced"));

  if (file.text === "") return { file };
  if (path === codePath) return { file, tree: codeTree(file, source.settings?.config) };
  const { tree, problem } = parseJsonTree(file);
  if (problem) diagnostics.push(problem);
  return { file, tree };
}

function originOf(url: string): string {
  return URL.canParse(url) ? new URL(url).origin : url.replace(/\/$/, "");
}

/** The base between slashes, escaped so that it can stand in a URL, in HTML and in CSS as it is. */
function normalizeBase(base: string): string {
  const { pathname } = new URL(`/${base}/`.replace(/\/+/g, "/"), "http://localhost");
  return pathname.replace(/['()&]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

function nearestNode(node: JsonNode, [key, ...rest]: ConfigPath): JsonNode {
  const child =
    node.type === "object"
      ? propertiesOf(node).findLast(([name]) => name.value === key)?.[1]
      : node.children?.[key as number];
  return child ? nearestNode(child, rest) : node;
}

function resolveComponents(
  written: Record<string, string>,
  source: SourceFolder,
  locate: SiteConfig["locate"],
  diagnostics: Diagnostic[],
): Record<string, string> {
  const components: Record<string, string> = {};
  for (const [name, specifier] of Object.entries(written)) {
    const { file, span } = locate(["components", name]);
    let resolved = source.resolve(specifier, file.path);
    if (resolved.kind === "missing" && !specifier.startsWith("."))
      resolved = source.resolve(`./${specifier}`, file.path);
    if (resolved.kind === "file" && extensionOf(resolved.path) === ".lspa") {
      components[name] = resolved.path;
      continue;
    }
    const similar = resolved.kind === "missing" && resolved.similar;
    const hint = similar ? `Did you mean \`${similar}\`?` : "Give the path from this file to a .lspa file.";
    diagnostics.push(diagnose(file, span, "config_component_missing", specifier, hint));
  }
  return components;
}
