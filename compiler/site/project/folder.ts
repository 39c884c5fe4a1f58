import { existsSync } from "node:fs";
import { dirname, extname, join, relative, resolve, sep } from "node:path";
import type { ProjectHost, Resolution } from "../../analyze/host.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { DiagnosticError } from "./diagnostic-error.ts";
import { FILE_START, fileAt } from "./locations.ts";
import { reasonOf } from "./system-errors.ts";
import { splitUrl } from "./urls.ts";
import { MANIFEST } from "./manifest-name.ts";
import { Assets } from "./assets.ts";
import { type Change, Derivations } from "./derivations.ts";
import { fileOfModule, isVirtual } from "./module-ids.ts";
import { isEnvironmentFile } from "./environment.ts";
import { parseJson } from "./json.ts";
import { builtInComponents } from "./library.ts";
import { Listings } from "./listing.ts";
import { decodeLeniently, extensionOf, isInside, stemOf, toPosix } from "./paths.ts";
import { readSource } from "./read.ts";
import type { RecordCache } from "./record-cache.ts";
import { ModuleResolver, type ResolvedModule, type Target } from "./resolver.ts";
import type { Settings } from "./settings.ts";

export const COPIED_FOLDERS = ["static", "public"] as const;

/** A project's source folder. It reads each file once, until told that the file has changed. */
export class SourceFolder implements ProjectHost {
  readonly root: string;
  /** The project's own tsconfig.json, if it has one. */
  readonly tsconfig: string | undefined;
  /** Where the project's settings may lie: the source folder and, unless that has the package.json, the one above. */
  readonly homes: readonly string[];
  /** Set by `loadSettings`. */
  settings: Settings | undefined;
  /** The Markdown that the last build rendered. Set while a build runs. */
  renderings: RecordCache | undefined;
  readonly listings: Listings;
  readonly resolver: ModuleResolver;
  readonly derivations = new Derivations();
  /** By path: what a later stage keeps of a file in place of its text. An entry goes when its file changes. */
  readonly summaries = new Map<string, unknown>();
  #assets = new Assets("/");
  readonly #files = new Map<string, SourceFile | undefined>();
  readonly #problems = new Map<string, Diagnostic>();
  /** The diagnostics given to `report`, by file and then by position and message. */
  readonly #reported = new Map<string, Map<string, Diagnostic>>();
  #nameCounts: Map<string, number> | undefined;

  constructor(root: string) {
    this.root = resolve(root);
    this.listings = new Listings((folder, error) => {
      const followsFromParent = this.#problems.has(dirname(folder));
      if (isInside(folder, this.root) && !followsFromParent) this.#cannotRead(folder, error);
    });
    this.homes = existsSync(join(this.root, "package.json")) ? [this.root] : [this.root, dirname(this.root)];
    const tsconfig = this.homes.map((folder) => join(folder, "tsconfig.json")).find((path) => existsSync(path));
    this.tsconfig = tsconfig;
    this.resolver = new ModuleResolver(this.listings, tsconfig, (reason) => {
      this.#problems.set(tsconfig!, diagnose(fileAt(tsconfig!), FILE_START, "tsconfig_unusable", reason));
    });
  }

  /** What has gone wrong in reading and loading files. It grows as more are asked for. */
  get diagnostics(): Diagnostic[] {
    return [
      ...this.#problems.values(),
      ...[...this.#reported.values()].flatMap((byMessage) => [...byMessage.values()]),
    ];
  }

  /** A warning stands until its file changes. An error stands until any file does, and is then found again. */
  report(...diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      const { file, span, message } = diagnostic;
      const byMessage = this.#reported.get(file.path) ?? new Map<string, Diagnostic>();
      this.#reported.set(file.path, byMessage.set(`${span.start} ${message}`, diagnostic));
    }
  }

  /** The file in which to show a problem of this module. */
  fileOf(id: string): SourceFile {
    if (isVirtual(id)) return fileAt(join(this.root, id.replaceAll("\0", "")));
    const path = fileOfModule(id);
    // A plugin may load a path at which there is no file.
    return ((this.hasRead(path) || existsSync(path)) && this.read(path)) || fileAt(path);
  }

