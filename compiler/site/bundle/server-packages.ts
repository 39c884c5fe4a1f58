// The packages that server code imports: what the server's package.json asks for, and where its code finds them.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix, relative } from "node:path";
import { toPosix } from "../project/paths.ts";
import {
  type Dependencies,
  findPackage,
  type InstalledPackage,
  isFromRegistry,
  manifestsAbove,
  packageOf,
} from "../project/installed-packages.ts";
import { packageName } from "../../analyze/module-kinds.ts";

/** Holds a copy of each package that the registry does not have. */
const VENDOR = "vendor";
/** npm runs these for a package in a folder, and they would want its sources and tools. */
const PACKING_SCRIPTS = ["prepare", "prepack", "postpack", "prepublish"];

/** A specifier, or paths from the server's folder, of which the first that exists is the file. */
export type PackageAddress = string | readonly string[];

export class ServerPackages {
  /** The copies, by their paths from the server's folder. */
  readonly #files = new Map<string, string | Uint8Array>();
  /** By each package's real folder: its key among the dependencies, and the folder of its copy. */
  readonly #keys = new Map<string, string>();
  readonly #copies = new Map<string, string>();
  readonly #dependencies = new Map<string, string>();
  readonly #out: string;

  /** `out` is the server's folder. */
  constructor(out: string) {
    this.#out = out;
  }

  /** Lists the package of the file at `path`. Its address is the specifier where that finds it, here and on a host. */
  add(specifier: string, path: string, importer: string): PackageAddress {
    const own = packageOf(path);
    const name = packageName(specifier);
    // A tsconfig path or a `#` import may lead to a package too.
    const isByName = findPackage(name, importer)?.folder === own.folder;
    const key = this.#list(isByName ? { ...own, name } : own, importer);
    const copy = this.#copies.get(own.folder);
    // What is installed in the server's folder may be left from an earlier build, and does not count.
    if (isByName && key === name && !copy && findPackage(name, this.#out)?.folder === own.folder) return specifier;
    const inner = toPosix(relative(own.folder, path));
    return [`node_modules/${key}/${inner}`, toPosix(relative(this.#out, path)), ...(copy ? [`${copy}/${inner}`] : [])];
  }

  /** The server's package.json and the copies. */
  files(): Map<string, string | Uint8Array> {
    const dependencies = Object.fromEntries([...this.#dependencies].sort());
    return new Map([...this.#files, ["package.json", formatManifest({ private: true, type: "module", dependencies })]]);
  }

  #list(installed: InstalledPackage, importer: string): string {
    const { name, folder, manifest } = installed;
    const known = this.#keys.get(folder);
    if (known !== undefined) return known;
    // Workspaces may use two versions of one package.
    const key = unusedName(name, (one) => this.#dependencies.has(one));
    this.#keys.set(folder, key);
    this.#dependencies.set(key, this.#sourceOf(installed, key, importer, "."));

    // A package may load one that the project has chosen for it, as a query builder loads its database's driver.
    for (const peer of Object.keys({ ...manifest.peerDependencies, ...manifest.peerDependenciesMeta })) {
      const isChosen = manifestsAbove(importer).some(({ dependencies }) => dependencies?.[peer] !== undefined);
      const found = isChosen && peer !== "lspa" && findPackage(peer, importer);
      if (found) this.#list(found, importer);
    }
    return key;
  }

  /** What the package.json in the folder `from` says to get this very package under `key`. */
  #sourceOf(installed: InstalledPackage, key: string, importer: string, from: string): string {
    if (!isFromRegistry(installed, importer)) return `file:${posix.relative(from, this.#copy(installed))}`;
    const { name = key, version = "*" } = installed.manifest;
    return name === key ? version : `npm:${name}@${version}`;
  }

  #copy(installed: InstalledPackage): string {
    const { name, folder, manifest } = installed;
    const known = this.#copies.get(folder);
    if (known !== undefined) return known;
    const taken = new Set(this.#copies.values());
    const copy = unusedName(`${VENDOR}/${name.replace("/", "+")}`, (one) => taken.has(one));
    this.#copies.set(folder, copy);
    for (const file of publishedFiles(installed)) this.#files.set(`${copy}/${file}`, readFileSync(join(folder, file)));

    // Its own dependencies may be written as only its workspace understands them.
    const importer = join(folder, "package.json");
    const pinned = (list: Dependencies = {}): Dependencies =>
      Object.fromEntries(
        Object.keys(list).flatMap((key) => {
          const found = findPackage(key, importer);
          return found ? [[key, this.#sourceOf(found, key, importer, copy)]] : [];
        }),
      );
    const scripts = Object.entries(manifest.scripts ?? {}).filter(([script]) => !PACKING_SCRIPTS.includes(script));
    const changes = {
      scripts: Object.fromEntries(scripts),
      dependencies: pinned({ ...manifest.peerDependencies, ...manifest.dependencies }),
      devDependencies: undefined,
      peerDependencies: undefined,
      peerDependenciesMeta: undefined,
    };
    this.#files.set(`${copy}/package.json`, formatManifest({ ...manifest, ...changes }));
    return copy;
  }
}

/**
 * The files of a package to copy. Dotfiles may hold secrets and are left out. Only the first segment of each pattern in
 * `files` counts, which may copy too much but never too little.
 */
function publishedFiles({ folder, manifest }: InstalledPackage): string[] {
  const listed =
    manifest.files && [...manifest.files, manifest.main ?? "index.js"].filter((one) => !one.startsWith("!"));
  const tops = listed?.map((pattern) => posix.normalize(pattern).replace(/^\//, "").split("/")[0]!);
  const isPublished = (name: string): boolean => !tops || tops.some((top) => top === name || /[*?{[]|^\.$/.test(top));
  const below = (prefix: string): string[] =>
    readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const { name } = entry;
      if (name.startsWith(".") || name === "node_modules" || (prefix === "" && !isPublished(name))) return [];
      if (entry.isDirectory()) return below(`${prefix}${name}/`);
      return statSync(join(folder, prefix, name), { throwIfNoEntry: false })?.isFile() ? prefix + name : [];
    });
  return below("");
}

function unusedName(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = `${name}-${count}`;
  return candidate;
}

function formatManifest(manifest: object): string {
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}
