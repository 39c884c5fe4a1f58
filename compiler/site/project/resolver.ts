import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, parse, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Oxc from "oxc-resolver";
import { nearestName } from "../../diagnostics/suggest.ts";
import { requireLazily } from "./installation.ts";
import { compiledCounterpart, isLibrarySpecifier, libraryFile } from "./library.ts";
import { type FoundEntry, type Listings, realPathOf } from "./listing.ts";
import { fileOfModule, queryOf } from "./module-ids.ts";
import { extensionOf, isInPackage, toPosix } from "./paths.ts";

/** Where a module runs: in the compiler's own process, in the built server, or in the browser. */
export type Target = "render" | "server" | "browser";

/** The sets of export conditions under which a package is resolved. */
type Platform = "node" | "browser" | "style" | "sass";

interface PackageFacts {
  /** It depends on `lspa`. */
  readonly usesLibrary: boolean;
  /** False if its package.json says that importing it does nothing by itself. */
  readonly hasSideEffects: boolean;
}

export type ResolvedModule =
  /** We compile or copy it. The path is a module's id, and keeps a query such as `?raw`. */
  | { readonly kind: "file"; readonly path: string }
  /** JavaScript from npm. */
  | ({ readonly kind: "package"; readonly path: string } & PackageFacts)
  /** Our own compiled JavaScript. */
  | { readonly kind: "library"; readonly path: string }
  | { readonly kind: "builtin" }
  /** A package's `browser` field leaves it out. */
  | { readonly kind: "ignored" }
  | { readonly kind: "missing"; readonly similar?: string };

export const JAVASCRIPT_EXTENSIONS = [".js", ".mjs", ".cjs"];
const IMPLIED_EXTENSIONS = [".ts", ".js", ".mts", ".mjs", ".json"];

const OPTIONS: Record<Platform, Oxc.NapiResolveOptions> = {
  style: { conditionNames: ["style"], mainFields: ["style", "main"], extensions: [".css"] },
  sass: { conditionNames: ["sass", "style"], mainFields: ["sass", "style"], extensions: [".scss", ".sass", ".css"] },
  node: { conditionNames: ["node", "import"], mainFields: ["main", "module"] },
  browser: {
    conditionNames: ["browser", "module", "import", "production"],
    mainFields: ["browser", "module", "main"],
    aliasFields: ["browser"],
  },
};

/**
 * The project's own files keep the path by which they were reached, so that a linked folder builds like a copy of
 * it. Packages get their real path, as in Node.
 */
export class ModuleResolver {
  readonly #listings: Listings;
  readonly #tsconfig: string | undefined;
  readonly #onBadTsconfig: (reason: string) => void;
  readonly #factories = new Map<string, Oxc.ResolverFactory>();
  readonly #packages = new Map<string, PackageFacts>();

  constructor(listings: Listings, tsconfig: string | undefined, onBadTsconfig: (reason: string) => void) {
    this.#listings = listings;
    this.#tsconfig = tsconfig;
    this.#onBadTsconfig = onBadTsconfig;
  }

  /** Resolves an import. `required` is true for CommonJS's `require`, for which a package may export another file. */
  resolve(specifier: string, importer: string, target: Target, required = false): ResolvedModule {
    const query = queryOf(specifier);
    if (query !== "") {
      const plain = this.resolve(fileOfModule(specifier), importer, target, required);
      return "path" in plain ? { kind: "file", path: `${plain.path}?${query}` } : plain;
    }
    if (isLibrarySpecifier(specifier)) {
      const path = libraryFile(specifier);
      if (path === undefined) return { kind: "missing" };
      return { kind: JAVASCRIPT_EXTENSIONS.includes(extensionOf(path)) ? "library" : "file", path };
    }
    const isRelative = /^\.\.?(?:[/\\]|$)/.test(specifier);
    const compiled = isRelative ? compiledCounterpart(specifier, importer) : undefined;
    if (compiled) return { kind: "library", path: compiled };

    const fromPackage = isInPackage(importer) && JAVASCRIPT_EXTENSIONS.includes(extensionOf(importer));
    if (isAbsolute(specifier) || (isRelative && !fromPackage)) return this.#local(specifier, importer);
    // In the browser, a package's `browser` field may put something else in a built-in's place.
    if (isBuiltin(specifier) && !(fromPackage && target === "browser")) return { kind: "builtin" };
    const installed = this.#installed(specifier, importer, target === "browser" ? "browser" : "node", required);
    // A package may be nothing but a stylesheet.
    const styles = installed.kind === "missing" ? this.#installed(specifier, importer, "style", false) : undefined;
    return styles?.kind === "file" && extensionOf(styles.path) === ".css" ? styles : installed;
  }

  /** The file that a stylesheet means by a package's name or an alias. */
  resolveStyle(specifier: string, importer: string, language: "style" | "sass" = "style"): string | undefined {
    for (const platform of [language, "browser"] as const) {
      const resolved = this.#installed(specifier, importer, platform, false);
      if (resolved.kind === "file") return resolved.path;
    }
    return undefined;
  }