  get assets(): Assets {
    return this.#assets;
  }

  /** Sets the base of asset URLs, which is known only once the config has been read from this folder. */
  deployUnder(base: string): void {
    if (base !== this.#assets.base) this.#assets = new Assets(base);
  }

  /** Whether the source folder has this file; `name` has `/` between its parts. */
  has(name: string): boolean {
    return this.pathOf(name) !== undefined;
  }

  /** The path of a file in the source folder, whatever the case of its extension. */
  pathOf(name: string): string | undefined {
    const found = this.listings.find(this.root, name.split("/"));
    return found?.exact && found.kind !== "folder" ? found.path : undefined;
  }

  /** The source files in a subfolder, or else all but the copied ones. Sorted. */
  files(subfolder = ""): string[] {
    return this.filesIn(join(this.root, subfolder));
  }

  /** The source files below any folder, given by its absolute path. Sorted. */
  filesIn(folder: string): string[] {
    const copied = COPIED_FOLDERS.map((name) => join(this.root, name));
    return this.listings.walk(folder, (name, path, kind) => {
      if (name.startsWith(".")) return name !== ".well-known";
      if (kind !== "folder") return false;
      return name === "node_modules" || copied.includes(path) || this.listings.entries(path).has(MANIFEST);
    });
  }

  /** The files of `static/` or `public/`, where a name may start with a dot. */
  copiedFiles(subfolder: (typeof COPIED_FOLDERS)[number]): string[] {
    return this.listings.walk(join(this.root, subfolder), (name) => name === MANIFEST);
  }

  /** Every `.lspa` file but the shell. */
  components(): string[] {
    const shell = this.pathOf("index.lspa");
    return this.files().filter((path) => extensionOf(path) === ".lspa" && path !== shell);
  }

  read(path: string): SourceFile | undefined {
    if (!this.#files.has(path)) this.#files.set(path, this.readOnce(path));
    return this.#files.get(path);
  }

  /** Makes a text stand for the file at its path, which need not exist. */
  overlay(file: SourceFile): void {
    this.#files.set(file.path, file);
  }

  /** Throws a `DiagnosticError` if the file cannot be read. */
  mustRead(path: string): SourceFile {
    const file = this.read(path);
    if (!file) throw new DiagnosticError(this.#problems.get(path)!);
    return file;
  }

  /** Reads a file without keeping it, for what is as large as the site itself. */
  readOnce(path: string): SourceFile | undefined {
    try {
      const result = readSource(path);
      if ("text" in result) return result;
      this.#problems.set(path, result);
    } catch (error) {
      this.#cannotRead(path, error);
    }
    return undefined;
  }

  resolveModule(specifier: string, importer: string, target: Target = "render"): ResolvedModule {
    return this.resolver.resolve(specifier, importer, target);
  }

  resolve(specifier: string, importer: string): Resolution {
    let resolved = this.resolveModule(specifier, importer);
    if (resolved.kind === "missing" && !resolved.similar) resolved = this.resolveModule(specifier, importer, "browser");
    if (resolved.kind === "file" && extensionOf(resolved.path) === ".json") this.#checkJson(resolved.path);
    return resolved.kind === "ignored" ? { kind: "package", usesLibrary: false } : resolved;
  }

  componentName(path: string): string {
    if (!this.#nameCounts) {
      this.#nameCounts = new Map();
      for (const name of this.components().map(nameOf)) this.#nameCounts.set(name, 1 + this.#countOf(name));
    }
    const others = this.#countOf(nameOf(path)) - (isInside(path, this.root) ? 1 : 0);
    return others > 0 ? this.displayPath(path).slice(0, -".lspa".length) : nameOf(path);
  }

  displayPath(path: string): string {
    if (isVirtual(path)) return path.replaceAll("\0", "");
    const packages = `${sep}node_modules${sep}`;
    const inPackage = path.lastIndexOf(packages);
    let shown = path.startsWith(this.root + sep) ? path.slice(this.root.length + 1) : relative(this.root, path);
    if (isInside(path, builtInComponents)) shown = join("lspa", "ui", relative(builtInComponents, path));
    else if (inPackage >= 0 && !isInside(this.root, path.slice(0, inPackage + packages.length))) {
      shown = path.slice(inPackage + 1);
    }
    return toPosix(shown.slice(0, shown.length - extname(shown).length) + extensionOf(shown)).normalize();
  }

  /** Publishes an asset and returns its URL. `specifier` may have escapes, a query and a fragment. */
  assetUrl(specifier: string, importer: string): string | undefined {
    const [file, suffix] = splitUrl(specifier);
    const found = this.resolver.findFile(file, importer) ?? this.resolver.findFile(decodeLeniently(file), importer);
    if (!found?.exact || isEnvironmentFile(found.path)) return undefined;
    try {
      return this.#assets.copy(found.path) + suffix;
    } catch (error) {
      this.#cannotRead(found.path, error);
      return undefined;
    }
  }

  /** What a relative URL that leads to no file may have meant. */
  similarAsset(url: string, importer: string): string | undefined {
    return this.resolver.similarTo(decodeLeniently(url.replace(/[?#].*/s, "")), importer);
  }

  /** The files that have been read and kept. */
  get readPaths(): Iterable<string> {
    return this.#files.keys();
  }

  hasRead(path: string): boolean {
    return this.#files.has(path);
  }

  /** Whether it lies in `static/` or `public/`. */
  isCopied(path: string): boolean {
    return COPIED_FOLDERS.some((name) => isInside(path, join(this.root, name)));
  }

  /** Forgets a file that has new content. */
  invalidateContent(path: string): void {
    this.#files.delete(path);
    this.#problems.delete(path);
    this.summaries.delete(path);
    this.#assets.invalidate(path);
    this.#outdate({ path, structural: false });
  }

  /** Forgets the files that failed. Each is reported again only if something still asks for it. */
  forgetProblems(): void {
    for (const path of this.#problems.keys()) this.invalidate(path);
    this.#forgetErrors();
  }

  /** Forgets which files there are, outside the source folder. */
  forgetListings(): void {
    this.listings.keepOnly(this.root);
    this.resolver.invalidate();
  }

  /** Forgets a file or folder that was changed, added or removed. */
  invalidate(path: string): void {
    for (const known of [this.#files, this.#problems, this.summaries]) {
      for (const key of known.keys()) if (isInside(key, path)) known.delete(key);
    }
    for (const source of this.#assets.sources) if (isInside(source, path)) this.#assets.invalidate(source);
    this.listings.invalidate(path);
    this.resolver.invalidate();
    this.#nameCounts = undefined;
    this.#outdate({ path, structural: true });
  }

  #outdate(change: Change): void {
    const outdated = [change.path, ...this.derivations.dependentsOf(change).map(fileOfModule)];
    for (const path of this.#reported.keys()) {
      if (outdated.some((other) => isInside(path, other))) this.#reported.delete(path);
    }
    this.derivations.apply(change);
    this.#forgetErrors();
  }

  #forgetErrors(): void {
    this.derivations.forgetFailures();
    for (const byMessage of this.#reported.values()) {
      for (const [key, { severity }] of byMessage) if (severity === "error") byMessage.delete(key);
    }
  }

  /** Reports a JSON file's syntax error with the other diagnostics, since the analysis does not parse data. */
  #checkJson(path: string): void {
    const file = this.#files.has(path) ? undefined : this.read(path);
    try {
      if (file) parseJson(file);
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.#problems.set(path, error.diagnostics[0]!);
    }
  }

  #countOf(name: string): number {
    return this.#nameCounts?.get(name) ?? 0;
  }

  #cannotRead(path: string, error: unknown): void {
    this.#problems.set(path, diagnose(fileAt(path), FILE_START, "file_unreadable", reasonOf(error)));
  }
}

function nameOf(path: string): string {
  return stemOf(path).normalize();
}