  /** `import.meta.resolve`. As in Node, a path need not exist, and a package must. */
  urlOf(specifier: string, importer: string): string {
    if (/^\.{0,2}\//.test(specifier) || URL.canParse(specifier))
      return new URL(specifier, pathToFileURL(importer)).href;
    const resolved = this.resolve(specifier, importer, "render");
    if (resolved.kind === "builtin") return `node:${specifier}`;
    if ("path" in resolved) return pathToFileURL(resolved.path).href;
    throw Object.assign(new Error(`Cannot find the package \`${specifier}\`.`), { code: "ERR_MODULE_NOT_FOUND" });
  }

  /** The file at exactly this relative path. */
  findFile(specifier: string, importer: string): FoundEntry | undefined {
    // No relative path leads to another drive on Windows.
    const { root } = parse(specifier);
    const drive = root.length > 1 ? resolve(root) : undefined;
    const segments = specifier.slice(root.length).split(/[/\\]/);
    const from = (file: string): FoundEntry | undefined => {
      const found = this.#listings.find(drive ?? dirname(file), segments);
      return found?.kind === "folder" ? undefined : found;
    };
    // A file that is itself a link may mean the neighbours of its target.
    return from(importer) ?? from(realPathOf(importer));
  }

  /** An existing path that differs from this one by case or by a typo. */
  similarTo(specifier: string, importer: string): string | undefined {
    const found = this.findFile(specifier, importer);
    if (found) return relativeSpecifier(importer, found.path);
    const segments = specifier.split(/[/\\]/);
    const name = segments.pop()!;
    const folder = this.#listings.find(dirname(importer), segments);
    const nearest = folder && nearestName(name, this.#listings.entries(folder.path).keys());
    return nearest && [...segments, nearest].join("/");
  }

  invalidate(): void {
    this.#factories.clear();
    this.#packages.clear();
  }

  #local(written: string, importer: string): ResolvedModule {
    const specifier = isAbsolute(written) ? relativeSpecifier(importer, written) : written;
    let inexact: string | undefined;
    for (const candidate of candidatesFor(specifier)) {
      const found = this.findFile(candidate, importer);
      if (found?.exact) return { kind: "file", path: found.path };
      inexact ??= found && relativeSpecifier(importer, found.path);
    }
    const similar = inexact ?? this.similarTo(specifier, importer);
    return similar === undefined ? { kind: "missing" } : { kind: "missing", similar };
  }

  #installed(specifier: string, importer: string, platform: Platform, required: boolean): ResolvedModule {
    const tsconfig = isInPackage(importer) ? undefined : this.#tsconfig;
    let result = this.#factory(platform, required, tsconfig).sync(dirname(importer), specifier);
    if (tsconfig && /tsconfig|JSON/i.test(result.error ?? "")) {
      this.#onBadTsconfig(result.error!);
      result = this.#factory(platform, required, undefined).sync(dirname(importer), specifier);
    }
    if (result.error?.startsWith("Path is ignored")) return { kind: "ignored" };
    if (result.path === undefined) return { kind: isBuiltin(specifier) ? "builtin" : "missing" };

    const isInstalled = isInPackage(result.path) || (!tsconfig && isInPackage(importer));
    if (!isInstalled) return this.#local(result.path, importer);
    const path = realPathOf(result.path);
    if (!JAVASCRIPT_EXTENSIONS.includes(extensionOf(path))) return { kind: "file", path };
    return { kind: "package", path, ...this.#factsOf(result.packageJsonPath) };
  }

  #factory(platform: Platform, required: boolean, tsconfig: string | undefined): Oxc.ResolverFactory {
    const key = `${platform} ${required} ${tsconfig}`;
    let factory = this.#factories.get(key);
    if (!factory) {
      const { ResolverFactory } = requireLazily("oxc-resolver") as typeof Oxc;
      const options = OPTIONS[platform];
      factory = new ResolverFactory({
        extensions: [".js", ".ts", ".mjs", ".mts", ".cjs", ".json"],
        ...options,
        conditionNames: options.conditionNames!.map((name) => (required && name === "import" ? "require" : name)),
        extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"] },
        symlinks: false,
        ...(tsconfig && { tsconfig: { configFile: tsconfig } }),
      });
      this.#factories.set(key, factory);
    }
    return factory;
  }

  #factsOf(manifestPath: string | undefined): PackageFacts {
    if (manifestPath === undefined) return { usesLibrary: false, hasSideEffects: true };
    let facts = this.#packages.get(manifestPath);
    if (!facts) {
      const text = readFileSync(manifestPath, "utf8").trimStart();
      const manifest = JSON.parse(text) as Record<string, { lspa?: string } | undefined> & { sideEffects?: unknown };
      const usesLibrary = (manifest.dependencies?.lspa ?? manifest.peerDependencies?.lspa) !== undefined;
      facts = { usesLibrary, hasSideEffects: manifest.sideEffects !== false };
      this.#packages.set(manifestPath, facts);
    }
    return facts;
  }
}

function* candidatesFor(specifier: string): Generator<string> {
  yield specifier;
  // TypeScript projects write `./a.js` for `a.ts`.
  if (/\.m?js$/.test(specifier)) yield `${specifier.slice(0, -2)}ts`;
  for (const extension of IMPLIED_EXTENSIONS) yield specifier + extension;
  for (const extension of IMPLIED_EXTENSIONS) yield `${specifier}/index${extension}`;
}

/** The specifier by which `importer` would import `path`. It is absolute if the file is on another drive. */
export function relativeSpecifier(importer: string, path: string): string {
  const specifier = toPosix(relative(dirname(importer), path));
  return specifier.startsWith("../") || isAbsolute(specifier) ? specifier : `./${specifier}`;
}
